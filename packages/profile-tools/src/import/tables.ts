// Gathers rows into tables, each with its caption.
import {quote} from '@rehl7/lint'
import {type Captions, LinesAbove} from './captions.js'
import {type Column, type Header, type Kind, readHeader} from './headers.js'
import type {Place, Problems} from './problems.js'
import {type Row, readRows} from './rows.js'

export type TableRow = Place & Readonly<Partial<Record<Column, string>>>

export interface Table extends Place {
  readonly kind: Kind
  readonly captions: Captions
  readonly head: readonly string[]
  readonly columns: Header['columns']
  readonly rows: TableRow[]
}

const filled = ({cells}: Row): string[] => cells.filter(Boolean)

export function readTables(text: string, file: string | undefined, problems: Problems): Table[] {
  const {rows, markdown} = readRows(text)
  const headers = rows.map(({cells, prose, isHead}) => (prose || isHead === false ? undefined : readHeader(cells)))
  const fileName = file
    ?.replace(/^.*[\\/]/, '')
    .replace(/\.\w+$/, '')
    .replace(/[_.]/g, ' ')
  const tables: Table[] = []
  const ignored = new Set<string>()
  let above = new LinesAbove()
  let open: Table | 'unknown' | undefined
  for (const [index, row] of rows.entries()) {
    const place = {file, line: row.line}
    const texts = filled(row)
    const header = headers[index]
    if (row.fault) problems.error(place, row.fault)
    if (row.isHead && !header) open = undefined
    if (texts.length === 0) continue
    if (row.prose) {
      if (row.level || (texts[0] as string).length < 300) above.add(texts[0] as string, row.level)
      open = undefined
    } else if (header && (row.isHead || typeof open !== 'object' || !isData(open, header, row))) {
      const head = row.cells.slice(0, markdown ? undefined : row.cells.findLastIndex(Boolean) + 1)
      // A header that is printed again, as after a page break, goes on with the same table.
      if (typeof open === 'object' && header.kind !== 'message' && open.head.join() === head.join()) {
        // Any text can be a code, so a caption that was not known as one would join two tables unseen.
        if (open.kind === 'values' && !open.columns.includes('table'))
          problems.warn(
            place,
            'Read the rows below as more codes of the table above; another table needs a caption such as `Table 0001 - Sex`'
          )
        continue
      }
      open = {...place, ...header, head, captions: above.captions(fileName), rows: []}
      tables.push(open)
      // The properties of a message stand between its heading and its table.
      if (header.kind !== 'properties') above = new LinesAbove()
    } else if (!markdown && isCaption(rows, headers, index, open)) {
      above.add(texts.join(' - '))
      open = undefined
    } else if (typeof open === 'object') {
      addRow(open, row, problems, ignored)
    } else if (!open || !markdown) {
      const reason = `Unexpected row ${quote(texts.join(', '))}, expected the header of a message table (\`ADT^A01^ADT_A01\`), an attribute table (SEQ, DT, OPT…) or a value table (Value, Description)`
      // A specification has other tables too, such as its history. One that starts with data has lost its header.
      const isOther =
        markdown && !/^(\d+|[[{ ]*[A-Z][A-Z\d]{2}[\]} ]*|seq.*)$/.test(texts[0]?.replace(/^seq/i, 'seq') ?? '')
      if (isOther) problems.warn(place, `${reason}; this table was not imported`)
      else problems.error(place, markdown ? `${reason}; this table was not imported` : reason)
      open = 'unknown'
    }
  }
  return tables
}

/** The row `POS, Positive, Required` of a value table has two words that a header could have. */
function isData(open: Table, {kind, columns}: Header, row: Row): boolean {
  if (open.kind !== 'values') return false
  const known = columns.filter(Boolean).length
  if (kind === 'message') return known <= 2 && open.rows.every(({value = ''}) => value.includes('^'))
  return kind === 'attributes' ? known < 3 : known < Math.min(filled(row).length, 2)
}

/** In a spreadsheet, a caption is a row like any other. */
function isCaption(
  rows: readonly Row[],
  headers: readonly (Header | undefined)[],
  index: number,
  open: Table | 'unknown' | undefined
): boolean {
  const texts = filled(rows[index] as Row)
  const [first = ''] = texts
  let next = index + 1
  while (rows[next] && filled(rows[next] as Row).length === 0) next++
  const below = headers[next]
  if (typeof open !== 'object')
    return texts.length === 1 || (below !== undefined && texts.length <= 3 && !/^\d+$/.test(first))
  // A note may stand between a caption and its header.
  if (texts.length === 1 && !below && /^((HL7|user[- ]defined|attribute|component) )*table [\d-]/i.test(first))
    return isNoteAboveHeader(rows, headers, next)
  if (texts.length > 2 || !below) return false
  const afterGap = filled(rows[index - 1] as Row).length === 0
  if (/\b(table|segment|message|datatype)\b/i.test(first)) return true
  if (open.kind === 'attributes') return !/^([A-Z\d]{3}[-. ])?[\d.]+$/i.test(first) || below.kind === 'values'
  if (open.kind === 'message')
    return below.kind === 'attributes' && (afterGap ? /^[A-Z][A-Z\d]{2}\b/ : /^[A-Z][A-Z\d]{2} .*[a-z]/).test(first)
  return texts.length === 1 && (/^\S+ [-–:] .*[a-z]/i.test(first) || (afterGap && /^\w{3,}( \w+)*$/.test(first)))
}

function isNoteAboveHeader(rows: readonly Row[], headers: readonly (Header | undefined)[], index: number): boolean {
  const next = rows.slice(index, index + 5).findIndex((row, step) => headers[index + step] || filled(row).length > 1)
  return next !== -1 && headers[index + next] !== undefined
}

function addRow(table: Table, {cells, line}: Row, problems: Problems, ignored: Set<string>): void {
  const {file, head, columns, kind} = table
  const extra = cells.slice(head.length).find(Boolean)
  if (extra !== undefined) {
    problems.error(
      {file, line},
      `Unexpected cell ${quote(extra)} after the last of ${head.length} columns, expected a separator inside a cell to be quoted or escaped`
    )
    return
  }
  const row: Partial<Record<Column, string>> = {}
  for (const [index, title] of head.entries()) {
    const column = columns[index]
    if (column) row[column] = cells[index] ?? ''
    else if (cells[index] && kind !== 'prose' && kind !== 'legend' && !ignored.has(title)) {
      ignored.add(title)
      problems.warn(
        {file, line},
        `Did not import ${title ? `the column ${quote(title)}` : `column ${index + 1}, which has no title`}; add what it demands to the profile`
      )
    }
  }
  table.rows.push({...row, file, line})
}
