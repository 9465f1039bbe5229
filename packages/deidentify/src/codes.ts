// Which codes stay. A coded field is where a misplaced name or identifier is most easily overlooked.

import {findCodes} from '@rehl7/profile'
import {observationSuffix} from '@rehl7/syntax/internal'
import {isAge} from './ages.js'
import {
  besidePeople,
  clinicalCodes,
  isoTables,
  isPersonal,
  labels,
  questions,
  raceTables,
  revealingTables,
  unitFields
} from './allow-list.js'
import {asksBirthDate} from './birth-dates.js'
import {hasClinicalMeaning} from './clinical-fields.js'
import {type Element, type FieldContext, joinParts, partsOf, spellingOf} from './element.js'
import {firstValue} from './first-value.js'
import {isPublicCode} from './public-codes.js'
import {isLoinc, looksPersonal} from './shapes.js'
import {isDatatype, meaningOf} from './source.js'
import {areTimesOfDay, isRepeatPattern, isTiming} from './timing.js'
import {countInYear, isUnit} from './units.js'

/** Whether text that no table vouches for shows no sign of being about a person. */
export function isHarmless(text: string, context: FieldContext): boolean {
  if (text.length > 250 || /[\p{Cc}\ufffd]/u.test(text) || looksPersonal(text)) return false
  return !context.known.occurIn(text) && !(/\d/.test(text) && asksBirthDate(context))
}

function isAllowed(code: string, table: string | undefined, context: FieldContext, described: boolean): boolean {
  const {id, segment, profile} = context
  if (table && meaningOf(profile, table, code) !== undefined) return true
  if (id === 'OBX-2') return isDatatype(profile, code)
  // Thousands of postcodes and short identifiers have the digits of some LOINC code.
  if (clinicalCodes.has(id) && described && isLoinc(code)) return true
  if (!isHarmless(code, context)) return false
  // SNOMED has long numbers too, but they come with a text or a coding system.
  if (clinicalCodes.has(id)) return described || !/\d{7}/.test(code)
  if (isUnitOf(code, context) || (table === 'HL70335' && isRepeatPattern(code))) return true
  // Such as `00`, for a vaccine that a parent refused.
  if (/^\d\d$/.test(code) && hasClinicalMeaning(context) && table === undefined) return true
  if (table === undefined) return !isPersonal(segment) && /^(?:[A-Z]{1,2}|\d)$/.test(code)
  // A guide adds to the id of a table, as in `HL70936_USL`.
  const [standard] = /^HL7\d{4}/.exec(table) ?? []
  if (revealingTables.has(standard ?? table)) return false
  const ofGuide = profile.kind === 'guide' ? profile.valueSets[table] : undefined
  // A list of the guide's own may be one of wards or towns.
  if (ofGuide && findCodes(ofGuide, code).length > 0) return standard !== undefined || context.admit('local-code')
  if (raceTables.has(table) && /^\d{4}-\d$/.test(code)) return true
  if (isoTables.has(table)) return /^(?:[a-z]{2,3}|[A-Z]{2,3})(?:-[A-Z]{2})?$/.test(code)
  return /^[A-Z\d]{1,2}$/.test(code) || (!isPersonal(segment) && /^[A-Z][A-Z\d]{2}$/.test(code))
}

const specimenTables = ['HL70070', 'HL70487', 'HL70163']
const codingSystem =
  /^(?:L|HL7\d{4}|99[A-Z]{1,3}|CDCREC|SCT|NND|NIP\d{3}|ISO[\d_-]{3,7}|(?:ICD|SNOMED|LOINC)[\dCMPT-]{0,6}|2\.16\.840\.1\.113883\.(?:5|6|12)\.\d{1,4})$/

export function isCodingSystem(name: string, {profile}: FieldContext): boolean {
  return name !== '' && (codingSystem.test(name) || meaningOf(profile, 'HL70396', name) !== undefined)
}

const isUnitOf = (text: string, {id}: FieldContext): boolean =>
  (unitFields.has(id) || id === 'OBX-5') && (isUnit(text) || countInYear(text) !== undefined)

