import type {Delimiters} from '@rehl7/syntax'
import type {Data, Node} from 'unist'
import type {Tally} from './tally.js'

// Plugins add to these by module augmentation.
export interface RootData extends Data {}
export interface MessageData extends Data {}
export interface GroupData extends Data {}
export interface SegmentData extends Data {}
export interface FieldData extends Data {}
export interface FieldRepetitionData extends Data {}
export interface ComponentData extends Data {}
export interface SubcomponentData extends Data {}

/** What surrounds a node in the file and is part of no value. */
export interface Layout {
  /** Indentation, a byte order mark, the start of an MLLP frame. */
  before?: string
  /** The line end, blank lines, the end of an MLLP frame. */
  after?: string
  /** How a child of the root was decoded, when it was parsed from bytes. */
  decoding?: Decoding
}

export interface Decoding {
  readonly encoding: string
  /** What decided on the encoding. */
  readonly evidence: 'option' | 'byte-order-mark' | 'declaration' | 'bytes'
  /** MSH-18 as it was read. */
  readonly declared: string
  /** Some bytes were not valid, and were read as U+FFFD. */
  readonly lossy?: true
}

export interface Root extends Node {
  type: 'root'
  children: RootContent[]
  /** The text of a file that holds nothing but white space, and how that was decoded. */
  before?: string
  decoding?: Decoding
  /** Set when the root holds one part of a longer file. */
  excerpt?: {readonly tally: Tally; readonly last: boolean}
  data?: RootData
}

/** An MSH segment and all that follows it. Its delimiters and character set are those that the MSH declares. */
export interface Message extends Node, Layout {
  type: 'message'
  /** The structure that its segments were grouped by, such as `ORU_R01`; empty when none is known. */
  structure?: string
  children: MessageContent[]
  data?: MessageData
}

export interface Group extends Node {
  type: 'group'
  name: string
  children: MessageContent[]
  data?: GroupData
}

export interface Segment extends Node, Layout {
  type: 'segment'
  name: string
  /** Field n is `children[n - 1]`, MSH-1 and MSH-2 included. */
  children: Field[]
  /** The delimiters of a segment that has no header to declare them, when they are not the usual ones. */
  delimiters?: Delimiters
  data?: SegmentData
}

/** A line that is no segment, such as a title. */
export interface StrayLine extends Node, Layout {
  type: 'stray-line'
  value: string
}

/** An empty field, repetition or component has no children. */
export interface Field extends Node {
  type: 'field'
  children: FieldRepetition[]
  data?: FieldData
}

export interface FieldRepetition extends Node {
  type: 'field-repetition'
  children: Component[]
  data?: FieldRepetitionData
}

export interface Component extends Node {
  type: 'component'
  children: Subcomponent[]
  data?: ComponentData
}

export interface Subcomponent extends Node {
  type: 'subcomponent'
  /** Decoded text. The HL7 null is `""`. */
  value: string
  /** The spelling in the source, where escaping `value` would give another. Ignored once `value` is changed. */
  raw?: string
  data?: SubcomponentData
}

export type RootContent = Message | Segment | StrayLine
export type MessageContent = Group | Segment | StrayLine
/** A node that holds segments, or is one. */
export type Scope = Root | Message | Group | Segment
/** A node inside a segment. */
export type Element = Field | FieldRepetition | Component | Subcomponent
export type Nodes = Scope | StrayLine | Element
