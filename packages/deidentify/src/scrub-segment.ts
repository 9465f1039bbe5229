import {isBlank, isHeaderName, joinPieces, piecesOf} from '@rehl7/syntax/internal'
import type {Element, FieldContext} from './element.js'
import {placeholder, scrubRepetition} from './scrub-element.js'
import type {SourceSegment} from './source.js'

/** What holds for all of one segment. */
export interface SegmentContext
  extends Pick<FieldContext, 'delimiters' | 'known' | 'pseudonyms' | 'days' | 'overrides'> {
  withhold(field: number): void
}

/** The text to write for a segment. */
export function scrubSegment(segment: SourceSegment, context: SegmentContext): string {
  const {field, component, repetition, escape: mark, subcomponent, truncation} = context.delimiters
  const header = isHeaderName(segment.name)
  const fields = segment.fields.map((text, index) =>
    text === '' || (header && index < 2) ? '' : scrubField(segment, index + 1, text, context)
  )
  if (header) fields.splice(0, 2, component + repetition + mark + subcomponent + truncation)
  return joinPieces([segment.name, ...fields], field)
}

export function scrubField(segment: SourceSegment, number: number, text: string, outer: SegmentContext): string {
  const {name, dialect} = segment
  const {delimiters, known, pseudonyms, days} = outer
  const id = `${name}-${number}`
  const {definition, datatype, profile} = segment.field(number)
  const inherits = outer.overrides.get(name) === 'keep' && !outer.overrides.has(id)
  const overrides = inherits ? new Map(outer.overrides).set(id, 'keep') : outer.overrides
  const withhold = (): void => outer.withhold(number)
  const context: FieldContext = {
    segment: name,
    id,
    profile,
    dialect,
    delimiters,
    known,
    pseudonyms,
    days,
    overrides,
    withhold
  }
  const element = (piece: string): Element => ({id, text: piece, depth: 0, definition, datatype})
  const repetitions = piecesOf(text, dialect.delimiters.repetition).map((piece) =>
    scrubRepetition(element(piece), context)
  )
  // The place of a repetition can have a meaning, as in MSH-18 and in a series of results.
  const scrubbed = joinPieces(repetitions, delimiters.repetition)
  const required = definition?.usage === 'R' && !isBlank(text, dialect.delimiters)
  return scrubbed || (required ? placeholder(element(''), context) : '')
}
