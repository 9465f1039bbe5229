// What the commands and the console can do with a channel, and what they get back. Times are in ISO 8601.
import type {Stored} from '../message.js'
import type {DeadLetter} from '../queue.js'

/** For the audit log. */
export interface Actor {
  readonly who: string
  /** Such as `command on HOST` or `console from ADDRESS`. */
  readonly from: string
}

/** What people know a message by. A message that is not HL7 v2, or cannot be read, has none of it. */
export interface Label {
  readonly controlId: string | undefined
  /** Such as `ADT^A01`. */
  readonly type: string | undefined
  /** The first of `patients`, which is PID-3.1 when the message has that. In a search by patient, the one that was sought. */
  readonly patient: string | undefined
  readonly patients: readonly string[]
}

/**
 * What the channel did with a message that came. `queued` is a resend or a replay that the channel's steps have yet to
 * take. `unknown` says that the record is missing.
 */
export type Reception =
  | 'stored'
  | 'duplicate'
  | 'filtered'
  | 'invalid'
  | 'failed'
  | 'unstored'
  | 'queued'
  | 'discarded'
  | 'corrected'
  | 'unknown'

/**
 * Where a message stands on a route. `invalid`, `failed` and `undeliverable` are the causes of dead letters. `corrected`
 * says that another message took its place; for a patient whom that one does not hold, it is `discarded`.
 * `unknown` says that the record is missing: it may well have been delivered.
 */
export type RouteOutcome =
  'delivered' | 'filtered' | 'waiting' | 'invalid' | 'failed' | 'undeliverable' | 'discarded' | 'corrected' | 'unknown'

export interface MessageRow extends Label {
  readonly id: string
  readonly receivedAt: string
  readonly origin: string | undefined
  readonly outcome: Reception
  /**
   * By the name of the route. It is empty for a message that went to none, and `mixed` where its parts differ. In a
   * search by patient, only that patient's parts count.
   */
  readonly routes: Readonly<Record<string, RouteOutcome | 'mixed'>>
  /** For each route that is `mixed`, how many parts have each outcome. */
  readonly mixed: Readonly<Record<string, Readonly<Partial<Record<RouteOutcome, number>>>>>
  /** The message that this one is a resend of, or a correction of. */
  readonly resendOf?: string | undefined
  readonly correctionOf?: string | undefined
}

export interface Attempt {
  readonly at: string
  readonly route: string
  /** The id of the message, or of the part of it that was sent. */
  readonly part: string
  /** From 1, and from 1 again after a replay. Of a long run of retries, the first ten and the last ten are kept. */
  readonly attempt: number
  readonly outcome: 'delivered' | 'filtered' | 'retried' | 'invalid' | 'failed' | 'undeliverable'
  /** What was handed to the destination. It is absent when the steps stopped the message. */
  readonly sent?: Stored | undefined
  /** The acknowledgement, the HTTP status and body, or the name of the file. It is cut at 8,000 characters. */
  readonly answer?: string | undefined
  readonly reasons: readonly string[]
}

export interface Action {
  readonly at: string
  readonly action: 'resend' | 'discard' | 'replay' | 'correct'
  readonly who: string
  /** Absent for a resend to all routes. */
  readonly route?: string | undefined
  /** The id of the new message of a resend or a correction. */
  readonly as?: string | undefined
}

/** A message or a part of it on one route, or a patient whom a step removed from it. */
export interface PartOutcome {
  readonly id: string
  /** It is `_ingestion` when the channel's own steps dropped the whole message. */
  readonly route: string
  readonly outcome: RouteOutcome
  /** The step that filtered it. */
  readonly step: string | undefined
  /** Each identifier of its patients, as received and as steps wrote it. */
  readonly patients: readonly string[]
  /** Those of patients whom a step left no way to follow. */
  readonly perhaps: readonly string[]
}

/** The whole way of a message. Its lists are oldest first. */
export interface MessageTrace extends MessageRow {
  /** Absent when its record is missing, or it was too large to keep. */
  readonly received: Stored | undefined
  /** What the sender got. A file gets no answer. */
  readonly answer: string | undefined
  /** Why it was refused. */
  readonly reasons: readonly string[]
  readonly parts: readonly PartOutcome[]
  readonly attempts: readonly Attempt[]
  readonly actions: readonly Action[]
  /** Those that are in the queue at this moment. */
  readonly deadLetters: readonly {readonly id: string; readonly route: string}[]
}

/** All that is given must hold. */
export interface Search {
  /** Any identifier of any patient in it, as it was received or as steps changed it. */
  readonly patient?: string | undefined
  readonly controlId?: string | undefined
  /** Such as `ORU` or `ORU^R01`. */
  readonly type?: string | undefined
  /** A condition on the message as it was received. */
  readonly where?: string | undefined
  /** A time ago such as `1h`, or a date or time in ISO 8601. */
  readonly since?: string | undefined
  readonly until?: string | undefined
  /** Only messages that went to this route. */
  readonly route?: string | undefined
  /** A `Reception`, `mixed`, or a `RouteOutcome` of any part on any route. With `route`, the outcome on that route. */
  readonly outcome?: string | undefined
  /** The default is 100. It may be `Infinity`. */
  readonly limit?: number | undefined
  /** The `next` of the page before. */
  readonly before?: string | undefined
}

