// JSON with the place of each value. `JSON.parse` gives no places, rounds `1.50` to `1.5`, and drops a repeated key.
import {SourceError} from '@rehl7/interchange'
import type {Point, Position} from 'unist'

interface Span {
  /** Offsets in the file. A member of an object starts at its key. */
  start: number
  readonly end: number
}

export interface JsonScalar extends Span {
  readonly kind: 'string' | 'number' | 'boolean' | 'null'
  /** Of a string, its value. Otherwise as it is written. */
  readonly text: string
}

export interface JsonArray extends Span {
  readonly kind: 'array'
  readonly items: Json[]
}

export interface JsonObject extends Span {
  readonly kind: 'object'
  readonly members: Map<string, Json>
}

export type Json = JsonScalar | JsonArray | JsonObject

const maximumDepth = 100
const scalar = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null/y
const inString = /["\\\0-\x1f]/g
const escapeSequence = /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})/y

/** A stretch of JSON that starts at `offset` in its file. */
export class JsonText {
  private index = 0

  constructor(
    private readonly text: string,
    private readonly offset: number,
    private readonly source: {point(offset: number): Point}
  ) {}

  /** Whether only white space is left. */
  get done(): boolean {
    return this.peek() === undefined
  }

  next(depth = 0): Json {
    const first = this.peek()
    const start = this.offset + this.index
    if (first === '"') return {kind: 'string', text: this.string(), start, end: this.offset + this.index}
    if (first !== '[' && first !== '{') return this.scalar(start)
    if (depth >= maximumDepth) this.fail(`Refused JSON nested deeper than ${maximumDepth}`, start)
    this.index++
    if (first === '[') {
      const items: Json[] = []
      while (this.goesOn(']', items.length)) items.push(this.next(depth + 1))
      // A copy has no room to spare, and most lists hold one item.
      return {kind: 'array', items: items.slice(), start, end: this.offset + this.index}
    }
    const members = new Map<string, Json>()
    while (this.goesOn('}', members.size)) {
      if (this.peek() !== '"') this.malformed('a key in double quotes')
      const keyStart = this.offset + this.index
      const key = this.string()
      if (members.has(key)) this.fail(`Unexpected second key ${JSON.stringify(key)} in one object`, keyStart)
      if (this.peek() !== ':') this.malformed('`:`')
      this.index++
      const value = this.next(depth + 1)
      value.start = keyStart
      members.set(key, value)
    }
    return {kind: 'object', members, start, end: this.offset + this.index}
  }

  position({start, end}: Json): Position {
    return {start: this.source.point(start), end: this.source.point(end)}
  }

  fail(reason: string, offset: number): never {
    throw new SourceError(reason, this.source.point(offset))
  }

  unexpected(value: Json, expected: string): never {
    const text = 'text' in value ? value.text.slice(0, 40) : undefined
    const found = text === undefined ? value.kind : value.kind === 'string' ? JSON.stringify(text) : `\`${text}\``
    return this.fail(`Unexpected ${found}, expected ${expected}`, value.start)
  }

  private peek(): string | undefined {
    const {text} = this
    for (; this.index < text.length; this.index++) {
      const code = text.charCodeAt(this.index)
      if (code !== 0x20 && code !== 0x0a && code !== 0x0d && code !== 0x09) return text[this.index]
    }
    return undefined
  }

  private goesOn(close: string, count: number): boolean {
    const next = this.peek()
    if (next !== close && count === 0) return true
    if (next !== close && next !== ',') this.malformed(`\`,\` or \`${close}\``)
    this.index++
    return next === ','
  }

  private scalar(start: number): JsonScalar {
    scalar.lastIndex = this.index
    const text = scalar.exec(this.text)?.[0] ?? this.malformed('a value')
    this.index += text.length
    const kind = text === 'null' ? 'null' : text === 'true' || text === 'false' ? 'boolean' : 'number'
    return {kind, text, start, end: start + text.length}
  }

  private string(): string {
    const {text} = this
    const start = this.index++
    for (let plain = true; ; plain = false) {
      inString.lastIndex = this.index
      this.index = inString.test(text) ? inString.lastIndex - 1 : text.length
      if (text[this.index] === '"') {
        this.index++
        return plain ? text.slice(start + 1, this.index - 1) : JSON.parse(text.slice(start, this.index))
      }
      if (text[this.index] !== '\\') this.malformed('the `"` that ends the string')
      escapeSequence.lastIndex = this.index
      if (!escapeSequence.test(text)) this.malformed('an escape such as `\\\\` or `\\n`')
      this.index = escapeSequence.lastIndex
    }
  }

  private malformed(expected: string): never {
    const character = this.text[this.index]
    const found = character === undefined ? 'end' : character < ' ' ? JSON.stringify(character) : `\`${character}\``
    return this.fail(`Malformed JSON: unexpected ${found}, expected ${expected}`, this.offset + this.index)
  }
}
