// The codecs of values that are one thing. `@rehl7/syntax` decides what is a number or a time.
import {DateTime, Decimal, FormattedText, Time, ValueError} from '@rehl7/datatypes'
import {decodePrimitive} from '@rehl7/datatypes/internal'
import {type Delimiters, type Dialect, decodeText, defaultDelimiters, encodeText} from '@rehl7/syntax'
import {dateFault, escapedUnit, findSplitUnit, piecesOf, respell, sameDelimiters} from '@rehl7/syntax/internal'
import {writeValue} from './codec.js'
import type {Codec, Reading} from './codec-model.js'
import {isData, type Place} from './place.js'
import {leave, leaveAllButFirst, partsOf, readSound} from './unread.js'

// A separator in text is nearly always one that the sender did not escape, as in `10^9/L`, so none of it is dropped.
export const text: Codec = {
  read: (encoded, {dialect}) => decodeText(encoded, dialect),
  write(value) {
    if (typeof value !== 'string') throw new ValueError(value, 'text in quotes')
    if (/[\0\p{Cs}]/u.test(value)) throw new ValueError(value, 'text without NUL or half of a character')
    if (value === '""') throw new ValueError(value, 'other text, or `null` for the HL7 null that two quotes stand for')
    return encodeText(value, defaultDelimiters)
  }
}

export const formattedText: Codec = {
  read: (encoded, {dialect}) => new FormattedText(respell(encoded, dialect, defaultDelimiters)).toString(),
  write: (value, ...rest) => text.write(typeof value === 'string' ? value.replace(/\r\n?/g, '\n') : value, ...rest)
}

/** Text that later versions widen to a composite that starts with it, as they do with codes and family names. */
const leading: Codec = {read: (encoded, reading) => decodePrimitive('ID', encoded, reading), write: text.write}

/** Senders leave the `&` of `Smith & Sons` unescaped, and that is no second part. */
function isOnePhrase(encoded: string, {dialect}: Reading): boolean {
  const [first = '', second = ''] = piecesOf(encoded, dialect.delimiters.subcomponent)
  return first === '' || first.endsWith(' ') || second.startsWith(' ')
}

/** A family name or street. */
export const words: Codec = {
  read: (encoded, reading, depth) => (isOnePhrase(encoded, reading) ? text : leading).read(encoded, reading, depth),
  leave(encoded, reading, ...rest) {
    if (!isOnePhrase(encoded, reading)) leaveAllButFirst(encoded, reading, ...rest)
  },
  write: text.write
}

/** The spaces that fixed-width exports leave around a code are no part of it. */
export const code: Codec = {
  read: (encoded, ...rest) => leading.read(encoded.trim(), ...rest),
  leave: leaveAllButFirst,
  write: text.write
}

/** A code of the table that the version gives the element. */
export const tableCode: Codec = {
  ...code,
  write(value, place, slot) {
    const {standard, tables} = place.writing
    const table = standard.valueSets[slot.definition.table ?? '']
    const open = table?.type !== 'hl7'
    if (table && table.codes.length > 0 && (tables || !open)) {
      const codes = table.codes.map((entry) => entry.value)
      place.choice(value, codes, ` (${table.id}${open ? ', unless `tables` is off' : ''})`)
    }
    return text.write(value, place, slot)
  }
}

export function oneOf(allowed: readonly string[]): Codec {
  return {
    read: text.read,
    write(value) {
      if (!allowed.includes(value as string)) throw new ValueError(value, `one of ${allowed.join(' ')}`)
      return value as string
    }
  }
}

export function digitsOf(value: unknown): string {
  return (value instanceof Decimal ? value : new Decimal(value as string)).text
}

function shown(value: Decimal | DateTime | Time | null | undefined): string | null | undefined {
  return value === null ? null : value?.toString()
}

export const number: Codec = {
  read: (encoded, reading) => shown(decodePrimitive('NM', encoded, reading)),
  leave: leaveAllButFirst,
  write: digitsOf
}

