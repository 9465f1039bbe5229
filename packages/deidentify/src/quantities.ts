// A number is known to be a measurement by its unit. Without one it may be a record number, a postcode or an age.
import {holdsUnits} from '@rehl7/syntax/internal'
import {isAge, oldestAge} from './ages.js'
import {asksBirthDate} from './birth-dates.js'
import {type Element, type FieldContext, joinParts, valuesOf} from './element.js'
import {hasOwnUnit} from './shapes.js'
import {countInYear, isUnit} from './units.js'

/** The code, text and their alternates, of the unit that goes with the numbers of a field. */
function unitsOf(element: Element, context: FieldContext): string[] {
  const {id, field, source} = context
  if (element.unit) return [...element.unit]
  if (id === 'OBX-5' || id === 'OBX-7') return valuesOf(6, context)
  // A least and a greatest dose share the unit that follows them.
  const next = [field + 1, field + 2].find((number) => holdsUnits(source.field(number).definition?.name ?? ''))
  return next === undefined ? [] : valuesOf(next, context)
}

/** Whether the message has the number as an identifier or a date. With a unit, six digits are taken for a count. */
export function isKnownNumber(text: string, element: Element, context: FieldContext): boolean {
  const {known} = context
  if (known.includeNumber(text)) return true
  return known.mayIncludeDay(text) && !hasOwnUnit(text) && !unitsOf(element, context).some(isUnit)
}

/** What to write for a number that is plausible, or for a result in text. `values` are its parts, decoded. */
export function screenQuantity(
  written: string,
  values: readonly string[],
  element: Element,
  context: FieldContext
): string {
  const text = values.join(element.datatype?.name === 'SN' ? '' : ' ')
  const numbers = (text.match(/(?:\d+(?:[.,]\d*)?|\.\d+)(?:e[+-]?\d+)?/gi) ?? []).map((each) =>
    Number(each.replace(',', '.'))
  )
  if (numbers.length === 0) return written
  const largest = numbers.reduce((one, other) => Math.max(one, other))
  const units = unitsOf(element, context)
  const inYear = units.map(countInYear).find((count) => count !== undefined)
  // A weight on the day of birth is no date, and nor is the `DOB` of a breath test.
  const isMeasured = inYear !== 1 && largest < 10_000 && (units.some(isUnit) || hasOwnUnit(text))
  if (!isMeasured && asksBirthDate(context)) {
    context.withhold()
    return ''
  }
  if (inYear !== undefined) {
    // Ages are sent in whole weeks and days.
    const cap = Math.floor(oldestAge * inYear)
    if (largest < cap || context.admit('age')) return written
    // `<95` and `85-95` do not say that the age is 90 or more.
    return /[<≤]/.test(text) || numbers.some((each) => each < cap) ? '' : capped(cap, element, context)
  }
  if (largest >= oldestAge && isAge(context)) return context.admit('age') ? written : ''
  if (units.some(isUnit) || needsNoUnit(text, largest, context)) return written
  return context.admit('number') ? written : ''
}

function capped(cap: number, element: Element, context: FieldContext): string {
  const type = element.datatype?.name
  if (context.id === 'OBX-7' || type === 'NA' || type === 'MA') return ''
  return type === 'SN' ? joinParts(['>=', String(cap)], element, context) : String(cap)
}

function needsNoUnit(text: string, largest: number, {id}: FieldContext): boolean {
  // A titre, a grade, and a text that has its unit in it.
  if (id === 'OBX-5' || id === 'OBX-7') return /^(?:[<>]?=? ?1 ?: ?\d{1,4}|[1-4]\+)$/.test(text) || hasOwnUnit(text)
  // Counts and ranks. In immunization messages, 999 is an amount that is not known.
  return (largest < oldestAge && text.length <= 5) || text === '999'
}
