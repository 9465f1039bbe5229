import {randomUUID} from 'node:crypto'
import {setMaxListeners} from 'node:events'
import {setTimeout as sleep} from 'node:timers/promises'
import {type JetStreamManager, type JsMsg, jetstreamManager} from '@nats-io/jetstream'
import type {NatsConnection} from '@nats-io/transport-node'
import type {
  AuditRecord,
  DeadLetter,
  Entry,
  History,
  NatsSettings,
  Queue,
  QueueContext,
  QueueOpener,
  RouteMarks,
  RouteState,
  Worker
} from '@rehl7/channel'
import {checkNatsSettings, milliseconds, noteHistoryOff, TooLargeError} from '@rehl7/channel/internal'
import pLimit from 'p-limit'
import {appendAudit} from './audit-log.js'
import {openConnection} from './connection.js'
import {hasFirstReleaseWorker, isSilence, openConsumer} from './consumers.js'
import {NatsHistory} from './history.js'
import {HistoryKeys} from './history-keys.js'
import {HistoryRoom} from './history-room.js'
import {Letters} from './letters.js'
import {Partition} from './partition.js'
import {patiently} from './patience.js'
import {lostQuorum} from './quorum.js'
import {readLetter, wholeEntry, withoutMessage, writeEntry} from './records.js'
import {Requests} from './requests.js'
import {Room} from './room.js'
import {type Pause, RouteStates} from './route-states.js'
import {SideStream} from './side-stream.js'
import {SizeLimits} from './size-limits.js'
import {Skips} from './skips.js'
import {Layout, type Wanted, wantedSideStreams, wantedStreams} from './streams.js'
import {dropsWhenFull, watchVersion} from './versions.js'
import {Waiting} from './waiting.js'
import {type Rooms, Writes} from './writes.js'

// Room for the reasons, should an entry have to become a dead letter.
const letterMargin = 80 * 1024
/** After this long without a word from most replicas, the queue is stalled. */
const quorumSilence = 3000

/** A channel's queue on NATS JetStream, which any number of processes can share. */
export function natsQueue(settings: NatsSettings): QueueOpener {
  checkNatsSettings(settings)
  return async (context) => {
    const connection = await openConnection(settings, `rehl7 ${context.channel}`)
    try {
      watchVersion(connection, (text) => context.onWarning?.(text)).catch(context.onError)
      const manager = await patiently(() => jetstreamManager(connection, {timeout: 2000}))
      const layout = new Layout(context.channel, settings.partitions ?? 8)
      const room = (wanted: Wanted) => new Room(manager, wanted, dropsWhenFull(connection))
      const [entries, letters] = wantedStreams(layout, settings, context)
      const rooms = {entries: room(entries), letters: room(letters)}
      for (const each of Object.values(rooms)) await patiently(() => each.open())
      return new NatsQueue(connection, manager, layout, rooms, settings, context)
    } catch (error) {
      await connection.close()
      throw error
    }
  }
}

class NatsQueue implements Queue {
  readonly history: History | undefined
  private readonly historyRoom: HistoryRoom
  private readonly states: RouteStates
  private readonly auditLog: SideStream
  private readonly waiting: Waiting
  private readonly letters: Letters
  private readonly pauses: Pause[] = []
  private keeping: Promise<void> | undefined
  private readonly requests: Requests
  private readonly writes: Writes
  private readonly stopping = new AbortController()
  private readonly partitions: Partition[] = []

