// One repetition, component or subcomponent, from its encoded text to what is written in its place.
import {isCodedDatatype} from '@rehl7/profile/internal'
import {encodeText} from '@rehl7/syntax'
import {
  comparators,
  isBlank,
  numberSeparators,
  piecesOf,
  respell,
  sequenceFault,
  timeFault
} from '@rehl7/syntax/internal'
import {scrubDate} from './ages.js'
import {allowedComponents, marked, measuring, rates, type Treatment, telling, unitFields} from './allow-list.js'
import {hasClinicalMeaning} from './clinical-fields.js'
import {scrubCode, scrubCoded, scrubTiming} from './codes.js'
import {type Element, type FieldContext, hasMore, isText, joinParts, partsOf, spellingOf} from './element.js'
import {fieldRules} from './field-rules.js'
import {firstValue} from './first-value.js'
import {scrubIdentifier} from './identifiers.js'
import {isKnownNumber, screenQuantity} from './quantities.js'
import {isMeasurement, isResult} from './shapes.js'
import {scrubCodedUnit} from './unit-fields.js'

const signs = new Set(['', '""', ...comparators, ...numberSeparators])
export const mark = 'REDACTED'
const placeholders = new Map(
  Object.entries({NM: '0', SI: '0', SNM: '0', TM: '00', DT: '1900', DTM: '1900', TS: '1900'})
)

export function scrubRepetition(element: Element, context: FieldContext): string {
  const scrubbed = scrub(element, 'datatype', context)
  const {id, overrides, dialect} = context
  const isMarked = marked.has(id) ? isText(element) : telling.has(id) && overrides.get(id) !== 'remove'
  return scrubbed || (isMarked && !isBlank(element.text.trim(), dialect.delimiters) ? mark : '')
}

function scrub(element: Element, treatment: Treatment | undefined, context: FieldContext): string {
  const {text, id} = element
  if (text === '' || text === '""') return text
  const override = context.overrides.get(id)
  if (override) return override === 'keep' ? copy(element, context) : ''
  const rule = fieldRules.get(id)
  const scrubbed = context.broken ? '' : (rule?.(element, context) ?? treat(element, treatment, context))
  const finished = context.overrides.size > 0 ? overrideParts(scrubbed, element, context) : scrubbed
  return finished === '' ? '' : complete(finished, element, context)
}

function treat(element: Element, treatment: Treatment | undefined, context: FieldContext): string {
  if (treatment === undefined) return ''
  if (treatment === 'datatype') return scrubByDatatype(element, context)
  if (treatment === 'code') return scrubCode(element, context)
  if (treatment === 'timing') return scrubTiming(element, context)
  const value = firstValue(element, context)
  if (value === '') return ''
  if (treatment === 'identifier') return scrubIdentifier(element, context)
  if (treatment === 'scheme') return scrubCode(element, context) || 'L'
  if (treatment === 'number') return /^\d{1,4}(?:\.\d{1,4}){0,4}$/.test(value) ? spellingOf(element, context) : ''
  const {pseudonyms, delimiters} = context
  const numeric = element.datatype?.name === 'NM'
  return encodeText(treatment === 'name' ? pseudonyms.name(value) : pseudonyms.identifier(value, numeric), delimiters)
}

function scrubByDatatype(element: Element, context: FieldContext): string {
  const {name = '', components = []} = element.datatype ?? {}
  if (isCodedDatatype(name)) return (unitFields.has(context.id) ? scrubCodedUnit : scrubCoded)(element, context)
  if (rates.has(context.id) && isMeasurement(firstValue(element, context))) return scrubNumbers(element, context)
  const allowed = components.length > 0 ? allowedComponents.get(name) : undefined
  if (allowed) {
    const all = partsOf(element, context)
    const unit = name === 'CQ' ? all[1] : undefined
    const parts = all.map((part, index) => scrub(unit ? {...part, unit} : part, allowed[index + 1], context))
    const isLost = (part: Element, index: number): boolean =>
      parts[index] === '' && !isBlank(part.text.trim(), context.dialect.delimiters) && !context.overrides.has(part.id)
    if (all.some(isLost)) {
      // A range without one of its ends is an open one.
      if (name === 'NR') return ''
      if (context.id !== 'OBX-5' && hasClinicalMeaning(context)) context.redact()
    }
    return joinParts(parts, element, context)
  }
  const value = firstValue(element, context)
  switch (name) {
    case 'ID':
    case 'IS':
      return scrubCode(element, context)
    case 'SI':
      return value.length <= 4 && !sequenceFault(value) ? value : ''
    case 'DT':
    case 'DTM':
    case 'TS':
      return encodeText(scrubDate(element, context), context.delimiters)
    case 'TM':
      return !timeFault(value) && !context.known.occurIn(value) ? spellingOf(element, context) : ''
    case 'NM':
    case 'SN':
    case 'NA':
    case 'MA':
      return measuring.has(context.segment) ? scrubNumbers(element, context) : ''
    default:
      return ''
  }
}

