// Puts a typed value into one component or subcomponent.
import type {SegmentDefinition} from '@rehl7/profile'
import type {Path} from '@rehl7/query'
import {positionsOf} from '@rehl7/query/internal'
import {type Address, defaultLimits, LimitError, readElement, writeElement} from '@rehl7/syntax'
import {escapedUnit, isBlank} from '@rehl7/syntax/internal'
import {fieldType, isArrayType, splitPowerIn} from './composites.js'
import type {Encoder} from './encode.js'
import {partsAt} from './parts.js'
import {ValueError} from './value-error.js'
import {checkRepetition, isUnchanged, pathOf, writeAt} from './write-fields.js'

/** Replaces the part that a path names, and leaves those beside it as they are spelled. */
export function writePart(
  encoder: Encoder,
  definition: SegmentDefinition,
  text: string,
  path: Path,
  value: unknown
): string {
  if (value === undefined) return text
  const {profile} = encoder
  const {delimiters} = encoder.spelling.dialect
  const {field, repetition = 1, component = 1} = path.address as Address
  const outer = {field, repetition}
  checkRepetition(definition, field, repetition)
  if (component > defaultLimits.elements) throw new LimitError('elements', defaultLimits.elements)
  let place = pathOf(definition, field, repetition)
  const outerType = fieldType(profile, definition, text, delimiters, outer)
  if (typeof outerType === 'string') throw new ValueError(value, outerType, {path: place})
  const parts = partsAt(profile, outerType, positionsOf(path).slice(1))
  if (!parts)
    throw new ValueError(value, `none, since \`${path.text}\` is no part of the datatype ${outerType.name}`, {
      path: place
    })
  const last = parts.at(-1)
  if (!last) return writeAt(encoder, definition, text, field, repetition, value)

  const split = splitPowerIn(definition, field, outerType, readElement(text, delimiters, outer), delimiters)
  if (split && !split.certain)
    throw new ValueError(readElement(text, delimiters, outer), escapedUnit(split), {path: place})
  let result = split ? writeElement(text, delimiters, outer, split.escaped) : text
  let address: Address = outer
  for (const [depth, {key, position}] of parts.entries()) {
    const type = parts[depth - 1]?.type ?? outerType
    // Another encoding or separator would give the data or the numbers beside it another meaning.
    if (type.name === 'SN' || type.name === 'ED')
      throw new ValueError(value, `the whole ${type.name}, whose parts depend on each other`, {path: place})
    // A composite that this makes gets its defaults.
    if (value !== '' && !isArrayType(type) && isBlank(readElement(result, delimiters, address), delimiters))
      result = writeElement(result, delimiters, address, encoder.value(type, {}, depth, place))
    address = depth === 0 ? {...address, component: position} : {...address, subcomponent: position}
    place += typeof key === 'number' ? `[${key}]` : `.${key}`
  }
  const before = readElement(result, delimiters, address)
  if (before !== '' && value !== '' && isUnchanged(encoder, last.type, value, before, parts.length, place))
    return split ? text : result
  return writeElement(result, delimiters, address, encoder.element(last.element, last.type, value, parts.length, place))
}
