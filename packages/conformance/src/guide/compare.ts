// Compares two values as numbers, as times or as text, by their datatypes.
import type {Comparison, ElementTest} from '@rehl7/profile'
import {readElement} from '@rehl7/syntax'
import {pieceOf} from '@rehl7/syntax/internal'
import {formats, numberFormat} from '../formats.js'
import type {Run} from '../run.js'

export type ValueKind = 'number' | 'date-time' | 'time' | 'text'

export function kindOfDatatype(name: string | undefined): ValueKind {
  if (name === 'NM' || name === 'SI') return 'number'
  return name === 'DT' || name === 'DTM' || name === 'TS' ? 'date-time' : name === 'TM' ? 'time' : 'text'
}

/** Whether the comparison holds; `undefined` when the values cannot be compared. */
export function compareValues(
  run: Run,
  a: string,
  b: string,
  kind: ValueKind,
  comparison: Comparison & Pick<ElementTest, 'conclusive'>
): boolean | undefined {
  const {operator, identical, truncated, conclusive} = comparison
  const textual = kind === 'text' || a === '""' || b === '""'
  const asText = operator === 'EQ' || operator === 'NE' ? textual || identical : textual && !conclusive
  const isTime = kind === 'date-time' || kind === 'time'
  const order = asText ? textOrder(a, b) : isTime ? timeOrder(run, a, b, kind, truncated) : numberOrder(a, b)
  if (order === undefined) return undefined
  switch (operator) {
    case 'EQ':
      return order === 0
    case 'NE':
      return order !== 0
    case 'GT':
      return order > 0
    case 'GE':
      return order >= 0
    case 'LT':
      return order < 0
    default:
      return order <= 0
  }
}

function textOrder(a: string, b: string): number {
  return a === b ? 0 : a < b ? -1 : 1
}

function numberOrder(a: string, b: string): number | undefined {
  return numberFormat(a) || numberFormat(b) ? undefined : Number(a) - Number(b)
}

function timeOrder(
  run: Run,
  a: string,
  b: string,
  kind: ValueKind,
  truncated: boolean | undefined
): number | undefined {
  const format = formats.get(kind === 'time' ? 'TM' : 'DTM')
  if (format?.(a) || format?.(b)) return undefined
  if (a === b) return 0
  const day = kind === 'time' ? '20000101' : ''
  const [first, second] = [splitOffset(day + a), splitOffset(day + b)]
  const precision = truncated ? Math.min(first.digits.length, second.digits.length) : Infinity
  // A day without a time is the same day in every zone.
  const zoned = precision > 8 && first.offset !== second.offset
  const fallback = zoned ? (senderOffset(run) ?? first.offset ?? second.offset) : 0
  const instant = ({digits, offset}: LocalTime): number =>
    localMilliseconds(digits.slice(0, precision)) - (zoned ? (offset ?? fallback ?? 0) * 60_000 : 0)
  return instant(first) - instant(second)
}

interface LocalTime {
  readonly digits: string
  /** Minutes east of UTC. */
  readonly offset: number | undefined
}

function splitOffset(text: string): LocalTime {
  const sign = text.at(-5)
  if (sign !== '+' && sign !== '-') return {digits: text, offset: undefined}
  const minutes = Number(text.slice(-4, -2)) * 60 + Number(text.slice(-2))
  return {digits: text.slice(0, -5), offset: sign === '-' ? -minutes : minutes}
}

function localMilliseconds(digits: string): number {
  const part = (start: number, otherwise: number): number => Number(digits.slice(start, start + 2) || otherwise)
  // The 400 years, a whole cycle of the calendar, keep `Date` from reading the years 0 to 99 as 1900 to 1999.
  const minute = Date.UTC(Number(digits.slice(0, 4)) + 400, part(4, 1) - 1, part(6, 1), part(8, 0), part(10, 0))
  return minute + Number(digits.slice(12) || 0) * 1000
}

// A time without an offset is in the zone of MSH-7.
function senderOffset({context}: Run): number | undefined {
  const {header, delimiters} = context.dialect
  const {offset} = splitOffset(pieceOf(readElement(header, delimiters, {field: 7}), delimiters.component, 0))
  return Number.isNaN(offset) ? undefined : offset
}
