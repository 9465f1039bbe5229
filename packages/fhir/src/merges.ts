// The events that merge, link, move, renumber or delete the records of patients and visits.
import type {Encounter, Identifier, LinkageItem, Patient, PatientLink, Reference} from 'fhir/r4.js'
import {namesOf} from './datatypes/human-name.js'
import {typed, visitKeyOf} from './encounter.js'
import {seriesOf} from './number-kinds.js'
import {mapPatient} from './patient.js'
import {authorityKey, identityOf, warnOfGuess} from './patient-identity.js'
import {type Prior, priorOf, withAuthorityOf} from './prior-numbers.js'
import {type Conversion, present, type Source} from './source.js'

type Step = (mrg: Source, context: Conversion) => void

const steps: Readonly<Record<string, Step>> = {
  A18: mergePatient,
  A30: mergePatient,
  A34: mergePatient,
  A36: mergePatient,
  A39: mergePatient,
  A40: mergePatient,
  A42: replaceVisit,
  A45: replaceVisit,
  A46: renumberPatient,
  A47: renumberPatient,
  A48: (mrg, context) => changeAlternate(mrg, 2, context.resourceOf(mrg.owners.patient, 'Patient')),
  A50: replaceVisit,
  A51: (mrg, context) => changeAlternate(mrg, 6, context.resourceOf(visitAfter(mrg, context), 'Encounter'))
}

export function mapAdmittedPatient(pid: Source, context: Conversion): void {
  mapPatient(pid, context)
  const entry = context.entryOf(pid, 'Patient')
  if (context.event === 'A29' && entry?.resource.resourceType === 'Patient') {
    entry.resource.active = false
    entry.write = 'update'
  }
  if (['A24', 'A37'].includes(context.event) && pid.occurrence === 2) linkPatients(pid, context)
}

export function mapMerge(mrg: Source, context: Conversion): void {
  const step = Object.hasOwn(steps, context.event) ? steps[context.event] : undefined
  if (step && context.patientOf(mrg)) step(mrg, context)
  // The MRG of other events names a patient who stays, such as the one that an account is taken from.
  else unapplied(mrg, step ? 'it follows no patient' : 'the event has no counterpart in the mapped resources')
}

function unapplied(mrg: Source, cause: string): void {
  const {findings, event} = mrg.context
  findings.add('fhir-unsupported', `The change in \`MRG\` of this ${event} is not in the bundle, since ${cause}`, mrg)
}

function mergePatient(mrg: Source, context: Conversion, prior: Prior = priorOf(mrg)): void {
  const survivor = context.resourceOf(mrg.owners.patient, 'Patient')
  const reference = context.patientOf(mrg)
  if (!survivor || !reference) return
  const {all, key, match} = prior
  const kept = new Set(survivor.identifier?.map((identifier) => context.keyOf(identifier)))
  if (!key || !identityOf(survivor.identifier ?? [], context).key) {
    for (const value of [...mrg.all(1), ...mrg.all(4)]) value.leave()
    unapplied(mrg, 'one of the two patients has no identifier')
    return
  }
  if (kept.has(key[0])) {
    // Retiring the record with this number could retire the survivor.
    keepFormer(all, survivor, context)
    unapplied(mrg, 'the surviving patient has the prior identifier too')
    return
  }
  warnOfGuess(prior, mrg.field(prior.field))
  const retired: Patient = {
    resourceType: 'Patient',
    // A number that both have must find only the survivor.
    identifier: [...all, ...mrg.list(2, 'CX')].filter((identifier) => !kept.has(context.keyOf(identifier))),
    active: false,
    name: namesOf(mrg, 7),
    link: [{other: reference, type: 'replaced-by'}]
  }
  const other = context.add(mrg, retired, {key, match, shared: true})
  addLink(survivor, {other, type: 'replaces'})
  if (context.options.bundle !== 'transaction') return
  // No request updates a patient unless it is retired, so the merge is also kept where no such update reaches.
  const item: LinkageItem[] = [
    {type: 'source', resource: reference},
    {type: 'historical', resource: other}
  ]
  context.add(
    mrg,
    {resourceType: 'Linkage', active: true, item},
    {key: ['merge', ...[reference.reference, other.reference].sort()]}
  )
  const reason =
    'Earlier visits, orders and results stay with the retired patient, so a correction under the surviving number does not replace its result, which stays final. Read the results of both patients together. A later update under the prior number makes that patient active again on a server, where only the Linkage then tells of the merge'
  context.findings.add('fhir-assumed', reason, mrg, 1)
}

