// ISO 8601 in HL7's spelling. A time is respelled and never converted, so its precision and offset stay. Whether the
// result is on the calendar and the clock is for `time-formats.ts` to say.
import {offsetMinutes} from './offset.js'
import {joinTime} from './times.js'

/** `exact` loses nothing. `loose` also takes what databases write, and cuts a fraction to the four digits of a DTM. */
type Notation = 'exact' | 'loose'

// An offset may lack its colon only after a time, or `2031-03-0400` would pass for a month.
const exactZone = String.raw`Z|[+-]\d\d:\d\d|(?<=:\d\d|\.\d+)[+-]\d{4}`
const exactClock = String.raw`\d\d(?::\d\d(?::\d\d(?:\.\d{1,4})?)?)?`
const looseClock = String.raw`\d\d(?::?\d\d(?::?\d\d(?:[.,]\d+)?)?)?`
const looseZone = String.raw`Z|[+-]\d\d(?::?\d\d)?`

const dateTimes = {
  exact: new RegExp(String.raw`^(\d{4}(?:-\d\d(?:-\d\d(?:[T ]${exactClock})?)?)?)(${exactZone})?$`),
  loose: new RegExp(String.raw`^(\d{4}-\d\d-\d\d[T ]${looseClock}|\d{14}\.\d+) ?(${looseZone})?$`)
}
const times = {
  exact: new RegExp(`^(${exactClock})(${exactZone})?$`),
  loose: new RegExp(`^(${looseClock}) ?(${looseZone})?$`)
}

/** `2026-03-04T09:30+10:00` gives `202603040930+1000`, and text in another layout `undefined`. */
export function dateTimeFromIso(text: string, notation: Notation = 'exact'): string | undefined {
  return respelled(dateTimes.exact.exec(text) ?? dateTimes[notation].exec(text))
}

/** `09:30Z` gives `0930+0000`, and text in another layout `undefined`. */
export function timeFromIso(text: string, notation: Notation = 'exact'): string | undefined {
  return respelled(times[notation].exec(text))
}

/** `+10:00` gives `+1000`. Text that is no offset in ISO 8601 stays as it is. */
export function offsetFromIso(text: string): string {
  return text === 'Z'
    ? '+0000'
    : text.replace(/^([+-]\d\d)(?::(\d\d))?$/, (_, hours, minutes = '00') => hours + minutes)
}

/** An offset that a user gives, as `+1000`, `+10:00`, `+10` or `Z`, in HL7's spelling. `undefined` for anything else. */
export function fixedOffset(given: string): string | undefined {
  if (offsetMinutes(given) !== undefined) return given
  const offset = typeof given === 'string' ? offsetFromIso(given) : ''
  return offsetMinutes(offset) === undefined ? undefined : offset
}

function respelled(match: RegExpExecArray | null): string | undefined {
  if (!match) return undefined
  const [, local = '', zone] = match
  const [whole = '', fraction] = local.split(/[.,]/)
  return joinTime({
    digits: whole.replace(/\D/g, ''),
    fraction: fraction?.slice(0, 4),
    offset: zone && offsetFromIso(zone)
  })
}
