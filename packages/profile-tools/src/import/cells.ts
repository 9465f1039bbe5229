// The notations inside cells. Each reader gives `undefined` for a cell that says nothing.
import {quote} from '@rehl7/lint'
import type {Cardinality, Usage} from '@rehl7/profile'
import {RowError} from './problems.js'

export function unexpected(what: string, text: string, expected: string): RowError {
  return new RowError(
    text === '' ? `Missing ${what}, expected ${expected}` : `Unexpected ${what} ${quote(text)}, expected ${expected}`
  )
}

const isEmpty = (text: string): boolean => /^([-–—]*|n\/a)$/i.test(text)

const usages = new Map<string, Usage>([
  ...(['R', 'RE', 'O', 'C', 'CE', 'X', 'B', 'W', '-'] as const).map((usage) => [usage, usage] as const),
  ...(['REQUIRED', 'REQ', 'MANDATORY', 'M', 'Y', 'YES'] as const).map((word) => [word, 'R'] as const),
  ...(['OPTIONAL', 'OPT', 'NO'] as const).map((word) => [word, 'O'] as const),
  ...(['NOT USED', 'NOT SUPPORTED', 'NS'] as const).map((word) => [word, 'X'] as const),
  ['CONDITIONAL', 'C'],
  ['(B) R', 'R']
])

/** A conditional usage with its two outcomes, such as `C(R/O)`, as a profile spells it. */
export function readUsagePair(text = ''): string | undefined {
  return /^C ?\(\w+ ?\/ ?\w+\)$/i.test(text) ? text.replaceAll(' ', '').toUpperCase() : undefined
}

export function readUsage(text = ''): Usage | undefined {
  if (text === '') return undefined
  const usage = readUsagePair(text) ? 'C' : usages.get(text.toUpperCase())
  if (!usage) throw unexpected('usage', text, 'R, RE, O, C, CE, X, B or W')
  return usage
}

function readRange(text: string): Cardinality | undefined {
  const [, min, max] = /^\[? ?(\d{1,9}) ?(?:\.{2,3}|…) ?(\d{1,9}|[*n]) ?\]?$/i.exec(text) ?? []
  if (min === undefined) return undefined
  const range = {min: Number(min), max: /\d/.test(max ?? '') ? Number(max) : Infinity}
  if (range.min > range.max) throw unexpected('range', text, 'the smaller number first')
  return range
}

export function readCardinality(text = ''): Cardinality | undefined {
  if (isEmpty(text)) return undefined
  const range = readRange(/^\d+$/.test(text) ? `${text}..${text}` : text)
  if (!range) throw unexpected('cardinality', text, 'a range such as `0..1` or `1..*`')
  return range
}

/** The RP/# column, where nothing means that the field does not repeat. */
export function readRepeats(text: string): Partial<Cardinality> {
  if (isEmpty(text) || /^(no?|false)$/i.test(text)) return {max: 1}
  if (/^(y|yes|true|\*)$/i.test(text)) return {max: Infinity}
  const most = /^(?:y ?\/? ?)?([1-9]\d{0,8})$/i.exec(text)?.[1]
  const range = most ? {max: Number(most)} : readRange(text)
  if (!range) throw unexpected('repetition', text, 'Y, N, a number such as `Y/3`, or a range')
  return range
}

/** An empty cell sets no limit. `=` and `#` say whether a receiver may cut the value. */
export function readLength(text: string): Cardinality {
  if (isEmpty(text) || /^(\*|varies|variable|unlimited)$/i.test(text)) return {min: 0, max: Infinity}
  // No length has a fraction, so a mark before three digits can only group thousands.
  const plain = /^\d{1,3}([,. '’]\d{3})+$/.test(text) ? text.replace(/\D/g, '') : text
  const [, digits, kilo] = /^(\d{1,9})(?:[.,]0{1,2})? ?(k)?[=#]?$/i.exec(plain) ?? []
  const range = digits ? {min: 0, max: Number(digits) * (kilo ? 1024 : 1)} : readRange(text)
  if (!range) throw unexpected('length', text, 'a number or a range such as `1..20`')
  return range
}

export const unquoted = (text: string): string => /^"((?:[^"]|"")+)"$/.exec(text)?.[1]?.replaceAll('""', '"') ?? text

/** A spreadsheet drops the zeros of `0001`. */
export function tableId(text: string): string {
  const number = /^(?:HL7 ?(?=\d{4}))?(\d{1,4})(?:[.,]0+)?$/i.exec(text)?.[1]
  return number ? `HL7${number.padStart(4, '0')}` : unquoted(text)
}

/** Items between commas. One in quotes may have commas of its own. */
export function readList(text: string): string[] {
  return Array.from(text.matchAll(/"(?:[^"]|"")+"(?=\s*(?:,|$))|[^,\s][^,]*/g), ([item]) => item.trim())
}

export function readTableIds(text = ''): string[] {
  if (isEmpty(text)) return []
  return readList(/^[\d/ ]+$/.test(text) ? text.replace(/[/ ]+/g, ',') : text).map(tableId)
}

const longestRange = 10_000

/** The codes of a cell such as `NO, NIL`, `1 ... 5`, `A01 ... A09` or `A ... F`. */
export function readCodes(text: string): string[] {
  return readList(text).flatMap((item) => {
    const ends = item.split(/\.\.\.|…/).map((end) => end.trim())
    if (ends.length === 1 || item !== unquoted(item)) return unquoted(item)
    const codes = ends.length === 2 ? expandRange(ends[0] as string, ends[1] as string) : []
    if (codes.length === 0)
      throw unexpected(
        'range',
        item,
        `one such as \`1 ... 5\` or \`A ... F\` with at most ${longestRange} values, or a code in quotes`
      )
    return codes
  })
}

export function expandRange(first: string, last: string): string[] {
  const steps = (from: number, to: number): number[] =>
    to - from < longestRange ? Array.from({length: to - from + 1}, (_, index) => from + index) : []
  if (/^([A-Z]{2}|[a-z]{2})$/.test(first + last) && first.length === 1)
    return steps(first.charCodeAt(0), last.charCodeAt(0)).map((code) => String.fromCharCode(code))
  const [from, to] = [first, last].map((end) => /^([A-Za-z]*)(-?\d{1,9})$/.exec(end))
  if (!from || !to || from[1] !== to[1]) return []
  const width = from[2]?.startsWith('0') ? from[2].length : 0
  return steps(Number(from[2]), Number(to[2])).map((number) => `${from[1]}${String(number).padStart(width, '0')}`)
}
