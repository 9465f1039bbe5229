// The numbers in an MRG, which senders often write with less than the numbers that take their place.
import type {Identifier} from 'fhir/r4.js'
import {seriesOf} from './number-kinds.js'
import {authorityKey, authorityName, identityOf} from './patient-identity.js'
import type {Source} from './source.js'

export type Prior = ReturnType<typeof priorOf>

/** The prior identifiers, and the identity that `mapPatient` gave a PID which had them. */
export function priorOf(mrg: Source) {
  const {context} = mrg
  const [listed = [], external = []] = [1, 4].map((field) => mrg.list(field, 'CX'))
  const field = listed.length > 0 ? 1 : 4
  const current = currentOf(mrg, field === 1 ? 3 : 2)
  const {number} = identityOf(current, context)
  const own = (field === 1 ? listed : external).map((one) => {
    const isAlike = (other: Identifier): boolean =>
      one.type ? seriesOf(other) === seriesOf(one) : !other.type || seriesOf(other) === seriesOf(number ?? {})
    const alike = current.filter(isAlike)
    // Where the PID has a number of the sender's own, one without an authority is of that series.
    if (alike.some((other) => authorityKey(other, context) === authorityKey(one, context))) return one
    return withAuthorityOf(identityOf(alike, context).number, one, mrg, field)
  })
  // A prior number without a type is of the series of the number that takes its place.
  const completed = own.map((one) =>
    one.type || authorityKey(one, context) !== authorityKey(number, context) ? one : {...one, type: number?.type}
  )
  return {own, field, all: field === 1 ? [...own, ...external] : own, ...identityOf(completed, context)}
}

/** The patient's identifiers from one field of the PID, or all if it has none. */
function currentOf({context, owners: {patient}}: Source, field: number): readonly Identifier[] {
  const all = context.resourceOf(patient, 'Patient')?.identifier ?? []
  const own = all.filter(({value}) => patient?.all(field).some((one) => one.peek() === value))
  return own.length > 0 ? own : all
}

/** A prior number without an authority has that of its successor, and not the sender's. */
export function withAuthorityOf(
  successor: Identifier | undefined,
  prior: Identifier,
  mrg: Source,
  field: number
): Identifier {
  const {context} = mrg
  if (!successor || prior.system || prior.assigner) return prior
  if (authorityKey(successor, context) === authorityKey(prior, context)) return prior
  const reason = `Missing an authority in \`MRG-${field}\`, so the prior number is taken to be of ${authorityName(successor, context)}, like the one that takes its place. If it is not, the wrong record is changed. Have the sender name the authority`
  context.findings.add('fhir-assumed', reason, mrg, field)
  return {...prior, system: successor.system, assigner: successor.assigner}
}
