// The generated files. Rows leave out the keys, which would be most of the bytes in a browser bundle.
// A `max` of 0 stands for `*`, and a 0 in the place of a length, table or item for none.
import type {DynamicMapping, Usage, ValueSet} from '@rehl7/profile'

export type PackedComponent = readonly [
  name: string,
  datatype: string,
  usage: Usage,
  maxLength: number,
  table: string | 0
]

export type PackedField = readonly [...PackedComponent, max: number, item: string | 0]

/** A segment has no children, and a choice has no name. */
export type PackedElement = readonly [name: string, min: number, max: number, children?: readonly PackedElement[]]

export type PackedMessage = readonly [
  id: string,
  description: string,
  events: readonly string[],
  children: readonly PackedElement[]
]

export type PackedSegment = readonly [
  id: string,
  description: string,
  fields: readonly PackedField[],
  mappings?: readonly DynamicMapping[]
]

export type PackedDatatype = readonly [id: string, description: string, components: readonly PackedComponent[]]

export type PackedCode = readonly [value: string, display: string, pattern?: string]

export type PackedTable = readonly [
  id: string,
  name: string,
  type: NonNullable<ValueSet['type']>,
  codes: readonly PackedCode[]
]

export interface PackedVersion {
  readonly messages: readonly PackedMessage[]
  readonly segments: readonly PackedSegment[]
  readonly datatypes: readonly PackedDatatype[]
}

/** The events of each structure of each version, so that a fallback loads no version but the one it settles on. */
export type Catalogue = Readonly<Record<string, Readonly<Record<string, readonly string[]>>>>
