import type {Annotation} from 'fhir/r4.js'
import {markdownOf} from './markdown.js'
import type {Conversion, Source} from './source.js'

/** The text of an annotation is Markdown. */
export function annotationOf(text: string | undefined): Annotation | undefined {
  return text?.trim() ? {text: markdownOf(text)} : undefined
}

function commentOf(nte: Source): string {
  nte.skip(1)
  return nte
    .repetitions(3)
    .map((line) => line.as('FT') ?? '')
    .join('\n')
    .trimEnd()
}

function noteOf(nte: Source): Annotation | undefined {
  const note = annotationOf(commentOf(nte))
  return note && {authorReference: nte.field(5).as('XCN'), time: nte.field(6).as('DTM'), ...note}
}

/** The segments of a name that are about this one, and not about a result or specimen within it. */
export function detailsOf(owner: Source, name: string): Source[] {
  return owner.context.ownedBy(owner, name).filter(({owners: {result, specimen, order}}) => {
    const inner = specimen && order && order.index > specimen.index ? order : (specimen ?? order)
    return (result ?? inner) === owner
  })
}

export function notesOf(owner: Source): Annotation[] {
  return detailsOf(owner, 'NTE').flatMap((nte) => noteOf(nte) ?? [])
}

/** A Patient has no notes, so one on the patient is an observation of its own. */
export function mapPatientNote(nte: Source, context: Conversion): void {
  const {patient, order, specimen, result} = nte.owners
  if (!patient || order || specimen || result) return
  const valueString = commentOf(nte)
  if (!valueString) return
  context.add(nte, {
    resourceType: 'Observation',
    status: 'unknown',
    code: {coding: [{system: 'http://loinc.org', code: '48767-8'}], text: 'Comment'},
    subject: context.patientOf(nte),
    effectiveDateTime: nte.field(6).as('DTM'),
    performer: nte.list(5, 'XCN'),
    valueString
  })
}
