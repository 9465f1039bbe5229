import type {Message, Root} from '@rehl7/ast'
import {ValueError} from '@rehl7/datatypes'
import {type Concept, type Conventions, resolveConventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import {compact} from './place.js'
import {readReport} from './read-report.js'
import type {Observation, Patient, StructuredNumber} from './report.js'
import {parentOf} from './sub-ids.js'
import {
  type Animal,
  type Diagnosis,
  type Entry,
  type Mark,
  markKinds,
  type VeterinaryReport,
  type Weight
} from './veterinary-report.js'

// Reason for visit, which some senders use for the complaint.
const reasonForVisit = {code: '29298-7', system: 'LN'}

/** The visit report in an ORU message. An observation that fits none of its lists is among `observations`. */
export function readVeterinaryReport(
  node: Root | Message,
  options: {readonly conventions?: Partial<Conventions> | undefined} = {}
): VeterinaryReport {
  const conventions = resolveConventions(options.conventions)
  const {version: _, patients, notes = [], problems, ...heading} = readReport(node)
  const patient = only(patients, 'patients', 'PID[2]')
  const order = only(patient.orders ?? [], 'orders', 'OBR[2]')
  const {control: orderControl, service, observedAt, status, specimens = []} = order
  const all = [patient, order, ...specimens].flatMap(({observations = []}) => observations)
  const {weights, color, ...lists} = sort(withoutDerived(all, status), conventions)
  return compact({
    ...heading,
    animal: compact({
      ...animalOf(patient, heading.sendingFacility?.name, conventions),
      color,
      weights,
      notes: patient.notes
    }),
    visit: patient.visit ?? {},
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

function animalOf(patient: Patient, facility: unknown, conventions: Conventions): Animal {
  const {birthDate, sex, species, breed} = patient
  const identifiers = patient.identifiers ?? []
  const marked = new Set<unknown>(markKinds.map(([, kind]) => conventions[kind]))
  // The record number is the one that the sender assigned, whatever numbers other clinics gave.
  const own = identifiers.filter((item) => item?.authority?.name === facility)
  const isRecord = (item: (typeof identifiers)[number]): boolean => item?.type === conventions.recordNumber
  const record =
    own.find(isRecord) ??
    own.find((item) => !item?.type) ??
    identifiers.find((item) => isRecord(item) && !item?.authority)
  const marks = markKinds.map(([key, kind]): [string, Mark[]] => [
    key,
    identifiers.flatMap((item) =>
      item?.type === conventions[kind] ? compact({id: item.id, type: item.authority?.name}) : []
    )
  ])
  return {
    recordNumber: record?.id,
    ...Object.fromEntries(marks),
    otherIdentifiers: identifiers.filter((item) => item !== record && !marked.has(item?.type)),
    name: patient.names?.[0]?.family,
    birthDate,
    sex,
    postalCode: patient.addresses?.[0]?.postalCode,
    species,
    breed
  }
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

function sort(all: readonly Observation[], conventions: Conventions) {
  let color: string | undefined
  let complaint: Entry | undefined
  const weights: Weight[] = []
  const diagnoses: Diagnosis[] = []
  const procedures: Entry[] = []
  const findings: Entry[] = []
  const observations: Observation[] = []
  for (const observation of all) {
    const {code, ...entry} = observation
    const is = (concept: Concept): boolean =>
      code?.code === concept.code && (!code.system || !concept.system || code.system === concept.system)
    if (is(vmdbCodes.measuredWeight)) weights.push(readWeight(entry, true))
    else if (is(vmdbCodes.estimatedWeight)) weights.push(readWeight(entry, false))
    else if (is(conventions.diagnosis)) diagnoses.push({...entry, recheck: false})
    else if (is(conventions.recheck)) diagnoses.push({...entry, recheck: true})
    else if (is(conventions.procedure)) procedures.push(entry)
    else if (is(conventions.finding)) findings.push(entry)
    else if (!complaint && (is(conventions.complaint) || is(reasonForVisit))) complaint = entry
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

function readWeight(entry: Entry, measured: boolean): Weight {
  const {structured, ...rest} = entry
  const {comparator, first, separator, second} = (structured ?? {}) as StructuredNumber
  return !comparator && first && separator === '-' && second
    ? {low: first, high: second, ...rest, measured}
    : {...entry, measured}
}