  constructor(
    private readonly connection: NatsConnection,
    private readonly manager: JetStreamManager,
    private readonly layout: Layout,
    rooms: Rooms,
    private readonly settings: NatsSettings,
    private readonly context: QueueContext
  ) {
    this.requests = new Requests(Object.values(rooms), this.stopping.signal, (error) => context.onError(error))
    const limits = new SizeLimits(connection, manager, settings)
    const wanted = wantedSideStreams(layout, settings, context)
    const [state, stream] = [new SideStream(manager, wanted.state), new SideStream(manager, wanted.history)]
    const keys = new HistoryKeys(new SideStream(manager, wanted.keys), layout)
    const losses = {stream: state, subject: layout.stateSubject('dropped')}
    this.historyRoom = new HistoryRoom(stream, keys, losses, () => limits.maxPayload, context)
    const {history: retention} = context.retention
    const parts = {stream, keys, layout, room: this.historyRoom}
    this.history = retention === undefined ? undefined : new NatsHistory({...parts, retention})
    this.states = new RouteStates(state, layout, context)
    this.auditLog = new SideStream(manager, wanted.audit)
    this.waiting = new Waiting(manager, layout)
    this.letters = new Letters(manager, layout, (request) => this.requests.patiently(request))
    const {requests, historyRoom, letters} = this
    this.writes = new Writes({manager, layout, requests, limits, rooms, historyRoom, letters})
    // Each partition may wait on it.
    setMaxListeners(0, this.stopping.signal)
  }

  // Each route has its own copy. When only some were stored, the sender is told to resend, which stores the rest.
  async add(entry: Entry, routes: readonly string[], fingerprint?: string): Promise<'stored' | 'duplicate'> {
    if (entry.resend) for (const route of routes) await this.warnOfFirstRelease(route, 'drops a resend')
    const data = writeEntry(entry)
    const partition = this.layout.partitionOf(entry.key)
    const identity = fingerprint ?? randomUUID()
    const results = await Promise.allSettled(
      routes.map((route) =>
        this.writes.publish(this.layout.entrySubject(route, partition), data, `${route} ${identity}`, letterMargin)
      )
    )
    const outcomes = results.map((result) => {
      if (result.status === 'rejected') throw result.reason
      return result.value
    })
    return fingerprint && outcomes.length > 0 && !outcomes.includes('stored') ? 'duplicate' : 'stored'
  }

  async consume(route: string, work: Worker, {concurrency}: {readonly concurrency: number}): Promise<void> {
    const {manager, layout} = this
    const {onError} = this.context
    const failover = milliseconds(this.settings.failover ?? '15s')
    const now = Date.now()
    this.keeping ??= this.historyRoom.keep(this.stopping.signal, () => noteHistoryOff(this, this.context, now))
    const pause = await this.states.watch(route, this.stopping.signal)
    this.pauses.push(pause)
    const options = {
      work,
      isPaused: () => pause.paused,
      failover,
      signal: this.stopping.signal,
      inTurn: pLimit(concurrency),
      isStored: (message: JsMsg) => this.isStored(message),
      hasQuorum: async () => !lostQuorum(await manager.streams.info(layout.entries), quorumSilence),
      bury: (letter: DeadLetter) => this.requests.once(() => this.writes.publishLetter(letter)),
      onError
    }
    const opened = await Promise.all(
      Array.from({length: layout.partitions}, async (_, partition) => {
        const name = `${route}-${partition}`
        const wanted = {stream: layout.entries, name, subject: layout.entrySubject(route, partition), failover}
        const onMade = () => onError(new Error(`Consumer ${name} was deleted, and has been made again`))
        const reopen = () => this.requests.once(() => openConsumer(manager, wanted, onMade))
        const remove = () => manager.consumers.delete(layout.entries, name)
        const own = {
          reopen,
          remove,
          skips: new Skips(manager, wanted),
          untried: (message: JsMsg) => this.states.untried(name, message),
          noteUntried: (message: JsMsg) => this.states.noteUntried(name, message)
        }
        const consumer = await this.requests
          .patiently(() => openConsumer(manager, wanted))
          .catch(async (error) => {
            // Only a running partition replaces a consumer that stays silent.
            if (isSilence(error) && (await options.hasQuorum())) return undefined
            throw error
          })
        return {name, own, consumer}
      })
    )
    for (const {name, own, consumer} of opened)
      this.partitions.push(new Partition(name, consumer, {...options, ...own}))
  }

