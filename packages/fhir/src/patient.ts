import type {Address, CodeableConcept, Extension, Identifier, Patient} from 'fhir/r4.js'
import {namesOf} from './datatypes/human-name.js'
import {identifierType} from './datatypes/identifier.js'
import {integerOf, yesOrNo} from './datatypes/number.js'
import {identifyPatient} from './patient-identity.js'
import {type Conversion, present, type Source, type Value} from './source.js'
import {hl7System, standardExtension} from './systems.js'

/** Table 0001. */
export const genders = {F: 'female', M: 'male', O: 'other', U: 'unknown', A: 'other', N: 'other', X: 'other'} as const

/** Table 0002. The guide's other pairs change the meaning, as from "separated" to "legally separated". */
const maritalStatuses = {D: 'D', M: 'M', S: 'S', W: 'W', C: 'C', G: 'T', P: 'T', R: 'T', E: 'L', N: 'A', I: 'I', B: 'U'}

/** The events whose PID is the whole record. Any other names a patient with as little as it needs. */
const demographicEvents = new Set(['A01', 'A04', 'A05', 'A08', 'A14', 'A28', 'A31'])

export function mapPatient(pid: Source, context: Conversion): void {
  pid.skip(1)
  const [listed = [], external = [], alternate = []] = [3, 2, 4].map((field) => pid.list(field, 'CX'))
  const birth = birthOf(pid.field(7))
  const order = integerOf(pid.field(25), 1)
  const death = pid.field(29).as('DTM')
  const patient: Patient = {
    resourceType: 'Patient',
    extension: extensionsOf(pid),
    identifier: present(...listed, ...external, ...alternate, socialSecurityOf(pid.field(19)), ...pid.list(20, 'DLN')),
    name: [...namesOf(pid, 5), ...namesOf(pid, 9)],
    telecom: [
      ...pid.list(13, 'XTN').map((point) => ({...point, use: point.use ?? ('home' as const)})),
      ...pid.list(14, 'XTN').map((point) => ({...point, use: point.use ?? ('work' as const)})),
      ...pid.list(40, 'XTN')
    ],
    gender: pid.field(8).lookUp(genders),
    ...birth,
    ...(death ? {deceasedDateTime: death} : {deceasedBoolean: yesOrNo(pid.field(30))}),
    address: addressesOf(pid),
    maritalStatus: maritalStatusOf(pid.field(16)),
    ...(order ? {multipleBirthInteger: order} : {multipleBirthBoolean: yesOrNo(pid.field(24))}),
    communication: pid.list(15, 'CWE').map((language) => ({language}))
  }
  // A time of death and a birth order say yes by themselves, but a no beside them is reported.
  if (death) pid.field(30).lookUp({Y: true})
  if (order) pid.field(24).lookUp({Y: true})
  const {key, match} =
    listed.length > 0 ? identifyPatient(pid, 3, listed, patient) : identifyPatient(pid, 2, external, patient)
  const write = context.type === 'ADT' && demographicEvents.has(context.event) ? 'update' : 'create'
  context.add(pid, patient, {key, match, write, shared: true})
}

export function mapDemographics(pd1: Source, context: Conversion): void {
  const patient = context.resourceOf(pd1.owners.patient, 'Patient')
  if (!patient) return
  patient.generalPractitioner = [...(patient.generalPractitioner ?? []), ...pd1.list(3, 'XON'), ...pd1.list(4, 'XCN')]
  patient.extension = [
    ...(patient.extension ?? []),
    ...pd1.list(6, 'CWE').map((concept) => coded('patient-disability', concept)),
    ...pd1.map(14, (value) => ({url: standardExtension('patient-congregation'), valueString: value.text()}))
  ]
}

function birthOf(value: Value): Pick<Patient, 'birthDate' | '_birthDate'> {
  const time = value.as('DTM')
  if (!time?.includes('T')) return {birthDate: time}
  const extension = [{url: standardExtension('patient-birthTime'), valueDateTime: time}]
  return {birthDate: time.slice(0, 10), _birthDate: {extension}}
}

/** Other countries put their own numbers here, so it is given no system. */
function socialSecurityOf(value: Value): Identifier | undefined {
  const number = value.text()
  return number === undefined ? undefined : {type: identifierType('SS'), value: number}
}

function addressesOf(pid: Source): Address[] {
  const addresses = pid.list(11, 'XAD')
  const district = pid.field(12).text()
  const [only, second] = addresses
  if (district === undefined) return addresses
  if (only && !second && (only.district ?? district) === district) return [{...only, district}]
  return [...addresses, {district}]
}

function maritalStatusOf(value: Value): CodeableConcept | undefined {
  const concept = value.as('CWE')
  const isTable = /^(?:HL70002)?$/.test(value.at(3).peek() ?? '')
  const code = isTable ? value.lookUp(maritalStatuses) : undefined
  if (!code) return concept
  const others = concept?.coding?.filter((coding) => coding.system || coding.code !== value.peek()) ?? []
  return {coding: [{system: hl7System('v3-MaritalStatus'), code}, ...others], text: concept?.text ?? value.at(2).peek()}
}

function coded(name: string, valueCodeableConcept: CodeableConcept): Extension {
  return {url: standardExtension(name), valueCodeableConcept}
}

function extensionsOf(pid: Source): Extension[] {
  const nested = (name: string, field: number): Extension[] =>
    pid.list(field, 'CWE').map((valueCodeableConcept) => ({
      url: standardExtension(name),
      extension: [{url: 'code', valueCodeableConcept}]
    }))
  const species = pid.field(35).as('CWE')
  return present<Extension>(
    {url: standardExtension('patient-mothersMaidenName'), valueString: pid.field(6).text()},
    ...pid.list(17, 'CWE').map((concept) => coded('patient-religion', concept)),
    {url: standardExtension('patient-birthPlace'), valueAddress: {text: pid.field(23).as('ST')}},
    ...nested('patient-citizenship', 26),
    ...nested('patient-nationality', 28),
    ...nested('patient-citizenship', 39),
    // The extension requires a species.
    species && {
      url: standardExtension('patient-animal'),
      extension: [
        {url: 'species', valueCodeableConcept: species},
        {url: 'breed', valueCodeableConcept: pid.field(36).as('CWE')}
      ]
    }
  )
}
