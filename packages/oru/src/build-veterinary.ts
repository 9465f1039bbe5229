// A visit report is checked by VMDB's rules, and then written as the report that it stands for.
import type {Root} from '@rehl7/ast'
import {loadStandard} from '@rehl7/standard'
import {type Conventions, resolveConventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import type {Plugin} from 'unified'
import {checkHeading, headingKeys, type ReportOptions, writeReport} from './build-report.js'
import {pv1} from './layouts.js'
import {type Data, isData, Place} from './place.js'
import {momentOf} from './primitives.js'
import {observationsOf} from './veterinary-observations.js'
import {markKinds, type VeterinaryReportInput} from './veterinary-report.js'

export interface VeterinaryOptions extends Omit<ReportOptions, 'version' | 'tables' | 'sendingFacility'> {
  /** The codes that VMDB does not publish, where yours differ from the defaults. */
  readonly conventions?: Partial<Conventions> | undefined
}

const reportKeys = [
  ...headingKeys.filter((key) => key !== 'version'),
  ...'animal visit orderControl service observedAt status complaint diagnoses procedures findings observations'.split(
    ' '
  )
]
const animalKeys =
  'recordNumber microchips tattoos earTags otherIdentifiers name birthDate sex postalCode species breed color weights notes'.split(
    ' '
  )

/** A tree with one ORU^R01 message of 2.4. A wrong report throws a `ValueError`. */
export function buildVeterinaryReport(report: VeterinaryReportInput, options?: VeterinaryOptions): Root {
  const tree: Root = {type: 'root', children: []}
  addVisit(tree, report, options)
  return tree
}

/** Adds a visit report to a tree that is empty or has only a header. */
export const rehl7VeterinaryOru: Plugin<[VeterinaryReportInput, (VeterinaryOptions | undefined)?], Root> =
  (report, options) => (tree) => {
    const message = tree.children.findLast((child) => child.type === 'message')
    if (message && message.children.length > 1) {
      throw new RangeError('Unexpected segments in the message, expected only a header: VMDB takes one visit in each')
    }
    addVisit(tree, report, options)
  }

function addVisit(tree: Root, input: unknown, {conventions: changes, ...options}: VeterinaryOptions = {}): void {
  const conventions = resolveConventions(changes)
  const place = new Place({standard: loadStandard('2.4'), offset: undefined, tables: false})
  const report = checkHeading(input, place, reportKeys)
  required(report, place, 'sendingFacility', 'animal', 'visit', 'observedAt')
  const {sendingFacility, orderControl, service = conventions.service, observedAt, status = 'F', notes} = report
  const facility = place.at('sendingFacility').object(sendingFacility, ['name', 'id', 'idType'])
  required(facility, place.at('sendingFacility'), 'name', 'id')

  const animal = place.at('animal').object(report.animal, animalKeys)
  required(animal, place.at('animal'), 'recordNumber', 'birthDate', 'postalCode', 'species')
  const {name = 'Confidential', birthDate, sex, postalCode, species, breed} = animal
  if (sex !== undefined) place.at('animal').at('sex').choice(sex, vmdbCodes.sex)
  const identifiers = identifiersOf(animal, facility.name, conventions, place.at('animal'))
  const observations = observationsOf(report, animal, conventions, place)
  const order = {
    control: orderControl,
    service,
    observedAt,
    status,
    notes,
    observations: observations.map(([item]) => item)
  }
  const patient = {
    identifiers: identifiers.map(([item]) => item),
    names: [{family: name}],
    birthDate,
    sex,
    addresses: [{postalCode}],
    species,
    breed,
    notes: animal.notes,
    visit: visitOf(report, facility.name, options.offset, place),
    orders: [order]
  }

  const rename = (path: string): string =>
    path
      .replace(/^patients\[0]\.identifiers\[(\d+)]/, (_, index) => identifiers[index]?.[1].path as string)
      .replace(/^patients\[0]\.orders\[0]\.observations\[(\d+)]/, (_, index) => observations[index]?.[1].path as string)
      .replace(/^patients\[0]\.orders\[0]\.control/, 'orderControl')
      .replace(/^patients\[0]\.(?:orders\[0]\.|(?=visit))/, '')
      .replace(/^patients\[0]/, 'animal')
      .replace(
        /^animal\.(?:(name)s\[0].*|addresses\[0].*|(recordNumber|color)\..*)/,
        (_, one, other) => `animal.${one ?? other ?? 'postalCode'}`
      )
      .replace(/^(animal\.(?:microchips|tattoos|earTags)\[\d+])\.authority.*/, '$1.type')
  const heading = Object.fromEntries(headingKeys.map((key) => [key, key === 'notes' ? undefined : report[key]]))
  writeReport(
    tree,
    {...heading, patients: [patient]},
    {...options, version: '2.4', tables: false},
    {vmdb: true, rename}
  )
}

function required(owner: Data, place: Place, ...keys: string[]): void {
  for (const key of keys) {
    const value = owner[key] ?? ''
    const empty =
      typeof value === 'object' && !(value instanceof Date) ? !Object.values(value).some(Boolean) : value === ''
    if (empty) throw place.at(key).fault('Missing', 'a value, as VMDB requires it')
  }
}

function identifiersOf(animal: Data, facility: unknown, conventions: Conventions, place: Place): [unknown, Place][] {
  const within = (id: unknown, most: number, at: Place): unknown => {
    if (typeof id === 'string' && id.length > most) throw at.unexpected(id, `at most ${most} characters`, '104')
    return id
  }
  const record = place.at('recordNumber')
  const found: [unknown, Place][] = [
    [{id: within(animal.recordNumber, 25, record), authority: facility, type: conventions.recordNumber}, record]
  ]
  for (const [key, kind] of markKinds) {
    for (const [item, at] of place.at(key).items(animal[key])) {
      const mark = at.object(item, ['id', 'type'])
      required(mark, at, 'id', 'type')
      if (kind === 'tattoo' && conventions.tattooTypes.length > 0)
        at.at('type').choice(mark.type, conventions.tattooTypes)
      found.push([{id: within(mark.id, 50, at.at('id')), authority: {name: mark.type}, type: conventions[kind]}, at])
    }
  }
  return [...found, ...place.at('otherIdentifiers').items(animal.otherIdentifiers)]
}

function visitOf(report: Data, facility: unknown, offset: string | undefined, root: Place): Data {
  const place = root.at('visit')
  const visit = place.object(report.visit, Object.keys(pv1))
  required(visit, place, 'class', 'admissionType', 'attending', 'disposition')
  place.at('class').choice(visit.class, vmdbCodes.patientClass)
  place.at('admissionType').choice(visit.admissionType, vmdbCodes.admissionType)
  // The codes are digits, which JSON is apt to have without quotes.
  const disposition = typeof visit.disposition === 'number' ? String(visit.disposition) : visit.disposition
  place.at('disposition').choice(disposition, vmdbCodes.disposition, ' (alive, died, euthanised, referred)')

  const zone = momentOf(report.sentAt)?.offset ?? offset ?? '+0000'
  const admitted = momentOf(visit.admittedAt)
  const discharged = momentOf(visit.dischargedAt)
  const comparable = admitted?.precision === discharged?.precision || (discharged?.minute ?? -1) >= 0
  if (admitted && discharged && comparable && discharged.toDate(zone) < admitted.toDate(zone)) {
    throw place.at('dischargedAt').unexpected(visit.dischargedAt, 'a time that is not before `admittedAt`')
  }

  const assigned = (value: unknown): unknown => {
    if (typeof value === 'string') return {id: value, authority: facility}
    return isData(value) && value.authority === undefined ? {...value, authority: facility} : value
  }
  const attending = place
    .at('attending')
    .items(visit.attending)
    .map(([doctor]) => assigned(doctor))
  return {...visit, disposition, attending, number: assigned(visit.number)}
}
