// The datatypes whose value is one thing. Their errors get a place from the caller.
import type {DatatypeDefinition} from '@rehl7/profile'
import {type Dialect, decodeText, defaultDelimiters, defaultDialect, encodeText, readElement} from '@rehl7/syntax'
import {offsetMinutes, pieceOf, piecesOf, respell} from '@rehl7/syntax/internal'
import {DateTime, dateTimeLayout, dateTimePattern, Time, timeLayout, timePattern} from './date-time.js'
import {Decimal} from './decimal.js'
import {FormattedText} from './formatted-text.js'
import {ValueError} from './value-error.js'

/** How a message spells values, and the offset of its MSH-7. */
export interface Spelling {
  readonly dialect: Dialect
  readonly offset: string | undefined
}

export function spellingOf(dialect: Dialect): Spelling {
  const sent = decodeText(
    readElement(dialect.header, dialect.delimiters, {field: 7, repetition: 1, component: 1}),
    dialect
  )
  const offset = dateTimePattern.exec(sent.trim())?.[8]
  return {dialect, offset: offsetMinutes(offset ?? '') === undefined ? undefined : offset}
}

interface Primitive {
  decode(encoded: string, spelling: Spelling): unknown
  encode(value: unknown, spelling: Spelling): string
}

// A separator in text is nearly always one that the sender did not escape, as in `10^9/L`, so none of it is dropped.
const text: Primitive = {
  decode: (encoded, {dialect}) => decodeText(encoded, dialect),
  encode(value, {dialect}) {
    if (typeof value !== 'string') throw new ValueError(value, 'text')
    return encodeText(value, dialect.delimiters)
  }
}

// Later versions widen codes to composites that start with the code.
const code: Primitive = {
  decode(encoded, {dialect}) {
    const {component, subcomponent} = dialect.delimiters
    const first = pieceOf(pieceOf(encoded, component, 0), subcomponent, 0)
    if (first === '') throw new ValueError(encoded, 'a code')
    return first === '""' ? null : decodeText(first, dialect)
  },
  encode: text.encode
}

/** A primitive with a format, in which spaces around the value and separators after it mean nothing. */
function formatted(
  read: (text: string, spelling: Spelling) => unknown,
  write: (value: unknown, spelling: Spelling) => string
): Primitive {
  return {
    decode(encoded, spelling) {
      const {component, subcomponent} = spelling.dialect.delimiters
      let end = encoded.length
      while (encoded[end - 1] === component || encoded[end - 1] === subcomponent) end--
      const trimmed = decodeText(encoded.slice(0, end), spelling.dialect).trim()
      return trimmed === '' ? undefined : read(trimmed, spelling)
    },
    encode: (value, spelling) => encodeText(write(value, spelling), spelling.dialect.delimiters)
  }
}

function sequence(value: unknown): number {
  if (typeof value !== 'object' && /^\d+$/.test(String(value)) && Number.isSafeInteger(Number(value)))
    return Number(value)
  throw new ValueError(value, 'a whole number from 0')
}

function matching(text: string, pattern: RegExp, expected: string): string {
  if (!pattern.test(text)) throw new ValueError(text, expected)
  return text
}

/** An offset that was inherited is written out where MSH-7 would give the time another. */
function timeText(time: DateTime | Time, {offset}: Spelling): string {
  return time.inheritsOffset && time.hour !== undefined && time.offset !== offset ? time.text + time.offset : time.text
}

const datePattern = /^\d{4}(?:\d\d){0,2}$/
const dateLayout = 'a date as `YYYY[MM[DD]]`'

const dateTime = formatted(
  (value, {offset}) => new DateTime(matching(value, dateTimePattern, dateTimeLayout), offset),
  (value, spelling) =>
    timeText(value instanceof DateTime ? value : new DateTime(value as string, spelling.offset), spelling)
)

/** The number of digits for each code of table 0529. */
const degrees = new Map(Object.entries({Y: 4, L: 6, D: 8, H: 10, M: 12, S: 14}))

const timeStamp: Primitive = {
  decode(encoded, spelling) {
    const {component, subcomponent} = spelling.dialect.delimiters
    const [first = '', degree = '', ...rest] = piecesOf(encoded, component).flatMap((piece) =>
      piece === '' ? '' : piecesOf(piece, subcomponent)
    )
    const time = dateTime.decode(first, spelling) as DateTime | undefined
    const digits = degrees.get(degree)
    if (rest.some(Boolean) || (degree !== '' && !(digits && time))) {
      throw new ValueError(encoded, `${dateTimeLayout}, and at most a degree of precision: Y, L, D, H, M or S`)
    }
    return time && digits
      ? new DateTime(
          time.text.replace(/^[\d.]+/, (all) => all.slice(0, digits)),
          spelling.offset
        )
      : time
  },
  encode: dateTime.encode
}

const formattedText: Primitive = {
  decode: (encoded, {dialect}) => new FormattedText(respell(encoded, dialect, defaultDelimiters)),
  encode: (value, spelling) =>
    value instanceof FormattedText
      ? respell(value.source, defaultDialect, spelling.dialect.delimiters)
      : text.encode(value, spelling)
}

const primitives: ReadonlyMap<string, Primitive> = new Map([
  ['ID', code],
  ['IS', code],
  ['FT', formattedText],
  ['DTM', dateTime],
  ['TS', timeStamp],
  ['SI', formatted(sequence, (value) => String(sequence(value)))],
  [
    'NM',
    formatted(
      (value) => new Decimal(value),
      (value) => (value instanceof Decimal ? value : new Decimal(value as string)).text
    )
  ],
  [
    'DT',
    formatted(
      (value) => new DateTime(matching(value, datePattern, dateLayout)),
      (value) => {
        // Which day a Date falls on depends on a time zone.
        if (value instanceof Date) throw new ValueError(value, 'a date as text, such as `2031-03-04`')
        return matching(
          (value instanceof DateTime ? value : new DateTime(value as string)).text,
          datePattern,
          dateLayout
        )
      }
    )
  ],
  [
    'TM',
    formatted(
      (value, {offset}) => new Time(matching(value, timePattern, timeLayout), offset),
      (value, spelling) => timeText(value instanceof Time ? value : new Time(value as string), spelling)
    )
  ]
])

interface Decoded {
  ID: string | null
  NM: Decimal | undefined
  TM: Time | undefined
  TS: DateTime | undefined
}

/** The value of encoded text that is neither empty nor the null. */
export function decodePrimitive<Name extends keyof Decoded>(
  name: Name,
  encoded: string,
  spelling: Spelling
): Decoded[Name] {
  return (primitives.get(name) as Primitive).decode(encoded, spelling) as Decoded[Name]
}

/** `undefined` for a datatype whose value is made of its components. */
export function primitiveOf({name, components}: DatatypeDefinition): Primitive | undefined {
  return primitives.get(name) ?? (components.length === 0 ? text : undefined)
}
