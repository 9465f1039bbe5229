// The streams of a channel. Their names, subjects and description are a stored format.
import {hash} from 'node:crypto'
import {
  DiscardPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
  RetentionPolicy,
  StorageType,
  type StreamConfig,
  type StreamInfo
} from '@nats-io/jetstream'
import {nanos} from '@nats-io/transport-node'
import type {NatsSettings, QueueContext} from '@rehl7/channel'
import {laterFormat} from '@rehl7/channel/internal'

const formatVersion = 1

export class Layout {
  readonly entries: string
  readonly letters: string

  constructor(
    readonly channel: string,
    readonly partitions: number
  ) {
    this.entries = `rehl7-entries-${channel}`
    this.letters = `rehl7-dead-${channel}`
  }

  entrySubject(route: string, partition: number | '*'): string {
    return `rehl7.${this.channel}.entries.${route}.${partition}`
  }

  letterSubject(id: string): string {
    return `rehl7.${this.channel}.dead.${id}`
  }

  stateSubject(...tokens: string[]): string {
    return `rehl7.${this.channel}.state.${tokens.join('.')}`
  }

  historySubject(place: string): string {
    return `rehl7.${this.channel}.history.${place}`
  }

  keySubject(name: string): string {
    return `rehl7.${this.channel}.keys.${name}`
  }

  get auditSubject(): string {
    return `rehl7.${this.channel}.audit`
  }

  /** Subjects show in the server's monitoring, so they hold a partition and never a key. */
  partitionOf(key: string): number {
    return hash('sha256', key, 'buffer').readUInt32BE() % this.partitions
  }
}

export type Wanted = Partial<StreamConfig> & Pick<StreamConfig, 'name' | 'max_bytes'>

export function wantedStreams(
  layout: Layout,
  {replicas = 3, maxSize = -1}: NatsSettings,
  {retention}: QueueContext
): [entries: Wanted, letters: Wanted] {
  const common = {
    description: JSON.stringify({formatVersion, partitions: layout.partitions}),
    storage: StorageType.File,
    num_replicas: replicas,
    // A full stream refuses the new message. The default would drop the oldest, which has been acknowledged.
    discard: DiscardPolicy.New,
    max_bytes: maxSize
  }
  const age = retention.deadLetters === Infinity ? 0 : retention.deadLetters
  return [
    {
      ...common,
      name: layout.entries,
      subjects: [layout.entrySubject('*', '*')],
      retention: RetentionPolicy.Workqueue,
      duplicate_window: nanos(retention.resends)
    },
    {
      ...common,
      name: layout.letters,
      subjects: [layout.letterSubject('*')],
      max_msgs_per_subject: 1,
      max_age: nanos(age),
      duplicate_window: nanos(100)
    }
  ]
}

export function wantedSideStreams(
  layout: Layout,
  {replicas = 3}: NatsSettings,
  {retention: {history = 0, historySize = -1}}: QueueContext
): Record<'state' | 'keys' | 'history' | 'audit', Wanted> {
  const stream = (kind: string, subject: string) => ({
    name: `rehl7-${kind}-${layout.channel}`,
    subjects: [subject],
    description: JSON.stringify({formatVersion}),
    storage: StorageType.File,
    num_replicas: replicas,
    discard: DiscardPolicy.New,
    max_bytes: -1,
    duplicate_window: nanos(100)
  })
  return {
    state: {...stream('state', layout.stateSubject('>')), max_msgs_per_subject: 1},
    keys: {...stream('keys', layout.keySubject('*')), max_msgs_per_subject: 1},
    history: {
      ...stream('history', layout.historySubject('>')),
      discard: DiscardPolicy.Old,
      max_bytes: historySize,
      // The server takes no less than its window for duplicates, and no more than 64 bits of nanoseconds.
      max_age: nanos(Math.min(Math.max(history, 100), 9e12))
    },
    audit: {...stream('audit', layout.auditSubject), deny_delete: true, deny_purge: true}
  }
}

export function refuseLaterFormat({config: {name, description = ''}}: StreamInfo): void {
  let version: unknown
  try {
    version = JSON.parse(description).formatVersion
  } catch {
    // An operator may have made the stream, with a description of their own.
  }
  const later = laterFormat(`stream ${name}`, version, formatVersion)
  if (later) throw new Error(later)
}

/** Finds a stream or makes it, and changes none. */
export async function findStream(manager: JetStreamManager, wanted: Wanted): Promise<StreamInfo & {made: boolean}> {
  try {
    const info = await manager.streams.info(wanted.name)
    refuseLaterFormat(info)
    return {...info, made: false}
  } catch (error) {
    if (!(error instanceof JetStreamApiError) || error.code !== JetStreamApiCodes.StreamNotFound) throw error
    const info = await manager.streams.add(wanted).catch((cause) => {
      if (!/non-clustered/.test(cause.message)) throw cause
      throw new Error(`Cannot keep ${wanted.num_replicas} copies on a single server; set \`replicas: 1\``, {cause})
    })
    return {...info, made: true}
  }
}

/** Gives the stream's `max_bytes`, which is not lowered while that could delete messages. */
export async function ensureStream(manager: JetStreamManager, wanted: Wanted): Promise<number> {
  const {name, max_bytes: limit} = wanted
  const {config, state} = await findStream(manager, wanted)
  // With another number of partitions, a patient's new messages could overtake the ones that wait.
  if (config.description !== wanted.description) {
    throw new Error(`Unexpected stream ${name} of ${config.description}, expected ${wanted.description}`)
  }
  const lowered = limit > 0 && (config.max_bytes <= 0 || limit < config.max_bytes)
  // The other half is for what other workers write meanwhile.
  const safe = lowered && state.bytes > limit / 2 ? {...wanted, max_bytes: config.max_bytes} : wanted
  const changeable = ['num_replicas', 'max_bytes', 'max_age', 'duplicate_window'] as const
  if (changeable.some((key) => key in safe && safe[key] !== config[key])) await manager.streams.update(name, safe)
  return safe.max_bytes
}
