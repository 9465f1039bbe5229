import type {Code, ValueSet} from '@rehl7/profile'
import {anchorOf, type Block, heading, type Inline} from './blocks.js'

/** Quotes keep a comma or three dots in a code from reading as a list or a range. */
export function quoted(value: string): string {
  return /[,…]|\.\.\.|^["\s]|\s$|^no suggested values/i.test(value) ? `"${value.replaceAll('"', '""')}"` : value
}

const tableNumber = (id: string): string => id.replace(/^HL7(?=\d{4}$)/, '')
export const tableLink = (id: string): Inline => ({text: quoted(tableNumber(id)), to: anchorOf('table', id)})

export function tableTitle({id, name, type}: ValueSet): string {
  const kind = type === 'user' ? 'User-defined Table' : tableNumber(id) === id ? 'Table' : 'HL7 Table'
  return `${kind} ${/\s/.test(id) ? `"${id}"` : tableNumber(id)}${name ? ` - ${name}` : ''}`
}

const usages = {R: 'Required', P: 'Permitted', E: 'Excluded'}
const furtherColumns: readonly (readonly [string, (code: Code) => string | undefined])[] = [
  ['Coding System', ({system}) => system],
  ['Usage', ({usage}) => usage && usages[usage]],
  ['Pattern', ({pattern}) => pattern]
]

export function valueTable(valueSet: ValueSet): Block[] {
  const {id, type, codes} = valueSet
  const columns = furtherColumns.filter(([, read]) => codes.some(read))
  const rows = codes.map((code) => [
    quoted(code.value),
    code.display ?? '',
    ...columns.map(([, read]) => read(code) ?? '')
  ])
  return [
    heading(3, tableTitle(valueSet), anchorOf('table', id)),
    {
      kind: 'table',
      style: type === 'user' ? 'user' : 'hl7',
      head: ['Value', 'Description', ...columns.map(([name]) => name)],
      rows: rows.length > 0 ? rows : [['', 'No suggested values defined']]
    }
  ]
}
