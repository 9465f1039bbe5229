import type {
  CodeableConcept,
  Coding,
  Encounter,
  EncounterLocation,
  EncounterParticipant,
  Identifier,
  Reference
} from 'fhir/r4.js'
import {tableCoding, tableConcept} from './datatypes/codeable-concept.js'
import {identifierType, isPlaceholder} from './datatypes/identifier.js'
import {periodOf} from './datatypes/time.js'
import {type Conversion, present, type Source, type Value} from './source.js'
import {hl7System, standardExtension, ucum} from './systems.js'
import {type VisitEvent, visitEventOf} from './visit-events.js'

/** Table 0004. Its other codes have no counterpart. */
const classes = {E: 'EMER', I: 'IMP', O: 'AMB', P: 'PRENC'}
const doctors = [
  [7, 'ATND'],
  [8, 'REF'],
  [9, 'CON'],
  [17, 'ADM'],
  [52, 'PART']
] as const

const openingEvents = new Set(['A01', 'A04', 'A05', 'A14'])

export function mapEncounter(pv1: Source, context: Conversion): void {
  pv1.skip(1)
  const subject = context.patientOf(pv1)
  if (!namesVisit(pv1, context)) return
  const event = visitEventOf(context)
  const isDischargeReal = !event?.isUndischarged
  const period = periodOf(pv1.field(44), isDischargeReal ? dischargeTimeOf(pv1, context) : pv1.nothing)
  const status = statusOf(pv1, event)
  const numbers = pv1.list(19, 'CX').map((number) => typed(number, 'VN'))
  const {key, account} = visitIdentityOf(pv1, numbers, context)
  const encounter: Encounter = {
    resourceType: 'Encounter',
    identifier: present(...numbers, account, ...pv1.list(50, 'CX')),
    status,
    class: classOf(pv1.field(2)),
    type: present(tableConcept(pv1.field(4), '0007')),
    serviceType: tableConcept(pv1.field(10), '0069'),
    subject,
    episodeOfCare: pv1.list(54, 'CX').map((identifier) => ({identifier, display: pv1.field(53).as('ST')})),
    participant: doctors.flatMap(([field, code]) => participantsOf(pv1, field, code)),
    period,
    hospitalization: {
      preAdmissionIdentifier: pv1.field(5).as('CX'),
      admitSource: tableConcept(pv1.field(14), '0023'),
      reAdmission: tableConcept(pv1.field(13), '0092'),
      dietPreference: pv1.list(38, 'CWE'),
      specialCourtesy: pv1.list(16, 'CWE'),
      specialArrangement: pv1.map(15, (value) => tableConcept(value, '0009')),
      destination: isDischargeReal ? destinationOf(pv1.field(37)) : undefined,
      dischargeDisposition: isDischargeReal ? tableConcept(pv1.field(36), '0112') : undefined
    },
    location: locationsOf(pv1, status, event)
  }
  if (event && !key) {
    const reason = 'Missing a visit number in `PV1-19`, so no other message can update this encounter'
    context.findings.add('fhir-missing', reason, pv1, 19)
  }
  if (event && key && !openingEvents.has(context.event) && context.ownedBy(pv1.owners.patient, 'DG1').length === 0) {
    const reason =
      'Missing `DG1`, so the update empties `Encounter.diagnosis`, and earlier diagnoses are found only by their `encounter`'
    context.findings.addForServer(reason, pv1)
  }
  // Some senders count each patient's visits from 1, so a number alone could be another patient's.
  context.add(pv1, encounter, {key: [subject?.reference, key], write: event ? 'update' : 'create'})
}

export function mapVisitDetails(pv2: Source, context: Conversion): void {
  const encounter = context.resourceOf(visitBefore(pv2, context), 'Encounter')
  if (!encounter) return
  const planned = (name: string, field: number) => ({
    url: `http://hl7.org/fhir/5.0/StructureDefinition/extension-Encounter.${name}`,
    valueDateTime: pv2.field(field).as('DTM')
  })
  encounter.extension = [
    ...(encounter.extension ?? []),
    planned('plannedStartDate', 8),
    planned('plannedEndDate', 9),
    {url: standardExtension('encounter-modeOfArrival'), valueCoding: tableCoding(pv2.field(38), '0430')}
  ]
  // A stay that has not ended has no actual length.
  const days = visitEventOf(context)?.isUndischarged ? undefined : pv2.field(11).as('NM')
  encounter.length = days && {...days, unit: 'days', system: ucum, code: 'd'}
  encounter.reasonCode = pv2.list(3, 'CWE')
  encounter.type = [...(encounter.type ?? []), {text: pv2.field(12).as('ST')}]
  encounter.participant = [...(encounter.participant ?? []), ...participantsOf(pv2, 13, 'REF')]
  encounter.priority = translated(pv2.field(25), '0217', {1: 'EM', 2: 'UR', 3: 'EL'}, 'v3-ActPriority')
  if (pv2.field(22).lookUp({Y: true, N: false})) {
    encounter.meta = {...encounter.meta, security: [{system: hl7System('v3-Confidentiality'), code: 'R'}]}
  }
}

/** The PV1 that a later segment of the same patient speaks of. */
export function visitBefore(segment: Source, context: Conversion): Source | undefined {
  return context.ownedBy(segment.owners.patient, 'PV1').findLast(({index}) => index < segment.index)
}