  // Its sender is refused and so still has the message, unlike that of a letter from a route.
  async addDeadLetter(letter: DeadLetter): Promise<void> {
    try {
      await this.requests.patiently(() => this.writes.publishLetter(letter))
    } catch (error) {
      if (!(error instanceof TooLargeError)) throw error
      await this.requests.patiently(() => this.writes.publishLetter(withoutMessage(letter)))
    }
  }

  deadLetters(): AsyncGenerator<DeadLetter> {
    return this.letters.all()
  }

  async deadLetter(id: string): Promise<DeadLetter | undefined> {
    const stored = await this.letters.find(id)
    return stored ? readLetter(stored.data) : undefined
  }

  async replay(id: string): Promise<boolean> {
    const stored = await this.letters.find(id)
    if (!stored) return false
    await this.writes.requeue(stored, wholeEntry(readLetter(stored.data)))
    return true
  }

  async replayAs(id: string, entry: Entry): Promise<boolean> {
    const stored = await this.letters.find(id)
    return stored !== null && (await this.writes.requeue(stored, entry))
  }

  discard(id: string): Promise<boolean> {
    return this.letters.discard(id)
  }

  async setPaused(route: string, paused: boolean): Promise<void> {
    if (paused) await this.warnOfFirstRelease(route, 'ignores a pause')
    return this.states.setPaused(route, paused)
  }

  mark(route: string, marks: RouteMarks): Promise<void> {
    return this.states.mark(route, marks)
  }

  async routeStates(): Promise<ReadonlyMap<string, RouteState>> {
    const [states, {waiting}] = await Promise.all([this.states.all(), this.count()])
    for (const route of waiting.keys()) {
      const oldest = await this.waiting.oldest(route)
      if (oldest) states.set(route, {...states.get(route), oldest})
    }
    return states
  }

  holds(route: string, entry: Pick<Entry, 'id' | 'key'>): Promise<boolean> {
    return this.requests.patiently(() => this.waiting.holds(route, entry))
  }

  waitingIn(times: readonly {from: number; to: number}[]): AsyncIterable<{route: string; entry: Entry}> {
    return this.waiting.within(times)
  }

  audit(record: AuditRecord): Promise<undefined | 'refused'> {
    return appendAudit(this.auditLog, this.layout.auditSubject, record)
  }

  async count(): ReturnType<Queue['count']> {
    const {manager, layout} = this
    const [entries, letters] = await this.requests.once(() =>
      Promise.all([
        manager.streams.info(layout.entries, {subjects_filter: layout.entrySubject('*', '*')}),
        manager.streams.info(layout.letters)
      ])
    )
    const waiting = new Map<string, number>()
    for (const [subject, count] of Object.entries(entries.state.subjects ?? {})) {
      const route = subject.split('.').at(-2) as string
      waiting.set(route, (waiting.get(route) ?? 0) + count)
    }
    const stalled =
      lostQuorum(entries, quorumSilence) ??
      lostQuorum(letters, quorumSilence) ??
      this.pauses.find(({fault}) => fault)?.fault ??
      this.partitions.find(({stalled}) => stalled)?.stalled
    return {waiting, deadLetters: letters.state.messages, ...(stalled && {stalled})}
  }

  async close(): Promise<void> {
    this.stopping.abort()
    await Promise.all(this.partitions.map(({stopped}) => stopped))
    // What was put back must reach the server, and an erasure must end, unless the server is away.
    await Promise.race([
      Promise.allSettled([this.connection.flush(), this.keeping]),
      sleep(1000, undefined, {ref: false})
    ])
    await this.connection.close()
  }

  /** It is no refusal, because that worker may have stopped since. */
  private async warnOfFirstRelease(route: string, fault: string): Promise<void> {
    if (!(await hasFirstReleaseWorker(this.manager, this.layout.entries, `${route}-0`))) return
    this.context.onWarning?.(`The last worker to start was of version 0.0.0, which ${fault}. Upgrade every worker`)
  }

  private async isStored({seq, data}: JsMsg): Promise<boolean> {
    const stored = await this.manager.streams.getMessage(this.layout.entries, {seq})
    return stored !== null && Buffer.compare(stored.data, data) === 0
  }
}
