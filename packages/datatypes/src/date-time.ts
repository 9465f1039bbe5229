// Nothing here reads the machine's time zone.
import {
  dateTimeFault,
  dateTimeFromIso,
  dateTimeLayout,
  type Format,
  fixedOffset,
  instantOf,
  joinTime,
  offsetRange,
  pair,
  splitTime,
  timeAt,
  timeFault,
  timeFromIso,
  timeLayout
} from '@rehl7/syntax/internal'
import {ValueError} from './value-error.js'

export type Precision = 'year' | 'month' | 'day' | 'hour' | 'minute' | 'second' | 'fraction'

const precisions: readonly Precision[] = ['year', 'month', 'day', 'hour', 'minute', 'second', 'fraction']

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

  /** `text` is well formed, and its hour starts at `start`. */
  constructor(text: string, start: number, inherited: string | undefined) {
    const {digits, fraction, offset} = splitTime(text)
    this.fraction = fraction
    this.text = text
    this.precision = fraction ? 'fraction' : (precisions[(digits.length - start) / 2 + 2] as Precision)
    this.hour = numberAt(digits, start)
    this.minute = numberAt(digits, start + 2)
    this.second = numberAt(digits, start + 4)
    this.offset = offset ?? (inherited === undefined ? undefined : checkedOffset(inherited))
    this.inheritsOffset = offset === undefined && inherited !== undefined
  }

  protected isoClock(): string {
    const clock = twoDigits('', this.hour) + twoDigits(':', this.minute) + twoDigits(':', this.second)
    return this.fraction ? `${clock}.${this.fraction}` : clock
  }

  protected isoOffset(): string {
    return this.offset ? `${this.offset.slice(0, 3)}:${this.offset.slice(3)}` : ''
  }

  toJSON(): string {
    return this.toString()
  }
}

/**
 * A date, or a date and time (DT, DTM or TS), with the precision and offset that it was written with. It never uses the
 * machine's time zone.
 *
 * @example
 * ```ts
 * const sent = new DateTime('202403051015+0100')
 * sent.precision // 'minute'
 * sent.toDate().toISOString() // '2024-03-05T09:15:00.000Z'
 * ```
 */
export class DateTime extends Clock {
  readonly year: number
  /** From 1. */
  readonly month: number | undefined
  readonly day: number | undefined

  /**
   * Reads a date or a time as HL7 or ISO 8601 writes it, or takes a `Date`.
   *
   * @param offset Such as `+1000` or `+10:00`. It applies to text that has none. A `Date` is written in it, or by
   *   default in UTC.
   * @throws {ValueError} When the value or the offset is malformed.
   */
  constructor(value: string | Date, offset?: string) {
    const given = value instanceof Date ? textOfDate(value, offset ?? '+0000') : value
    const text = wellFormed(given, dateTimeFault, dateTimeLayout, dateTimeFromIso)
    super(text, 8, offset)
    const {digits} = splitTime(text)
    this.year = pair(digits, 0) * 100 + pair(digits, 2)
    this.month = numberAt(digits, 4)
    this.day = numberAt(digits, 6)
    Object.freeze(this)
  }

  /**
   * Gives the first instant of this time.
   *
   * @param offset The offset to use when the value has none of its own or from MSH-7, such as `+0000`.
   * @throws {ValueError} When no offset is known.
   */
  toDate(offset?: string): Date {
    const known = this.offset ?? offset
    if (known === undefined) throw new ValueError(this.text, "an offset in it or in `MSH-7`, or `toDate('+0000')`")
    return new Date(Math.floor(instantOf(splitTime(this.text), checkedOffset(known))))
  }

  /** In ISO 8601, as far as its precision goes. A day, such as a birthday, shows no offset that it only inherits. */
  override toString(): string {
    const date = this.text.slice(0, 4) + twoDigits('-', this.month) + twoDigits('-', this.day)
    if (this.hour !== undefined) return `${date}T${this.isoClock()}${this.isoOffset()}`
    return this.inheritsOffset ? date : date + this.isoOffset()
  }
}

/**
 * A time of day (TM), with the precision and offset that it was written with.
 *
 * @example
 * ```ts
 * String(new Time('0830')) // '08:30'
 * ```
 */
export class Time extends Clock {
  declare readonly hour: number

  /**
   * Reads a time of day as HL7 or ISO 8601 writes it.
   *
   * @param offset Such as `+1000` or `+10:00`. It applies to text that has none.
   * @throws {ValueError} When the text or the offset is malformed.
   */
  constructor(text: string, offset?: string) {
    super(wellFormed(text, timeFault, timeLayout, timeFromIso), 0, offset)
    Object.freeze(this)
  }

  /** In ISO 8601, as far as its precision goes. */
  override toString(): string {
    return this.isoClock() + this.isoOffset()
  }
}

/** The text in HL7's spelling. */
function wellFormed(
  given: string,
  faultOf: Format,
  layout: string,
  fromIso: (text: string) => string | undefined
): string {
  const first = typeof given === 'string' ? faultOf(given) : layout
  if (first === undefined) return given
  const text = typeof given !== 'string' ? undefined : first === layout ? fromIso(given) : given
  if (text === undefined) throw new ValueError(given, `${layout}, or in ISO 8601`)
  const fault = faultOf(text)
  if (fault !== undefined) throw new ValueError(fault === offsetRange ? splitTime(text).offset : given, fault)
  return text
}

function numberAt(digits: string, start: number): number | undefined {
  return start < digits.length ? pair(digits, start) : undefined
}

function checkedOffset(given: string): string {
  const offset = fixedOffset(given)
  if (offset === undefined) throw new ValueError(given, offsetRange)
  return offset
}

/** A part that was not written has no separator either. */
function twoDigits(separator: string, number: number | undefined): string {
  return number === undefined ? '' : `${separator}${number < 10 ? '0' : ''}${number}`
}

function textOfDate(date: Date, offset: string): string {
  const parts = timeAt(date.getTime(), checkedOffset(offset))
  if (!parts) throw new ValueError(date, 'a valid Date with a year of four digits')
  return joinTime(parts)
}
