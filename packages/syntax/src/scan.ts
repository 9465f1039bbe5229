// The one scanner: elements are read from a segment's text, and written into it, without making nodes.

import {type Delimiters, defaultDelimiters} from './delimiters.js'
import {withCode} from './errors.js'

/** An element of a segment. Numbers start at 1, and the address ends at the first one left out. */
export interface Address {
  readonly field: number
  readonly repetition?: number | undefined
  readonly component?: number | undefined
  readonly subcomponent?: number | undefined
}

/** Whether this is the text of an MSH, FHS or BHS segment. */
export function isHeaderText(text: string): boolean {
  const first = text.charCodeAt(0)
  if (first === 0x4d) return text.charCodeAt(1) === 0x53 && text.charCodeAt(2) === 0x48
  return (first === 0x46 || first === 0x42) && text.charCodeAt(1) === 0x48 && text.charCodeAt(2) === 0x53
}

/** Where the piece after `skip` separators starts, or -1. */
function pieceStart(text: string, separator: string, skip: number): number {
  let start = 0
  for (let left = skip; left > 0; left--) {
    start = separator === '' ? 0 : text.indexOf(separator, start) + 1
    if (start === 0) return -1
  }
  return start
}

/** The piece of `text` after `skip` separators, or the empty string. */
export function pieceOf(text: string, separator: string, skip: number): string {
  const start = pieceStart(text, separator, skip)
  if (start === -1) return ''
  const end = separator === '' ? -1 : text.indexOf(separator, start)
  return end !== -1 ? text.slice(start, end) : start === 0 ? text : text.slice(start)
}

/** Splits text by a separator that may be undeclared. Empty text has no pieces. */
export function piecesOf(text: string, separator: string): string[] {
  if (text === '') return []
  let end = separator === '' ? -1 : text.indexOf(separator)
  if (end === -1) return [text]
  // `split` takes half as long again for the components of a field.
  const pieces: string[] = []
  let start = 0
  for (; end !== -1; end = text.indexOf(separator, start)) {
    pieces.push(text.slice(start, end))
    start = end + separator.length
  }
  pieces.push(text.slice(start))
  return pieces
}

/** Joins encoded pieces, without the empty ones at the end. */
export function joinPieces(pieces: readonly (string | undefined)[], separator: string): string {
  return pieces.slice(0, pieces.findLastIndex(Boolean) + 1).join(separator)
}

/** The encoded text of each field of a segment: field n is at index n - 1. */
export function fieldsOf(text: string, delimiters: Delimiters): string[] {
  const fields = text.split(delimiters.field)
  // MSH-1 is the separator itself, so it takes the place of the name.
  if (fields.length > 1 && isHeaderText(text)) fields[0] = delimiters.field
  else fields.shift()
  return fields
}

/** The number of the field that holds the character at `index` of a segment's text; 0 within its id. */
export function fieldAt(text: string, delimiters: Delimiters, index: number): number {
  const separators = text.slice(0, index).split(delimiters.field).length - 1
  return separators > 0 && isHeaderText(text) ? separators + 1 : separators
}

/**
 * The encoded text of an element, or the empty string when it is absent.
 *
 * This is plumbing that rehl7's own packages share. A program or a plugin seldom needs it. To read a value, use `get`.
 */
export function readElement(text: string, delimiters: Delimiters, address: Address): string {
  const {field, repetition, component, subcomponent} = address
  const header = isHeaderText(text)
  if (header && field <= 2) {
    // MSH-1 and MSH-2 hold the delimiters, so they are never split.
    if ((repetition ?? 1) > 1 || (component ?? 1) > 1 || (subcomponent ?? 1) > 1) return ''
    return field === 1 ? text.charAt(3) : pieceOf(text, delimiters.field, 1)
  }
  let found = pieceOf(text, delimiters.field, header ? field - 1 : field)
  if (repetition === undefined) return found
  found = pieceOf(found, delimiters.repetition, repetition - 1)
  if (component === undefined) return found
  found = pieceOf(found, delimiters.component, component - 1)
  return subcomponent === undefined ? found : pieceOf(found, delimiters.subcomponent, subcomponent - 1)
}

