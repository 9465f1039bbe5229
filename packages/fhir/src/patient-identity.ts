// Which of a patient's identifiers gives the id. HL7 makes a number unique within its authority, which the type may
// qualify. The assigning facility is only the number's history.
import {quote} from '@rehl7/lint'
import type {Identifier, Patient} from 'fhir/r4.js'
import {designatorOf} from './datatypes/authority.js'
import {isPlaceholder} from './datatypes/identifier.js'
import {kindOf, seriesOf} from './number-kinds.js'
import {type Identity, identityAmong} from './people.js'
import type {Conversion, Source, Value} from './source.js'

interface Choice extends Identity {
  /** The identifier that the key rests on. */
  readonly number: Identifier
  /** Another that was as good, and lost only by its spelling. */
  readonly rival: Identifier | undefined
}

/** The key of a patient with these identifiers, whatever their order. */
export function identityOf(identifiers: readonly Identifier[], context: Conversion): Partial<Choice> {
  const preferred = Object.values(context.options.authorities ?? {})
  const candidates = identifiers.flatMap((number) => {
    const scoped = context.keyOf(number)
    if (!scoped || isPlaceholder(number)) return []
    const {kind, level} = kindOf(number)
    const series = seriesOf(number)
    const named = preferred.indexOf(number.system ?? '')
    const preference = String(named === -1 ? preferred.length : named).padStart(6, '0')
    // Even a record number that has ended was never another patient's.
    const rank = `${kind === 'record' || kind === 'unknown' ? 0 : 1}${number.period?.end ? 1 : 0}${String(level).padStart(2, '0')}${preference}`
    return {number, kind, rank, order: `${rank}${scoped} ${series}`, key: series === 'MR' ? [scoped] : [scoped, series]}
  })
  const [best] = candidates.sort((a, b) => (a.order < b.order ? -1 : Number(a.order > b.order)))
  if (!best) return {}
  const {number, kind, key} = best
  const rival = candidates.find(({rank, order}) => rank === best.rank && order !== best.order)?.number
  return {number, key, rival, match: kind === 'record' ? number : undefined}
}

/** What an identifier's authority is in a key. */
export function authorityKey(number: Identifier | undefined, context: Conversion): string | undefined {
  return context.keyOf({...number, value: '-'})
}

export function authorityName({assigner, system}: Identifier, context: Conversion): string {
  return quote(assigner?.display ?? system ?? assigner?.identifier?.value ?? context.sender)
}

function seriesName(number: Identifier, context: Conversion): string {
  return `${quote(seriesOf(number))} of ${authorityName(number, context)}`
}

/** Says so if the choice of the number at `place` was a guess. */
export function warnOfGuess({number, rival}: Partial<Choice>, place: Value): void {
  if (!number) return
  const {context} = place
  const {kind} = kindOf(number)
  if (kind === 'record' && !rival) return
  const name = seriesName(number, context)
  const reasons = {
    record: `Chose the ${name} for the patient’s id, though ${rival && `another number, the ${seriesName(rival, context)},`} is as good. A message with only that one gives another patient. List the authority that every message has first in \`authorities\`, or remove the other number with a mapping`,
    unknown: `Guessed that the ${name} is the patient’s record number. If it is not, two people may become one patient, or one person several. Give the record number the type \`MR\` with a mapping`,
    person: `No record number identifies the patient, so the id rests on the ${name}, and people who share that number become one patient. Have the sender add a number of type \`MR\``,
    passing: `Only an account or a visit identifies the patient, so the id rests on the ${name}. People who share that number become one patient, and each new number gives another. Have the sender add a number of type \`MR\``
  }
  context.findings.add('fhir-assumed', reasons[kind], place)
}

/** The identity of the patient of a PID, whose `field` gave `identifiers`, with a warning for each doubt about it. */
export function identifyPatient(
  pid: Source,
  field: number,
  identifiers: readonly Identifier[],
  patient: Patient
): Partial<Identity> {
  const {context} = pid
  const {key, match, number, rival} = identityOf(identifiers, context)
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
  warnOfGuess({number, rival}, place ?? pid.field(field))
  if (place) noteSeries(number, identifiers, place)
  if (place && !number.system) warnOfFacility(place)
  if (match?.system) warnOfSeries(pid, match, patient)
  return identityAmong(patient, number, {key, match}, place ?? pid.field(field))
}

/** Tells a run which series gave the id, and which others would have given this patient a different one. */
function noteSeries(number: Identifier, identifiers: readonly Identifier[], place: Value): void {
  const {context} = place
  const {nameUse} = context
  if (!nameUse) return
  const seriesKey = (one: Identifier): string => `${authorityKey(one, context)}${seriesOf(one)}`
  const own = seriesKey(number)
  nameUse.addIdSeries(own)
  for (const other of identifiers) {
    if (seriesKey(other) === own || isPlaceholder(other)) continue
    nameUse.addPassedSeries(seriesKey(other), () => {
      const [first, second] = [number, other].map((one) => seriesName(one, context))
      return `Some patients’ ids rest on the ${second}, and others’ on the ${first} that came beside it, so a patient who is sent in both ways is two patients. Have the sender put one of them in every message, and let the id rest on that one`
    })
  }
  const {namespace, id} = designatorOf(place.at(4))
  if (!namespace || !id || namespace === id) return
  nameUse.addPassedSeries(
    seriesKey({type: number.type, value: number.value, assigner: {display: namespace}}),
    () =>
      `The authority ${quote(namespace)} comes both with and without the universal id ${quote(id)}, so a patient who is sent in both ways is two patients. If it is one authority, give ${quote(namespace)} ${number.system ? `the URI ${quote(number.system)}` : 'a URI'} in \`authorities\``
  )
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
