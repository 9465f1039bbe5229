// The lists of a visit report, as the observations of its one order.
import {type Conventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import {writeValue} from '../codec.js'
import type {Data, Place} from '../place.js'
import {text} from '../primitives.js'
import {codeOf} from '../sub-ids.js'
import {observationKeys} from '../write-segments.js'
import {writeModifiers} from './modifiers.js'
import {entryKeys, isEmpty, orderPath, type Plan} from './plan.js'
import {writeRecheck} from './rechecks.js'
import {writeWeight} from './weights.js'

export function writeObservations(report: Data, animal: Data, plan: Plan, place: Place): Data[] {
  const {conventions, origins} = plan
  const written: Data[] = []
  const next = (): string => `${orderPath}.observations[${written.length}]`
  const add = (observation: Data, at: Place): void => {
    origins.add(next(), at)
    if (observation.status === undefined) origins.add(`${next()}.status`, place.at('status'))
    written.push(writeModifiers(observation, next(), plan, at))
  }

  for (const [weight, at] of place.at('animal').at('weights').items(animal.weights)) {
    add(writeWeight(weight, conventions, at), at)
  }
  if (animal.color !== undefined && animal.color !== '') {
    const at = place.at('animal').at('color')
    origins.addValue(next(), at)
    origins.add(`${next()}.status`, place.at('status'))
    written.push({code: vmdbCodes.color, ...colorValue(animal.color, conventions, at)})
  }
  if (report.complaint !== undefined) {
    const at = place.at('complaint')
    add({...codedEntry(report.complaint, at), code: conventions.complaint}, at)
  }
  const diagnoses = place.at('diagnoses').items(report.diagnoses)
  if (diagnoses.length === 0)
    throw place.at('diagnoses').fault('Missing', 'a list with a diagnosis, as VMDB requires one')
  for (const [diagnosis, at] of diagnoses) add(writeRecheck(codedEntry(diagnosis, at, 'recheck'), conventions, at), at)
  for (const kind of ['procedure', 'finding'] as const) {
    for (const [entry, at] of place.at(`${kind}s`).items(report[`${kind}s`])) {
      add({...codedEntry(entry, at), code: conventions[kind]}, at)
    }
  }
  for (const [item, at] of place.at('observations').items(report.observations)) {
    const other = at.object(item, observationKeys)
    checkUnlisted(other, conventions, at)
    checkComplaint(other, report, conventions, at)
    add(other, at)
  }
  return written
}

function colorValue(color: unknown, {colorType}: Conventions, place: Place): Data {
  if (Array.isArray(color)) throw place.unexpected(color, 'text in quotes')
  // Only FT may break lines, which the builder sees for itself.
  if (colorType === 'ST' || typeof color !== 'string' || /[\r\n]/.test(color)) return {text: color}
  const slot = {definition: {name: 'Color', datatype: colorType, usage: 'O'}, depth: 0} as const
  return {raw: {type: colorType, encoded: writeValue(text, color, place, slot)}}
}

/** A weight or a diagnosis among the others would escape the checks of its list. */
function checkUnlisted(observation: Data, {diagnosis, recheck, procedure, finding}: Conventions, place: Place): void {
  const given = codeOf(observation)
  const listed = [vmdbCodes.measuredWeight, vmdbCodes.estimatedWeight, diagnosis, recheck, procedure, finding]
  if (listed.some((concept) => concept.code === given)) {
    throw place.at('code').unexpected(given, 'it in `weights`, `diagnoses`, `procedures` or `findings`')
  }
}

/** The first observation with the code of a complaint is read as the complaint, so only a further one is another. */
function checkComplaint(observation: Data, report: Data, conventions: Conventions, place: Place): void {
  const {complaint, complaintSynonyms} = conventions
  const given = codeOf(observation)
  if (report.complaint === undefined && [complaint.code, ...complaintSynonyms].includes(given as string)) {
    throw place.at('code').unexpected(given, 'it as the `complaint`')
  }
  if (given === complaint.code) codedEntry(observation, place, 'code')
}

function codedEntry(value: unknown, place: Place, ...more: string[]): Data {
  const entry = place.object(value, [...more, ...entryKeys])
  if (isEmpty(entry.coded)) throw place.at('coded').fault('Missing', 'a coded value')
  return entry
}
