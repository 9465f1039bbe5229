// From one frame to its answers.

import {dialectOf, type Message, messagesOf, type Root} from '@rehl7/ast'
import {type AcknowledgeOptions, acknowledge, acknowledgeAsRequested} from '@rehl7/build'
import {parse} from '@rehl7/parse'
import {get} from '@rehl7/query'
import {toBytes} from '@rehl7/stringify'
import {LimitError} from '@rehl7/syntax'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import {frame} from './frames.js'
import type {Peer, Router} from './handlers.js'
import {MllpError} from './mllp-error.js'
import {wireBytes} from './wire-bytes.js'

export interface Exchange {
  readonly route: Router
  readonly peer: Peer
  readonly encoding: string | undefined
  readonly original: boolean
  write(framed: Uint8Array): void
  report(error: MllpError): void
}

export async function answerFrame(bytes: Uint8Array, exchange: Exchange): Promise<void> {
  const tree = wholeTree(bytes, exchange)
  const messages = tree ? messagesOf(tree) : []
  if (messages.length === 0) {
    exchange.report(new MllpError('unreadable', 'Rejected a frame without a readable HL7 v2 message'))
    refuseFrame(bytes, exchange)
  } else if (messages.length === 1) {
    const send = (answer: Uint8Array): void => exchange.write(frame(answer))
    const message = messages[0] as Message
    // A batch of one has an envelope too, which is no part of its message.
    await answerMessage(message, tree?.children.length === 1 ? bytes : toBytes(message), exchange, send)
  } else {
    await answerBatch(messages, exchange)
  }
}

/** Rejects whatever MSH-15 and MSH-16 say, since the header of such a frame is not to be trusted. */
export function refuseFrame(bytes: Uint8Array, {encoding, write}: Exchange, reason?: string): void {
  const {children} = acknowledge(bytes, {code: 'AR', encoding, findings: reason ? [{reason, fatal: true}] : []})
  write(frame(toBytes(children[0] as Message)))
}

function wholeTree(bytes: Uint8Array, {encoding}: Exchange): Root | undefined {
  try {
    const tree = parse(bytes, {encoding})
    // Segments that belong to no message would be acknowledged and seen by no handler.
    const whole = tree.children.every(
      (child) => child.type === 'message' || (child.type === 'segment' && isEnvelopeName(child.name))
    )
    return whole ? tree : undefined
  } catch (error) {
    if (error instanceof LimitError) return undefined
    throw error
  }
}

/** One frame gets one frame back. Refusals go first, since many senders read only the first MSA. */
async function answerBatch(messages: readonly Message[], exchange: Exchange): Promise<void> {
  const good: Uint8Array[] = []
  const bad: Uint8Array[] = []
  for (const message of messages) {
    await answerMessage(message, toBytes(message), exchange, (answer) => {
      const code = get(parse(answer, {encoding: exchange.encoding}), 'MSA-1') ?? ''
      ;(/^[AC][ER]$/.test(code) ? bad : good).push(answer)
    })
  }
  if (good.length + bad.length > 0) exchange.write(frame(Buffer.concat([...bad, ...good])))
}

async function answerMessage(
  message: Message,
  bytes: Uint8Array,
  exchange: Exchange,
  send: (answer: Uint8Array) => void
): Promise<void> {
  const {route, peer, original, report} = exchange
  // The handler may change the message, and the answer must name the one that was sent.
  const received = headerOf(message)
  let level: 'application' | undefined
  const answer = (options: AcknowledgeOptions): void => {
    const answers = original ? [acknowledge(received, options)] : acknowledgeAsRequested(received, options)
    for (const tree of answers) send(toBytes(tree))
  }
  const accept = (): void => {
    if (!level && !original) answer({level: 'accept'})
    level = 'application'
  }

  if (get(message, 'MSH-9.1') === undefined) {
    report(new MllpError('unreadable', 'Rejected a message without a type in MSH-9'))
    return answer({})
  }
  const handler = route(message)
  if (typeof handler !== 'function') {
    report(new MllpError('no-route', 'Rejected a message of a type that has no handler'))
    return answer({findings: [handler]})
  }
  try {
    const result = await handler(message, {peer, bytes, accept})
    if (isTree(result)) {
      const response = wireBytes(result, exchange.encoding)
      accept()
      send(response)
    } else {
      answer({findings: result?.findings, level})
    }
  } catch (error) {
    report(new MllpError('handler', 'A handler threw', {cause: error}))
    answer({error: error ?? new Error('Application error'), level})
  }
  level = 'application'
}

function isTree(result: unknown): result is Root | Message {
  const {type} = Object(result)
  return type === 'root' || type === 'message'
}

function headerOf(message: Message): Message {
  const [copy] = parse(dialectOf(message).header).children as [Message]
  if (message.decoding) copy.decoding = message.decoding
  return copy
}
