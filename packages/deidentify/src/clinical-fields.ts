import {isCodedDatatype} from '@rehl7/profile/internal'
import {clinicalCodes, clinicalSegments, clinicalTexts, codedPlaces, periods, rates} from './allow-list.js'
import type {FieldContext} from './element.js'

const listed = new Set([...clinicalCodes, ...clinicalTexts, ...periods, ...rates])

/** Whether a field is part of what was found, ordered or given, so that nothing may be lost from it in silence. */
export function hasClinicalMeaning({segment, id, source, field}: FieldContext): boolean {
  if (!clinicalSegments.has(segment)) return clinicalCodes.has(id) && segment !== 'MSH'
  if (listed.has(id)) return true
  const type = source.field(field).datatype?.name ?? ''
  return !codedPlaces.has(id) && (isCodedDatatype(type) || /^(?:ID|IS|NM|TM|CQ|TQ|RPT)$/.test(type))
}
