// A number is known to be a measurement by its unit. Without one it may be a record number, a postcode or an age.
import {isAge, oldestAge} from './ages.js'
import {asksBirthDate} from './birth-dates.js'
import {type Element, type FieldContext, joinParts, partsOf, valuesOf} from './element.js'
import {firstValue} from './first-value.js'
import {hasOwnUnit} from './shapes.js'
import {unitFieldOf, writtenUnits, writtenUnitsOf} from './unit-fields.js'
import {countInYear, isUnit} from './units.js'

/** The code, text and their alternates, of the unit that goes with the numbers of a field. */
function unitsOf(element: Element, context: FieldContext): string[] {
  if (element.unit) return partsOf(element.unit, context).map((part) => firstValue(part, context))
  const field = unitFieldOf(context)
  return field === undefined ? [] : valuesOf(field, context)
}

/** Whether strict mode removes the unit that was sent, without which the number would say something else. */
function losesUnit(units: readonly string[], element: Element, context: FieldContext): boolean {
  if (!context.strict || units.every((each) => each === '' || each === '""')) return false
  const written = element.unit ? writtenUnits(element.unit, context) : writtenUnitsOf(context)
  return written?.every((each) => each === '') ?? false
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
  const standsAlone = isSelfContained(text, context)
  if (!standsAlone && losesUnit(units, element, context)) {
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
  if (units.some(isUnit) || standsAlone || isCount(text, largest, context)) return written
  return context.admit('number') ? written : ''
}

function capped(cap: number, element: Element, context: FieldContext): string {
  const type = element.datatype?.name
  if (context.id === 'OBX-7' || type === 'NA' || type === 'MA') return ''
  return type === 'SN' ? joinParts(['>=', String(cap)], element, context) : String(cap)
}

function isSelfContained(text: string, {id}: FieldContext): boolean {
  // A titre, a grade, and a text that has its unit in it.
  if (id === 'OBX-5' || id === 'OBX-7') return /^(?:[<>]?=? ?1 ?: ?\d{1,4}|[1-4]\+)$/.test(text) || hasOwnUnit(text)
  // In immunization messages, 999 is an amount that is not known.
  return text === '999'
}

function isCount(text: string, largest: number, {id}: FieldContext): boolean {
  return id !== 'OBX-5' && id !== 'OBX-7' && largest < oldestAge && text.length <= 5
}
