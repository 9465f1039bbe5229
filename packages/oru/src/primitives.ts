// The codecs of values that are one thing. `@rehl7/datatypes` decides what is a number or a time.
import {DateTime, Decimal, FormattedText, Time, ValueError} from '@rehl7/datatypes'
import {
  type Delimiters,
  type Dialect,
  decodeText,
  defaultDelimiters,
  encodeText,
  pieceOf,
  piecesOf,
  respell,
  sameDelimiters
} from '@rehl7/syntax'
import type {Codec, Reading} from './codec.js'
import {isData, type Place} from './place.js'

// A separator in text is nearly always one that the sender did not escape, as in `10^9/L`, so none of it is dropped.
export const text: Codec = {
  read: (encoded, {dialect}) => decodeText(encoded, dialect),
  write(value) {
    if (typeof value !== 'string') throw new ValueError(value, 'text in quotes')
    if (/[\0\p{Cs}]/u.test(value)) throw new ValueError(value, 'text without NUL or half of a character')
    // Two quotes alone would be the HL7 null.
    return value === '""' ? '\\X2222\\' : encodeText(value, defaultDelimiters)
  }
}

export const formattedText: Codec = {
  read: (encoded, {dialect}) => new FormattedText(respell(encoded, dialect, defaultDelimiters)).toString(),
  write: (value, ...rest) => text.write(typeof value === 'string' ? value.replace(/\r\n?/g, '\n') : value, ...rest)
}

/** Text that later versions widen to a composite that starts with it, as they do with codes and family names. */
export const leading: Codec = {
  read(encoded, {dialect}) {
    const first = pieceOf(pieceOf(encoded, dialect.delimiters.component, 0), dialect.delimiters.subcomponent, 0)
    if (first === '') throw new ValueError(encoded, 'a value in its first part')
    return first === '""' ? null : decodeText(first, dialect)
  },
  write: text.write
}

/** A family name or street. Senders leave the `&` of `Smith & Sons` unescaped, and that is no second part. */
export const words: Codec = {
  read(encoded, reading, depth) {
    const [first = '', second = ''] = piecesOf(encoded, reading.dialect.delimiters.subcomponent)
    return (first === '' || first.endsWith(' ') || second.startsWith(' ') ? text : leading).read(
      encoded,
      reading,
      depth
    )
  },
  write: text.write
}

/** A code of the table that the version gives the element. */
export const tableCode: Codec = {
  read: leading.read,
  write(value, place, slot) {
    const {standard, tables} = place.writing
    const table = standard.valueSets[slot.definition.table ?? '']
    const open = table?.type !== 'hl7'
    if (table && table.codes.length > 0 && (tables || !open)) {
      const codes = table.codes.map((code) => code.value)
      place.choice(value, codes, ` (${table.id}${open ? ', unless `tables` is off' : ''})`)
    }
    return text.write(value, place, slot)
  }
}

export function oneOf(...allowed: string[]): Codec {
  const check = (value: unknown): string => {
    if (!allowed.includes(value as string)) throw new ValueError(value, `one of ${allowed.join(' ')}`)
    return value as string
  }
  return {read: (encoded, reading) => check(bare(encoded, reading)), write: check}
}

/** Spaces around a number or a time, and separators after it, mean nothing. */
function bare(encoded: string, {dialect}: Reading): string {
  const {component, subcomponent} = dialect.delimiters
  let end = encoded.length
  while (end > 0 && (encoded[end - 1] === component || encoded[end - 1] === subcomponent)) end--
  return decodeText(encoded.slice(0, end), dialect).trim()
}

export function digitsOf(value: unknown): string {
  return (value instanceof Decimal ? value : new Decimal(value as string)).text
}

export const number: Codec = {read: (encoded, reading) => digitsOf(bare(encoded, reading)), write: digitsOf}

