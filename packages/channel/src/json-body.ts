import type {Json} from './message.js'

const keysOf = (path: string): string[] => path.split(/[.[\]]+/).filter(Boolean)
const child = (parent: unknown, key: string): unknown =>
  typeof parent === 'object' && parent !== null && Object.hasOwn(parent, key) ? Object(parent)[key] : undefined

/** The value at a path such as `name[0].family`, as text. A number is spelled as it is in `source`. */
export function getJson(body: Json, path: string, source: string | undefined): string | undefined {
  const at = (root: unknown): unknown => keysOf(path).reduce(child, root)
  const value = at(body) as Json | undefined
  if (value === undefined || value === null || typeof value === 'string') return value ?? undefined
  return source === undefined ? JSON.stringify(value) : spell(value, at(JSON.parse(source)), at(spellingsOf(source)))
}

export function setJson(body: Json, path: string, text: string): void {
  const keys = keysOf(path)
  let parent: unknown = body
  for (const [index, key] of keys.entries()) {
    if (typeof parent !== 'object' || parent === null)
      throw new TypeError(`Cannot set \`${path}\` inside a plain value`)
    const next = keys[index + 1]
    const value = next === undefined ? text : (child(parent, key) ?? (/^\d+$/.test(next) ? [] : {}))
    // Unlike an assignment, this makes `__proto__` a key like any other.
    Object.defineProperty(parent, key, {value, enumerable: true, writable: true, configurable: true})
    parent = value
  }
}

/**
 * The text of a body that was read from `source`. Numbers that are unchanged keep their spelling: `5.10` tells the
 * precision of a result, and a long id does not fit a JavaScript number.
 */
export function writeJson(body: Json, source: string | undefined): string {
  const text = JSON.stringify(body)
  if (source === undefined) return text
  if (text === JSON.stringify(JSON.parse(source))) return source
  return spell(JSON.parse(text), JSON.parse(source), spellingsOf(source))
}

/** The same tree, with the text of each number in its place. */
function spellingsOf(source: string): unknown {
  const tokens = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g
  return JSON.parse(source.replace(tokens, (token) => (token.startsWith('"') ? token : `"${token}"`)))
}

function spell(value: Json, before: unknown, spelling: unknown): string {
  if (typeof value === 'number' && value === before) return String(spelling)
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = ([key, item]: [string, Json]): string => spell(item, child(before, key), child(spelling, key))
  const entries = Object.entries(value)
  return Array.isArray(value)
    ? `[${entries.map(inner)}]`
    : `{${entries.map((entry) => `${JSON.stringify(entry[0])}:${inner(entry)}`)}}`
}
