// Where in a report a value is being written, and how one is refused there.
import {ValueError} from '@rehl7/datatypes'
import type {ComponentDefinition, Profile} from '@rehl7/profile'
import type {Faults} from './faults.js'

export type Data = Record<string, unknown>

/** What a kind of report asks beyond the standard. */
export interface Demands {
  /** Whether every observation has a sub-id of its own. */
  readonly numbersAll?: boolean
  /** Whether a status of an order goes to the results that have none. */
  inherits?(status: unknown): boolean
  /** Of each repetition of a field. */
  checkField?(encoded: string, definition: ComponentDefinition, place: Place): void
  /** Of an observation that is no modifier. */
  checkSubId?(subId: unknown, place: Place): void
  /** Of OBX-5. */
  checkValue?(encoded: string, observation: Data, place: Place): void
}

export interface Writing {
  readonly faults: Faults
  readonly standard: Profile
  /** The version that the report says it is in, when it is built in another. */
  readonly convertedFrom?: Profile | undefined
  /** The offset that MSH-7 gives to times without one; `false` when nobody chose it. */
  readonly offset: string | undefined | false
  /** Whether codes are looked up in the tables that sites may extend. */
  readonly tables: boolean
  readonly demands?: Demands | undefined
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

  /** The same place, whose errors and those below it name another path. */
  renamed(change: (path: string) => string): Place {
    const {rename = String} = this.writing
    return new Place({...this.writing, rename: (path) => rename(change(path))}, this.path)
  }

  unexpected(found: unknown, expected: string, hl7Code?: '103' | '104'): ValueError {
    const error = new ValueError(found, expected, {path: this.writing.rename?.(this.path) ?? this.path, hl7Code})
    return found === undefined && error.path ? reworded(error, 'Missing') : error
  }

  /** For a key that is at fault whatever its value. */
  fault(what: 'Missing' | 'Unknown key' | 'Unexpected', expected: string): ValueError {
    return reworded(this.unexpected(undefined, expected), what)
  }

  isAtFault(): boolean {
    const {faults, rename} = this.writing
    return faults.count > 0 && faults.has(rename?.(this.path) ?? this.path)
  }

  /** Notes a fault, and goes on to find others. */
  reject(found: unknown, expected: string, hl7Code?: '103' | '104'): void {
    this.writing.faults.add(this.unexpected(found, expected, hl7Code))
  }

  /** The same, for a key that is at fault whatever its value. */
  rejectKey(what: 'Missing' | 'Unknown key' | 'Unexpected', expected: string): void {
    this.writing.faults.add(this.fault(what, expected))
  }

  /** Throws for what is no object, as nothing more can be said of it. */
  object(value: unknown, keys: readonly string[]): Data {
    if (!isData(value)) throw this.unexpected(value, `an object with ${keys.join(', ')}`)
    for (const key of Object.keys(value)) {
      if (!keys.includes(key)) this.at(key).rejectKey('Unknown key', `one of ${keys.join(', ')}`)
    }
    return value
  }

  /** Each item with its place. A list that is absent has none. */
  items(value: unknown): [unknown, Place][] {
    if (Array.isArray(value)) return Array.from(value, (item, index) => [item, this.at(index)])
    if (value !== undefined) this.reject(value, 'a list')
    return []
  }

  /** Takes a step for each item of a list. One that throws a fault does not stop the next. */
  each(value: unknown, step: (item: unknown, place: Place, index: number) => void): void {
    for (const [index, [item, at]] of this.items(value).entries())
      this.writing.faults.attempt(() => step(item, at, index))
  }

  choice(value: unknown, allowed: readonly unknown[], more = ''): boolean {
    const fits = allowed.includes(value)
    if (!fits) this.reject(value, `one of ${allowed.join(', ')}${more}`, '103')
    return fits
  }
}

function reworded(error: ValueError, what: string): ValueError {
  const reason = `${what} \`${error.path}\`, expected ${error.expected}`
  return Object.assign(error, {message: reason, reason})
}

export function isData(value: unknown): value is Data {
  return Object.prototype.toString.call(value) === '[object Object]'
}

/** Without the keys that are absent or hold an empty list. */
export function compact<Shape extends object>(value: Shape): Shape {
  return Object.fromEntries(Object.entries(value).filter(([, item]) => isKept(item))) as Shape
}

export function isKept(item: unknown): boolean {
  return item !== undefined && !(Array.isArray(item) && item.length === 0)
}
