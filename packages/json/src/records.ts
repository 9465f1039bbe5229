import {ByteDecoder, type Decoded, SourceText} from '@rehl7/interchange/internal'
import {type Json, JsonText} from './json-syntax.js'

/**
 * Parses the data for a template: an object, a list of them, or JSON Lines. A number that JavaScript would change, such
 * as `1.50` or a long identifier, becomes the string of its digits. Throws a `SourceError` for what is malformed.
 */
export function parseRecords(input: string | Uint8Array): {line: number; data: Record<string, unknown>}[] {
  // `decodeFile` would take UTF-8 with one broken byte for Windows-1252, and garble every name in it.
  const decoded: Decoded = typeof input === 'string' ? {text: input} : new ByteDecoder().decode(input, true)
  const content = decoded.text.replace(/^\ufeff/, '')
  const source = new SourceText()
  source.append(content)
  const text = new JsonText(content, 0, source)
  if (decoded.fault) text.fail(decoded.fault, content.length)
  const records: {line: number; data: Record<string, unknown>}[] = []
  do {
    const json = text.next()
    for (const item of json.kind === 'array' ? json.items : [json]) {
      if (item.kind !== 'object') text.unexpected(item, 'a record, which is an object')
      records.push({line: source.point(item.start).line, data: plain(item) as Record<string, unknown>})
    }
  } while (!text.done)
  return records
}

function plain(json: Json): unknown {
  switch (json.kind) {
    case 'array':
      return json.items.map(plain)
    case 'object':
      return Object.fromEntries([...json.members].map(([key, value]) => [key, plain(value)]))
    case 'string':
      return json.text
    case 'number':
      return /e/i.test(json.text) || String(Number(json.text)) === json.text ? Number(json.text) : json.text
    default:
      return JSON.parse(json.text)
  }
}
