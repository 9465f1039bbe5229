// The formats of primitive datatypes. They run for most values of a message, so they read characters and not patterns.

/** Says what was expected of text that breaks the format. */
export type Format = (text: string) => string | undefined

function isDigit(code: number): boolean {
  return code >= 0x30 && code <= 0x39
}

function digitsFrom(text: string, start: number): number {
  let end = start
  while (end < text.length && isDigit(text.charCodeAt(end))) end++
  return end - start
}

function pair(text: string, index: number): number {
  return (text.charCodeAt(index) - 0x30) * 10 + text.charCodeAt(index + 1) - 0x30
}

export const numberFormat: Format = (text) => {
  let index = text[0] === '+' || text[0] === '-' ? 1 : 0
  let digits = digitsFrom(text, index)
  index += digits
  if (index < text.length && text[index] === '.') {
    const decimals = digitsFrom(text, index + 1)
    index += 1 + decimals
    digits += decimals
  }
  return digits > 0 && index === text.length ? undefined : 'a number such as `-12.5`'
}

const sequenceFormat: Format = (text) => (digitsFrom(text, 0) === text.length ? undefined : 'a whole number from 0')

function calendarFault(text: string, digits: number): string | undefined {
  if (digits < 6) return undefined
  const month = pair(text, 4)
  if (month < 1 || month > 12) return 'a month from 01 to 12'
  if (digits < 8) return undefined
  const year = pair(text, 0) * 100 + pair(text, 2)
  const leap = year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0)
  const days = month === 2 ? (leap ? 29 : 28) : month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31
  const day = pair(text, 6)
  return day >= 1 && day <= days ? undefined : `a day from 01 to ${days}`
}

/** Checks the clock time that has `digits` digits from `start`, and the fraction and offset after it. */
function clockFault(text: string, start: number, digits: number, layout: string): string | undefined {
  let index = start + digits
  if (index < text.length && text[index] === '.') {
    const decimals = digitsFrom(text, index + 1)
    if (digits !== 6 || decimals < 1 || decimals > 4) return layout
    index += 1 + decimals
  }
  if (index < text.length) {
    const signed = text[index] === '+' || text[index] === '-'
    if (!signed || text.length !== index + 5 || digitsFrom(text, index + 1) !== 4) return layout
    const minutes = pair(text, index + 3)
    if (minutes > 59 || pair(text, index + 1) * 100 + minutes > 1400) return 'an offset from -1400 to +1400'
  }
  if (digits >= 2 && pair(text, start) > 23) return 'an hour from 00 to 23'
  if (digits >= 4 && pair(text, start + 2) > 59) return 'a minute from 00 to 59'
  return digits === 6 && pair(text, start + 4) > 59 ? 'a second from 00 to 59' : undefined
}

const dateFormat: Format = (text) => {
  const digits = digitsFrom(text, 0)
  if (digits !== text.length || (digits !== 4 && digits !== 6 && digits !== 8)) return 'a date as `YYYY[MM[DD]]`'
  return calendarFault(text, digits)
}

const timeFormat: Format = (text) => {
  const layout = 'a time as `HH[MM[SS[.SSSS]]][+/-ZZZZ]`'
  const digits = digitsFrom(text, 0)
  return digits === 2 || digits === 4 || digits === 6 ? clockFault(text, 0, digits, layout) : layout
}

const dateTimeFormat: Format = (text) => {
  const layout = 'a time as `YYYY[MM[DD[HH[MM[SS[.SSSS]]]]]][+/-ZZZZ]`'
  const digits = digitsFrom(text, 0)
  if (digits < 4 || digits > 14 || digits % 2 === 1) return layout
  return clockFault(text, Math.min(digits, 8), Math.max(digits - 8, 0), layout) ?? calendarFault(text, digits)
}

export const formats: ReadonlyMap<string, Format> = new Map([
  ['NM', numberFormat],
  ['SI', sequenceFormat],
  ['DT', dateFormat],
  ['TM', timeFormat],
  ['DTM', dateTimeFormat],
  ['TS', dateTimeFormat]
])
