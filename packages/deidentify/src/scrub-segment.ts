import {isBlank, isHeaderName, joinPieces, piecesOf} from '@rehl7/syntax/internal'
import {measuring, reported} from './allow-list.js'
import {hasClinicalMeaning} from './clinical-fields.js'
import {type Element, type FieldContext, isText} from './element.js'
import {repetitionKey, type SegmentOverrides} from './overrides.js'
import type {Unchecked} from './reports.js'
import {mark, placeholder, scrubRepetition} from './scrub-element.js'
import type {SourceSegment} from './source.js'

/** What holds for all of one segment. */
export interface SegmentContext
  extends Pick<
    FieldContext,
    'delimiters' | 'known' | 'pseudonyms' | 'days' | 'overrides' | 'guide' | 'strict' | 'sent'
  > {
  readonly picked?: SegmentOverrides['picked']
  /** The fields that are part of a result that cannot stay whole. */
  readonly broken?: readonly number[] | undefined
  /** Notes that a result, range, comment or other clinical detail is gone. */
  redact?(field: number): void
  withhold(field: number): void
  note(field: number, kind: Unchecked['kind']): void
}

/** The text to write for a segment. */
export function scrubSegment(segment: SourceSegment, context: SegmentContext): string {
  const {field, component, repetition, escape: escaper, subcomponent, truncation} = context.delimiters
  const header = isHeaderName(segment.name)
  const fields = segment.fields.map((text, index) =>
    text === '' || (header && index < 2) ? '' : scrubField(segment, index + 1, text, context)
  )
  if (header) fields.splice(0, 2, component + repetition + escaper + subcomponent + truncation)
  return joinPieces([segment.name, ...fields], field)
}

export function fieldContext(
  source: SourceSegment,
  field: number,
  outer: SegmentContext,
  repetition = 0
): FieldContext {
  const {name, dialect} = source
  const {delimiters, known, pseudonyms, days, guide, strict, sent} = outer
  const id = `${name}-${field}`
  const overrides = outer.picked?.get(repetitionKey(field, repetition)) ?? outer.overrides
  const inherits = overrides.get(name) === 'keep' && !overrides.has(id)
  return {
    segment: name,
    id,
    field,
    source,
    profile: source.field(field).profile,
    guide,
    strict,
    sent,
    dialect,
    delimiters,
    known,
    pseudonyms,
    days,
    overrides: inherits ? new Map(overrides).set(id, 'keep') : overrides,
    broken: outer.broken?.includes(field) ?? false,
    withhold: () => outer.withhold(field),
    redact: () => outer.redact?.(field),
    note: (kind) => outer.note(field, kind),
    admit(kind) {
      if (!strict) outer.note(field, kind)
      // Nearly every code has a text, and no result is lost with it.
      else if (kind !== 'code-text') outer.withhold(field)
      return !strict
    }
  }
}

interface Repetition {
  readonly element: Element
  readonly context: FieldContext
  readonly written: string
}

function scrubRepetitions(text: string, whole: FieldContext, outer: SegmentContext): Repetition[] {
  const {id, source, field, dialect} = whole
  const {definition, datatype} = source.field(field)
  return piecesOf(text, dialect.delimiters.repetition).map((piece, index) => {
    const element = {id, text: piece, depth: 0, definition, datatype}
    const context = outer.picked?.size ? fieldContext(source, field, outer, index + 1) : whole
    return {element, context, written: scrubRepetition(element, context)}
  })
}

const isLost = ({element: {text}, context, written}: Repetition): boolean =>
  (written === '' || written === mark) && !isBlank(text.trim(), context.dialect.delimiters)

const isUnwanted = ({context: {id, overrides}}: Repetition): boolean => overrides.get(id) === 'remove'

/** Whether some repetition would be lost. The user may take a value out of a list, but no line out of a text. */
export function losesPart(segment: SourceSegment, number: number, outer: SegmentContext): boolean {
  // What would stay unchecked is not noted, since it may not stay after all.
  const trial = {...outer, note() {}}
  const repetitions = scrubRepetitions(segment.fields[number - 1] ?? '', fieldContext(segment, number, trial), trial)
  return repetitions.some((each) => isLost(each) && (isText(each.element) || !isUnwanted(each)))
}

export function scrubField(segment: SourceSegment, number: number, text: string, outer: SegmentContext): string {
  const context = fieldContext(segment, number, outer)
  const {id, dialect, delimiters} = context
  const {definition, datatype} = segment.field(number)
  const repetitions = scrubRepetitions(text, context, outer)
  const loses = repetitions.some((each) => isLost(each) && !isUnwanted(each))
  if (loses && (reported.has(id) || hasClinicalMeaning(context))) context.redact()
  // The place of a repetition can have a meaning, as in MSH-18 and in a series of results.
  const scrubbed = joinPieces(
    repetitions.map(({written}) => written),
    delimiters.repetition
  )
  const required = definition?.usage === 'R' && !isBlank(text, dialect.delimiters)
  if (scrubbed || !required) return scrubbed
  // A zero would be read as a result or a dose.
  const isAmount = measuring.has(segment.name) && /^(?:NM|SN|CQ)$/.test(datatype?.name ?? '')
  return context.strict && isAmount ? '""' : placeholder({id, text: '', depth: 0, definition, datatype}, context)
}
