// `<`, `<=`, `>` and `>=`. A value that is meant as a number or a time, but cannot be placed, gives a doubt.
import {kindOfDatatype, type ValueKind} from '@rehl7/conformance/internal'
import type {Sign} from '@rehl7/profile-define/internal'
import {dateTimeFault, numberFault, structuredNumericFault, timeFault} from '@rehl7/syntax/internal'
import {commonKind, compare, guessKind} from './compare.js'
import type {Element} from './element.js'
import {doubtAbout, type Verdict} from './verdict.js'

const faults = {number: numberFault, text: numberFault, 'date-time': dateTimeFault, time: timeFault}
const opposites: Partial<Record<Sign, Sign>> = {'<': '>=', '<=': '>', '>': '<=', '>=': '<'}

/** The types of result whose text may be a number. In the others it is a code, an id or a name, whatever it looks like. */
const textTypes = new Set(['ST', 'TX', 'FT', 'SN'])
/** Their first number does not speak for the others. */
const listTypes = new Set(['NA', 'MA', 'NR'])

export function isOrdered(element: Element, sign: Sign, bound: string): Verdict {
  const {first} = element
  const kind = first.typing.type ? kindOfDatatype(first.typing.type.name) : guessKind(first.text, bound)
  // A number cannot be on either side of a time, nor a time of a number.
  if (faults[kind](bound)) return false
  if (isStructured(element)) return isWithinBound(element, sign, bound)
  const reading = readingOf(element, kind)
  if (reading === 'unclear') return doubtAbout(element)
  return reading === 'clear' && compare(element, first.text, sign, bound, kind)
}

export function areOrdered(a: Element, sign: Sign, b: Element): Verdict {
  const kind = commonKind(a.first, sign, b.first)
  const readings = [a, b].map((element) => readingOf(element, kind))
  if (readings.includes('other')) return false
  const unclear = [a, b].filter((_, index) => readings[index] === 'unclear')
  return unclear.length > 0 ? doubtAbout(...unclear) : compare(a, a.first.text, sign, b.first.text, kind)
}

const isStructured = (element: Element): boolean => element.typing.type?.name === 'SN' && element.size > 1

/** Whether an element is one value of this kind, may be meant as one, or is something else. */
function readingOf(element: Element, kind: ValueKind): 'clear' | 'unclear' | 'other' {
  const {text, typing, isPresent} = element.first
  const name = element.typing.type?.name ?? ''
  if (isStructured(element) || (listTypes.has(name) && hasLaterParts(element))) return 'unclear'
  // Without its type, `260373001^Detected` cannot be told from `12^mg`.
  if (typing.dynamic && !typing.sentAs && element.mayHaveParts && hasLaterParts(element))
    return resemblesNumber(element.text) ? 'unclear' : 'other'
  if (!isPresent || text === '""') return 'other'
  const isText = kindOfDatatype(typing.type?.name) === 'text'
  if (isText && typing.sentAs && !textTypes.has(typing.sentAs)) return 'other'
  if (!faults[kind](text)) return 'clear'
  return !isText || name === 'SN' || resemblesNumber(text) ? 'unclear' : 'other'
}

function hasLaterParts(element: Element): boolean {
  for (let position = element.size; position > 1; position--) if (element.part(position).isPresent) return true
  return false
}

/** Such as `>10`, `1,200` or `12 mg/dL`, and no sentence. It decides only whether to warn: no number is read from it. */
function resemblesNumber(text: string): boolean {
  const trimmed = text.trim()
  return trimmed.length <= 40 && /^[\s<>=≤≥~^+.,-]*\d[\d\s.,:/-]*\S*$/.test(trimmed)
}

/** A structured numeric passes when every number that it allows does, and fails when none does. */
function isWithinBound(element: Element, sign: Sign, bound: string): Verdict {
  const parts = Array.from({length: element.size}, (_, index) => element.part(index + 1).text.replace(/^""$/, ''))
  if (!parts.some(Boolean)) return false
  if (structuredNumericFault(parts)) return doubtAbout(element)
  const [comparator = '', first = '', separator, second = ''] = parts
  const isExact = comparator === '' || comparator === '='
  const allPass = (by: Sign): boolean => {
    const passes = (number: string, own = by): boolean => compare(element, number, own, bound, 'number')
    // A ratio or a category is no number.
    if (separator) return isExact && separator === '-' && passes(first) && passes(second)
    if (isExact || comparator === `${by[0]}=`) return passes(first)
    return comparator === by[0] && passes(first, `${by[0]}=` as Sign)
  }
  return allPass(sign) || (!allPass(opposites[sign] as Sign) && doubtAbout(element))
}
