// Whether a dose was given, and which dose an RXA speaks of.

import {isPlaceholderOrder} from '@rehl7/syntax/internal'
import type {Identifier, Immunization} from 'fhir/r4.js'
import {PerMessage} from './per-message.js'
import type {Conversion, Source} from './source.js'

/** Table 0322. */
const completions = new Map<string, Immunization['status']>([
  ['CP', 'completed'],
  ['PA', 'completed'],
  ['RE', 'not-done'],
  ['NA', 'not-done']
])

const codeAt = (rxa: Source, field: number): string | undefined => rxa.field(field).peek()?.toUpperCase()

export const isDeleted = (rxa: Source): boolean => codeAt(rxa, 21) === 'D'
export const isPartial = (rxa: Source): boolean => codeAt(rxa, 20) === 'PA'

/** CVX 998, "no vaccine administered", stands in an RXA that only carries observations of the patient. */
export function namesNoVaccine(rxa: Source): boolean {
  const vaccine = rxa.field(5)
  return [1, 4].some(
    (start) => vaccine.at(start).peek() === '998' && /^(?:CVX|HL70292|)$/i.test(vaccine.at(start + 2).peek() ?? '')
  )
}

function isWithheld(rxa: Source): boolean {
  return namesNoVaccine(rxa) || (!rxa.field(18).isEmpty && !isPartial(rxa))
}

/** `undefined` for a code that could mean either, since FHIR has no unknown status for a dose. */
export function doseStatusOf(rxa: Source, {findings}: Conversion): Immunization['status'] | undefined {
  const stated = completions.get(codeAt(rxa, 20) ?? 'CP')
  if (stated) rxa.skip(20)
  else rxa.field(20).reject('`CP`, `PA`, `RE` or `NA`')
  if (/^[AUDX]$/.test(codeAt(rxa, 21) ?? '')) rxa.skip(21)
  if (isDeleted(rxa)) return 'entered-in-error'
  if (!isWithheld(rxa)) return stated
  if (stated === 'completed' && !rxa.field(20).isEmpty) {
    const cause = namesNoVaccine(rxa) ? '`RXA-5` names no vaccine' : '`RXA-18` gives a reason for refusal'
    findings.add('fhir-assumed', `Took the dose as not given in spite of \`RXA-20\`, since ${cause}`, rxa.field(20))
  }
  return 'not-done'
}

/** ORC-2 or ORC-3. */
export function hasOrderNumber(orc: Source | undefined, field: 2 | 3): boolean {
  return !isPlaceholderOrder(orc?.field(field).peek() ?? '')
}

export interface DoseIdentity {
  readonly key: (string | undefined)[]
  /** A deletion that the same message follows with the corrected dose, or a dose that it goes on to delete. */
  isOverruled: boolean
}

const identities = new PerMessage<Map<Source, DoseIdentity>>()

export function doseIdentityOf(rxa: Source, context: Conversion): DoseIdentity {
  const known = identities.get(context) ?? identify(context)
  identities.set(context, known)
  return known.get(rxa) as DoseIdentity
}

function identify(context: Conversion): Map<Source, DoseIdentity> {
  const byNumber = new Map<string, Source[]>()
  const numbers = new Map<Source, string>()
  const doses = context.segments.filter(({name}) => name === 'RXA')
  const patientOf = (rxa: Source): string => context.patientOf(rxa)?.reference ?? context.placeKey(rxa)
  for (const rxa of doses) {
    const orc = rxa.owners.commonOrder
    const filler: Identifier | undefined = hasOrderNumber(orc, 3) ? orc?.field(3).as('EI') : undefined
    if (!filler) continue
    const number = patientOf(rxa) + context.keyOf(filler, context.application)
    numbers.set(rxa, number)
    if (!byNumber.has(number)) byNumber.set(number, [])
    if (!isDeleted(rxa)) byNumber.get(number)?.push(rxa)
  }
  const found = new Map<Source, DoseIdentity>()
  const latest = new Map<string, Source>()
  for (const rxa of doses) {
    const number = numbers.get(rxa)
    // Some senders give all doses of a visit one number.
    const isUnique = number !== undefined && (byNumber.get(number)?.length ?? 0) < 2
    const key = isUnique ? [number] : [number ?? patientOf(rxa) + context.sender, describe(rxa)]
    const identity = {key, isOverruled: false}
    found.set(rxa, identity)
    const earlier = latest.get(key.join())
    if (earlier && isDeleted(rxa) && !isDeleted(earlier) && describe(earlier) !== describe(rxa)) {
      identity.isOverruled = true
      continue
    }
    if (earlier && (isDeleted(rxa) || isDeleted(earlier))) (found.get(earlier) as DoseIdentity).isOverruled = true
    latest.set(key.join(), rxa)
  }
  return found
}

/** What tells doses apart where no number does: the vaccine, the day, and whether all, a part or none was given. */
function describe(rxa: Source): string {
  const vaccine = rxa.field(5)
  const isRefused = isWithheld(rxa) || completions.get(codeAt(rxa, 20) ?? '') === 'not-done'
  return JSON.stringify([
    vaccine.peek() ?? vaccine.encoded,
    rxa.field(3).peek()?.slice(0, 8),
    isRefused ? 'none' : isPartial(rxa) ? 'part' : 'all'
  ])
}