/** A time of which records may be missing. Without `to`, it lasts until now. */
export interface Gap {
  readonly from: string
  readonly to: string | undefined
}

export interface SearchResult {
  /** Newest first. */
  readonly rows: readonly MessageRow[]
  /** Set when there are more. */
  readonly next: string | undefined
  /** The history knows nothing before this time. Tell it, and the gaps, wherever "not found" could be misread. */
  readonly keptSince: string | undefined
  /** Those within the time that was searched. */
  readonly gaps: readonly Gap[]
  /** Why the history cannot be written or read, while that is so. */
  readonly fault?: string | undefined
  /** In a search by patient or control id, sentences about what the rows do not show. Tell each. */
  readonly warnings: readonly string[]
}

export interface RouteStatus {
  readonly route: string
  readonly waiting: number
  /** When the oldest waiting message was received, and the milliseconds since then. */
  readonly oldest: string | undefined
  readonly age: number | undefined
  readonly lastSuccess: string | undefined
  readonly lastFailure: string | undefined
  /** What the log says of the last failure, which quotes no message. */
  readonly error: string | undefined
  readonly paused: boolean
}

export interface Status {
  readonly channel: string
  /** The channel's routes, and then any other for which messages wait, such as `_ingestion`. */
  readonly routes: readonly RouteStatus[]
  readonly deadLetters: number
  readonly stalled: string | undefined
  /** Absent when the history is off. `fault` says why it cannot be written or read, while that is so. */
  readonly history:
    | {
        readonly size: number
        readonly keptSince: string | undefined
        readonly gaps: readonly Gap[]
        readonly fault: string | undefined
      }
    | undefined
}

export interface TrafficBucket {
  /** Its start. */
  readonly at: string
  /** All that came, and those of them that were invalid, failed or could not be stored. */
  readonly received: number
  readonly refused: number
  /** Attempts on all routes. `failed` counts retries too. */
  readonly delivered: number
  readonly failed: number
}

export type LabelledLetter = DeadLetter & Label

/**
 * Each works whether or not the channel runs, and in any process. All but `status` and `traffic` write to the audit log
 * before they act or give anything.
 *
 * They reject with a coded error, and then have changed nothing: `unknown-message`, `unknown-dead-letter`,
 * `unknown-route`, `invalid-condition`, `invalid-option`, `invalid-input` (an unreadable correction, or an action
 * that could bring back what a correction replaced), `no-history` (it is off), `unsupported` (the queue lacks the
 * member) and `not-audited`.
 */
export interface Operations {
  search(search: Search, actor: Actor): Promise<SearchResult>
  /** Takes the id of a message, or of one of its parts. */
  show(id: string, actor: Actor): Promise<MessageTrace>
  /**
   * Queues the message as it was received, under a new id. It goes through the channel's steps again and past the check
   * for duplicates, to one route or to all. The correction of a route's letter goes straight to that route. The
   * `route` that is given back is the only one that gets it.
   */
  resend(
    id: string,
    options: {readonly route?: string | undefined},
    actor: Actor
  ): Promise<{readonly id: string; readonly route: string | undefined}>
  /** By the time of their last failure, oldest first. These four need no history. */
  deadLetters(options: {readonly route?: string | undefined}, actor: Actor): AsyncIterable<LabelledLetter>
  deadLetter(id: string, actor: Actor): Promise<LabelledLetter>
  discard(id: string, actor: Actor): Promise<void>
  /**
   * Queues a dead letter again, and gives the id of its message. `corrected` is the bytes of a file with one message,
   * which takes the letter's place under a new id. Tell the operator its `warnings`.
   */
  replay(
    id: string,
    options: {readonly corrected?: Uint8Array | undefined},
    actor: Actor
  ): Promise<{readonly id: string; readonly warnings?: readonly string[]}>
  /** Deliveries under way are finished. A running channel starts no other after about a second. */
  pause(route: string, actor: Actor): Promise<void>
  resume(route: string, actor: Actor): Promise<void>
  /** Only audits that the console refused `count` requests. `fault` is one word, such as `token`. */
  refused(details: {readonly fault: string; readonly count: number}, actor: Actor): Promise<void>
  status(): Promise<Status>
  /**
   * Oldest first, empty buckets included. It needs the history. `since` is as in a search, and `1h` by default. `step` is
   * a whole number of minutes such as `5m`, and by default gives about 60 buckets.
   */
  traffic(options?: {readonly since?: string | undefined; readonly step?: string | undefined}): Promise<TrafficBucket[]>
}
