import type {Receive} from '../ingestion.js'
import type {Source} from '../model.js'
import type {Runtime} from '../runtime.js'

export interface Address {
  readonly host: string
  readonly port: number
}

export interface Listener {
  readonly address?: Address
  /** Finishes the messages in hand. */
  close(): Promise<void>
}

/** Only the kind that is used is loaded. */
export async function startSource(source: Source, receive: Receive, runtime: Runtime): Promise<Listener> {
  switch (source.kind) {
    case 'mllp':
      return (await import('./mllp.js')).startMllp(source, receive, runtime)
    case 'http':
      return (await import('./http.js')).startHttp(source, receive, runtime)
    case 'folder':
      return (await import('./folder.js')).startFolder(source, receive, runtime)
    case 'sftp':
      return (await import('./sftp.js')).startSftp(source, receive, runtime)
  }
}

/** Counts and logs what a source has refused. `text` and `fields` hold nothing from a message. */
export function reportFault({channel, metrics, logger}: Runtime, fault: string, text: string, fields?: object): void {
  metrics.faults.inc({channel: channel.name, fault})
  logger.warn({fault, ...fields}, text)
}
