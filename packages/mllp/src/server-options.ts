import type {ConnectionOptions, TlsOptions} from 'node:tls'
import type {FrameLimits, Framing} from './frames.js'
import type {Handler, Middleware, Peer, Responder} from './handlers.js'
import type {MllpError} from './mllp-error.js'

/** Times are in milliseconds. */
export interface ReceiverOptions<Handling extends Responder = Responder> extends FrameLimits, Framing {
  /** By message type: `ADT^A01`, then `ADT^*`, then `*^A01`, then `*`. A message without a handler is rejected. */
  readonly handlers: Readonly<Record<string, Handling>>
  /** These run around each handler, the first outermost. */
  readonly middleware?: readonly Middleware[] | undefined
  /** The character set, whatever MSH-18 says: for all connections, or chosen for each. */
  readonly encoding?: string | ((peer: Peer) => string | undefined) | undefined
  /** `requested` follows MSH-15 and MSH-16, and is the default. `original` always answers once, with AA, AE or AR. */
  readonly acknowledgements?: 'requested' | 'original' | undefined
  /** How long a peer may send no message or heartbeat, or read no answer. The default is an hour, and 0 is for ever. */
  readonly idleTimeout?: number | undefined
  /** How long one frame, or a client's TLS handshake, may take. The default is a minute, and 0 is for ever. */
  readonly frameTimeout?: number | undefined
  /** The silence after which TCP probes the peer. The default is a minute, and 0 is never. */
  readonly keepAlive?: number | undefined
  /** Hears of refused frames and connections, and of handlers that threw. */
  readonly onError?: ((error: MllpError, peer: Peer | undefined) => void) | undefined
}

/** For a receiver that waits for connections. With `ServerOptions<Responder>`, handlers may give text, bytes or a list. */
export interface ServerOptions<Handling extends Responder = Handler> extends ReceiverOptions<Handling> {
  /** The default is 2575. With 0, a free port is chosen. */
  readonly port?: number | undefined
  /** The default is 127.0.0.1. */
  readonly host?: string | undefined
  /** Node's options. With `ca` and `requestCert`, clients must show a certificate. */
  readonly tls?: TlsOptions | undefined
  /** The default is 256. */
  readonly maxConnections?: number | undefined
}

/** For a receiver that makes the connection, since the sender is the TCP server, as many analysers are. */
export interface DialOptions extends ReceiverOptions {
  /** The sender's host and port, such as `10.0.0.7:5100`. */
  readonly connect: string
  /** `true`, or Node's options, such as `ca`, and `cert` with `key`. The sender's certificate is checked. */
  readonly tls?: true | ConnectionOptions | undefined
  /** The default is 10 s. */
  readonly connectTimeout?: number | undefined
  /** The wait before connecting again, which doubles with each failure, up to 30 s. The default is 250. */
  readonly retryDelay?: number | undefined
  /** Hears `true` when the connection is made, and `false` when it has closed. */
  readonly onConnection?: ((connected: boolean) => void) | undefined
}
