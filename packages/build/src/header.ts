// What the header of a new message and that of an acknowledgement have in common.

import {versions} from '@rehl7/standard'
import {type Delimiters, encodeText} from '@rehl7/syntax'
import {fixedOffset, joinPieces, type OptionKeys, timeAt, withCode} from '@rehl7/syntax/internal'
import {createControlId} from './control-id.js'

/** An application or a facility: its name, or the components of an HD. */
export type Designator =
  | string
  | {
      readonly namespaceId?: string | null | undefined
      readonly universalId?: string | null | undefined
      readonly universalIdType?: string | null | undefined
    }

/** What goes in the header of both a new message and an acknowledgement. */
export interface HeaderOptions {
  /** The application for MSH-3. By default it is empty, and an acknowledgement has MSH-5 of what it answers. */
  readonly sendingApplication?: Designator | undefined
  /** The facility for MSH-4. By default it is empty, and an acknowledgement has MSH-6 of what it answers. */
  readonly sendingFacility?: Designator | undefined
  /** The id for MSH-10, or a function that gives one. The default is `createControlId`. */
  readonly controlId?: string | (() => string) | undefined
  /** A function that gives the time for MSH-7. The default is the current time. */
  readonly now?: (() => Date) | undefined
  /**
   * The offset from UTC that MSH-7 is written in, such as `+1000` or `+10:00`. It cannot be a time zone. The default is
   * `+0000` on every machine.
   */
  readonly offset?: string | undefined
}

export const headerKeys: OptionKeys<HeaderOptions> = {
  sendingApplication: true,
  sendingFacility: true,
  controlId: true,
  now: true,
  offset: true
}

export function unexpected(value: unknown, name: string, expected: string): RangeError {
  return withCode(
    'invalid-option',
    new RangeError(`Unexpected \`${String(value)}\` for \`${name}\`, expected ${expected}`)
  )
}

function checkKeys(options: object, keys: readonly string[], prefix: string): void {
  for (const key in options) {
    if (!keys.includes(key))
      throw withCode(
        'unknown-option',
        new RangeError(`Unknown key \`${prefix}${key}\`, expected one of ${keys.join(', ')}`)
      )
  }
}

export function checkChoice(value: string | undefined, name: string, allowed: readonly string[]): void {
  if (value !== undefined && !allowed.includes(value)) throw unexpected(value, name, `one of ${allowed.join(', ')}`)
}

/** Both are among the standard's `versions`. */
export function isAtLeast(version: string, first: string): boolean {
  return versions.indexOf(version) >= versions.indexOf(first)
}

export function encoded(text: unknown, name: string, delimiters: Delimiters): string {
  if (text === undefined) return ''
  if (typeof text !== 'string') throw unexpected(text, name, 'text')
  return encodeText(text, delimiters)
}

const designatorKeys = ['namespaceId', 'universalId', 'universalIdType'] as const

export function designator(value: Designator | undefined, name: string, delimiters: Delimiters): string {
  if (typeof value !== 'object' || value === null) return encoded(value, name, delimiters)
  checkKeys(value, designatorKeys, `${name}.`)
  const parts = designatorKeys.map((key) =>
    value[key] === null ? '""' : encoded(value[key], `${name}.${key}`, delimiters)
  )
  return joinPieces(parts, delimiters.component)
}

export function timestamp({now, offset: given = '+0000'}: HeaderOptions, delimiters: Delimiters): string {
  const offset = fixedOffset(given)
  if (offset === undefined) throw unexpected(given, 'offset', 'an offset such as `+1000` or `+10:00`')
  const date = typeof now === 'function' ? now() : now === undefined ? new Date() : undefined
  const time = date instanceof Date ? timeAt(date.getTime(), offset) : undefined
  if (!time) throw unexpected(date ?? now, 'now', 'a function that gives a valid Date')
  return time.digits + encodeText(offset, delimiters)
}

export function controlIdOf({controlId}: HeaderOptions, version: string, delimiters: Delimiters): string {
  if (controlId === undefined) return createControlId()
  const id = typeof controlId === 'function' ? controlId() : controlId
  const maximum = isAtLeast(version, '2.6') ? 199 : 20
  if (typeof id !== 'string' || id === '' || id.length > maximum) {
    throw unexpected(id, 'controlId', `text of 1 to ${maximum} characters, which fits \`MSH-10\` in ${version}`)
  }
  return encodeText(id, delimiters)
}

/** MSH-9, from encoded components. Its third came with 2.3.1. */
export function messageType(parts: readonly string[], version: string, delimiters: Delimiters): string {
  return joinPieces(parts.slice(0, isAtLeast(version, '2.3.1') ? 3 : 2), delimiters.component)
}

/** The line of an MSH segment, from its encoded fields by number. */
export function headerLine(fields: Readonly<Record<number, string | undefined>>, delimiters: Delimiters): string {
  const {field, component, repetition, escape: mark, subcomponent, truncation} = delimiters
  const pieces = ['MSH', component + repetition + mark + subcomponent + truncation]
  for (let number = 3; number <= 21; number++) pieces.push(fields[number] ?? '')
  return `${joinPieces(pieces, field)}\r`
}
