// The segments after the header, as encoded text in the usual delimiters.

import type {StructureElement} from '@rehl7/profile'
import {joinPieces} from '@rehl7/syntax/internal'
import {type Layout, writeParts} from './codec.js'
import {nte, obr, obrSpecimen, obx, orc, pid, pv1, spm} from './layouts.js'
import type {Data, Place} from './place.js'
import {deriveSubIds, mostLevels, parentOf} from './sub-ids.js'
import {valueKeys, writeObservationValue} from './values.js'

/** How many patients and orders the message has already. */
export interface Counts {
  readonly patients: number
  readonly orders: number
}

/** The observations of one owner. */
interface Run {
  count: number
  /** Whether the structure has a place for their notes. */
  readonly noted: boolean
}

const patientKeys = [...Object.keys(pid), 'notes', 'observations', 'visit', 'orders']
const orderKeys = ['control', ...Object.keys(obr), 'notes', 'observations', 'specimens']
const specimenKeys = [...Object.keys(spm), 'notes', 'observations']
export const observationKeys = ['code', ...valueKeys, ...Object.keys(obx).slice(1), 'notes', 'modifiers']

const isGiven = (value: unknown): boolean => value !== undefined && !(Array.isArray(value) && value.length === 0)

export function writePatients(patients: unknown, place: Place, before: Counts): string[] {
  const items = place.items(patients)
  if (items.length === 0) throw place.fault('Missing', 'a list with a patient')
  const writer = new SegmentWriter(before.patients, before.orders)
  for (const [index, [patient, at]] of items.entries()) writer.patient(at.object(patient, patientKeys), at, index === 0)
  return writer.lines
}

class SegmentWriter {
  readonly lines: string[] = []

  constructor(
    private patients: number,
    private orders: number
  ) {}

  patient(patient: Data, place: Place, first: boolean): void {
    // Without a PID, the orders of a later patient would read as those of the one before.
    if (!first || patientKeys.some((key) => key !== 'orders' && isGiven(patient[key]))) {
      this.put('PID', fields('PID', pid, patient, place), ++this.patients)
    }
    this.notes(patient, place)
    if (!holdsObx(place.writing.standard.messages.ORU_R01?.children ?? [], false)) {
      refuse(patient, 'observations', place, 'them in an order, as a patient has none before 2.6')
    }
    this.observations(patient, place, {count: 0, noted: false})
    if (patient.visit !== undefined) {
      const at = place.at('visit')
      this.put('PV1', fields('PV1', pv1, at.object(patient.visit, Object.keys(pv1)), at), 1)
    }
    const orders = place.at('orders').items(patient.orders)
    if (orders.length === 0) throw place.at('orders').fault('Missing', 'a list with an order')
    for (const [order, at] of orders) this.order(at.object(order, orderKeys), at)
  }

  private order(order: Data, place: Place): void {
    const {control, placerNumber, fillerNumber, status} = order
    if (control !== undefined) this.put('ORC', fields('ORC', orc, {control, placerNumber, fillerNumber}, place))
    const specimens = place
      .at('specimens')
      .items(order.specimens)
      .map(([specimen, at]) => [at.object(specimen, specimenKeys), at] as const)
    const request = fields('OBR', obr, order, place)
    const hasSpm = place.writing.standard.segments.SPM !== undefined
    this.put('OBR', hasSpm ? request : Object.assign(request, specimenInObr(specimens)), ++this.orders)
    this.notes(order, place)
    // Other statuses of an order, such as corrected, need not be true of each of its results.
    const inherited = status === 'F' || status === 'P' || place.writing.vmdb ? status : undefined
    this.observations(order, place, {count: 0, noted: true}, inherited)
    for (const [index, [specimen, at]] of (hasSpm ? specimens : []).entries()) {
      refuse(specimen, 'notes', at, 'them on the order, as ORU^R01 has no place for notes on a specimen')
      this.put('SPM', fields('SPM', spm, specimen, at), index + 1)
      this.observations(specimen, at, {count: 0, noted: false}, inherited)
    }
  }