/** Whether a clinical code that shows no sign of a person may stay, when no list has it either. */
function admitsCode(code: string, system: string, table: string | undefined, context: FieldContext): boolean {
  const {id, profile} = context
  if (id === 'OBX-5' && isAge(context) && !isUnitOf(code, context)) return context.admit('age')
  // A local test may be called `K` or `UR`, which makes it no flag, unit or specimen.
  const isTest = id === 'OBX-3' || id === 'OBR-4'
  const tables = id === 'OBX-5' || isTest ? [table] : [table, ...specimenTables]
  if (tables.some((each) => each && meaningOf(profile, each, code) !== undefined)) return true
  if (isPublicCode(code, system, profile)) return true
  if (
    id === 'OBX-5'
      ? context.source.field(5).datatype?.name === 'CQ' && isUnitOf(code, context)
      : isUnitOf(code, context)
  )
    return true
  // Flags, priorities and the like.
  if (id !== 'OBX-5' && !isTest && /^[A-Z<>]{1,2}$/.test(code)) return true
  if (!questions.has(id) || !/^[\w.+/#%-]{1,20}$/.test(code)) return context.admit('local-code')
  context.note('local-code')
  return true
}

/** The repeat pattern, duration or conjunction of a TQ. A repeat pattern may have its times of day after it. */
export function scrubTiming(element: Element, context: FieldContext): string {
  const written = partsOf(element, context).map((part, index) => {
    const value = firstValue(part, context)
    const fits = index === 0 ? isTiming(value) : index === 1 && areTimesOfDay(value)
    if (fits && isHarmless(value, context)) return spellingOf(part, context)
    if (value !== '' && hasClinicalMeaning(context)) context.redact()
    return ''
  })
  return joinParts(written, element, context)
}

export function scrubCode(element: Element, context: FieldContext): string {
  const code = firstValue(element, context)
  if (code === '') return ''
  const table = element.definition?.table
  const clinical = clinicalCodes.has(context.id)
  if (isAllowed(code, table, context, false) && (!clinical || admitsCode(code, '', table, context)))
    return spellingOf(element, context)
  if (clinical) context.withhold()
  return ''
}

/** The code, text and coding system of a CE, CWE or CNE, and their alternates. Its original text is free text. */
export function scrubCoded(element: Element, context: FieldContext): string {
  const parts = partsOf(element, context)
  const triplets = [0, 3].flatMap((at) => scrubTriplet(parts.slice(at, at + 3), element.definition?.table, context))
  return joinParts(triplets, element, context)
}

/** Without its suffix, the impression of a study could not be told from its description. */
function suffixOf(code: Element | undefined, {dialect, delimiters}: FieldContext): string {
  const suffix = code && observationSuffix(code.id, code.text, dialect.delimiters)
  return suffix ? delimiters.subcomponent + suffix : ''
}

/** An indication, a reason or the like. Unlike the code of a test or a drug, it stays only if it is published. */
function isPublishedDetail(code: string, system: string, context: FieldContext): boolean {
  if (clinicalCodes.has(context.id) || !hasClinicalMeaning(context)) return false
  return isPublicCode(code, system, context.profile) && isHarmless(code, context)
}

function scrubTriplet(parts: readonly Element[], table: string | undefined, context: FieldContext): string[] {
  const [code = '', text = '', system = ''] = parts.map((part) => firstValue(part, context))
  const clinical = clinicalCodes.has(context.id)
  const isUnitName = unitFields.has(context.id) && isUnitOf(text, context)
  const stays =
    code === ''
      ? labels.has(context.id) || isUnitName
      : isAllowed(code, table, context, text !== '' || system !== '') || isPublishedDetail(code, system, context)
  const knownSystem = isCodingSystem(system, context)
  const listed = (id: string | undefined): boolean =>
    id !== undefined && meaningOf(context.profile, id, code) !== undefined
  if (!stays || (besidePeople.has(context.id) && !knownSystem && !listed(table) && !specimenTables.some(listed))) {
    const isLost = (part: Element): boolean => firstValue(part, context) !== '' && !context.overrides.has(part.id)
    // A text without a code is removed whatever it says, which is no sign that it names someone.
    if (clinical && (code !== '' || !isHarmless(text, context))) context.withhold()
    else if (parts.slice(0, 2).some(isLost) && hasClinicalMeaning(context)) context.redact()
    return ['', '', '']
  }
  const [spelledCode = '', spelledText = '', spelledSystem = ''] = parts.map((part) => spellingOf(part, context))
  if (clinical && code !== '' && !admitsCode(code, system, table, context))
    return ['', isUnitName && isHarmless(text, context) ? spelledText : '', '']
  const meaning = table === undefined ? undefined : meaningOf(context.profile, table, code)
  const standard = meaning?.toLowerCase() === text.toLowerCase()
  const harmless = (clinical || standard || isUnitName) && isHarmless(text, context)
  if (clinical && !harmless) context.withhold()
  // What the user keeps or removes is theirs to judge.
  const admits = (part: Element | undefined): boolean =>
    context.overrides.has(part?.id ?? '') || context.admit('code-text')
  const keepsText = harmless && (text === '' || standard || isUnitName || admits(parts[1]))
  const keepsSystem =
    knownSystem || (clinical && /^\S{1,64}$/.test(system) && isHarmless(system, context) && admits(parts[2]))
  if (context.strict && code === '' && !keepsText) {
    if (text !== '') context.withhold()
    return ['', '', '']
  }
  // Without its coding system, a local code would pass for one of the table.
  const local = system === '' ? '' : 'L'
  return [spelledCode + suffixOf(parts[0], context), keepsText ? spelledText : '', keepsSystem ? spelledSystem : local]
}
