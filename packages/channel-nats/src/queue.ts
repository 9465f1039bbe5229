import {randomUUID} from 'node:crypto'
import {setTimeout as sleep} from 'node:timers/promises'
import {
  AckPolicy,
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamClient,
  type JetStreamManager,
  jetstreamManager
} from '@nats-io/jetstream'
import {type NatsConnection, nanos} from '@nats-io/transport-node'
import type {DeadLetter, Entry, NatsSettings, Queue, QueueContext, QueueOpener, Worker} from '@rehl7/channel'
import {checkNatsSettings, milliseconds} from '@rehl7/channel/internal'
import pLimit from 'p-limit'
import {openConnection} from './connection.js'
import {drainPartition} from './partition.js'
import {readLetter, writeEntry, writeLetter} from './records.js'
import {ensureStreams, Layout} from './streams.js'

// Room for the reasons, should an entry have to become a dead letter.
const letterMargin = 80 * 1024
// An election takes a few seconds, and a sender usually waits 30.
const patience = 20_000

/** A channel's queue on NATS JetStream, which any number of processes can share. */
export function natsQueue(settings: NatsSettings): QueueOpener {
  checkNatsSettings(settings)
  const {partitions = 8, failover = '15s'} = settings
  return async (context) => {
    const connection = await openConnection(settings, `rehl7 ${context.channel}`)
    try {
      const manager = await patiently(() => jetstreamManager(connection, {timeout: 2000}))
      const layout = new Layout(context.channel, partitions)
      await patiently(() => ensureStreams(manager, layout, settings, context))
      return new NatsQueue(connection, manager, layout, milliseconds(failover), context)
    } catch (error) {
      await connection.close()
      throw error
    }
  }
}

/** Repeats a request for as long as a cluster may need to choose a leader. The request must be safe to repeat. */
async function patiently<Result>(request: () => Promise<Result>): Promise<Result> {
  const deadline = Date.now() + patience
  for (;;) {
    try {
      return await request()
    } catch (error) {
      const {name, message} = error as Error
      const passing = /timeout|no responders|not enabled|temporarily unavailable|offline|no suitable peers|disconnect/i
      if (Date.now() > deadline || !passing.test(`${name} ${message}`)) throw error
      await sleep(200)
    }
  }
}

class NatsQueue implements Queue {
  private readonly client: JetStreamClient
  private readonly stopping = new AbortController()
  private readonly loops: Promise<void>[] = []
  private readonly maxPayload: number

  constructor(
    private readonly connection: NatsConnection,
    private readonly manager: JetStreamManager,
    private readonly layout: Layout,
    private readonly failover: number,
    private readonly context: QueueContext
  ) {
    this.client = manager.jetstream()
    this.maxPayload = connection.info?.max_payload ?? 1 << 20
  }

  // Each route has its own copy. When only some were stored, the sender is told to resend, which stores the rest.
  async add(entry: Entry, routes: readonly string[], fingerprint?: string): Promise<'stored' | 'duplicate'> {
    const {client, layout, maxPayload} = this
    const data = writeEntry(entry)
    if (data.length + letterMargin > maxPayload) {
      throw new RangeError(`Refused ${data.length} bytes; raise \`max_payload\` of NATS, which is ${maxPayload}`)
    }
    const partition = layout.partitionOf(entry.key)
    const identity = fingerprint ?? randomUUID()
    const results = await Promise.allSettled(
      routes.map((route) =>
        patiently(() => client.publish(layout.entrySubject(route, partition), data, {msgID: `${route} ${identity}`}))
      )
    )
    for (const result of results) if (result.status === 'rejected') throw result.reason
    return fingerprint && results.every((result) => Object(result).value.duplicate) ? 'duplicate' : 'stored'
  }

