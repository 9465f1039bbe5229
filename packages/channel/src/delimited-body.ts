import {parse} from 'csv-parse/sync'
import {stringify} from 'csv-stringify/sync'

const candidates = [',', ';', '\t', '|']

/** The one delimiter that the first row has outside quotes. With several, a guess could shift a result a column. */
export function findDelimiter(text: string): string {
  const [first = ''] = /[^\r\n]+/.exec(text.slice(0, 65_536).replace(/"[^"]*"/g, 'x')) ?? []
  const found = candidates.filter((sign) => first.includes(sign))
  if (found.length < 2) return found[0] ?? ','
  throw new SyntaxError(
    `Unexpected ${found.map((sign) => JSON.stringify(sign)).join(' and ')} in the first row, expected one delimiter; set \`delimiter\``
  )
}

/** Throws, with the line, for a row that has more or fewer cells than the first. */
export function readRows(text: string, delimiter: string): string[][] {
  const rows = parse(text, {delimiter, record_delimiter: ['\r\n', '\n', '\r'], skip_empty_lines: true})
  if (rows.length === 0) throw new SyntaxError('Unexpected empty text, expected at least one row')
  return rows
}

export function writeRows(rows: string[][], delimiter: string, source: string | undefined): string {
  if (source !== undefined && JSON.stringify(readRows(source, delimiter)) === JSON.stringify(rows)) return source
  return stringify(rows, {delimiter, record_delimiter: '\r\n', quoted_match: /[\r\n]/})
}

/** `B2` is the second cell of the second row, as in a spreadsheet. */
export function cellOf(path: string): [row: number, column: number] {
  const [, letters, row] = /^([A-Z]{1,3})([1-9]\d{0,6})$/.exec(path) ?? []
  if (!letters) throw new SyntaxError(`Unexpected path \`${path}\` for delimited text, expected a cell such as \`B2\``)
  return [Number(row) - 1, [...letters].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1]
}
