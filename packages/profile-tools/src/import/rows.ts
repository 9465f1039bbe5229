// Markdown and CSV, as rows of plain text that know their lines.
import {parse} from 'csv-parse/browser/esm/sync'
import MarkdownIt from 'markdown-it'
import {readHeader} from './headers.js'

export interface Row {
  readonly line: number
  readonly cells: readonly string[]
  /** A line of Markdown that is in no table. */
  readonly prose?: boolean
  /** Of a Markdown heading, from 1. */
  readonly level?: number | undefined
  /** In a Markdown table with a rule under its header, whether this is that header. */
  readonly isHead?: boolean | undefined
  /** Why this row, or what follows it, cannot be read. */
  readonly fault?: string
}

const tidy = (text: string): string => text.replace(/\s+/g, ' ').trim()

/** The file's name says little about its format, so the reading that finds the most tables wins. */
export function readRows(source: string): {rows: Row[]; markdown: boolean} {
  const text = source.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
  const [hint, declared] = /^"?sep=([,;\t|])"?\n/i.exec(text) ?? []
  if (hint && declared) return {rows: csvRows(text.slice(hint.length - 1), declared), markdown: false}
  const score = (rows: readonly Row[]): number =>
    rows.filter(({cells, prose}) => !prose && cells.length > 1 && readHeader(cells)).length
  const markdown = markdownRows(text)
  if (score(markdown) > 0) return {rows: markdown, markdown: true}
  const readings = [',', ';', '\t', '|'].map((delimiter) => csvRows(text, delimiter))
  return {rows: readings.reduce((best, rows) => (score(rows) > score(best) ? rows : best)), markdown: false}
}

function csvRows(text: string, delimiter: string): Row[] {
  const rows: Row[] = []
  let line = 1
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      ltrim: true,
      on_record(cells: string[], {lines}) {
        // Text that was copied from a page may still have its code fence.
        if (!/^```\w*$/.test(cells.join('').trim())) rows.push({line, cells: cells.map(tidy)})
        line = lines + 1
        return null
      }
    })
  } catch (error) {
    const unclosed = (error as {code?: string}).code === 'CSV_QUOTE_NOT_CLOSED'
    const cause = unclosed ? 'Unexpected quote that is never closed' : (error as Error).message
    rows.push({line, cells: [], fault: `${cause}, so the rest of the file was not read`})
  }
  return rows
}

const inlineParser = new MarkdownIt('commonmark')

function plainText(markdown: string): string {
  if (!/[\\`*_[<&]/.test(markdown)) return tidy(markdown)
  const parts = (inlineParser.parseInline(markdown, {})[0]?.children ?? []).map(({type, content}) => {
    // Any other tag is text, such as the code `<null>`.
    if (type === 'html_inline' && /^<(\/?(a|b|i|u|em|strong|span|p|br|code)\b|!--)/i.test(content))
      return /^<(br|\/p)/i.test(content) ? ' ' : ''
    return content
  })
  return tidy(parts.join(''))
}

function cellsOf(line: string): string[] {
  const cells = line.trim().split(/(?<!\\)\|/)
  if (cells[0] === '') cells.shift()
  if (cells.at(-1) === '') cells.pop()
  return cells.map((cell) => plainText(cell.replaceAll('\\|', '|')))
}

const isRule = (line = ''): boolean =>
  /^[\s|:-]+$/.test(line) && line.includes('-') && line.includes('|') && !/\|\s*\|/.test(line)

// A Markdown parser drops the cells that a header has no column for, and needs a rule under the header, which tables
// that were copied from a word processor lack. So it only reads what is inside a cell.
function markdownRows(text: string): Row[] {
  const lines = text.split('\n')
  let inTable = false
  let isRuled = false
  return lines.flatMap((content, index): Row | [] => {
    const line = index + 1
    if (isRule(content)) return []
    const level = /^\s*(#{1,6})\s/.exec(content)?.[1]?.length
    const isBlank = content.trim() === '' || /^\s*(```|~~~)/.test(content)
    inTable = !isBlank && !level && (inTable || /^\s*\|/.test(content) || isRule(lines[index + 1]))
    const isHead = isRule(lines[index + 1])
    isRuled = inTable && (isRuled || isHead)
    if (isBlank) return {line, cells: []}
    if (inTable) return {line, cells: cellsOf(content), isHead: isRuled ? isHead : undefined}
    // Converters write a table as HTML when Markdown cannot hold it.
    if (/^\s*<table\b/i.test(content))
      return {line, cells: [], fault: 'Unexpected HTML table, expected one in Markdown or CSV; it was not imported'}
    return {line, cells: [plainText(content.replace(/^\s*#+\s/, ''))], prose: true, level}
  })
}
