import type {PeerCertificate} from 'node:tls'
import type {Message, Root} from '@rehl7/ast'
import type {Problem} from '@rehl7/build'
import {get} from '@rehl7/query'

export interface Peer {
  readonly address: string
  readonly port: number
  /** The client's certificate, when it showed one that the server's `ca` vouches for. */
  readonly certificate?: PeerCertificate | undefined
}

export interface HandlerContext {
  readonly peer: Peer
  /** The message as it arrived, without any batch envelope. */
  readonly bytes: Uint8Array
  /** Sends the accept acknowledgement now, when MSH-15 asks for one. Call it once the message is safely stored. */
  accept(): void
}

/** Nothing for success, findings for the acknowledgement, or a response of the handler's own. */
export type HandlerResult = undefined | {readonly findings: readonly Problem[]} | Root | Message

// biome-ignore lint/suspicious/noConfusingVoidType: a function that returns nothing must fit
type Returned = HandlerResult | void

/** Throw a `MessageError` when the message is at fault, which gives AE. Any other error gives AR. */
export type Handler = (message: Message, context: HandlerContext) => Returned | Promise<Returned>

/** The handler of a message, or why it has none. */
export type Router = (message: Message) => Handler | Problem

export function routerOf(handlers: Readonly<Record<string, Handler>>): Router {
  const routes = new Map<string, Handler>()
  const types = new Set<string>()
  for (const [pattern, handler] of Object.entries(handlers)) {
    const [, type, event = '*'] = /^([A-Z\d]+|\*(?!\^[^*]))(?:\^([A-Z\d]+|\*))?$/.exec(pattern) ?? []
    if (!type) throw new RangeError(`Unexpected message type \`${pattern}\`, expected \`ADT^A01\`, \`ORU^*\` or \`*\``)
    if (typeof handler !== 'function') throw new TypeError(`Unexpected handler of \`${pattern}\`, expected a function`)
    routes.set(`${type}^${event}`, handler)
    types.add(type)
  }
  const fallback = routes.get('*^*')
  if (fallback && routes.size === 1) return () => fallback
  return (message) => {
    const type = get(message, 'MSH-9.1') ?? ''
    // Before 2.2, the event is in EVN alone.
    const event = get(message, 'MSH-9.2') ?? get(message, 'EVN-1') ?? ''
    return (
      routes.get(`${type}^${event}`) ??
      routes.get(`${type}^*`) ??
      fallback ?? {
        reason: `No route for message type \`${type}\` with event \`${event}\``,
        fatal: true,
        hl7Path: 'MSH[1]-9',
        hl7Code: types.has(type) ? '201' : '200'
      }
    )
  }
}
