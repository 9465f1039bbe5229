import type {TlsOptions} from 'node:tls'
import type {FrameLimits} from './frames.js'
import type {Handler, Peer} from './handlers.js'
import type {MllpError} from './mllp-error.js'

/** Times are in milliseconds. */
export interface ServerOptions extends FrameLimits {
  /** The default is 2575. With 0, a free port is chosen. */
  readonly port?: number | undefined
  /** The default is 127.0.0.1. */
  readonly host?: string | undefined
  /** By message type: `ADT^A01`, then `ADT^*`, then `*`. A message without a handler is rejected. */
  readonly handlers: Readonly<Record<string, Handler>>
  /** Node's options. With `ca` and `requestCert`, clients must show a certificate. */
  readonly tls?: TlsOptions | undefined
  /** The character set, whatever MSH-18 says: for all connections, or chosen for each. */
  readonly encoding?: string | ((peer: Peer) => string | undefined) | undefined
  /** `requested` follows MSH-15 and MSH-16, and is the default. `original` always answers once, with AA, AE or AR. */
  readonly acknowledgements?: 'requested' | 'original' | undefined
  /** The default is 256. */
  readonly maxConnections?: number | undefined
  /** How long a peer may send no message, or read no answer. The default is an hour, and 0 is for ever. */
  readonly idleTimeout?: number | undefined
  /** How long one frame, or a TLS handshake, may take. The default is a minute, and 0 is for ever. */
  readonly frameTimeout?: number | undefined
  /** The silence after which TCP probes the peer. The default is a minute, and 0 is never. */
  readonly keepAlive?: number | undefined
  /** Hears of refused frames and connections, and of handlers that threw. */
  readonly onError?: ((error: MllpError, peer: Peer | undefined) => void) | undefined
}