  async consume(route: string, work: Worker, {concurrency}: {readonly concurrency: number}): Promise<void> {
    const {manager, client, layout, failover} = this
    const open = async (partition: number) => {
      const name = `${route}-${partition}`
      const settings = {ack_policy: AckPolicy.Explicit, ack_wait: nanos(failover), max_ack_pending: 1}
      let info = await manager.consumers.info(layout.entries, name).catch((error) => {
        if (!(error instanceof JetStreamApiError) || error.code !== JetStreamApiCodes.ConsumerNotFound) throw error
        const subject = layout.entrySubject(route, partition)
        return manager.consumers.add(layout.entries, {...settings, durable_name: name, filter_subject: subject})
      })
      if (info.config.ack_wait !== settings.ack_wait || info.config.max_ack_pending !== 1) {
        info = await manager.consumers.update(layout.entries, name, settings)
      }
      return client.consumers.getConsumerFromInfo(info)
    }
    const consumers = await Promise.all(
      Array.from({length: layout.partitions}, (_, partition) => patiently(() => open(partition)))
    )
    const options = {
      work,
      failover,
      signal: this.stopping.signal,
      inTurn: pLimit(concurrency),
      bury: (letter: DeadLetter) => this.addDeadLetter(letter),
      onError: this.context.onError
    }
    this.loops.push(...consumers.map((consumer) => drainPartition(consumer, options)))
  }

  async addDeadLetter(letter: DeadLetter): Promise<void> {
    await patiently(() => this.client.publish(this.layout.letterSubject(letter.id), writeLetter(letter)))
  }

  async *deadLetters(): AsyncGenerator<DeadLetter> {
    const {manager, layout} = this
    const {state} = await patiently(() => manager.streams.info(layout.letters))
    for (let seq = state.first_seq; state.messages > 0 && seq <= state.last_seq; ) {
      const query = {seq, next_by_subj: layout.letterSubject('*')}
      const stored = await patiently(() => manager.streams.getMessage(layout.letters, query))
      if (!stored || stored.seq > state.last_seq) return
      yield readLetter(stored.data)
      seq = stored.seq + 1
    }
  }

  async deadLetter(id: string): Promise<DeadLetter | undefined> {
    const stored = await this.findLetter(id)
    return stored ? readLetter(stored.data) : undefined
  }

  async replay(id: string): Promise<boolean> {
    const {client, manager, layout} = this
    const stored = await this.findLetter(id)
    if (!stored) return false
    const {entry, route} = readLetter(stored.data)
    const subject = layout.entrySubject(route, layout.partitionOf(entry.key))
    // In this order and with this id, a replay that is cut short and run again neither loses nor doubles the message.
    await patiently(() => client.publish(subject, writeEntry(entry), {msgID: `replay ${id} ${stored.seq}`}))
    await patiently(() => manager.streams.purge(layout.letters, {filter: stored.subject, seq: stored.seq + 1}))
    return true
  }

  async count(): ReturnType<Queue['count']> {
    const {manager, layout} = this
    const [entries, letters] = await Promise.all([
      manager.streams.info(layout.entries, {subjects_filter: layout.entrySubject('*', '*')}),
      manager.streams.info(layout.letters)
    ])
    const waiting = new Map<string, number>()
    for (const [subject, count] of Object.entries(entries.state.subjects ?? {})) {
      const route = subject.split('.').at(-2) as string
      waiting.set(route, (waiting.get(route) ?? 0) + count)
    }
    return {waiting, deadLetters: letters.state.messages}
  }

  async close(): Promise<void> {
    this.stopping.abort()
    await Promise.all(this.loops)
    // What was put back must reach the server, unless that is away.
    await Promise.race([this.connection.flush().catch(() => undefined), sleep(1000, undefined, {ref: false})])
    await this.connection.close()
  }

  private async findLetter(id: string) {
    // `*` and `>` in a subject would match other letters.
    if (!/^[\w-]+$/.test(id)) return null
    const query = {last_by_subj: this.layout.letterSubject(id)}
    return patiently(() => this.manager.streams.getMessage(this.layout.letters, query))
  }
}
