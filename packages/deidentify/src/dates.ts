const layout =
  /^(\d{4})(?:(\d\d)(?:(\d\d)((?:[01]\d|2[0-3])(?:[0-5]\d(?:[0-5]\d(?:\.\d{1,4})?)?)?)?)?)?([+-](?:0\d|1[0-4])[0-5]\d)?$/

/** Moves a date by whole days, and keeps its precision, time and offset. Empty for text that is no plausible date. */
export function shiftDate(text: string, days: number): string {
  const [, year, month, day, time = '', offset = ''] = layout.exec(text) ?? []
  // Everyone knows what `99991231` or `19000101` was before, so shifting it would give the number of days away.
  if (!year || year < '1850' || year > '2199' || /^(?:19000101|1899123[01])/.test(text)) return ''
  // A year or a month is moved by its middle.
  const date = new Date(Date.UTC(Number(year), Number(month ?? 7) - 1, Number(day ?? (month ? 15 : 1))))
  if (month && date.getUTCMonth() !== Number(month) - 1) return ''
  date.setUTCDate(date.getUTCDate() + days)
  const digits = date.toISOString().slice(0, 10).replaceAll('-', '')
  return digits.slice(0, day ? 8 : month ? 6 : 4) + time + offset
}
