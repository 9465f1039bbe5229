// The room that the history takes on a server, which it shares with the queue and must give up to it.
import {setTimeout as sleep} from 'node:timers/promises'
import type {StreamInfo} from '@nats-io/jetstream'
import type {QueueContext} from '@rehl7/channel'
import {isSilence} from './consumers.js'
import {type HistoryKeys, spanOf} from './history-keys.js'
import {patiently} from './patience.js'
import {isExhaustion, isForbidden, type SideStream} from './side-stream.js'

/** After this many halvings, the rest goes at once. */
const halvings = 5
/** For the nodes of a cluster to learn how much is free. */
const settleTime = 250

export class HistoryRoom {
  private shedding: Promise<boolean> | undefined

  constructor(
    private readonly stream: SideStream,
    private readonly keys: HistoryKeys,
    /** Where the time of the last loss is kept, since the server does not say why messages went. */
    private readonly losses: {readonly stream: SideStream; readonly subject: string},
    private readonly maxPayload: () => number,
    private readonly context: QueueContext
  ) {}

  /** How large a record may be. One message must not push all others out. */
  largest(size = this.stream.wanted.max_bytes): number {
    return Math.min(this.maxPayload(), size / 2)
  }

  /** When records were last dropped for room, if ever. */
  async lastLoss(info: StreamInfo | undefined): Promise<number | undefined> {
    if (info && this.isFull(info)) return Date.now()
    return (await this.losses.stream.last(this.losses.subject))?.json<number>()
  }

  /** Runs a write, and drops the oldest records for as long as the server or the account has no storage for it. */
  async whileYielding<Result>(write: () => Promise<Result>): Promise<Result> {
    for (let round = 0; ; round++) {
      try {
        return await write()
      } catch (error) {
        if (!isExhaustion(error) || round > halvings) throw error
        this.shedding ??= this.shed(round === halvings)
          .catch(() => false)
          .finally(() => {
            this.shedding = undefined
          })
        if (!(await this.shedding)) throw error
      }
    }
  }

  /** Until `signal` stops it, erases what has expired. `onLeftovers` hears once of a history that is off and has records. */
  async keep(signal: AbortSignal, onLeftovers: () => Promise<void>): Promise<void> {
    const {history: retention} = this.context.retention
    let interval = retention === undefined ? 60_000 : Math.min(spanOf(retention), 60_000)
    let [limited, failing, told] = [false, false, false]
    while (!signal.aborted) {
      try {
        // Its keys must outlast a history of a later format.
        await this.stream.checkFormat()
        // The stream keeps the age that it was last given.
        const age = retention ?? ((await this.stream.info())?.config.max_age ?? 0) / 1e6
        const left = await this.keys.eraseUntil(Date.now() - age)
        if (retention === undefined) {
          if (left === 0 || age === 0) return await this.eraseAll()
          if (!told) await onLeftovers()
          told = true
          interval = Math.min(spanOf(age), 60_000)
        } else if (!limited) limited = await this.applyLimits()
        failing = false
      } catch (error) {
        // An account that may not look at the streams has not written to them.
        if (signal.aborted || (retention === undefined && isForbidden(error))) return
        const text = `Cannot keep stream ${this.stream.name} within its limits: ${(error as Error).message}`
        if (!failing) this.context.onError(new Error(text))
        failing = true
      }
      await sleep(interval, undefined, {signal}).catch(() => undefined)
    }
  }

  private async shed(all: boolean): Promise<boolean> {
    const {manager, name} = this.stream
    try {
      const state = (await this.stream.info())?.state
      if (!state?.messages) return false
      const keep = all ? 0 : Math.floor(state.messages / 2)
      await manager.streams.purge(name, keep > 0 ? {keep} : undefined)
    } catch (error) {
      if (!isSilence(error as Error)) throw error
      // The nodes of a cluster that are past their own limit agree on nothing within a stream, but still delete one.
      await this.stream.checkFormat()
      await manager.streams.delete(name)
    }
    this.context.onWarning?.(
      `NATS is out of storage, so stream ${name} dropped its oldest records; lower \`retention.historySize\` or add storage`
    )
    await sleep(settleTime)
    // The queue's write must not wait for this one.
    this.noteLoss().catch(() => undefined)
    return true
  }

  /** Gives `false` while there is no stream. */
  private async applyLimits(): Promise<boolean> {
    const {manager, name, wanted} = this.stream
    const info = await this.stream.info()
    if (!info) return false
    const {config} = info
    if (wanted.max_bytes > config.max_bytes && this.isFull(info)) await this.noteLoss()
    const changeable = ['num_replicas', 'max_bytes', 'max_age'] as const
    if (changeable.some((key) => wanted[key] !== config[key])) await manager.streams.update(name, wanted)
    return true
  }

  private async eraseAll(): Promise<void> {
    await this.keys.eraseAll()
    await this.stream.delete()
  }

  private isFull({config, state}: StreamInfo): boolean {
    return state.first_seq > 1 && state.bytes > config.max_bytes - this.largest(config.max_bytes)
  }

  private async noteLoss(): Promise<void> {
    await patiently(() => this.losses.stream.write(this.losses.subject, String(Date.now())))
  }
}