  private observations(owner: Data, place: Place, run: Run, inherited?: unknown, parent?: string, level = 1): void {
    const key = level === 1 ? 'observations' : 'modifiers'
    const items = place.at(key).items(owner[key])
    if (items.length > 0 && level > mostLevels) throw place.at(key).fault('Unexpected', `at most ${mostLevels} levels`)
    const siblings = items.map(([item, at]) => {
      const observation = at.object(item, observationKeys)
      for (const [modifier, inner] of at.at('modifiers').items(observation.modifiers))
        inner.object(modifier, observationKeys)
      return observation
    })
    const subIds = deriveSubIds(siblings, parent, place.writing.vmdb)
    const uses = new Map<unknown, number>()
    for (const subId of subIds) uses.set(subId, (uses.get(subId) ?? 0) + 1)
    for (const [index, observation] of siblings.entries()) {
      const at = place.at(key).at(index)
      const subId = subIds[index]
      checkSubId(subId, parent, isGiven(observation.modifiers), uses, at.at('subId'))
      if (!run.noted)
        refuse(observation, 'notes', at, 'none, as ORU^R01 has notes only on the observations of an order')
      const {status = inherited} = observation
      const pieces = fields('OBX', obx, {...observation, subId, status}, at)
      const [type, value] = writeObservationValue(observation, at)
      if (place.writing.vmdb && value === '') throw at.unexpected(observation, `one with ${valueKeys.join(', ')}`)
      this.put('OBX', Object.assign(pieces, {1: type, 4: value}), ++run.count)
      this.notes(observation, at)
      this.observations(observation, at, run, status, subId as string, level + 1)
    }
  }

  private notes(owner: Data, place: Place): void {
    for (const [index, [note, at]] of place.at('notes').items(owner.notes).entries()) {
      const parts = typeof note === 'string' ? {text: note} : at.object(note, Object.keys(nte))
      this.put('NTE', fields('NTE', nte, parts, at), index + 1)
    }
  }

  private put(name: string, pieces: string[], setId?: number): void {
    if (setId !== undefined) pieces[0] = String(setId)
    this.lines.push(joinPieces([name, ...pieces], '|'))
  }
}

function checkSubId(
  subId: unknown,
  parent: string | undefined,
  modified: boolean,
  uses: ReadonlyMap<unknown, number>,
  place: Place
): void {
  const {vmdb} = place.writing
  if (parent !== undefined && parentOf(subId) !== parent)
    throw place.unexpected(subId, `one such as \`${parent}.1\`, or none`)
  if (parent === undefined && vmdb && !/^\d+$/.test(String(subId)))
    throw place.unexpected(subId, 'a whole number, or none')
  if ((modified || vmdb) && (!subId || uses.get(subId) !== 1)) {
    throw place.unexpected(subId, 'one that no other observation has, so that modifiers can refer to it')
  }
}

export function fields(name: string, layout: Layout, values: Data, place: Place): string[] {
  return writeParts(layout, values, place, place.writing.standard.segments[name]?.fields ?? [], 0)
}

export function refuse(owner: Data, key: string, place: Place, expected: string): void {
  if (isGiven(owner[key])) throw place.at(key).fault('Unexpected', expected)
}

/** Whether the group PATIENT has a place for OBX. */
function holdsObx(elements: readonly StructureElement[], inside: boolean): boolean {
  return elements.some((element) =>
    element.kind === 'segment'
      ? inside && element.name === 'OBX'
      : holdsObx(element.children, inside || (element.kind === 'group' && element.name === 'PATIENT'))
  )
}

/** OBR-14 and OBR-15, by their index among the fields. */
function specimenInObr([first, second]: readonly (readonly [Data, Place])[]): string[] {
  if (second) throw second[1].fault('Unexpected', 'one specimen for an order before 2.5')
  if (!first) return []
  const [specimen, place] = first
  const {type, site, receivedAt} = specimen
  for (const key of specimenKeys) {
    if (['type', 'site', 'receivedAt'].includes(key)) continue
    refuse(
      specimen,
      key,
      place,
      'only type, site and receivedAt before 2.5, where `observedAt` of the order is the time of collection'
    )
  }
  // The report has no key for the field that holds both type and site.
  const flat = place.renamed((path) => path.replace('.source.', '.'))
  return fields('OBR', obrSpecimen, {receivedAt, source: {type, site}}, flat)
}
