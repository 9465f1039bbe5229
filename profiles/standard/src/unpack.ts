import type {
  Code,
  ComponentDefinition,
  DatatypeDefinition,
  FieldDefinition,
  MessageDefinition,
  SegmentDefinition,
  StructureElement,
  ValueSet
} from '@rehl7/profile'
import type {
  PackedCode,
  PackedComponent,
  PackedDatatype,
  PackedElement,
  PackedField,
  PackedMessage,
  PackedSegment,
  PackedTable
} from './packed.js'

type Draft<T> = {-readonly [Key in keyof T]: T[Key]}

export function unpackMessage([id, description, events, children]: PackedMessage): MessageDefinition {
  return {id, structure: id, events, description, children: children.map(unpackElement)}
}

export function unpackSegment([id, description, fields, mappings]: PackedSegment): SegmentDefinition {
  return {id, name: id, description, fields: fields.map(unpackField), ...(mappings && {mappings})}
}

export function unpackDatatype([id, description, components]: PackedDatatype): DatatypeDefinition {
  return {id, name: id, description, components: components.map(unpackComponent)}
}

export function unpackTable([id, name, type, codes]: PackedTable): ValueSet {
  return {id, name, type, codes: codes.map(unpackCode)}
}

// The rows below number in the thousands and run once, before they are optimised, where destructuring an array is slow.

function unpackElement(row: PackedElement): StructureElement {
  const name = row[0]
  const min = row[1]
  const max = row[2] || Infinity
  const usage = min > 0 ? 'R' : 'O'
  const children = row[3]?.map(unpackElement)
  if (!children) return {kind: 'segment', name, usage, min, max}
  return name ? {kind: 'group', name, usage, min, max, children} : {kind: 'choice', usage, min, max, children}
}

function unpackField(row: PackedField): FieldDefinition {
  const usage = row[2]
  const min = usage === 'R' ? 1 : 0
  const field: Draft<FieldDefinition> = {name: row[0], datatype: row[1], usage, min, max: row[5] || Infinity}
  if (row[3]) field.maxLength = row[3]
  if (row[4]) field.table = row[4]
  if (row[6]) field.item = row[6]
  return field
}

function unpackComponent(row: PackedComponent): ComponentDefinition {
  const component: Draft<ComponentDefinition> = {name: row[0], datatype: row[1], usage: row[2]}
  if (row[3]) component.maxLength = row[3]
  if (row[4]) component.table = row[4]
  return component
}

function unpackCode(row: PackedCode): Code {
  const code: Draft<Code> = {value: row[0]}
  if (row[1]) code.display = row[1]
  if (row[2]) code.pattern = row[2]
  return code
}