/** All of it stays or none, since `5` is another result than `<^5`. */
function scrubNumbers(element: Element, context: FieldContext): string {
  const parts = partsOf(element, context)
  const values = parts.map((part) => firstValue(part, context))
  const fits = (value: string): boolean =>
    signs.has(value) || ((isMeasurement(value) || isResult(value)) && !isKnownNumber(value, element, context))
  // A phone number fits the form of a range.
  const whole = element.datatype?.name === 'SN' ? values.join('').replace(/^(\d{3})-(\d{4})$/, '$1$2') : ''
  if (values.every(fits) && !parts.some((part) => hasMore(part, context)) && !context.known.includeNumber(whole)) {
    const spelled = parts.map((part) => spellingOf(part, context))
    return screenQuantity(joinParts(spelled, element, context), values, element, context)
  }
  context.withhold()
  return ''
}

/** All of the element, in the delimiters of the output. */
function copy(element: Element, context: FieldContext): string {
  const {dialect, delimiters, overrides} = context
  context.note('kept')
  if (element.depth === 2)
    return delimiters === dialect.delimiters ? element.text : respell(element.text, dialect, delimiters)
  const parts = partsOf(element, context).map((part) =>
    overrides.get(part.id) === 'remove' ? '' : copy(part, context)
  )
  return joinParts(parts, element, context)
}

/** Puts in what the user said of the parts of an element. */
function overrideParts(scrubbed: string, element: Element, context: FieldContext): string {
  if (element.depth > 1 || ![...context.overrides.keys()].some((id) => id.startsWith(`${element.id}.`))) return scrubbed
  const written = writtenParts(scrubbed, element, context)
  const parts = partsOf(element, context).map((part, index) => {
    const override = context.overrides.get(part.id)
    if (override) return override === 'keep' ? copy(part, context) : ''
    return overrideParts(written[index] ?? '', part, context)
  })
  return joinParts(parts, element, context)
}

function writtenParts(scrubbed: string, {depth}: Element, {delimiters}: FieldContext): string[] {
  return piecesOf(scrubbed, depth === 0 ? delimiters.component : delimiters.subcomponent)
}

/** What is left of a composite must still have the required parts that it had. */
function complete(scrubbed: string, element: Element, context: FieldContext): string {
  if (element.depth > 1 || !element.datatype?.components.some(({usage}) => usage === 'R')) return scrubbed
  const written = writtenParts(scrubbed, element, context)
  for (const [index, part] of partsOf(element, context).entries()) {
    const needed = part.definition?.usage === 'R' && !isBlank(part.text, context.dialect.delimiters)
    written[index] ||= needed ? placeholder(part, context) : ''
  }
  return joinParts(written, element, context)
}

/** The least that is valid in place of a required element. It takes nothing from the original. */
export function placeholder(element: Element, context: FieldContext): string {
  const {datatype, definition, depth} = element
  const {profile, delimiters} = context
  const components = datatype?.components ?? []
  if (components.length === 0) {
    const table = datatype?.name === 'ID' ? profile.valueSets[definition?.table ?? ''] : undefined
    // Any code of a table would be read as a fact, so only the parts of a removed composite get one.
    const code = depth > 0 ? table?.codes[0]?.value : undefined
    return encodeText(code ?? placeholders.get(datatype?.name ?? '') ?? mark, delimiters)
  }
  const first = components.findIndex(({usage}) => usage !== 'W' && usage !== 'X')
  const hasRequired = depth < 2 && components.some(({usage}) => usage === 'R')
  const parts = components.map((component, index) => {
    if (hasRequired ? component.usage !== 'R' : index !== (depth < 2 ? first : 0)) return ''
    const part = {...element, depth: depth + 1, definition: component, datatype: profile.datatypes[component.datatype]}
    return placeholder(part, context)
  })
  return joinParts(parts, element, context)
}
