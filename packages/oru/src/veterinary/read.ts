import type {Message, Root} from '@rehl7/ast'
import {ValueError} from '@rehl7/datatypes'
import {type Concept, type Conventions, resolveConventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import {compact} from '../place.js'
import {readReport} from '../read-report.js'
import type {Coded, Observation} from '../report.js'
import {parentOf} from '../sub-ids.js'
import {authorityOf, moveFacility} from './authorities.js'
import type {VeterinaryOptions} from './build.js'
import {readIdentifiers} from './identifiers.js'
import {readModifiers} from './modifiers.js'
import type {Diagnosis, Entry, VeterinaryReport, Weight} from './report.js'
import {readVisit} from './visit.js'
import {readWeight} from './weights.js'

/** The visit report in an ORU message. An observation that fits none of its lists is among `observations`. */
export function readVeterinaryReport(
  node: Root | Message,
  options: Pick<VeterinaryOptions, 'conventions'> = {}
): VeterinaryReport {
  const conventions = resolveConventions(options.conventions)
  const {version: _, patients, notes = [], problems, ...heading} = readReport(node)
  const patient = only(patients, 'patients', 'PID[2]')
  const order = only(patient.orders ?? [], 'orders', 'OBR[2]')
  const {control: orderControl, service, observedAt, status, specimens = []} = order
  const all = [patient, order, ...specimens]
    .flatMap(({observations = []}) => observations)
    .map((observation) => readModifiers(observation, conventions))
  const {weights, color, ...lists} = sort(withoutDerived(all, status), conventions)
  const sendingFacility = heading.sendingFacility && moveFacility(heading.sendingFacility, conventions)
  const {identifiers, names, birthDate, sex, addresses, species, breed} = patient
  return compact({
    ...heading,
    sendingFacility,
    animal: compact({
      ...readIdentifiers(identifiers ?? [], authorityOf(sendingFacility ?? {}, conventions), conventions),
      name: names?.[0]?.[conventions.nameAt === 'PID-5.1' ? 'family' : 'given'],
      birthDate,
      sex,
      postalCode: addresses?.[0]?.postalCode,
      species,
      breed,
      color,
      weights,
      notes: patient.notes
    }),
    visit: readVisit(patient.visit ?? {}, conventions),
    orderControl,
    service,
    observedAt,
    status,
    notes: [...notes, ...[order, ...specimens].flatMap((owner) => owner.notes ?? [])],
    ...lists,
    problems
  })
}

function only<Item extends object>(items: readonly Item[], path: string, hl7Path: string): Partial<Item> {
  if (items.length > 1)
    throw new ValueError(items, 'one in a visit report; an ordinary report has room for more', {path, hl7Path})
  return items[0] ?? {}
}

/** Without the statuses that are inherited, and the sub-ids that say no more than the nesting does. */
function withoutDerived(siblings: readonly Observation[], inherited: unknown, nested = false): Observation[] {
  const uses = new Map<unknown, number>()
  for (const {subId} of siblings) uses.set(subId, (uses.get(subId) ?? 0) + 1)
  const tells = (subId: unknown): boolean => !nested && (uses.get(subId) !== 1 || parentOf(subId) !== undefined)
  return siblings.map((observation) => {
    const {subId, status, modifiers = []} = observation
    return compact({
      ...observation,
      subId: tells(subId) ? subId : undefined,
      status: status === inherited ? undefined : status,
      modifiers: withoutDerived(modifiers, status, true)
    })
  })
}

function hasCode({code}: Observation, concept: Concept): boolean {
  return code?.code === concept.code && (!code.system || !concept.system || code.system === concept.system)
}

function sort(all: readonly Observation[], conventions: Conventions) {
  const complaints = [conventions.complaint, ...conventions.complaintSynonyms.map((code) => ({code}))]
  let color: string | undefined
  let complaint: Entry | undefined
  const weights: Weight[] = []
  const diagnoses: Diagnosis[] = []
  const procedures: Entry[] = []
  const findings: Entry[] = []
  const observations: Observation[] = []
  for (const observation of all) {
    const {code: _, ...entry} = observation
    const is = (concept: Concept): boolean => hasCode(observation, concept)
    if (is(vmdbCodes.measuredWeight)) weights.push(readWeight(entry, true, conventions))
    else if (is(vmdbCodes.estimatedWeight)) weights.push(readWeight(entry, false, conventions))
    else if (is(conventions.diagnosis)) diagnoses.push(readDiagnosis(entry, conventions))
    else if (is(conventions.recheck)) diagnoses.push({...entry, recheck: true})
    else if (is(conventions.procedure)) procedures.push(entry)
    else if (is(conventions.finding)) findings.push(entry)
    else if (!complaint && complaints.some(is)) complaint = entry
    else if (
      color === undefined &&
      is(vmdbCodes.color) &&
      typeof entry.text === 'string' &&
      Object.keys(entry).length === 1
    )
      color = entry.text
    else observations.push(observation)
  }
  return {weights, color, complaint, diagnoses, procedures, findings, observations}
}

function readDiagnosis(entry: Entry, {recheck, recheckAs}: Conventions): Diagnosis {
  const {modifiers = []} = entry
  const isYes = ({boolean, coded}: Observation): boolean => boolean ?? (coded as Coded | undefined)?.code === 'Y'
  const flag = recheckAs === 'modifier' && modifiers.find((modifier) => hasCode(modifier, recheck) && isYes(modifier))
  if (!flag) return {...entry, recheck: false}
  // One that says more than yes, as with a note, stays.
  const bare = Object.keys(flag).length === 2
  return compact({...entry, modifiers: modifiers.filter((modifier) => !bare || modifier !== flag), recheck: true})
}
