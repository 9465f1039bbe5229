// Nothing here reads the machine's time zone.
import {offsetMinutes} from '@rehl7/syntax/internal'
import {ValueError} from './value-error.js'

export type Precision = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction'

const precisions: readonly Precision[] = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction']

const clock = String.raw`(\d\d)(?:(\d\d)(?:(\d\d)(?:\.(\d{1,4}))?)?)?`
const isoClock = String.raw`(\d\d)(?::(\d\d)(?::(\d\d)(?:\.(\d{1,4}))?)?)?`
const zone = String.raw`([+-]\d{4})?`
// An offset may lack its colon only after a time, or `2031-03-0400` would pass for a month.
const isoZone = String.raw`(Z|[+-]\d\d:\d\d|(?<=:\d\d|\.\d+)[+-]\d{4})?`
export const dateTimePattern = new RegExp(String.raw`^(\d{4})(?:(\d\d)(?:(\d\d)(?:${clock})?)?)?${zone}$`)
export const timePattern = new RegExp(`^${clock}${zone}$`)
const isoDateTimePattern = new RegExp(String.raw`^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ]${isoClock})?)?)?${isoZone}$`)
const isoTimePattern = new RegExp(`^${isoClock}${isoZone}$`)

export const dateTimeLayout = 'a time as `YYYY[MM[DD[HH[MM[SS[.SSSS]]]]]][+/-ZZZZ]`'
export const timeLayout = 'a time as `HH[MM[SS[.SSSS]]][+/-ZZZZ]`'

type Parts = readonly (string | undefined)[]

/** What a time of day and a point in time share. A part that was not written is `undefined`. */
abstract class Clock {
  /** As HL7 writes it, without an offset that is inherited. */
  readonly text: string
  readonly precision: Precision
  readonly hour: number | undefined
  readonly minute: number | undefined
  readonly second: number | undefined
  /** The digits after the decimal point. */
  readonly fraction: string | undefined
  /** Such as `+1000`: its own, or else that of MSH-7. */
  readonly offset: string | undefined
  readonly inheritsOffset: boolean

  /** `parts` are year to fraction, and the offset. */
  constructor(given: string, parts: Parts, inherited: string | undefined) {
    const own = parts[7] === 'Z' ? '+0000' : parts[7]?.replace(':', '')
    this.fraction = parts[6]
    this.text = parts.slice(0, 6).join('') + (this.fraction ? `.${this.fraction}` : '') + (own ?? '')
    this.precision = precisions.findLast((_, index) => parts[index] !== undefined) as Precision
    this.hour = within(given, parts[3], 0, 23, 'an hour')
    this.minute = within(given, parts[4], 0, 59, 'a minute')
    this.second = within(given, parts[5], 0, 59, 'a second')
    this.offset = own ?? inherited
    this.inheritsOffset = own === undefined && inherited !== undefined
    if (this.offset !== undefined) minutesOf(this.offset)
  }

  protected isoClock(): string {
    const digits = [this.hour, this.minute, this.second].filter((part) => part !== undefined).map(twoDigits)
    return digits.join(':') + (this.fraction ? `.${this.fraction}` : '')
  }

  protected isoOffset(): string {
    return this.offset ? `${this.offset.slice(0, 3)}:${this.offset.slice(3)}` : ''
  }

  toJSON(): string {
    return this.toString()
  }
}

/** A DT, DTM or TS, with the precision and offset that it was written with. */
export class DateTime extends Clock {
  readonly year: number
  /** From 1. */
  readonly month: number | undefined
  readonly day: number | undefined

  /** From text as HL7 or ISO 8601 writes it. `offset` is for text without one, and the one that a Date is told in. */
  constructor(value: string | Date, offset?: string) {
    const text = value instanceof Date ? textOfDate(value, offset ?? '+0000') : value
    const parts = partsOf(text, dateTimePattern, isoDateTimePattern, `${dateTimeLayout}, or in ISO 8601`)
    super(text, parts, offset)
    this.year = Number(parts[0])
    this.month = within(text, parts[1], 1, 12, 'a month')
    this.day = within(text, parts[2], 1, utc(this.year, (this.month ?? 1) + 1, 0).getUTCDate(), 'a day')
    Object.freeze(this)
  }

  /** Its first instant. Without an offset of its own or from MSH-7, it needs to be given one. */
  toDate(offset?: string): Date {
    const known = this.offset ?? offset
    if (known === undefined) throw new ValueError(this.text, "an offset in it or in `MSH-7`, or `toDate('+0000')`")
    const seconds = ((this.hour ?? 0) * 60 + (this.minute ?? 0) - minutesOf(known)) * 60 + (this.second ?? 0)
    const milliseconds = Number((this.fraction ?? '').padEnd(3, '0').slice(0, 3))
    return new Date(utc(this.year, this.month ?? 1, this.day ?? 1).getTime() + seconds * 1000 + milliseconds)
  }

  /** In ISO 8601, as far as its precision goes. A day, such as a birthday, shows no offset that it only inherits. */
  override toString(): string {
    const rest = [this.month, this.day].filter((part) => part !== undefined).map(twoDigits)
    const date = [this.text.slice(0, 4), ...rest].join('-')
    if (this.hour !== undefined) return `${date}T${this.isoClock()}${this.isoOffset()}`
    return this.inheritsOffset ? date : date + this.isoOffset()
  }
}

/** A TM: a time of day. */
export class Time extends Clock {
  declare readonly hour: number

  /** From text as HL7 or ISO 8601 writes it. `offset` is for text without one. */
  constructor(text: string, offset?: string) {
    const parts = partsOf(text, timePattern, isoTimePattern, `${timeLayout}, or in ISO 8601`)
    super(text, [undefined, undefined, undefined, ...parts], offset)
    Object.freeze(this)
  }

  /** In ISO 8601, as far as its precision goes. */
  override toString(): string {
    return this.isoClock() + this.isoOffset()
  }
}

function partsOf(text: string, own: RegExp, iso: RegExp, expected: string): Parts {
  const match = typeof text === 'string' && (own.exec(text) ?? iso.exec(text))
  if (!match) throw new ValueError(text, expected)
  return match.slice(1)
}

function within(text: string, digits: string | undefined, min: number, max: number, name: string): number | undefined {
  if (digits === undefined) return undefined
  if (Number(digits) >= min && Number(digits) <= max) return Number(digits)
  throw new ValueError(text, `${name} from ${twoDigits(min)} to ${max}`)
}

function minutesOf(offset: string): number {
  const minutes = offsetMinutes(offset)
  if (minutes === undefined) throw new ValueError(offset, 'an offset from -1400 to +1400')
  return minutes
}

function twoDigits(number: number): string {
  return String(number).padStart(2, '0')
}

// `Date.UTC` would take the year 0050 for 1950.
function utc(year: number, month: number, day: number): Date {
  const date = new Date(0)
  date.setUTCFullYear(year, month - 1, day)
  return date
}

function textOfDate(date: Date, offset: string): string {
  const shifted = new Date(date.getTime() + minutesOf(offset) * 60_000)
  const year = shifted.getUTCFullYear()
  if (!(year >= 0 && year <= 9999)) throw new ValueError(date, 'a valid Date with a year of four digits')
  return shifted.toISOString().replace(/[-:TZ]|\.000/g, '') + offset
}
