// What the records of a history say. This is a stored format: add to it, and change nothing.
import type {Action, Attempt, Reception, RouteOutcome} from '../operations/model.js'
import type {Entry} from '../queue.js'
import type {HistoryRecord} from './records.js'

export interface Person {
  /** The place of its PID in the message that the steps were given, from 0. For one that a step added, it starts with `+`. */
  readonly key: string
  /** All that it has had in these steps. */
  readonly ids: readonly string[]
  /** A step left no way to tell whether the part is about this patient. */
  readonly unsure?: true | undefined
}

/** A part that steps made of a message, or what they dropped of it. */
export interface Piece {
  /** What its id adds to that of the message that the steps were given. */
  readonly suffix: string
  /** In the order of its PIDs, and then those that have none in it. */
  readonly people: readonly Person[]
  /** The step that dropped it. */
  readonly step?: string | undefined
  readonly delivered?: true | undefined
}

/** The message `id` took the place of another, or of its part with this suffix. `_ingestion` stands for all routes. */
export interface Correction {
  readonly id: string
  readonly route: string
  readonly suffix: string
}

export interface Received {
  readonly kind: 'received'
  readonly outcome: Reception
  readonly origin: string
  readonly reasons?: readonly string[] | undefined
  readonly deadLetter?: string | undefined
  /** Each of `entries` was queued on each of `routes`. */
  readonly routes?: readonly string[] | undefined
  readonly entries?: readonly Pick<Entry, 'id' | 'key'>[] | undefined
  /** Absent when the channel's steps left the message whole, with the same patients. */
  readonly pieces?: readonly Piece[] | undefined
  readonly resendOf?: string | undefined
  readonly correctionOf?: string | undefined
  /** Of a resend: those of the message that it is a copy of, whose records expire sooner. */
  readonly corrections?: readonly Correction[] | undefined
  /** For a message that was put straight on a route, since the channel's own steps have had it. */
  readonly direct?: Omit<Entry, 'bytes'> | undefined
  answer?: string | undefined
}

interface Answered {
  readonly kind: 'answered'
  readonly answer: string
}

export interface Attempted extends Omit<Attempt, 'at' | 'sent'> {
  readonly kind: 'attempt'
  readonly entry: Pick<Entry, 'id' | 'key'>
  /** Where the entry stood when its route had finished with it for this time. */
  readonly leaves: RouteOutcome
  /** What the route's steps made of the entry, in the first record of a turn. */
  readonly pieces?: readonly Piece[] | undefined
}

/** The queue held this entry, and the record of its arrival was missing. */
interface Held {
  readonly kind: 'held'
  readonly route: string
  readonly entry: Pick<Entry, 'id' | 'key'>
  readonly origin: string
}

export interface Acted extends Omit<Action, 'at'> {
  readonly kind: 'action'
  /** That of the dead letter. */
  readonly entry?: Pick<Entry, 'id' | 'key'> | undefined
}

export type Facts = Received | Answered | Attempted | Held | Acted

/** One process's time of recording. All before the time of its record is written, but for what is `lost`. */
export interface Run {
  readonly from: number
  readonly host?: string
  readonly pid?: number
  readonly stopped: boolean
  readonly lost: readonly {readonly from: number; readonly to: number}[]
}

/** What one process counted in one minute. */
export interface Tally {
  readonly minute: number
  received: number
  refused: number
  delivered: number
  failed: number
}

export const runsId = '_runs'
export const trafficId = '_traffic'
/** Has each `Correction` of a message whose bytes have this digest. */
export const correctionsId = (digest: string): string => `_corrections-${digest}`
/** The name of the marks that say when the history last began to fail, and when that ended. */
export const historyMarks = '_history'
/** How often a run says that it is alive, in milliseconds. */
export const heartbeat = 2000

/** In the order of time, without those that a later one has replaced. */
export function current<Kind>(records: readonly HistoryRecord[]): (HistoryRecord & {readonly facts: Kind})[] {
  const sorted = records.toSorted((a, b) => a.at - b.at)
  const last = new Map(sorted.map((record) => [record.slot, record]))
  return sorted.filter((record) => !record.slot || last.get(record.slot) === record) as never
}
