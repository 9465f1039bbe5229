import type {ComponentDefinition, DatatypeDefinition, Profile} from '@rehl7/profile'
import {type Delimiters, type Dialect, encodeText} from '@rehl7/syntax'
import {isBlank, joinPieces, pieceOf, piecesOf} from '@rehl7/syntax/internal'
import {firstText, firstValue} from './first-value.js'
import type {KnownValues} from './known-values.js'
import type {Pseudonyms} from './pseudonyms.js'
import type {Unchecked} from './reports.js'
import type {SourceSegment} from './source.js'

/** What holds for all of one field. */
export interface FieldContext {
  readonly segment: string
  /** Such as `PID-3`. */
  readonly id: string
  readonly field: number
  readonly source: SourceSegment
  readonly profile: Profile
  /** The guide that the output must follow. */
  readonly guide: Profile | undefined
  readonly strict: boolean
  /** The day of the message, from which ages are counted. */
  readonly sent: string | undefined
  readonly dialect: Dialect
  /** The delimiters of the output. */
  readonly delimiters: Delimiters
  readonly known: KnownValues
  readonly pseudonyms: Pseudonyms
  readonly days: number
  /** What the user asked for, by the id of a segment, field, component or subcomponent. */
  readonly overrides: ReadonlyMap<string, 'keep' | 'remove'>
  /** Whether the field is part of a result that cannot stay whole, so that only what the user keeps is written. */
  readonly broken: boolean
  /** Notes that a code or number was removed, although such values stay. */
  withhold(): void
  /** Notes that something of clinical meaning was removed, although it shows no sign of a person. */
  redact(): void
  /** Notes that something stays although no list vouches for it. */
  note(kind: Unchecked['kind']): void
  /** Whether such a value may stay, which it may unless the mode is strict. Either way it is noted. */
  admit(kind: Unchecked['kind']): boolean
}

/** A repetition (depth 0), component or subcomponent, with its encoded text. */
export interface Element {
  readonly id: string
  readonly text: string
  readonly depth: number
  readonly definition: ComponentDefinition | undefined
  readonly datatype: DatatypeDefinition | undefined
  /** For the number of a CQ, its unit. */
  readonly unit?: Element | undefined
}

export const isText = ({datatype}: Pick<Element, 'datatype'>): boolean =>
  /^(?:ST|TX|FT|varies)$/.test(datatype?.name ?? '')

const separators = ['component', 'subcomponent'] as const

/** A subcomponent cannot be split, and is its own first part. */
export function partsOf({id, text, depth, datatype}: Element, {dialect, profile}: FieldContext): Element[] {
  const separator = separators[depth]
  return piecesOf(text, separator ? dialect.delimiters[separator] : '').map((piece, index) => {
    const definition = datatype?.components[index]
    const inner = definition && profile.datatypes[definition.datatype]
    return {id: `${id}.${index + 1}`, text: piece, depth: depth + 1, definition, datatype: inner}
  })
}

export function joinParts(parts: readonly string[], {depth}: Element, {delimiters}: FieldContext): string {
  const separator = separators[depth]
  if (!separator) return parts[0] ?? ''
  return joinPieces(parts, delimiters[separator])
}

/** The decoded components of another field of the segment, or those of its first repetition. */
export function valuesOf(field: number, context: FieldContext): string[] {
  const {repetition, component} = context.dialect.delimiters
  const first = pieceOf(context.source.fields[field - 1] ?? '', repetition, 0)
  return piecesOf(first, component).map((text) => firstValue({text}, context))
}

/** Whether another value follows the first. */
export function hasMore({text}: Element, {dialect}: FieldContext): boolean {
  return !isBlank(text.slice(firstText(text, dialect).length), dialect.delimiters)
}

/** The first value, for the output. Its escapes stay, since the character set may not hold what they stand for. */
export function spellingOf(element: Element, context: FieldContext): string {
  const {dialect, delimiters} = context
  return delimiters === dialect.delimiters
    ? firstText(element.text, dialect).trim()
    : encodeText(firstValue(element, context), delimiters)
}
