// The history of a channel in one stream, whose limits of age and size the server keeps.
import type {History, HistoryQuery, HistoryRecord} from '@rehl7/channel'
import pLimit from 'p-limit'
import {minuteOf, type Posting, placeOf, postingsOf} from './history-index.js'
import {type HistoryKeys, spanOf, timeOf} from './history-keys.js'
import type {HistoryRoom} from './history-room.js'
import {readHistoryRecord, writeHistoryRecord} from './records.js'
import type {SideStream} from './side-stream.js'
import {envelope} from './size-limits.js'
import type {Layout} from './streams.js'

/** The queue's requests share the connection, and must not wait behind many of these. */
const writesAtOnce = 16
const writeTime = 8000
/** With the longest terms, these still fit in the room that `max_payload` must have for a dead letter's reasons. */
const postingsInMessage = 50
const slotsRemembered = 50_000

export interface HistoryParts {
  readonly stream: SideStream
  readonly keys: HistoryKeys
  readonly room: HistoryRoom
  readonly layout: Layout
  readonly retention: number
}

export class NatsHistory implements History {
  /** Where this worker last wrote each slot, the longest unused first. Other workers delete their own. */
  private readonly slots = new Map<string, number>()

  constructor(private readonly parts: HistoryParts) {}

  async write(given: readonly HistoryRecord[]): Promise<void> {
    const {stream, keys, room, layout, retention} = this.parts
    const records = given.filter(({at}) => this.isKept(at))
    if (records.length === 0) return
    const deadline = performance.now() + writeTime
    const inTurn = pLimit(writesAtOnce)
    let failure: Error | undefined
    const all = async (writes: (() => Promise<void>)[]): Promise<void> => {
      const attempt = async (write: () => Promise<void>) => {
        if (performance.now() > deadline) failure ??= new Error('The server is too slow')
        if (!failure) await write().catch((error) => (failure ??= error))
      }
      await Promise.all(writes.map((write) => inTurn(attempt, write)))
    }
    const put = async (place: string, data: Uint8Array, at: number): Promise<number> => {
      const sealed = await keys.seal(data, at, spanOf(retention))
      return room.whileYielding(() => stream.write(layout.historySubject(place), sealed))
    }

    await all([() => stream.checkFormat()])
    // The records of one message go in turn, since they are read in the order of their writing.
    const byId = new Map<string, HistoryRecord[]>()
    for (const record of records) byId.set(record.id, [...(byId.get(record.id) ?? []), record])
    await all(
      [...byId].map(([id, own]) => async () => {
        for (const record of own) await this.replace(record, await put(`message.${id}`, this.fitted(record), record.at))
      })
    )
    const indexing: (() => Promise<void>)[] = []
    await all([
      async () => {
        const postings = postingsOf(records, await keys.madeIndexKey())
        const at = records.reduce((latest, record) => Math.max(latest, record.at), 0)
        for (const [place, list] of postings) {
          for (let start = 0; start < list.length; start += postingsInMessage) {
            const data = Buffer.from(JSON.stringify(list.slice(start, start + postingsInMessage)))
            indexing.push(async () => void (await put(place, data, at)))
          }
        }
      }
    ])
    await all(indexing)
    if (failure) throw new Error(`Cannot write to stream ${stream.name}: ${failure.message}`, {cause: failure})
  }

  async read(id: string): Promise<HistoryRecord[]> {
    // `*` and `>` in a subject would match other messages.
    if (!/^[\w-]{1,200}$/.test(id)) return []
    const records = (await this.opened(this.parts.layout.historySubject(`message.${id}`))).map(readHistoryRecord)
    const latest = new Map(records.map((record) => [record.slot, record]))
    return records.filter((record) => record.slot === undefined || latest.get(record.slot) === record)
  }

  async *find(query: HistoryQuery): AsyncGenerator<string> {
    const {keys, layout} = this.parts
    const {from = '', before} = query
    const key = await keys.indexKey()
    if (!key) return
    const {place, term} = placeOf(query, key)
    const subject = layout.historySubject(place)
    for (const subjects of place.includes('*') ? await this.minutes(subject, query) : [[subject]]) {
      const lists = (await Promise.all(subjects.map((each) => this.opened(each)))).flat()
      const ids = lists
        .flatMap((list) => JSON.parse(list.toString()) as Posting[])
        .filter(([id, its]) => (term === undefined || its === term) && id >= from && (!before || id < before))
        .map(([id]) => id)
      yield* [...new Set(ids)].sort().reverse()
    }
  }

  async extent(): ReturnType<History['extent']> {
    const {stream, keys, room, layout} = this.parts
    const [info, begun] = await Promise.all([stream.info(), keys.oldest()])
    const first = info && (await stream.next(layout.historySubject('>'), info.state.first_seq))
    const start = first ? timeOf(first.data) : Date.now()
    const created = info ? Date.parse(info.created) : Date.now()
    // A stream that is much younger than the keys has been deleted before.
    const loss = (await room.lastLoss(info)) ?? (begun !== undefined && created > begun + writeTime ? created : 0)
    const locked = first && this.isKept(start) && !(await keys.open(first.data))
    return {
      size: info?.state.bytes ?? 0,
      ...(this.isKept(loss) && loss > 0 && {since: Math.min(start, loss)}),
      ...(locked && {damaged: [{from: start, to: Math.max(begun ?? Date.now(), start)}]})
    }
  }

  private isKept(at: number): boolean {
    return at > Date.now() - this.parts.retention
  }

  private fitted(record: HistoryRecord): Uint8Array {
    const limit = this.parts.room.largest() - envelope
    const whole = writeHistoryRecord(record)
    return whole.length <= limit ? whole : writeHistoryRecord({...record, content: undefined})
  }

  private async replace({id, slot}: HistoryRecord, seq: number): Promise<void> {
    if (slot === undefined) return
    const {stream} = this.parts
    const name = `${id} ${slot}`
    const before = this.slots.get(name)
    this.slots.delete(name)
    this.slots.set(name, seq)
    if (this.slots.size > slotsRemembered) this.slots.delete(this.slots.keys().next().value as string)
    // Without its first message, the stream would seem to have dropped some.
    if (before === undefined || before === 1 || before >= seq) return
    // A stream that was made again gives the number to another message.
    const old = await stream.next(this.parts.layout.historySubject(`message.${id}`), before)
    const plain = old?.seq === before ? await this.parts.keys.open(old.data) : undefined
    if (!plain || readHistoryRecord(plain).slot !== slot) return
    // It may have expired meanwhile, and one that stays is passed over in reading.
    await stream.manager.streams.deleteMessage(stream.name, before, false).catch(() => undefined)
  }

  /** The subjects of each minute that a query covers, the latest minute first. */
  private async minutes(filter: string, {from = '', before}: HistoryQuery): Promise<string[][]> {
    const minutes = new Map<string, string[]>()
    for (const subject of await this.parts.stream.subjects(filter)) {
      const minute = subject.split('.').at(-2) as string
      if (minute >= minuteOf(from) && (!before || minute < before))
        minutes.set(minute, [...(minutes.get(minute) ?? []), subject])
    }
    return [...minutes].sort(([a], [b]) => (a < b ? 1 : -1)).map(([, subjects]) => subjects)
  }

  private async opened(subject: string): Promise<Buffer[]> {
    const {stream, keys} = this.parts
    const kept = (await stream.all(subject)).filter(({data}) => this.isKept(timeOf(data)))
    return (await Promise.all(kept.map(({data}) => keys.open(data)))).filter((plain) => plain !== undefined)
  }
}
