// Stores all the parts of a message or none, also in a queue that has no transactions.
import {laterFormat} from './later-format.js'
import {type Entry, ingestion, type Queue} from './queue.js'

type Outcome = 'stored' | 'duplicate'

/** What a bundle says of its bytes, which are those of its parts in a row. */
interface Contents {
  readonly identity: string
  readonly routes: readonly string[]
  readonly parts: readonly (Omit<Entry, 'bytes'> & {readonly size: number})[]
}

// A replayed dead letter, which waits on the same route, is the message as it came and has no variables.
const bundlePrefix = 'rehl7:parts:'
const formatVersion = 1
const bundleVariable = bundlePrefix + formatVersion
const maxRemembered = 10_000

export function isBundle({variables}: Entry): boolean {
  return variables?.[0]?.[0].startsWith(bundlePrefix) ?? false
}

/**
 * Without `addAll`, one entry with all the parts is stored first. From then on each part will be stored: at once or,
 * after a fault, by the worker that is handed that bundle. Their fingerprints keep both from storing one twice.
 */
export class PartStore {
  /** Whether this process has stored the parts of a bundle, by its id. */
  private readonly attempts = new Map<string, Promise<boolean>>()

  constructor(private readonly queue: Queue) {}

  add(
    id: string,
    entries: readonly Entry[],
    routes: readonly string[],
    fingerprint: string | undefined
  ): Promise<Outcome> {
    const {queue, attempts} = this
    if (entries.length === 1) return queue.add(entries[0] as Entry, routes, fingerprint)
    if (queue.addAll) return queue.addAll(entries, routes, fingerprint)
    const result = this.addBundled(id, entries, routes, fingerprint ?? id)
    attempts.set(
      id,
      result.then(Boolean, () => false)
    )
    // Other workers are handed most bundles.
    if (attempts.size > maxRemembered) attempts.delete(attempts.keys().next().value as string)
    return result
  }

  /** Stores those parts of a bundle that are not stored yet. */
  async finish({id, variables, bytes}: Entry): Promise<void> {
    const isStored = await this.attempts.get(id)
    this.attempts.delete(id)
    if (isStored) return
    const later = laterFormat(
      `the parts of ${id}`,
      Number(variables?.[0]?.[0].slice(bundlePrefix.length)),
      formatVersion
    )
    if (later) throw new Error(later)
    const {identity, routes, parts} = new Map(variables).get(bundleVariable) as Contents
    let end = 0
    const entries = parts.map(({size, ...details}) => {
      end += size
      return {...details, bytes: bytes.subarray(end - size, end)}
    })
    await this.addEach(entries, routes, identity)
  }

  private async addBundled(
    id: string,
    entries: readonly Entry[],
    routes: readonly string[],
    identity: string
  ): Promise<Outcome> {
    const {queue} = this
    const {key, receivedAt, origin} = entries[0] as Entry
    const parts = entries.map(({bytes, ...details}) => ({...details, size: bytes.length}))
    const contents: Contents = {identity, routes, parts}
    const bytes = Buffer.concat(entries.map((entry) => entry.bytes))
    const bundle: Entry = {id, key, format: 'text', bytes, receivedAt, origin, variables: [[bundleVariable, contents]]}
    const outcome = await queue.add(bundle, [ingestion], `${identity}-parts`)
    // The sender's next message must not overtake these, so they are stored before the answer, even for a resend.
    await this.addEach(entries, routes, identity)
    return outcome
  }

  private async addEach(entries: readonly Entry[], routes: readonly string[], identity: string): Promise<void> {
    for (const [index, entry] of entries.entries()) await this.queue.add(entry, routes, `${identity}-${index + 1}`)
  }
}
