import type {CodeableConcept, ContactPoint, RelatedPerson} from 'fhir/r4.js'
import {tableConcept} from './datatypes/codeable-concept.js'
import {namesOf} from './datatypes/human-name.js'
import {identifierType, isPlaceholder} from './datatypes/identifier.js'
import {periodOf} from './datatypes/time.js'
import {translated} from './encounter.js'
import {genders} from './patient.js'
import {type Conversion, present, type Source, type Value} from './source.js'
import {writeOf} from './visit-events.js'

/** Table 0063. */
const relationships = {
  SEL: 'ONESELF',
  SPO: 'SPS',
  DOM: 'SIGOTHR',
  CHD: 'CHILD',
  GCH: 'GRNDCHILD',
  NCH: 'NCHILD',
  SCH: 'STPCHLD',
  FCH: 'CHLDFOST',
  PAR: 'PRN',
  MTH: 'MTH',
  FTH: 'FTH',
  GRP: 'GRPRN',
  EXF: 'EXT',
  SIB: 'SIB',
  BRO: 'BRO',
  SIS: 'SIS',
  FND: 'FRND'
}

export function relationshipOf(value: Value): CodeableConcept | undefined {
  return translated(value, '0063', relationships, 'v3-RoleCode')
}

export function mapNextOfKin(nk1: Source, context: Conversion): void {
  nk1.skip(1)
  const patient = context.patientOf(nk1)
  if (!patient || [2, 4, 5, 6, 13, 30, 33, 40].every((field) => nk1.field(field).isEmpty)) return
  const relationship = present(relationshipOf(nk1.field(3)), tableConcept(nk1.field(7), '0131'))
  const telecom = [
    ...nk1.list(5, 'XTN'),
    ...nk1.list(6, 'XTN').map((point): ContactPoint => ({...point, use: point.use ?? 'work'})),
    ...nk1.list(40, 'XTN')
  ]
  const period = periodOf(nk1.field(8), nk1.field(9))
  // With a person's name, NK1-13 is where that person works.
  if (nk1.field(2).isEmpty && !(nk1.field(13).isEmpty && nk1.field(30).isEmpty)) {
    const resource = context.resourceOf(nk1.owners.patient, 'Patient')
    const contact = {
      relationship,
      name: nk1.field(30).as('XPN'),
      telecom: [...telecom, ...nk1.list(31, 'XTN'), ...nk1.list(41, 'XTN')],
      address: nk1.field(4).as('XAD') ?? nk1.field(32).as('XAD'),
      organization: nk1.field(13).as('XON'),
      period
    }
    const isReachable = contact.name || contact.address || contact.organization || contact.telecom.length > 0
    if (resource && isReachable) resource.contact = [...(resource.contact ?? []), contact]
    return
  }
  const identifiers = nk1.list(33, 'CX')
  const social = nk1.field(37).text()
  const name = namesOf(nk1, 2)
  const person: RelatedPerson = {
    resourceType: 'RelatedPerson',
    identifier: present(
      ...identifiers,
      ...nk1.list(12, 'CX'),
      social ? {type: identifierType('SS'), value: social} : undefined
    ),
    patient,
    relationship,
    name,
    telecom,
    gender: nk1.field(15).lookUp(genders),
    birthDate: nk1.field(16).as('DT'),
    address: nk1.list(4, 'XAD'),
    period,
    communication: nk1.list(20, 'CWE').map((language) => ({language}))
  }
  const [first] = name
  const named = first && JSON.stringify([first.family, first.given, nk1.field(3).peek()])
  // Relatives may share a number, such as that of a family's insurance, and then a later message may hold either.
  const number = identifiers.find((identifier) => !isPlaceholder(identifier))
  const own = number && named && sharesNumber(nk1) ? [number, named] : [number ?? named]
  context.add(nk1, person, {key: [patient.reference, ...own], write: writeOf(context)})
}

function sharesNumber(nk1: Source): boolean {
  const number = nk1.field(33).peek()
  return nk1.context
    .ownedBy(nk1.owners.patient, 'NK1')
    .some((other) => other !== nk1 && other.field(33).peek() === number)
}
