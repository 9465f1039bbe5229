// The lists of a visit report, as the observations of its one order.
import {ValueError} from '@rehl7/datatypes'
import {type Conventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import {type Data, isData, type Place} from './place.js'
import {digitsOf} from './primitives.js'
import {observationKeys} from './write-segments.js'

const entryKeys = observationKeys.filter((key) => key !== 'code')

/** Each observation, with the place in the visit report that it comes from. */
export function observationsOf(report: Data, animal: Data, conventions: Conventions, place: Place): [unknown, Place][] {
  const found: [unknown, Place][] = []
  for (const [weight, at] of place.at('animal').at('weights').items(animal.weights)) {
    found.push([weightObservation(weight, conventions, at), at])
  }
  if (animal.color !== undefined)
    found.push([{code: vmdbCodes.color, text: animal.color}, place.at('animal').at('color')])
  if (report.complaint !== undefined) {
    const at = place.at('complaint')
    found.push([{...codedEntry(report.complaint, at), code: conventions.complaint}, at])
  }
  const diagnoses = place.at('diagnoses').items(report.diagnoses)
  if (diagnoses.length === 0)
    throw place.at('diagnoses').fault('Missing', 'a list with a diagnosis, as VMDB requires one')
  for (const [diagnosis, at] of diagnoses) {
    const {recheck = false, ...entry} = codedEntry(diagnosis, at, 'recheck')
    at.at('recheck').choice(recheck, [true, false])
    found.push([{...entry, code: recheck ? conventions.recheck : conventions.diagnosis}, at])
  }
  for (const [key, code] of [
    ['procedures', conventions.procedure],
    ['findings', conventions.finding]
  ] as const) {
    for (const [entry, at] of place.at(key).items(report[key])) found.push([{...codedEntry(entry, at), code}, at])
  }
  const others = place.at('observations').items(report.observations)
  for (const [other, at] of others) checkUnlisted(at.object(other, observationKeys), conventions, at)
  return [...found, ...others]
}

/** A weight or a diagnosis among the others would escape the checks of its list. */
function checkUnlisted({code}: Data, {diagnosis, recheck, procedure, finding}: Conventions, place: Place): void {
  const given = isData(code) ? code.code : code
  const listed = [vmdbCodes.measuredWeight, vmdbCodes.estimatedWeight, diagnosis, recheck, procedure, finding]
  if (listed.some((concept) => concept.code === given)) {
    throw place.at('code').unexpected(given, 'it in `weights`, `diagnoses`, `procedures` or `findings`')
  }
}

function codedEntry(value: unknown, place: Place, ...more: string[]): Data {
  const entry = place.object(value, [...more, ...entryKeys])
  const {coded} = entry
  if (!coded || (typeof coded === 'object' && !Object.values(coded).some(Boolean))) {
    throw place.at('coded').fault('Missing', 'a coded value')
  }
  return entry
}

function weightObservation(value: unknown, {weightUnits}: Conventions, place: Place): Data {
  const {measured = true, low, high, ...entry} = place.object(value, ['low', 'high', 'measured', ...entryKeys])
  place.at('measured').choice(measured, [true, false])
  const {units} = entry
  if (units === undefined) throw place.at('units').fault('Missing', `one of ${weightUnits.join(', ')}`)
  place.at('units').choice(isData(units) ? units.code : units, weightUnits)
  const code = measured ? vmdbCodes.measuredWeight : vmdbCodes.estimatedWeight
  if (low === undefined && high === undefined) {
    if (entry.structured === undefined) amount(entry.number, place.at('number'))
    return {...entry, code}
  }
  const other = ['number', 'structured'].find((key) => entry[key] !== undefined)
  if (other) throw place.at(other).fault('Unexpected', 'either it or `low` and `high`')
  if (amount(low, place.at('low')) > amount(high, place.at('high'))) {
    throw place.at('high').unexpected(high, `at least \`low\`, ${low}`)
  }
  return {...entry, code, structured: {first: low, separator: '-', second: high}}
}

function amount(value: unknown, place: Place): number {
  const expected = 'a weight such as `18.4`, which is not negative'
  if (value === undefined) throw place.fault('Missing', expected)
  try {
    const number = Number(digitsOf(value))
    if (number >= 0) return number
  } catch (error) {
    if (!(error instanceof ValueError)) throw error
  }
  throw place.unexpected(value, expected)
}
