// Which of a patient's identifiers gives the id. HL7 makes a number unique within its authority, which the type may
// qualify. The assigning facility is only the number's history.
import {quote} from '@rehl7/lint'
import type {Identifier, Patient} from 'fhir/r4.js'
import {designatorOf} from './datatypes/authority.js'
import {isPlaceholder} from './datatypes/identifier.js'
import {type Identity, identityAmong, typeOf} from './people.js'
import type {Conversion, Source, Value} from './source.js'

/** The types of table 0203 that name a patient's record, the most lasting first. A missing type is the empty string. */
const recordTypes = ['MR', 'PI', 'PT', '']
/** These name an account or a visit, of which a patient has many. */
const passingTypes = ['AN', 'VN']

/** A number without a type is taken as a medical record number. */
const seriesOf = (identifier: Identifier): string => typeOf(identifier) || 'MR'

/** The key of a patient with these identifiers, whatever their order, and the identifier that it rests on. */
export function identityOf(
  identifiers: readonly Identifier[],
  context: Conversion
): Partial<Identity> & {number?: Identifier} {
  let best: (Identity & {rank: string; number: Identifier}) | undefined
  const preferred = Object.values(context.options.authorities ?? {})
  for (const number of identifiers) {
    const scoped = context.keyOf(number)
    if (!scoped || isPlaceholder(number)) continue
    const type = typeOf(number)
    const isRecord = recordTypes.includes(type)
    const level = isRecord ? recordTypes.indexOf(type) : passingTypes.includes(type) ? 9 : 8
    const named = preferred.indexOf(number.system ?? '')
    const preference = String(named === -1 ? preferred.length : named).padStart(6, '0')
    const rank = `${number.period?.end ? 1 : 0}${level}${preference}${scoped} ${type}`
    if (best && best.rank <= rank) continue
    const key = seriesOf(number) === 'MR' ? [scoped] : [scoped, type]
    best = {rank, number, key, match: isRecord ? number : undefined}
  }
  return best ?? {}
}

/** The identity of the patient of a PID, whose `field` gave `identifiers`, with a warning for each doubt about it. */
export function identifyPatient(
  pid: Source,
  field: number,
  identifiers: readonly Identifier[],
  patient: Patient
): Partial<Identity> {
  const {context} = pid
  const {key, match, number} = identityOf(identifiers, context)
  if (!key || !number) {
    const reason = 'Missing a patient identifier in `PID-3`, so no other message can refer to this patient'
    context.findings.add('fhir-missing', reason, pid, 3)
    return {}
  }
  if (context.sender === '' && !patient.identifier?.some(({system, assigner}) => system ?? assigner?.display)) {
    const reason =
      'Missing an authority in `PID-3` and a sender in `MSH-4`, so this patient shares an id with any such patient of the same number'
    context.findings.add('fhir-assumed', reason, pid, 3)
  }
  const value = pid.all(field)[identifiers.indexOf(number)]
  const place = value?.peek() === number.value ? value : pid.all(field).find((one) => one.peek() === number.value)
  if (place && !number.system) warnOfFacility(place)
  if (match?.system) warnOfSeries(pid, match, patient)
  return identityAmong(patient, number, {key, match}, place ?? pid.field(field))
}

/** Some senders number each facility's patients from 1, under one authority. */
function warnOfFacility(value: Value): void {
  const [authority, facility] = [4, 6].map((position) => {
    const {namespace, id} = designatorOf(value.at(position))
    return namespace ?? id
  })
  if (!authority || !facility || authority === facility) return
  const reason = `The facility ${quote(facility)} is no part of the identifier, so a patient with this number from another facility of ${quote(authority)} is taken as the same. In \`authorities\`, give ${quote(authority)} a URI if that is right, or else give one to ${quote(`${facility}/${authority}`)}`
  value.context.findings.add('fhir-assumed', reason, value.at(6))
}

function warnOfSeries(pid: Source, match: Identifier, {identifier = []}: Patient): void {
  const other = identifier.find(
    (one) => one.system === match.system && one.value !== match.value && seriesOf(one) !== seriesOf(match)
  )
  if (!other) return
  const reason = `Missing a separate system for the numbers of type ${quote(seriesOf(other))}, so a server takes this patient for any whose ${quote(seriesOf(match))} is that number. If the two series overlap, give each its own authority`
  pid.context.findings.addForServer(reason, pid, 3)
}
