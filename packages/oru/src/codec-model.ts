// What a codec is, and what it is given.
import type {ComponentDefinition, Profile} from '@rehl7/profile'
import type {Dialect} from '@rehl7/syntax'
import type {Place} from './place.js'
import type {ReportProblem, UnreadElement} from './report.js'

export interface Reading {
  readonly dialect: Dialect
  /** That of MSH-7. */
  readonly offset: string | undefined
  readonly joinAttachments?: boolean | undefined
  readonly standard: Profile
  readonly problems: ReportProblem[]
  readonly unread: UnreadElement[]
  /** The fields that have a key, and yet are not in the report: their positions, by the path of the segment. */
  readonly declined: Map<string, readonly number[]>
}

/** An element as the version defines it. A repetition is at depth 0, a component at 1. */
export interface Slot {
  readonly definition: ComponentDefinition
  readonly depth: number
}

/** Absent values and the null never reach a codec. It writes in the usual delimiters. */
export interface Codec {
  read(encoded: string, reading: Reading, depth: number): unknown
  write(value: unknown, place: Place, slot: Slot): string
  /** Tells of the parts that `read` passes over. A codec that reads all has none. */
  readonly leave?: ((encoded: string, reading: Reading, depth: number, path: string) => void) | undefined
  readonly repeats?: true
  /** Whether the report keeps only the first repetition that gives a value. */
  readonly firstOnly?: true
  readonly incidental?: true
}

export type Layout = Readonly<Record<string, readonly [position: number, codec: Codec]>>
