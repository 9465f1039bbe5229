import {encodeBytes, readDelimiters} from '@rehl7/syntax'
import {fieldAt} from '@rehl7/syntax/internal'

/** The error for the first character of `text` that the encoding cannot hold. `before` is what was written so far. */
export function unencodable(text: string, encoding: string, before: string): RangeError {
  let index = 0
  let culprit = ''
  for (const match of text.matchAll(/[^\0-\x1a\x1c-\x7f]/gu)) {
    if (encodeBytes(match[0], encoding) || (match[0] === '\ufeff' && match.index < 2)) continue
    culprit = match[0]
    index = match.index
    break
  }
  const lines = (before + text.slice(0, index)).split(/\r\n?|\n/)
  const line = (lines.at(-1) as string).replace(/^[\s\x1c]+/, '')
  const delimiters = readDelimiters(/(?:MSH|FHS|BHS).*/.exec(text)?.[0] ?? '')
  const number = fieldAt(line, delimiters, line.length)
  const element = line[3] === delimiters.field ? `\`${line.slice(0, 3)}-${number}\` on ` : ''
  const code = (culprit.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0')
  return new RangeError(
    `Cannot write \`${culprit}\` (U+${code}) in ${element}line ${lines.length} as ${encoding}; ` +
      'set MSH-18 to a character set that holds it, such as `UNICODE UTF-8`'
  )
}