export const range: Codec = {
  read: text.read,
  write(value, place, slot) {
    if (!isData(value)) return text.write(value, place, slot)
    const limits = place.object(value, ['low', 'high'])
    const [from, to] = ['low', 'high'].map((key) => {
      if (limits[key] === null) throw place.at(key).unexpected(null, 'a number, or no such key')
      return writeValue(number, limits[key], place.at(key), slot)
    })
    if (from && to && Number(from) > Number(to)) throw place.at('high').unexpected(to, `at least \`low\`, ${from}`)
    return from && to ? `${from}-${to}` : from ? `>${from}` : to ? `<${to}` : ''
  }
}

/** A coded value, which is read whole where the `^` of a power such as `10^9/L` was not escaped. */
export function withPowers(coded: Codec, findSplit: typeof findSplitUnit): Codec {
  return {
    ...coded,
    read(encoded, reading, depth) {
      const split = findSplit(encoded, reading.dialect.delimiters)
      if (split && !split.certain) throw new ValueError(encoded, escapedUnit(split))
      return coded.read(split?.escaped ?? encoded, reading, depth)
    },
    leave: (encoded, reading, ...rest) =>
      coded.leave?.(findSplit(encoded, reading.dialect.delimiters)?.escaped ?? encoded, reading, ...rest)
  }
}

export function units(coded: Codec): Codec {
  return withPowers(coded, findSplitUnit)
}

function zoned(time: DateTime | Time, {writing: {offset}}: Place): string {
  if (time.hour === undefined) return time.text
  // The time would take the default offset of MSH-7, and so be hours off.
  if (time.offset === undefined && offset === false) {
    throw new ValueError(
      time,
      'an offset such as `+10:00` in it, or `sentAt` as text or the option `offset` to give it one'
    )
  }
  return time.inheritsOffset ? time.text + time.offset : time.text
}

/** The second part of a TS is its precision, which is read where it shortens the time. */
function leaveInTime(encoded: string, reading: Reading, depth: number, path: string): void {
  const [first = '', ...others] = partsOf(encoded, reading, depth)
  leaveAllButFirst(first, reading, depth + 1, `${path}.1`)
  const read = (part: string): unknown => readSound(moment, part, reading, depth)
  for (const [index, part] of others.entries()) {
    if (index > 0 || read(encoded) === read(first)) leave(part, reading, `${path}.${index + 2}`)
  }
}

export const moment: Codec = {
  read: (encoded, reading) => shown(decodePrimitive('TS', encoded, reading)),
  leave: leaveInTime,
  write(value, place) {
    const offset = value instanceof Date ? place.writing.offset || undefined : undefined
    return zoned(value instanceof DateTime ? value : new DateTime(value as string, offset), place)
  }
}

/** Which day a `Date` falls on depends on a time zone, so a birthday is text. */
export const birthDate: Codec = {
  ...moment,
  write(value, ...rest) {
    if (value instanceof Date) throw new ValueError(value, 'a date as text, such as `2031-03-04`')
    return moment.write(value, ...rest)
  }
}

function dayOf(value: unknown): DateTime {
  const day = value instanceof DateTime ? value : value instanceof Date ? undefined : new DateTime(value as string)
  if (!day || dateFault(day.text)) throw new ValueError(value, 'a date without a time or an offset')
  return day
}

export const date: Codec = {
  read(encoded, reading) {
    const day = decodePrimitive('TS', encoded, reading)
    return day && dayOf(day).toString()
  },
  leave: leaveInTime,
  write: (value) => dayOf(value).text
}

export const time: Codec = {
  read: (encoded, reading) => shown(decodePrimitive('TM', encoded, reading)),
  leave: leaveAllButFirst,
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

/** A time of a report, when it is a sound one. Writing it says what is wrong with another. */
export function momentOf(value: unknown): DateTime | undefined {
  try {
    return value instanceof DateTime ? value : new DateTime(value as string)
  } catch (error) {
    if (error instanceof ValueError) return undefined
    throw error
  }
}
