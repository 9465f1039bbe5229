import type {Attachment, CodeableConcept, DiagnosticReport, Observation, Reference} from 'fhir/r4.js'
import {orderNumbersOf, securityOf} from './common-order.js'
import {tableConcept} from './datatypes/codeable-concept.js'
import {instantOf, periodOf} from './datatypes/time.js'
import {warnOfEarlierResults} from './earlier-results.js'
import {notesOf} from './note.js'
import {participantsOf} from './participation.js'
import {reportKey} from './result-keys.js'
import {reportStatuses} from './result-status.js'
import {type Conversion, present, type Source} from './source.js'
import {hl7System, standardExtension} from './systems.js'

/** R4 has no notes on a report, so they are in the element that R5 added. */
const noteUrl = 'http://hl7.org/fhir/5.0/StructureDefinition/extension-DiagnosticReport.note'

export function addReport(obr: Source, context: Conversion, basedOn: Reference, write: 'create' | 'update'): void {
  const people = (field: number): Reference[] => obr.map(field, (value) => value.at(1).as('CNN'))
  const performers = (field: number, role: string, code: string): Reference[] =>
    [...people(field), ...participantsOf(obr, [role])].map((person) => ({
      extension: [
        {
          url: standardExtension('event-performerFunction'),
          valueCodeableConcept: {coding: [{system: hl7System('v3-ParticipationType'), code}]}
        }
      ],
      ...person
    }))
  const isPeriod = !obr.field(8).isEmpty
  const report: DiagnosticReport = {
    resourceType: 'DiagnosticReport',
    meta: securityOf(obr),
    extension: notesOf(obr).map((valueAnnotation) => ({url: noteUrl, valueAnnotation})),
    identifier: orderNumbersOf(obr),
    basedOn: [basedOn],
    status: obr.field(25).lookUp(reportStatuses) as DiagnosticReport['status'],
    category: present(tableConcept(obr.field(24), '0074')),
    code: obr.field(4).as('CWE') as CodeableConcept,
    subject: context.patientOf(obr),
    encounter: context.encounterOf(obr),
    effectiveDateTime: isPeriod ? undefined : obr.field(7).as('DTM'),
    effectivePeriod: isPeriod ? periodOf(obr.field(7), obr.field(8)) : undefined,
    issued: instantOf(obr.field(22)),
    performer: [...participantsOf(obr, ['PO']), ...performers(34, 'TN', 'SPRF'), ...performers(35, 'TR', 'TRANS')],
    resultsInterpreter: [...people(32), ...people(33), ...participantsOf(obr, ['PRI', 'ARI'])]
  }
  context.add(obr, report, {key: reportKey(obr), write})
  if (write === 'update') context.later(() => warnOfEarlierResults(obr, report.status))
}

/** The attachments of a result that are documents to read. A withdrawn one does not present the report. */
export function documentsIn({status, extension = []}: Observation): Attachment[] {
  if (status === 'entered-in-error' || status === 'cancelled') return []
  return extension.flatMap(({valueAttachment: one}) =>
    one && /\/(?:pdf|rtf|html)$/.test(one.contentType ?? '') ? one : []
  )
}
