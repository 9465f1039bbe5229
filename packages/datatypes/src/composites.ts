// What reading and writing both know about composites.

import type {DatatypeDefinition, Profile, SegmentDefinition} from '@rehl7/profile'
import {mappedDatatype} from '@rehl7/profile/internal'
import {type Delimiters, type Dialect, readElement} from '@rehl7/syntax'
import {
  bareEncoded,
  bareText,
  findSplitResult,
  findSplitUnit,
  holdsResult,
  holdsUnits,
  isCodedType,
  type SplitPower,
  structuredNumericFault,
  withCode
} from '@rehl7/syntax/internal'
import {ValueError} from './value-error.js'

/** A value is a repetition at depth 0, a component at 1, and a subcomponent at 2, where nothing separates its parts. */
export function separatorAt(depth: number, delimiters: Delimiters): string {
  return depth === 0 ? delimiters.component : depth === 1 ? delimiters.subcomponent : ''
}

/** NA and MA have as many numbers as they need, whatever their definitions list. */
export function isArrayType({name}: DatatypeDefinition): boolean {
  return name === 'NA' || name === 'MA'
}

export function isData({name}: DatatypeDefinition, index: number): boolean {
  return name === 'ED' && index === 4
}

export function datatypeOf(profile: Profile, id: string): DatatypeDefinition {
  const datatype = Object.hasOwn(profile.datatypes, id) ? profile.datatypes[id] : undefined
  if (!datatype)
    throw withCode(
      'unknown-definition',
      new RangeError(`Unknown datatype \`${id}\` in ${profile.name}, expected one such as \`CX\``)
    )
  return datatype
}

/** The datatype of a repetition of a field. That of OBX-5 is in OBX-2; when that names none, the result is what was expected. */
export function fieldType(
  profile: Profile,
  segment: SegmentDefinition,
  text: string,
  delimiters: Delimiters,
  {field, repetition}: {field: number; repetition: number}
): DatatypeDefinition | string {
  const mapping = segment.mappings?.find((entry) => entry.field === field)
  if (!mapping) return datatypeOf(profile, segment.fields[field - 1]?.datatype ?? '')
  const [reference = 0] = mapping.reference
  const own = segment.fields[reference - 1]?.max === 1 ? 1 : repetition
  const name = readElement(text, delimiters, {field: reference, repetition: own, component: 1}).trim()
  const expected = `a datatype of ${profile.name} in \`${segment.name}-${reference}\``
  return mappedDatatype(profile, mapping, name, '') ?? (name ? `${expected}, not \`${name}\`` : expected)
}

/** A unit such as `10^9/L`, or a result, that an unescaped separator has spread over the components of a repetition. */
export function splitPowerIn(
  segment: SegmentDefinition,
  field: number,
  type: DatatypeDefinition,
  encoded: string,
  delimiters: Delimiters
): SplitPower | undefined {
  if (holdsResult(segment.name, field) && isCodedType(type.name)) return findSplitResult(encoded, delimiters)
  const split = findSplitUnit(encoded, delimiters)
  return split && type.components.length > 0 && holdsUnits(segment.fields[field - 1]?.name ?? '') ? split : undefined
}

/** The encoded components of an SN whose layout is sound, without the spaces around them. */
export function structuredNumericParts(pieces: readonly string[], found: string, dialect: Dialect): string[] {
  const fault = structuredNumericFault(pieces.map((piece) => bareText(piece, dialect)))
  if (fault !== undefined) throw new ValueError(found, fault)
  return pieces.map((piece) => bareEncoded(piece, dialect))
}