/** A new number is a new id, unless the id rests on another of the patient's numbers. */
function renumberPatient(mrg: Source, context: Conversion): void {
  const patient = context.resourceOf(mrg.owners.patient, 'Patient')
  const prior = priorOf(mrg)
  const {own, all, key} = prior
  const current = patient?.identifier ?? []
  const kindOf = (identifier: Identifier): string => `${authorityKey(identifier, context)}${seriesOf(identifier)}`
  const changed = new Set(own.map(kindOf))
  const others = current.filter((identifier) => !changed.has(kindOf(identifier)))
  const identity = identityOf(current, context).key?.join()
  const isSecondary = others.length < current.length && identityOf(others, context).key?.join() === identity
  if (key && (isSecondary || key.join() === identity)) keepFormer(all, patient, context)
  else mergePatient(mrg, context, prior)
}

/** No id rests on an alternate number, so the resource stays the same one. */
function changeAlternate(mrg: Source, field: number, resource: Patient | Encounter | undefined): void {
  if (!resource) {
    unapplied(mrg, 'no visit follows it')
    return
  }
  keepFormer(mrg.list(field, 'CX'), resource, mrg.context)
  const reason = `This event does not replace a stored ${resource.resourceType}, so one that a server has keeps its prior alternate id`
  mrg.context.findings.addForServer(reason, mrg)
}

function keepFormer(
  identifiers: readonly Identifier[],
  resource: Patient | Encounter | undefined,
  context: Conversion
): void {
  if (!resource) return
  const current = resource.identifier ?? []
  const keys = new Set(current.map((identifier) => context.keyOf(identifier)))
  const former = identifiers.filter((identifier) => !keys.has(context.keyOf(identifier)))
  resource.identifier = [...current, ...former.map((identifier) => ({...identifier, use: 'old' as const}))]
}

function addLink(patient: Patient | undefined, link: PatientLink): void {
  if (patient) patient.link = [...(patient.link ?? []), link]
}

function visitAfter(mrg: Source, context: Conversion): Source | undefined {
  return context.ownedBy(mrg.owners.patient, 'PV1').find(({index}) => index > mrg.index)
}

/** The id of an encounter rests on its patient and its number, so the one under the prior pair is withdrawn. */
function replaceVisit(mrg: Source, context: Conversion): void {
  const pv1 = visitAfter(mrg, context)
  const encounter = context.resourceOf(pv1, 'Encounter')
  if (!pv1 || !encounter?.subject) {
    unapplied(mrg, 'no visit follows it')
    return
  }
  const current = pv1.list(19, 'CX')
  const given = mrg.list(5, 'CX').map((number) => withAuthorityOf(current[0], number, mrg, 5))
  const numbers = given.length > 0 ? given : current
  const key = visitKeyOf(numbers, context)
  const subject = (key && priorPatientOf(mrg, context)) || encounter.subject
  if (!key || (subject.reference === encounter.subject.reference && key === visitKeyOf(current, context))) {
    unapplied(mrg, 'it names no other patient or visit number')
    return
  }
  const identifier = numbers.map((number) => ({...typed(number, 'VN'), use: 'old' as const}))
  context.add(
    mrg,
    {resourceType: 'Encounter', identifier, status: 'entered-in-error', class: encounter.class, subject},
    {key: [subject.reference, key]}
  )
}

function priorPatientOf(mrg: Source, context: Conversion): Reference | undefined {
  const {all, key, match} = priorOf(mrg)
  const current = context.resourceOf(mrg.owners.patient, 'Patient')?.identifier ?? []
  if (!key || current.some((identifier) => context.keyOf(identifier) === key[0])) return undefined
  const patient: Patient = {resourceType: 'Patient', identifier: all, name: namesOf(mrg, 7)}
  return context.add(mrg, patient, {key, match, shared: true, write: 'create'})
}

/** Linked records both stay in use. A Linkage can be set and ended without replacing either of them. */
function linkPatients(second: Source, context: Conversion): void {
  const first = context.segments.find(({name}) => name === 'PID')
  const [one, other] = present(context.referenceTo(first, 'Patient'), context.referenceTo(second, 'Patient'))
  if (!one || !other || one.reference === other.reference) return
  const active = context.event === 'A24'
  const item = [one, other].map((resource) => ({type: 'alternate' as const, resource}))
  context.add(second, {resourceType: 'Linkage', active, item}, {key: [one.reference, other.reference].sort()})
  // An A37 could not take these back from a server.
  if (!active || context.options.bundle === 'transaction') return
  addLink(context.resourceOf(first, 'Patient'), {other, type: 'seealso'})
  addLink(context.resourceOf(second, 'Patient'), {other: one, type: 'seealso'})
}
