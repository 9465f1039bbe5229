// What `set` and `lint --fix` share: an edit must leave the rest of a file as it was.
import {messagesOf, type Root} from '@rehl7/ast'
import {type Excerpt, type ParseOptions, parse} from '@rehl7/parse'
import {getAll} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {isWide} from '@rehl7/syntax/internal'

/**
 * Throws a `RangeError` when writing the edited tree would put U+FFFD in place of bytes that could not be decoded.
 * They survive only on a line that is written as it came, in its own character set.
 */
export function checkBytesSurvive(excerpt: Excerpt, edited: Root, options: ParseOptions): void {
  if (!excerpt.decoding?.lossy) return
  const {encoding} = excerpt.decoding
  const damagedLines = (text: string): string[] => text.split(/[\r\n]/).filter((line) => line.includes('\ufffd'))
  const characterSets = (tree: Root): string => `${messagesOf(tree).map((message) => getAll(message, 'MSH-18[*]'))}`
  const recoded = isWide(encoding) || characterSets(edited) !== characterSets(parse(excerpt, options))
  const kept = new Set(recoded ? [] : damagedLines(excerpt.text))
  if (damagedLines(stringify(edited)).every((line) => kept.has(line))) return
  throw new RangeError(
    `Unexpected bytes that are not valid ${encoding}, which would be lost; give \`--encoding\` if the file is in another`
  )
}
