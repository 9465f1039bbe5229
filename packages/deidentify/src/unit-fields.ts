// The field or component that holds the unit of a number.
import {isCodedDatatype} from '@rehl7/profile/internal'
import {findSplitUnit, holdsUnits, pieceOf} from '@rehl7/syntax/internal'
import {scrubCode, scrubCoded} from './codes.js'
import {type Element, type FieldContext, partsOf} from './element.js'
import {firstValue} from './first-value.js'

/** The number of the field that has the unit for the numbers of this one. */
export function unitFieldOf({id, field, source}: FieldContext): number | undefined {
  if (id === 'OBX-5' || id === 'OBX-7') return 6
  // A least and a greatest dose share the unit that follows them.
  return [field + 1, field + 2].find((number) => holdsUnits(source.field(number).definition?.name ?? ''))
}

/** A unit such as `10^9/L` is judged whole, since no part of it is that unit. If all stays, so does its spelling. */
export function scrubCodedUnit(element: Element, context: FieldContext): string {
  const {delimiters, dialect} = context
  const split = element.depth === 0 && delimiters === dialect.delimiters && findSplitUnit(element.text, delimiters)
  if (!split) return scrubCoded(element, context)
  const written = scrubCoded({...element, text: split.escaped}, context)
  return written === split.escaped ? element.text : written
}

/** What the output has of the unit for the numbers of a field, as decoded components. */
export function writtenUnitsOf(outer: FieldContext): string[] | undefined {
  const field = unitFieldOf(outer)
  const id = `${outer.segment}-${field}`
  // What the user keeps or removes is theirs to judge.
  if (field === undefined || [...outer.overrides.keys()].some((key) => `${key}.`.startsWith(`${id}.`))) return undefined
  const {definition, datatype} = outer.source.field(field)
  const text = pieceOf(outer.source.fields[field - 1] ?? '', outer.dialect.delimiters.repetition, 0)
  return writtenUnits({id, text, depth: 0, definition, datatype}, {...outer, id, field})
}

/** What the output has of a unit, as decoded components. */
export function writtenUnits(unit: Element, outer: FieldContext): string[] {
  const context = {...outer, withhold() {}, redact() {}, note() {}, admit: () => !outer.strict}
  const text = isCodedDatatype(unit.datatype?.name ?? '') ? scrubCodedUnit(unit, context) : scrubCode(unit, context)
  return partsOf({...unit, text}, context).map((part) => firstValue(part, context))
}
