// A CSV file as rows of text that know their lines.
import {ProfileError} from '@rehl7/profile'
import {decodeFile} from '@rehl7/syntax'
import {findMisreading} from '@rehl7/syntax/internal'
import {parse} from 'csv-parse/browser/esm/sync'

export interface Row {
  readonly line: number
  readonly cells: readonly string[]
  /** For each cell, whether it is written as `="007"`, which no spreadsheet changes. */
  readonly guarded: readonly boolean[]
}

/** The file as it reads with one separator. */
export interface Reading {
  /** Without the empty ones. */
  readonly rows: readonly Row[]
  /** Why the rows end early. */
  readonly fault?: ProfileError
}

/** One reading for each separator that the file may have, the comma's first. */
export function readingsOf(content: Uint8Array | string, file: string): Reading[] {
  const text = (typeof content === 'string' ? content.replace(/^\ufeff/, '') : decodeFile(content)).replace(
    /\r\n?/g,
    '\n'
  )
  if (/^PK\p{Cc}/u.test(text) || text.replace(/\0+$/, '').includes('\0'))
    throw new ProfileError('Unexpected workbook or other file that is not text, expected the sheet saved as CSV', {
      file
    })
  const misread = typeof content === 'string' ? undefined : findMisreading(content)
  if (misread) throw new ProfileError(misread.reason, {file, line: misread.line})
  // Excel reads a first line such as `sep=;` as the separator.
  const [hint = '', declared] = /^"?sep=([,;\t|])"?[,;\t|]*(?=\n)/i.exec(text) ?? []
  // Old programs end a file with Ctrl-Z.
  const body = text.slice(hint.length).replace(/\p{Cc}+$/u, '')
  const separators = declared ? [declared] : [',', ';', '\t', '|'].filter((sign) => sign === ',' || body.includes(sign))
  return separators.map((separator) => read(body, separator, file))
}

function read(text: string, delimiter: string, file: string): Reading {
  const rows: Row[] = []
  let line = 1
  try {
    parse(text, {
      delimiter,
      record_delimiter: '\n',
      relax_column_count: true,
      relax_quotes: true,
      trim: true,
      on_record(record: string[], {lines}) {
        const cells = record.map(textOf)
        // Text that was copied from a page may still have its code fence.
        if (!/^(```\w*)?$/.test(cells.join('')))
          rows.push({line, cells, guarded: record.map((cell) => /^\s*="/.test(cell))})
        line = lines + 1
        return null
      }
    })
    return {rows}
  } catch (error) {
    const reason = 'Unexpected quote, expected a pair around a whole cell, and `""` for one inside it'
    return {rows, fault: new ProfileError(reason, {file, line}, {cause: error})}
  }
}

/** An export writes `="007"` to keep a spreadsheet from dropping the zeros. */
function textOf(cell: string): string {
  return cell
    .replace(/[\u200b\ufeff]/g, '')
    .trim()
    .replace(/^="([^"]*)"$/, '$1')
}
