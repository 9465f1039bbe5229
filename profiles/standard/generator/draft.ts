// The definitions of one version while they are being mended.
import type {DynamicMapping, StructureElement, Usage} from '@rehl7/profile'

/** A field or a component. */
export interface DraftElement {
  name: string
  datatype: string
  usage: Usage
  max: number
  maxLength?: number | undefined
  /** Four digits. */
  table?: string | undefined
  item?: string | undefined
}

/** A segment with its fields, or a datatype with its components. */
export interface DraftComposite {
  description: string
  elements: DraftElement[]
  mappings?: DynamicMapping[]
}

export type Composites = Map<string, DraftComposite>

export interface DraftMessage {
  description: string
  events: string[]
  children: readonly StructureElement[]
}

export type Messages = Map<string, DraftMessage>
