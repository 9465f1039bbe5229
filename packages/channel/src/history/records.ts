// What a queue stores for the history of a channel. It keeps records and finds them; the channel gives them meaning.
import type {Stored} from '../entry.js'

/** What a message is found by. */
export interface Terms {
  /** MSH-10. */
  readonly controlIds: readonly string[]
  /** Such as `ADT` and `ADT^A01`. */
  readonly types: readonly string[]
  /** The first component of each repetition of PID-2, PID-3, PID-4, MRG-1, MRG-2 and MRG-4. */
  readonly patients: readonly string[]
}

/** One thing that happened. It is never changed, and is given back as it was written. */
export interface HistoryRecord {
  /**
   * The message that it is about, of letters, digits and hyphens. Such ids sort by their time. The channel's own notes,
   * such as its counts of traffic, have an id that starts with `_`. Those are never found by `find`.
   */
  readonly id: string
  /** In milliseconds since 1970. The record expires by this time. */
  readonly at: number
  /**
   * Of letters, digits and hyphens. A later record with the same id and slot takes the place of this one. A store may
   * give back some replaced records, as long as they do not pile up.
   */
  readonly slot?: string | undefined
  /** Plain JSON, which a store has no need to look into. It may hold a patient's data. */
  readonly facts: object
  /** A message as it was received or sent. A store leaves out one that is too large for it, and keeps the record. */
  readonly content?: Stored | undefined
  /** The message is found by the terms of all its records. A term is any text of up to 200 characters. */
  readonly terms?: Terms | undefined
}

/** All that is given must hold. Terms are compared exactly. */
export interface HistoryQuery {
  readonly patient?: string | undefined
  readonly controlId?: string | undefined
  readonly type?: string | undefined
  /** Only ids that sort at or after this text, which is a time such as `20260301T101500123Z`. */
  readonly from?: string | undefined
  /** Only ids that sort before this text, which is such a time or an id. */
  readonly before?: string | undefined
}

/** Any process may read and write it. Its faults never touch the queue, and its errors quote no message. */
export interface History {
  /**
   * Stores records, and drops the oldest ones when it would pass `retention.historySize`. They need not be synced. When
   * it rejects, some may have been stored, and the channel counts all as lost. It must settle within some seconds.
   */
  write(records: readonly HistoryRecord[]): Promise<void>
  /** The records with this id that have not expired, in the order of their writing. */
  read(id: string): Promise<HistoryRecord[]>
  /** The ids of messages, each once, the greatest first. It may give too many, since the channel tests each again. */
  find(query: HistoryQuery): AsyncIterable<string>
  /**
   * `size` is in bytes. `since` is the time before which records have been dropped for room, if any have. `damaged`
   * lists the times whose records cannot be read, each with a `reason` for the operator if the store knows one.
   */
  extent(): Promise<{
    readonly size: number
    readonly since?: number | undefined
    readonly damaged?:
      | readonly {readonly from: number; readonly to: number; readonly reason?: string | undefined}[]
      | undefined
  }>
}

/** A line of the audit log. It holds nothing from a message, and no value that was searched for. */
export interface AuditRecord {
  /** In ISO 8601. */
  readonly at: string
  readonly channel: string
  readonly who: string
  /** Such as `command on HOST` or `console from ADDRESS`. */
  readonly from: string
  /** Such as `search`, `show`, `resend` or `pause`. */
  readonly action: string
  /** Ids, routes, and the names of the criteria of a search. */
  readonly details: Readonly<Record<string, unknown>>
}