/** A code of an HL7 table with the code that FHIR has for it, and then the sender's. */
export function translated(
  value: Value,
  table: string,
  codes: Readonly<Record<string, string>>,
  system: string
): CodeableConcept | undefined {
  const concept = tableConcept(value, table)
  const code = isOfTable(value, table) ? value.lookUp(codes) : undefined
  return code ? {...concept, coding: [{system: hl7System(system), code}, ...(concept?.coding ?? [])]} : concept
}

/** A code of another system may be spelled like one of the table, and mean something else. */
export function isOfTable(value: Value, table: string): boolean {
  return [undefined, `HL7${table}`, table].includes(value.at(3).peek())
}

/** A part of the key of a visit with these numbers. A placeholder gives none. */
export function visitKeyOf(numbers: readonly Identifier[], context: Conversion): string | undefined {
  return context.keyOf(numbers.find((number) => !isPlaceholder(number)))
}

export function typed(identifier: Identifier, code: string): Identifier {
  return {...identifier, type: identifier.type ?? identifierType(code)}
}

/** The structures of events about a person require a PV1, which senders fill with the class `N`, or with nothing. */
function namesVisit(pv1: Source, context: Conversion): boolean {
  const hasDetails = pv1.fields.some((_, index) => index > 1 && !pv1.field(index + 1).isEmpty)
  if (context.type !== 'ADT' || visitEventOf(context))
    return hasDetails || !pv1.field(2).isEmpty || context.type === 'ADT'
  if (!pv1.field(19).isEmpty) return true
  return !pv1.field(2).lookUp({N: true}) && (hasDetails || !pv1.field(2).isEmpty)
}

function visitIdentityOf(
  pv1: Source,
  numbers: Identifier[],
  context: Conversion
): {key: string | undefined; account?: Identifier} {
  const key = visitKeyOf(numbers, context)
  if (key) return {key}
  // Many senders open an account for each visit, and give it no other number.
  const account = pv1.owners.patient?.field(18).as('CX')
  const accountKey = visitKeyOf(present(account), context)
  if (account && accountKey) return {key: `account ${accountKey}`, account: typed(account, 'AN')}
  pv1.owners.patient?.field(18).leave()
  const admitted = pv1.field(44).peek()
  return {key: admitted && `admitted ${admitted} ${context.sender}`}
}

function dischargeTimeOf(pv1: Source, context: Conversion): Value {
  const own = pv1.field(45)
  if (!own.isEmpty || context.type !== 'ADT' || context.event !== 'A03') return own
  return occurredOf(context) ?? own
}

function occurredOf({segments}: Conversion): Value | undefined {
  return segments.find(({name}) => name === 'EVN')?.field(6)
}

function statusOf(pv1: Source, event: VisitEvent | undefined): Encounter['status'] {
  if (event?.status) return event.status
  if (!pv1.field(45).isEmpty) return pv1.field(45).state === 'rejected' ? 'unknown' : 'finished'
  if (pv1.field(2).peek() === 'P' && (event?.open === undefined || event.open === 'arrived')) return 'planned'
  if (event?.open) return event.open
  // An update with a disposition and no time may follow a discharge.
  return event && !pv1.field(44).isEmpty && pv1.field(36).isEmpty ? 'in-progress' : 'unknown'
}

function classOf(value: Value): Coding {
  const code = isOfTable(value, '0004') ? value.lookUp(classes) : undefined
  if (code) return {system: hl7System('v3-ActCode'), code}
  const coding = tableCoding(value, '0004')
  // A class has room for one code.
  for (const position of [4, 5, 6, 9]) value.at(position).leave()
  return coding ?? {display: value.at(2).peek()}
}

function participantsOf(segment: Source, field: number, code: string): EncounterParticipant[] {
  const type = [{coding: [{system: hl7System('v3-ParticipationType'), code}]}]
  return segment.list(field, 'XCN').map((individual) => ({type, individual}))
}

/** Where the patient is, by the status of the visit. A bed is kept during a leave. */
const presence: {readonly [Status in Encounter['status']]?: EncounterLocation['status']} = {
  planned: 'planned',
  arrived: 'active',
  'in-progress': 'active',
  onleave: 'reserved',
  finished: 'completed'
}

function locationsOf(pv1: Source, visit: Encounter['status'], event: VisitEvent | undefined): EncounterLocation[] {
  const current = presence[visit]
  const pending = current && current !== 'completed' ? 'planned' : undefined
  const moved = event && pv1.context.event === 'A02' ? occurredOf(pv1.context)?.as('DTM') : undefined
  const places = [
    [3, current, {start: moved}],
    [6, 'completed', {end: moved}],
    [11, current, undefined],
    [42, pending, undefined]
  ] as const
  return places.flatMap(([field, status, period]) =>
    event?.voidPlaces?.includes(field) ? [] : pv1.list(field, 'PL').map((location) => ({location, status, period}))
  )
}

/** A DLD names a kind of place or a place, in a CWE from version 2.6. */
function destinationOf(value: Value): Reference | undefined {
  const type = value.at(1).as('CWE')
  if (!type) return undefined
  const {context, segment} = value
  const key = ['DLD', context.sender, value.at(1).encoded]
  return context.add(
    segment,
    {resourceType: 'Location', mode: 'kind', type: [type]},
    {key, shared: true, write: 'create'}
  )
}
