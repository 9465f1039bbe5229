// A value outside pipe text is plain text, with the few escapes that no character stands for.
import {type Dialect, decodeText, defaultDialect, encodeText} from '@rehl7/syntax'
import {isFormattingCode, needsEscapes, nextEscape} from '@rehl7/syntax/internal'

/** Text, or the code of an escape, such as `H` or `.sp2`. */
export type Run = string | {readonly code: string}

/** Text; runs; or encoded text, which counts only while it spells the `value` beside it. */
export type Value = string | Run[] | {readonly raw: string; readonly value?: string}

/**
 * Splits one encoded value. Formatting, local escapes and bytes that are no text stay escapes. So does `\P\`, since a
 * bare truncation character means something else. A backslash that starts none of these is text.
 */
export function runsOf(encoded: string, dialect: Dialect): Run[] {
  const runs: Run[] = []
  let text = ''
  let done = 0
  for (let found = nextEscape(encoded, 0, dialect); found; found = nextEscape(encoded, found.end, dialect)) {
    const {code = '', value} = found
    const stays = value === undefined ? isFormattingCode(code) || /^X(?:[\dA-Fa-f]{2})+$/.test(code) : code === 'P'
    const kept = stays && !needsEscapes(code, dialect.delimiters)
    if (!kept && value === undefined) continue
    text += encoded.slice(done, found.start) + (kept ? '' : value)
    done = found.end
    if (!kept) continue
    if (text !== '') runs.push(text)
    runs.push({code})
    text = ''
  }
  text += encoded.slice(done)
  if (text !== '') runs.push(text)
  return runs
}

/** The encoded text of runs. */
export function encodeRuns(runs: readonly Run[], {delimiters}: Dialect): string {
  const mark = delimiters.escape
  let encoded = ''
  for (const run of runs) {
    if (typeof run !== 'string')
      encoded += mark ? mark + run.code + mark : decodeText(`\\${run.code}\\`, defaultDialect)
    else if (mark === '') encoded += run
    else if (delimiters.truncation === '') encoded += encodeText(run, delimiters)
    else {
      const pieces = run.split(delimiters.truncation)
      encoded += pieces.map((piece) => encodeText(piece, delimiters)).join(delimiters.truncation)
    }
  }
  return encoded
}