// Past this length, a search for each delimiter is quicker than a look at each character.
const shortValue = 40

/**
 * The value at the start of a field, if the address names that and it is short and has no delimiter or escape in it.
 * Most reads are of such a value, and one loop takes the place of five searches and the decoding.
 */
export function readPlainValue(text: string, delimiters: Delimiters, address: Address): string | undefined {
  const {field, repetition, component, subcomponent} = address
  if (delimiters !== defaultDelimiters || repetition !== 1 || (component ?? 1) > 1 || subcomponent) return undefined
  const header = isHeaderText(text)
  const start = header && field <= 2 ? -1 : pieceStart(text, '|', header ? field - 1 : field)
  if (start === -1) return undefined
  const stop = Math.min(text.length, start + shortValue)
  let end = start
  for (; end < stop; end++) {
    const code = text.charCodeAt(end)
    if (code === 0x7c || code === 0x7e || (code === 0x5e && component)) break
    if (code === 0x5e || code === 0x26 || code === 0x5c) return undefined
  }
  return end === start + shortValue ? undefined : text.slice(start, end)
}

const levels = ['field', 'repetition', 'component', 'subcomponent'] as const

/**
 * The segment's text with one element replaced by encoded text. Not for MSH-1 and MSH-2.
 *
 * This is plumbing that rehl7's own packages share. A program or a plugin seldom needs it. To write a value, use `set`.
 */
export function writeElement(text: string, delimiters: Delimiters, address: Address, encoded: string): string {
  if (encoded === '' && readElement(text, delimiters, address) === '') return text
  return splice(text, delimiters, address, 0, isHeaderText(text) ? address.field - 1 : address.field, encoded)
}

function splice(
  text: string,
  delimiters: Delimiters,
  address: Address,
  depth: 0 | 1 | 2 | 3,
  skip: number,
  encoded: string
): string {
  const separator = delimiters[levels[depth]]
  let whole = text
  let start = pieceStart(whole, separator, skip)
  if (start === -1) {
    if (separator === '') {
      throw withCode(
        'cannot-write',
        new RangeError(`Cannot write a second ${levels[depth]}: MSH-2 declares no ${levels[depth]} separator`)
      )
    }
    whole += separator.repeat(skip + 1 - whole.split(separator).length)
    start = whole.length
  }
  const found = separator === '' ? -1 : whole.indexOf(separator, start)
  const end = found === -1 ? whole.length : found
  const next = depth === 0 ? address.repetition : depth === 1 ? address.component : address.subcomponent
  const piece =
    depth === 3 || next === undefined
      ? encoded
      : splice(whole.slice(start, end), delimiters, address, (depth + 1) as 1 | 2 | 3, next - 1, encoded)
  return whole.slice(0, start) + piece + whole.slice(end)
}

/** Whether encoded text holds nothing but separators, which is the same as being absent. */
export function isBlank(text: string, delimiters: Delimiters): boolean {
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (
      character !== delimiters.component &&
      character !== delimiters.subcomponent &&
      character !== delimiters.repetition
    ) {
      return false
    }
  }
  return true
}

/** The segment's text without separators that end a segment, field, repetition or component and so say nothing. */
export function trimSeparators(text: string, delimiters: Delimiters): string {
  const kept = isHeaderText(text) ? 2 : 1
  const fields = text.split(delimiters.field)
  const trimmed = fields.map((field, index) => (index < kept ? field : trimPieces(field, delimiters, 1)))
  while (trimmed.length > kept && trimmed.at(-1) === '') trimmed.pop()
  return trimmed.join(delimiters.field)
}

function trimPieces(text: string, delimiters: Delimiters, depth: number): string {
  const level = levels[depth]
  if (!level) return text
  const pieces = piecesOf(text, delimiters[level]).map((piece) => trimPieces(piece, delimiters, depth + 1))
  while (pieces.at(-1) === '') pieces.pop()
  return pieces.join(delimiters[level])
}
