import {connect, isIP, type Socket} from 'node:net'
import {connect as connectTls} from 'node:tls'
import {type Message, messagesOf} from '@rehl7/ast'
import {acknowledgeAsRequested} from '@rehl7/build'
import {parse} from '@rehl7/parse'
import {get} from '@rehl7/query'
import {toBytes} from '@rehl7/stringify'
import type {ClientOptions} from './client.js'
import {FrameReader, frame} from './frames.js'
import {MllpError} from './mllp-error.js'

export interface Listener {
  /** Whether the message was the answer that it waited for. */
  hear(message: Message): boolean
  fail(error: MllpError): void
}

/** One TCP or TLS connection of a client. */
export class Link {
  /** Rejects when the connection cannot be made. */
  readonly ready: Promise<void>
  readonly closed: Promise<void>
  /** The control ids that this connection may still bring an answer to. */
  readonly unsettled = new Set<string>()
  listener: Listener | undefined
  private readonly socket: Socket
  private readonly reader: FrameReader

  constructor(private readonly options: ClientOptions & {readonly host: string}) {
    const {host, port, tls, connectTimeout = 10_000, keepAlive = 60_000} = options
    const servername = isIP(host) ? undefined : host
    const socket = tls ? connectTls({servername, ...(tls === true ? {} : tls), host, port}) : connect({host, port})
    this.socket = socket.setNoDelay(true).setKeepAlive(keepAlive > 0, keepAlive)
    this.reader = new FrameReader(options)
    let cause: Error | undefined
    socket.on('error', (error) => {
      cause = error
    })
    socket.on('data', (chunk: Buffer) => this.receive(chunk))
    this.closed = new Promise((resolve) => socket.once('close', () => resolve()))
    this.ready = new Promise((resolve, reject) => {
      const timer = setTimeout(() => socket.destroy(new Error(`no answer in ${connectTimeout} ms`)), connectTimeout)
      socket.once(tls ? 'secureConnect' : 'connect', () => {
        clearTimeout(timer)
        resolve()
      })
      socket.once('close', () => {
        clearTimeout(timer)
        const why = cause?.message.trim() || (cause as NodeJS.ErrnoException)?.code || 'closed by the receiver'
        reject(new MllpError('connection', `Cannot connect to ${host}:${port}: ${why}`, {cause}))
        this.listener?.fail(new MllpError('connection', `Lost the connection to ${host}:${port}: ${why}`, {cause}))
      })
    })
  }

  get open(): boolean {
    return this.socket.writable && !this.socket.readableEnded
  }

  /** Calls back once the system has taken the bytes. */
  write(framed: Uint8Array, written: () => void): void {
    this.socket.write(framed, (error) => error || written())
  }

  end(): Promise<void> {
    const timer = setTimeout(() => this.destroy(), 1000)
    this.socket.end()
    return this.closed.then(() => clearTimeout(timer))
  }

  destroy(): void {
    this.socket.destroy()
  }

  private receive(chunk: Buffer): void {
    const {encoding, onMessage} = this.options
    try {
      for (const event of this.reader.push(chunk)) {
        if (event.type === 'oversized') throw new Error(`an answer of more than ${this.reader.maxFrameSize} bytes`)
        if (event.type === 'garbage') throw new Error('an answer that is not MLLP')
        if (event.type !== 'frame') continue
        for (const message of messagesOf(parse(event.bytes, {encoding}))) {
          // An application acknowledgement may ask to be accepted in turn.
          if (get(message, 'MSA-1')?.startsWith('A') && get(message, 'MSH-9.1') && get(message, 'MSH-15')) {
            for (const tree of acknowledgeAsRequested(message, {level: 'accept'}))
              this.socket.write(frame(toBytes(tree)))
          }
          if (!this.listener?.hear(message)) onMessage?.(message)
        }
      }
    } catch (error) {
      this.socket.destroy(error as Error)
    }
  }
}
