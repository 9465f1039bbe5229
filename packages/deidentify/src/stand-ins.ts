// The values that may be written where a guide is not content. The input's own value is among them only when it is
// published, in the guide or a table, and says nothing of who or where someone is.
import type {Profile} from '@rehl7/profile'
import {isCodedDatatype} from '@rehl7/profile/internal'
import {scrubDate} from './ages.js'
import {measuring, revealingTables} from './allow-list.js'
import {isCodingSystem} from './codes.js'
import type {FieldContext} from './element.js'
import {vocabularyOf} from './guide.js'
import {inputAt, lineageOf, type Place, partAt, valueAt} from './place.js'
import {isPublicCode} from './public-codes.js'
import {mark} from './scrub-element.js'
import {meaningOf} from './source.js'

const typeOf = (place: Place | undefined): string => place?.datatype?.name ?? ''
export const isDate = (place: Place): boolean => /^(?:DT|DTM|TS)$/.test(typeOf(place))
const isNumber = (place: Place): boolean => /^(?:NM|SI|SNM)$/.test(typeOf(place))

/** Where in a CE, CWE or CNE a place is: 0 for a code, 1 for its text and 2 for its coding system. */
export function roleOf({parent, position}: Place): number | undefined {
  return isCodedDatatype(typeOf(parent)) && position <= 6 ? (position - 1) % 3 : undefined
}

const isCode = (place: Place): boolean => /^(?:ID|IS)$/.test(typeOf(place)) || roleOf(place) === 0

/** Whether it names a person, or a place smaller than a state. */
function isRevealing(leaf: Place): boolean {
  const lineage = lineageOf(leaf)
  const table = leaf.segment.field(leaf.address.field).definition?.table
  if (revealingTables.has(table ?? '')) return true
  return lineage.some(({parent, position, definition}) => {
    const holder = typeOf(parent)
    // The state, the country and the type of an address.
    if (/^X?AD$/.test(holder)) return ![4, 6, 7].includes(position)
    if (/^(?:PL|LA[12]|DLD)$/.test(holder)) return true
    if (/^(?:X?PN|XCN|PPN|CNN?|CX|CK|DLN|X?TN)$/.test(holder))
      return !isCode(leaf) && !lineage.some((place) => typeOf(place) === 'HD')
    return /county|census|birth|\b(?:location|city|zip|postal|ward|room|bed|ssn)\b/i.test(definition?.name ?? '')
  })
}

/** The value of the input, when the guide spells it out, as it does a constant. */
function literalAt(leaf: Place, context: FieldContext, profile: Profile): string[] {
  const value = valueAt(leaf)
  if (!vocabularyOf(profile).literals.has(value)) return []
  if (context.broken || (context.id === 'OBX-5' && context.strict)) return []
  // Such as `9999` for an order that has no number, and `0000` for a time that is not known.
  if (/^(?:9+|0+)$/.test(value)) return [value]
  const isSystem = typeOf(leaf.parent) === 'HD' || context.id === 'MSH-21'
  return isRevealing(leaf) || isDate(leaf) || (!isSystem && context.known.occurIn(value)) ? [] : [value]
}

/** The code of the input, when a list has it. */
function listedAt(leaf: Place, context: FieldContext, profile: Profile): string[] {
  const value = valueAt(leaf)
  const {parent, position, definition} = leaf
  if (roleOf(leaf) === 2 && isCodingSystem(value, context)) return [value]
  const isState = /^X?AD$/.test(typeOf(parent)) && position === 4
  if (!(isCode(leaf) || isState || definition?.table) || isRevealing(leaf) || context.known.occurIn(value)) return []
  // An answer can be a county, whichever list has it.
  if (context.id === 'OBX-5') return []
  const {codes, literals} = vocabularyOf(profile)
  const system = parent && roleOf(leaf) === 0 ? valueAt(partAt(parent, position + 2, profile)) : ''
  const listed =
    codes.has(value) ||
    literals.has(value) ||
    meaningOf(profile, definition?.table ?? '', value) !== undefined ||
    isPublicCode(value, system, profile) ||
    /^[A-Z]{1,2}$|^\d$/.test(value)
  return listed && value !== '' ? [value] : []
}

/** Values that take nothing from the input but its layout. */
function blanksFor(leaf: Place, context: FieldContext): string[] {
  const value = valueAt(leaf)
  if (isDate(leaf)) return ['1900', '19000101', '190001010000', '19000101000000', '19000101000000+0000']
  if (typeOf(leaf) === 'TM') return ['00', '0000', '000000']
  const isAmount = isNumber(leaf) && !lineageOf(leaf).some((place) => typeOf(place) === 'XTN')
  // A zero would be read as a result or a dose.
  if (isAmount && measuring.has(context.segment)) return leaf.parent ? [] : ['""']
  const layout = value.replace(/\p{L}/gu, 'X').replace(/\p{N}/gu, '0')
  if (isNumber(leaf)) return ['0', layout]
  if (roleOf(leaf) === 2) return ['L']
  // Any other code would be read as a fact.
  if (isCode(leaf)) return [mark, 'UNK', 'U', 'XX', 'X']
  const {minLength = 0, maxLength} = leaf.definition ?? {}
  return [mark.padEnd(minLength, 'X').slice(0, maxLength), layout, 'redacted@example.invalid']
}

/** Shorter pseudonyms, and those with the layout of the input, for a guide that gives a length or a pattern. */
export function pseudonymsFor(leaf: Place, written: string, {pseudonyms}: FieldContext): string[] {
  const value = valueAt(leaf)
  if (![pseudonyms.identifier(value, isNumber(leaf)), pseudonyms.name(value)].includes(written)) return []
  const {minLength = 0, maxLength, conformanceLength} = leaf.definition ?? {}
  const alike = pseudonyms.alike(value)
  // The letter in a laboratory's `05D0123456` belongs to the pattern.
  const hasFewLetters = /\d{4}/.test(value) && value.replace(/\P{L}/gu, '').length <= 3
  const lettered = hasFewLetters ? [...value].map((sign, at) => (/\d/.test(sign) ? alike[at] : sign)).join('') : ''
  return [written.padEnd(minLength, written).slice(0, maxLength ?? conformanceLength), alike, lettered].filter(
    (each) => each !== value
  )
}

/** Decoded values for a primitive, the best first. `demanded` says that a rule asks for more than just any value. */
export function standInsFor(leaf: Place, demanded: boolean, context: FieldContext, profile: Profile): string[] {
  const blanks = blanksFor(leaf, context)
  if (lineageOf(leaf).some(({id}) => context.overrides.get(id) === 'remove')) return blanks
  const literal = literalAt(leaf, context, profile)
  const date = isDate(leaf) ? [scrubDate({text: inputAt(leaf)}, context)] : []
  const own = [...listedAt(leaf, context, profile), ...date]
  return demanded ? [...literal, ...own, ...blanks] : [...own, ...blanks, ...literal]
}
