// Takes records to the history in batches, so that no acknowledgement and no delivery waits for it.
import {randomBytes} from 'node:crypto'
import {hostname} from 'node:os'
import {messageOf} from '../channel-error.js'
import {milliseconds} from '../duration.js'
import type {Marks} from '../marks.js'
import type {Telemetry} from '../telemetry.js'
import {heartbeat, historyMarks, type Run, runsId, type Tally, trafficId} from './facts.js'
import type {History, HistoryRecord} from './records.js'
import {unreadableIn} from './unreadable.js'

const batchTime = 50
const maxPending = 1 << 26
const patience = 20_000
const maxLosses = 50
const inspectionInterval = 10_000

/** Rejects when the task takes too long, which then goes on unheard. */
export function inTime<Result>(task: Promise<Result>, limit: number): Promise<Result> {
  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`It gave no answer in ${limit} ms`)), limit)
    task.then(resolve, reject).finally(() => clearTimeout(timer))
  })
}

export class HistoryWriter {
  /** What was received before this time may have no record. */
  wholeSince = Date.now()
  private readonly run = randomBytes(6).toString('hex')
  private readonly process = {host: hostname(), pid: process.pid}
  private readonly from = Date.now()
  private readonly lost: {from: number; to: number}[] = []
  private readonly tallies = new Set<Tally>()
  private tally: Tally | undefined
  private pending: HistoryRecord[] = []
  private pendingSize = 0
  private overflowed = 0
  private writtenUntil = Date.now()
  private writing = Promise.resolve()
  private timer: NodeJS.Timeout | undefined
  private readonly beat = setInterval(() => this.flushSoon(), heartbeat).unref()
  private inspectedAt = -Infinity
  private readonly told = new Set<string>()
  private fault: string | undefined
  private damaged = false
  private stopped = false

  /** `failingSince` is from an earlier process, whose history failed until it ended. */
  constructor(
    private readonly history: History,
    private readonly marks: Marks,
    private readonly runtime: Telemetry,
    private failingSince?: number
  ) {}

  add(record: HistoryRecord): void {
    const size = (record.content?.bytes.length ?? 0) + 1024
    if (this.pendingSize > maxPending) this.overflowed++
    else {
      this.pending.push(record)
      this.pendingSize += size
    }
    this.flushSoon()
  }

  /** Whether the record has yet to be handed to the history, and so may still be added to. */
  isPending(record: HistoryRecord): boolean {
    return this.pending.lastIndexOf(record) !== -1
  }

  count(what: Exclude<keyof Tally, 'minute'>): void {
    const minute = Math.floor(Date.now() / 60_000)
    if (this.tally?.minute !== minute) this.tally = {minute, received: 0, refused: 0, delivered: 0, failed: 0}
    this.tally[what]++
    this.tallies.add(this.tally)
  }

  /** Never rejects. */
  flush(): Promise<void> {
    this.writing = this.writing.then(() => this.write())
    return this.writing
  }

  stop(): void {
    this.stopped = true
    clearInterval(this.beat)
    clearTimeout(this.timer)
  }

  private flushSoon(): void {
    if (!this.stopped) this.timer ??= setTimeout(() => this.flush(), batchTime)
  }

  private async write(): Promise<void> {
    const {channel, metrics} = this.runtime
    const at = Date.now()
    const {pending: records, overflowed} = this
    this.pending = []
    this.pendingSize = this.overflowed = 0
    clearTimeout(this.timer)
    this.timer = undefined
    if (overflowed > 0) this.fail('It is too slow for the traffic', overflowed)
    const tallies = [...this.tallies]
    this.tallies.clear()
    if (this.failingSince !== undefined) this.lose(this.failingSince, this.fault ? this.wholeSince : this.from)
    try {
      const counts = tallies.map((tally) => ({
        id: trafficId,
        at,
        slot: `${this.run}-${tally.minute}`,
        facts: {...tally}
      }))
      const facts: Run = {
        from: this.from,
        ...this.process,
        stopped: this.stopped,
        lost: this.lost.map((loss) => ({...loss}))
      }
      await inTime(this.history.write([...records, ...counts, {id: runsId, at, slot: this.run, facts}]), patience)
      this.writtenUntil = at
      if (overflowed === 0) this.recover()
    } catch (error) {
      for (const tally of tallies.slice(-60)) this.tallies.add(tally)
      this.fail(messageOf(error), records.length)
    }
    if (!this.stopped && at - this.inspectedAt > inspectionInterval) await this.inspect()
    metrics.historyHealthy.set({channel: channel.name}, Number(!this.fault && !this.damaged))
  }

  private lose(from: number, to: number): void {
    const last = this.lost.at(-1)
    if (last && (last.from === from || this.lost.length >= maxLosses)) last.to = to
    else this.lost.push({from, to})
  }

  private fail(error: string, records: number): void {
    const {channel, metrics, logger} = this.runtime
    metrics.historyLost.inc({channel: channel.name}, records)
    this.failingSince ??= this.writtenUntil
    this.wholeSince = Date.now()
    if (!this.fault) logger.error({error}, 'The history cannot be written, and will have a gap')
    if (error !== this.fault) this.marks.set(historyMarks, {lastFailure: this.failingSince, lastSuccess: 0, error})
    this.fault = error
  }

  private recover(): void {
    if (this.failingSince === undefined) return
    this.runtime.logger.info('The history works again')
    this.marks.set(historyMarks, {lastSuccess: this.wholeSince})
    this.failingSince = this.fault = undefined
  }

  private async inspect(): Promise<void> {
    const {channel, metrics, logger} = this.runtime
    this.inspectedAt = Date.now()
    const extent = await inTime(this.history.extent(), patience).catch(() => undefined)
    if (!extent) return
    const once = (level: 'warn' | 'error', text: string): void => {
      if (!this.told.has(text)) logger[level](text)
      this.told.add(text)
    }
    metrics.historySize.set({channel: channel.name}, extent.size)
    const unreadable = unreadableIn(extent.damaged)
    this.damaged = unreadable !== undefined
    if (unreadable) once('error', unreadable)
    if (extent.since !== undefined && extent.since > this.from - (this.retention ?? 0))
      once('warn', 'The history has reached `retention.historySize`, so its oldest records go before their time')
  }

  private get retention(): number | undefined {
    return milliseconds(this.runtime.channel.retention?.history)
  }
}
