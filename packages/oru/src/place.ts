// Where in a report a value is being written, and how one is refused there.
import {ValueError} from '@rehl7/datatypes'
import type {Profile} from '@rehl7/profile'

export type Data = Record<string, unknown>

export interface Writing {
  readonly standard: Profile
  /** The offset that MSH-7 gives to times without one; `false` when nobody chose it. */
  readonly offset: string | undefined | false
  /** Whether codes are looked up in the tables that sites may extend. */
  readonly tables: boolean
  /** Whether the standard's lengths are limits. */
  readonly lengths?: boolean | undefined
  /** Whether every observation gets a sub-id. */
  readonly numbersAll?: boolean | undefined
  /** The path that the caller knows, when the report was made from another. */
  readonly rename?: ((path: string) => string) | undefined
}

export class Place {
  constructor(
    readonly writing: Writing,
    readonly path = ''
  ) {}

  at(key: string | number): Place {
    const {path} = this
    return new Place(this.writing, typeof key === 'number' ? `${path}[${key}]` : path ? `${path}.${key}` : key)
  }

  unexpected(found: unknown, expected: string, hl7Code?: '103' | '104'): ValueError {
    return new ValueError(found, expected, {path: this.writing.rename?.(this.path) ?? this.path, hl7Code})
  }

  /** For a key that is at fault whatever its value. */
  fault(what: 'Missing' | 'Unknown key' | 'Unexpected', expected: string): ValueError {
    const error = this.unexpected(undefined, expected)
    error.message = `${what} \`${error.path}\`, expected ${expected}`
    return error
  }

  object(value: unknown, keys: readonly string[]): Data {
    if (!isData(value)) throw this.unexpected(value, `an object with ${keys.join(', ')}`)
    const unknown = Object.keys(value).find((key) => !keys.includes(key))
    if (unknown !== undefined) throw this.at(unknown).fault('Unknown key', `one of ${keys.join(', ')}`)
    return value
  }

  /** Each item with its place. A list that is absent has none. */
  items(value: unknown): [unknown, Place][] {
    if (value === undefined) return []
    if (!Array.isArray(value)) throw this.unexpected(value, 'a list')
    return Array.from(value, (item, index) => [item, this.at(index)])
  }

  choice(value: unknown, allowed: readonly unknown[], more = ''): void {
    if (!allowed.includes(value)) throw this.unexpected(value, `one of ${allowed.join(', ')}${more}`, '103')
  }
}

export function isData(value: unknown): value is Data {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** Without the keys that are absent or hold an empty list. */
export function compact<Shape extends object>(value: Shape): Shape {
  const kept = Object.entries(value).filter(
    ([, item]) => item !== undefined && !(Array.isArray(item) && item.length === 0)
  )
  return Object.fromEntries(kept) as Shape
}