export const range: Codec = {
  read: text.read,
  write(value, place, slot) {
    if (!isData(value)) return text.write(value, place, slot)
    const {low, high} = place.object(value, ['low', 'high'])
    const [from, to] = [low, high].map((limit) => (limit === undefined ? undefined : digitsOf(limit)))
    if (Number(from) > Number(to)) throw place.at('high').unexpected(high, `at least \`low\`, ${from}`)
    return from && to ? `${from}-${to}` : from ? `>${from}` : to ? `<${to}` : ''
  }
}

/** The number of digits for each degree of precision in table 0529. */
const degrees = new Map(Object.entries({Y: 4, L: 6, D: 8, H: 10, M: 12, S: 14}))

function readMoment(encoded: string, reading: Reading): DateTime {
  const {component, subcomponent} = reading.dialect.delimiters
  const written = bare(encoded, reading)
  const [first = '', degree = '', ...rest] = piecesOf(written, written.includes(component) ? component : subcomponent)
  const digits = degrees.get(degree)
  // ISO 8601 is for reports. In a message, `2031-0304` is a year and an offset, and anything else with a dash is wrong.
  if (!/^[\d.]+(?:[+-]\d{4})?$/.test(first) || rest.length > 0 || (degree !== '' && !digits)) {
    throw new ValueError(encoded, 'a time as `YYYY[MM[DD[HH[MM[SS[.SSSS]]]]]][+/-ZZZZ]`')
  }
  return new DateTime(digits ? first.replace(/^[\d.]+/, (all) => all.slice(0, digits)) : first, reading.offset)
}

/** The offset that the encoded MSH-7 gives to the times of its message. */
export function offsetOf(sentAt: string, dialect: Dialect): string | undefined {
  try {
    return readMoment(sentAt, {dialect, offset: undefined, problems: []}).offset
  } catch (error) {
    if (error instanceof ValueError) return undefined
    throw error
  }
}

function zoned(time: DateTime | Time, {writing: {offset}}: Place): string {
  if (time.hour === undefined) return time.text
  // The time would take the default offset of MSH-7, and so be hours off.
  if (time.offset === undefined && offset === false) {
    throw new ValueError(time, 'an offset such as `+10:00` in it, or `sentAt` or the option `offset` to give it one')
  }
  return time.inheritsOffset ? time.text + time.offset : time.text
}

export const moment: Codec = {
  read: (encoded, reading) => readMoment(encoded, reading).toString(),
  write(value, place) {
    const offset = value instanceof Date ? place.writing.offset || undefined : undefined
    return zoned(value instanceof DateTime ? value : new DateTime(value as string, offset), place)
  }
}

/** Which day a `Date` falls on depends on a time zone, so a birthday is text. */
export const birthDate: Codec = {
  read: moment.read,
  write(value, ...rest) {
    if (value instanceof Date) throw new ValueError(value, 'a date as text, such as `2031-03-04`')
    return moment.write(value, ...rest)
  }
}

function dayOf(value: unknown): DateTime {
  const day = value instanceof DateTime ? value : value instanceof Date ? undefined : new DateTime(value as string)
  if (!day || !/^\d{4,8}$/.test(day.text)) throw new ValueError(value, 'a date without a time or an offset')
  return day
}

export const date: Codec = {
  read: (encoded, reading) => dayOf(readMoment(encoded, reading)).toString(),
  write: (value) => dayOf(value).text
}

export const time: Codec = {
  read: (encoded, reading) => new Time(bare(encoded, reading), reading.offset).toString(),
  write: (value, place) => zoned(value instanceof Time ? value : new Time(value as string), place)
}

const levels = ['repetition', 'component', 'subcomponent'] as const

/** The encoded text of a field in other delimiters. */
export function respellField(encoded: string, from: Dialect, to: Delimiters, depth = 0): string {
  if (sameDelimiters(from.delimiters, to)) return encoded
  const level = levels[depth]
  if (!level) return respell(encoded, from, to)
  return piecesOf(encoded, from.delimiters[level])
    .map((piece) => respellField(piece, from, to, depth + 1))
    .join(to[level])
}
