// Dates are respelled and never converted, so their precision and offset stay, and the machine's zone plays no part.
import {isAbsent} from './pieces.js'

const time = String.raw`(\d\d)(?::?(\d\d)(?::?(\d\d)(?:[.,](\d+))?)?)? ?(Z|[+-]\d\d(?::?\d\d)?)?`
const isoPattern = new RegExp(String.raw`^(\d{4})(?:-(\d\d)(?:-(\d\d)(?:[T ]${time})?)?)?$`)
const hl7Pattern = /^(\d{4})(\d\d)(\d\d)?(\d\d)?(\d\d)?(\d\d)?(?:\.(\d+))?([+-]\d{4})?$/
const timePattern = new RegExp(`^${time}$`)

type Parts = (string | undefined)[]

/** `2026-03-04T09:30:00+10:00` gives `20260304093000+1000`. No date gives no text, and never the current time. */
export function hl7Datetime(value: unknown): string {
  const parts = dateParts(value)
  return parts.slice(0, 3).join('') + timeText(parts.slice(3), value)
}

export function hl7Date(value: unknown): string {
  return dateParts(value).slice(0, 3).join('')
}

/** Takes a time of day, or a date with one. */
export function hl7Time(value: unknown): string {
  const alone = typeof value === 'string' && (value.includes(':') || value.length <= 6) && timePattern.exec(value)
  const text = timeText(alone ? alone.slice(1) : dateParts(value).slice(3), value)
  if (/^\d/.test(text) || isAbsent(value)) return text
  throw unexpected(value, 'a time such as `09:30:00`')
}

function dateParts(value: unknown): Parts {
  if (isAbsent(value)) return []
  const text =
    value instanceof Date && !Number.isNaN(value.getTime()) ? value.toISOString().replace('.000Z', 'Z') : value
  const parts = typeof text === 'string' ? (isoPattern.exec(text) ?? hl7Pattern.exec(text))?.slice(1) : undefined
  const [year = '', month = '01', day = '01'] = parts ?? []
  const date = new Date(`${year}-${month}-${day}T00:00:00Z`)
  if (parts && date.getUTCDate() === Number(day)) return parts
  throw unexpected(value, 'a date such as `2026-03-04` or `2026-03-04T09:30:00+10:00`')
}

function timeText([hour = '', minute = '', second = '', fraction, zone]: Parts, value: unknown): string {
  if (hour > '23' || minute > '59' || second > '60') throw unexpected(value, 'a time up to `23:59:59`')
  const offset = zone === undefined ? '' : zone === 'Z' ? '+0000' : zone.replace(':', '').padEnd(5, '0')
  // HL7 has room for four digits after the point.
  return `${hour}${minute}${second}${fraction === undefined ? '' : `.${fraction.slice(0, 4)}`}${offset}`
}

function unexpected(value: unknown, expected: string): RangeError {
  return new RangeError(`Unexpected ${JSON.stringify(value)}, expected ${expected}`)
}
