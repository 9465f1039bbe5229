// What a patient's number names, by its type: a code of table 0203, or a usual local spelling.
import type {Identifier} from 'fhir/r4.js'
import {typeOf} from './people.js'

export type NumberKind = 'record' | 'unknown' | 'person' | 'passing'

/** Other names for the series of table 0203. NHC is Spanish, UR Australian and IPP French. */
const spellings = new Map([...['MRN', 'NHC', 'UR', 'URN'].map((name) => [name, 'MR'] as const), ['IPP', 'PI']])

/** From the best ground for an id to the worst. The types of one row are equally good. */
const levels: readonly (readonly [NumberKind, string])[] = [
  ['record', 'MR'],
  ['record', 'PI'],
  ['record', 'PT'],
  ['record', ''],
  ['record', 'PE PN CMRN EMPI MPI'],
  ['record', 'LR SR RRI'],
  ['unknown', '?'],
  // National and health service numbers.
  ['person', 'NI NH NHS NHI JHN HC CIP INS NN'],
  // Papers and insurance, whose numbers relatives share and clerks make up.
  ['person', 'SS SSN NASS NSS DL DLN PPN CZ DNI NIE NIF TAX TN BCT PRC EI EN MI MA MB MC MCD MCN MCR SN WC GN'],
  // A patient has many accounts and visits, and a family may have one account.
  ['passing', 'AN ANC AND ANON ANT ACCT ACCOUNT FIN FINNBR HAR BA VN VISIT VISITID CSN ENC ACSN']
]

const byType = new Map(
  levels.flatMap(([kind, types], level) => types.split(' ').map((type) => [type, {kind, level}] as const))
)

/** Some senders leave out the type, and say it in the place of the authority. */
const byAuthority = new Map([
  ...['http://hl7.org/fhir/sid/us-ssn', 'SSA', 'SSN', 'USSSA'].map((name) => [name, 'SS'] as const),
  ['FIN', 'FIN']
])

function spelledType(number: Identifier): string {
  const type = typeOf(number).toUpperCase()
  const implied = () => byAuthority.get(number.system ?? '') ?? byAuthority.get(number.assigner?.display ?? '')
  return spellings.get(type) ?? (type || (implied() ?? ''))
}

/** The series of numbers within an authority. A number without a type is taken as a medical record number. */
export function seriesOf(number: Identifier): string {
  return spelledType(number) || 'MR'
}

/** A lower `level` is a better ground for an id. */
export function kindOf(number: Identifier): {readonly kind: NumberKind; readonly level: number} {
  // Table 0203 writes a national number as NN and the country.
  const type = spelledType(number)
    .replace(/^NN[A-Z]{3}$/, 'NN')
    .replace(/[\s_-]/g, '')
  return byType.get(type) ?? (byType.get('?') as {kind: NumberKind; level: number})
}
