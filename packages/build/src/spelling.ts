// An acknowledgement must get written, whatever its reasons quote.
import {type Delimiters, encodeBytes, encodeText} from '@rehl7/syntax'

/** Replaces what an encoding cannot hold. */
export function fitEncoding(text: string, encoding: string): string {
  if (!/[^\0-\x7f]/.test(text)) return text
  return text.replace(/[^\0-\x7f]/gu, (character) => {
    if (encodeBytes(character, encoding)) return character
    return character === '…' ? '...' : '?'
  })
}

/** Encodes text as one line of at most `maximum` characters, never cutting within an escape or a character. */
export function spellWithin(text: string, maximum: number, delimiters: Delimiters, encoding: string): string {
  const line = fitEncoding(String(text).slice(0, maximum + 1), encoding).replace(/\p{Cc}+/gu, ' ')
  const whole = encodeText(line, delimiters)
  if (whole.length <= maximum) return whole
  const ellipsis = encodeText('...', delimiters)
  let kept = ''
  for (const character of line) {
    const next = kept + encodeText(character, delimiters)
    if (next.length + ellipsis.length > maximum) break
    kept = next
  }
  return kept + ellipsis
}
