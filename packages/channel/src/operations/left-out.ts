// A correction takes the place of a whole dead letter, so what it leaves out of that letter goes nowhere.
import type {Stored} from '../entry.js'
import {joinedTerms, termsOf} from '../history/terms.js'
import {type DeadLetter, ingestion} from '../queue.js'
import type {Told} from './told.js'
import {arrivalsIn, type Tracer} from './tracer.js'
import {holdsAnother} from './unreadable-letters.js'

/** What the operator who corrects a letter must know. */
export function correctionWarnings({route, entry}: DeadLetter, correction: Stored): string[] {
  const kept = termsOf(correction)?.patients ?? []
  const missing = termsOf(entry)?.patients.filter((patient) => !kept.includes(patient)) ?? []
  const lacks = [
    ...(missing.length > 0 ? [`the patient ${missing.join(', ')}`] : []),
    ...(holdsAnother(entry) ? ['a message that starts inside a segment'] : [])
  ]
  const warnings: string[] = []
  if (lacks.length > 0)
    warnings.push(
      `The dead letter held ${lacks.join(' and ')}. Only what is in the correction is delivered: send any other message to the channel's source`
    )
  // A refused message leaves no fingerprint, and no arrival waits for a look into the history.
  if (route === ingestion)
    warnings.push(
      'If the sender repeats the original and the steps accept it, its old values are delivered after the correction. Tell the sender not to repeat it'
    )
  return warnings
}

/** Each identifier that steps gave this patient. It is `undefined` when a step left no way to follow the patient. */
function namesOf(patient: string, records: readonly Told[]): Set<string> | undefined {
  const names = new Set([patient])
  const peopleIn = (some: readonly Told[]) =>
    some.flatMap(({facts}) => ('pieces' in facts && facts.pieces) || []).flatMap(({people}) => people)
  if (peopleIn(arrivalsIn(records)).some(({ids, unsure}) => unsure && ids.includes(patient))) return undefined
  const people = peopleIn(records)
  for (const name of names) for (const {ids} of people) for (const id of ids.includes(name) ? ids : []) names.add(id)
  return names
}

export interface Omission {
  readonly correction: string
  readonly route: string
  /** The id of the message or part that was corrected. */
  readonly entry: string
}

/** The corrections of a message that do not hold this patient. */
export async function omissionsOf(patient: string, records: readonly Told[], tracer: Tracer): Promise<Omission[]> {
  const omissions: Omission[] = []
  for (const {id, facts} of records) {
    if (facts.kind !== 'action' || facts.action !== 'correct' || !facts.as || !facts.route) continue
    const own = await tracer.read(facts.as)
    const names = namesOf(patient, records)
    if (!names || !own.some(({terms}) => terms)) continue
    if (joinedTerms(own.map(({terms}) => terms)).patients.some((each) => names.has(each))) continue
    omissions.push({correction: facts.as, route: facts.route, entry: facts.entry?.id ?? id})
  }
  return omissions
}
