// A value is a string. One with escapes that text cannot stand for is `{value, raw}`, as it is in the tree.
import type {Value} from '@rehl7/interchange/internal'
import type {Json, JsonText} from './json-syntax.js'

export type Leaf = string | {readonly value: string; readonly raw: string}

/** Gives `undefined` for a list, and for an object that is no value. A number keeps its digits as they are written. */
export function readLeaf(json: Json, text: JsonText): Value | undefined {
  if (json.kind === 'string' || json.kind === 'number') return json.text
  if (json.kind === 'null') return ''
  if (json.kind === 'boolean') return text.unexpected(json, 'a string, such as `"Y"` or `"N"`')
  const raw = json.kind === 'object' ? json.members.get('raw') : undefined
  if (!raw || json.kind !== 'object') return undefined
  const value = json.members.get('value')
  if (raw.kind !== 'string' || value?.kind !== 'string' || json.members.size > 2) {
    return text.unexpected(json, 'one with only the strings `value` and `raw`')
  }
  return {value: value.text, raw: raw.text}
}

export function readStrayLine(json: Json, text: JsonText): string {
  return json.kind === 'string' && !json.text.includes('\r') ? json.text : text.unexpected(json, 'one line of text')
}

/** A key that is not known is refused, since it may be a misspelt one that holds values. */
export function checkKeys(members: ReadonlyMap<string, Json>, known: readonly string[], text: JsonText): void {
  for (const [key, {start}] of members) {
    if (known.includes(key)) continue
    text.fail(
      `Unknown key ${JSON.stringify(key)}, expected one of ${known.map((name) => `\`${name}\``).join(', ')}`,
      start
    )
  }
}
