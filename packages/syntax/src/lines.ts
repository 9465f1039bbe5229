// What a line is: where a segment, a message or a piece of batch envelope starts, and what may stand between lines.
import {canDelimit} from './delimiters.js'

/** The lines that start a new child of the root. */
export type PartName = 'MSH' | 'FHS' | 'BHS' | 'BTS' | 'FTS'

/** The most characters that `partAt` looks at. */
export const partLookahead = 16

/**
 * Whether a character, at the start of a line, belongs to no segment: line ends, indentation, MLLP frame bytes, a byte
 * order mark, padding, and the end-of-file mark of DOS.
 */
export function isFiller(code: number): boolean {
  if (code > 0x20) return code === 0xfeff || code === 0xa0
  return (code >= 0x09 && code <= 0x0d) || code === 0x20 || code === 0x1c || code === 0x1a || code === 0
}

export function skipFiller(text: string, from: number): number {
  let index = from
  while (isFiller(text.charCodeAt(index))) index++
  return index
}

/** The line end that starts the filler after a line, or else the CR of the standard. */
export function lineEndOf(after: string | undefined): string {
  return /^(?:\r\n?|\n)/.exec(after ?? '')?.[0] ?? '\r'
}

/** Whether the filler before a header leaves an MLLP frame open. */
export function opensFrame(filler: string): boolean {
  return filler.lastIndexOf('\v') > filler.lastIndexOf('\x1c')
}

const headerPattern = /([^\w\s])[^\w\s\0-\x1f]{1,6}?(?:\1|[\r\n\v\x1c]|$)/y
const trailerPattern = /[\r\n\v\x1c]|$|([^\w\s])\d{0,9}(?:\1|[\r\n\v\x1c]|$)/y

/** The header or trailer that starts at `index`. A title such as `MSH-10 examples` is neither. */
export function partAt(text: string, index: number): PartName | undefined {
  const name = partNameAt(text, index)
  if (!name || text.charCodeAt(index + 3) === 0x7c) return name
  const pattern = name === 'BTS' || name === 'FTS' ? trailerPattern : headerPattern
  pattern.lastIndex = index + 3
  const match = pattern.exec(text)
  return match && (match[1] === undefined || canDelimit(match[1])) ? name : undefined
}

function partNameAt(text: string, index: number): PartName | undefined {
  const first = text.charCodeAt(index)
  if (first === 0x4d)
    return text.charCodeAt(index + 1) === 0x53 && text.charCodeAt(index + 2) === 0x48 ? 'MSH' : undefined
  if ((first !== 0x46 && first !== 0x42) || text.charCodeAt(index + 2) !== 0x53) return undefined
  const second = text.charCodeAt(index + 1)
  if (second === 0x48) return first === 0x46 ? 'FHS' : 'BHS'
  if (second === 0x54) return first === 0x46 ? 'FTS' : 'BTS'
  return undefined
}

/** Whether a segment id, which is a capital and two capitals or digits, starts at `index`. */
export function isSegmentIdAt(text: string, index: number): boolean {
  return (
    isCapital(text.charCodeAt(index)) &&
    isIdCharacter(text.charCodeAt(index + 1)) &&
    isIdCharacter(text.charCodeAt(index + 2))
  )
}

const segmentIds = new Map<number, string>()

/** The segment id at `index`, always as the same string, which is then quick to compare and to look up. */
export function segmentIdAt(text: string, index: number): string | undefined {
  if (index + 3 > text.length || !isSegmentIdAt(text, index)) return undefined
  const key = (text.charCodeAt(index) << 16) | (text.charCodeAt(index + 1) << 8) | text.charCodeAt(index + 2)
  let id = segmentIds.get(key)
  if (id === undefined) {
    // V8 keeps one copy of each property name.
    id = Object.keys({[text.slice(index, index + 3)]: true})[0] as string
    segmentIds.set(key, id)
  }
  return id
}

function isCapital(code: number): boolean {
  return code >= 0x41 && code <= 0x5a
}

function isIdCharacter(code: number): boolean {
  return isCapital(code) || (code >= 0x30 && code <= 0x39)
}

/**
 * Decides on a bare line feed at `index` in a message whose segments end in a carriage return. It ends the segment when
 * a segment, a header, a carriage return or the end follows; otherwise it is data, and the result is where that goes on.
 */
export function afterLineFeed(text: string, index: number, separator: string): number | undefined {
  let next = index
  for (; isFiller(text.charCodeAt(next)); next++) if (text.charCodeAt(next) === 0x0d) return undefined
  const ends = next >= text.length || (isSegmentIdAt(text, next) && text[next + 3] === separator) || partAt(text, next)
  return ends ? undefined : next
}
