import {type ComponentDefinition, findCodes, type Profile} from '@rehl7/profile'
import {ValueError} from './value-error.js'

// HL7's tables that are open: message types, events, versions and structures, value types, MIME types, identifier
// types, character sets, kinds of universal id, coding systems and countries.
const open = new Set(
  '0003 0076 0104 0354 0125 0191 0291 0834 0203 0211 0301 0396 0399'.split(' ').map((id) => `HL7${id}`)
)

/** Refuses a code that is not in one of HL7's closed tables. Those that users define are only suggestions. */
export function checkCode(
  profile: Profile,
  {datatype, table}: ComponentDefinition,
  value: unknown,
  path: string
): void {
  if (datatype !== 'ID' || !table || open.has(table) || typeof value !== 'string' || value === '""') return
  const valueSet = profile.valueSets[table]
  if (valueSet?.type !== 'hl7' || valueSet.codes.length === 0 || findCodes(valueSet, value).length > 0) return
  const {codes} = valueSet
  if (codes.some(({pattern}) => pattern !== undefined)) return
  const listed = codes.slice(0, 30).map((code) => code.value)
  const expected = `a code of \`${table}\`: ${listed.join(', ')}${codes.length > listed.length ? ', …' : ''}`
  throw new ValueError(value, expected, {path, hl7Code: '103'})
}
