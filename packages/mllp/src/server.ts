import {once} from 'node:events'
import {type AddressInfo, createServer, type Socket} from 'node:net'
import {createServer as createTlsServer, type TLSSocket} from 'node:tls'
import {checkOptions, type OptionKeys, withCode} from '@rehl7/syntax/internal'
import {checkAcknowledgements, checkNumbers} from './check-options.js'
import {Connection, type Opener} from './connection.js'
import {dial} from './dialler.js'
import {type Peer, type Responder, routerOf} from './handlers.js'
import {MllpError} from './mllp-error.js'
import type {MllpServer} from './mllp-server.js'
import type {DialOptions, ReceiverOptions, ServerOptions} from './server-options.js'
import {connectionEncoding} from './wire-bytes.js'
import {witnesses} from './witness.js'

const receiverKeys: OptionKeys<ReceiverOptions> = {
  handlers: true,
  middleware: true,
  encoding: true,
  acknowledgements: true,
  idleTimeout: true,
  frameTimeout: true,
  keepAlive: true,
  onError: true,
  maxFrameSize: true,
  maxGarbage: true,
  bareFrameEnd: true,
  commitBlocks: true
}
const serverKeys: OptionKeys<ServerOptions> = {port: true, host: true, tls: true, maxConnections: true, ...receiverKeys}
const dialKeys: OptionKeys<DialOptions> = {
  connect: true,
  tls: true,
  connectTimeout: true,
  retryDelay: true,
  onConnection: true,
  ...receiverKeys
}

/**
 * Starts an MLLP receiver that gives each message to its handler, and acknowledges it when the handler is done. By
 * default, it listens on port 2575 of 127.0.0.1.
 *
 * With `connect`, it makes the connection itself, and makes it again until it is closed. It then resolves at once, and
 * its `host` and `port` are the sender's.
 *
 * @returns The running server, which you stop with `close`.
 * @throws {RangeError} When an option has a value that it cannot have, or `connect` comes with `port` or `host`.
 * @example
 * ```ts
 * const server = await listen({
 *   port: 0,
 *   handlers: {'ORU^*': (message) => console.log(get(message, 'MSH-10'))}
 * })
 * server.host // '127.0.0.1'
 * await server.close()
 * ```
 */
export async function listen(options: ServerOptions<Responder> | DialOptions): Promise<MllpServer> {
  if (dials(options)) {
    const {port, host} = options as ServerOptions
    if (port !== undefined || host !== undefined) {
      throw withCode(
        'invalid-option',
        new RangeError('Unexpected `port` or `host` with `connect`, expected one or the other')
      )
    }
    checkOptions(options, dialKeys)
    checkNumbers(options, ['connectTimeout', 'retryDelay'])
    return dial(options, openerOf(options))
  }
  checkOptions(options, serverKeys)
  checkNumbers(options, ['maxConnections'])
  return serve(options, openerOf(options))
}

function dials(options: ServerOptions<Responder> | DialOptions): options is DialOptions {
  return (options as DialOptions).connect !== undefined
}

function openerOf(options: ReceiverOptions): Opener {
  checkNumbers(options, ['maxFrameSize', 'maxGarbage', 'idleTimeout', 'frameTimeout', 'keepAlive'])
  checkAcknowledgements(options.acknowledgements, ['requested', 'original'])
  const {encoding, bareFrameEnd, commitBlocks} = options
  if (typeof encoding === 'string') connectionEncoding(encoding)
  const route = routerOf(options.handlers, options.middleware)
  const witness = witnesses.get(options.handlers)
  const shared = {route, witness, original: options.acknowledgements === 'original', bareFrameEnd, commitBlocks}
  return (socket) => {
    const peer = peerOf(socket)
    const report = (error: MllpError): void => options.onError?.(error, peer)
    try {
      const name = typeof encoding === 'function' ? encoding(peer) : encoding
      const exchange = {...shared, peer, report, encoding: name === undefined ? name : connectionEncoding(name)}
      return new Connection(socket, exchange, options)
    } catch (cause) {
      report(new MllpError('handler', 'Could not choose the encoding of a connection', {cause}))
      socket.destroy()
      return undefined
    }
  }
}

async function serve(options: ServerOptions<Responder>, opener: Opener): Promise<MllpServer> {
  const {port = 2575, host, tls, maxConnections = 256, keepAlive = 60_000, frameTimeout = 60_000} = options
  const report = (error: MllpError, peer?: Peer): void => options.onError?.(error, peer)
  const sockets = new Set<Socket>()
  const connections = new Set<Connection>()
  let closed: Promise<void> | undefined

  const open = (socket: Socket): void => {
    const connection = opener(socket)
    if (!connection) return
    connections.add(connection)
    socket.on('close', () => connections.delete(connection))
    if (closed) connection.close()
  }
  // A sender may end its side and still wait for the answers.
  const tcp = {allowHalfOpen: true, noDelay: true, keepAlive: keepAlive > 0, keepAliveInitialDelay: keepAlive}
  const server = tls
    ? createTlsServer({handshakeTimeout: frameTimeout || 2 ** 31 - 1, ...tls, ...tcp}, open)
    : createServer(tcp, open)
  server.maxConnections = maxConnections
  server.on('connection', (socket: Socket) => {
    sockets.add(socket)
    socket.on('close', () => sockets.delete(socket))
  })
  server.on('drop', (dropped) => {
    const peer = {address: dropped?.remoteAddress ?? '', port: dropped?.remotePort ?? 0}
    report(new MllpError('too-many-connections', `Refused more than ${maxConnections} connections`), peer)
  })
  server.on('tlsClientError', (cause: NodeJS.ErrnoException, socket: TLSSocket) => {
    const why = socket.authorizationError ?? cause.code
    report(new MllpError('tls', `Refused a TLS handshake: ${why}`, {cause}), peerOf(socket))
    socket.destroy()
  })
  // To Node, an empty host means every interface.
  await once(server.listen(port, host || '127.0.0.1'), 'listening')
  server.on('error', (cause) => report(new MllpError('connection', `Could not accept: ${cause.message}`, {cause})))

  const address = server.address() as AddressInfo
  return {
    host: address.address,
    port: address.port,
    get connections() {
      return connections.size
    },
    close({timeout = 30_000} = {}) {
      closed ??= new Promise((resolve) => {
        const timer = setTimeout(() => {
          for (const socket of sockets) socket.destroy()
        }, timeout)
        server.close(() => {
          clearTimeout(timer)
          resolve()
        })
        for (const connection of connections) connection.close()
      })
      return closed
    }
  }
}

function peerOf(socket: Socket | TLSSocket): Peer {
  const certificate = 'authorized' in socket && socket.authorized ? socket.getPeerCertificate() : undefined
  return {address: socket.remoteAddress ?? '', port: socket.remotePort ?? 0, ...(certificate && {certificate})}
}
