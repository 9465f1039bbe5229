// The points on encapsulated data (ED) and reference pointers (RP) in results.
import type {RuleSpec} from '@rehl7/profile-define'
import {point} from './points.js'

/** The types that a subtype goes with: as a MIME type, and as a code of table 0191. */
const kinds = [
  {
    subtypes: 'pdf, octet-stream, postscript, dicom, zip, msword, json, x-hl7-cda-level-one',
    mime: 'application',
    hl7: 'AP, IM, SD, SI'
  },
  {subtypes: 'html, plain, csv', mime: 'text', hl7: 'TX, FT'},
  {subtypes: 'rtf, xml, sgml', mime: 'text, application', hl7: 'TX, FT, AP'},
  {subtypes: 'jpeg, png, gif, tiff, bmp, pict, fax', mime: 'image', hl7: 'IM, NS, SD, SI'},
  {subtypes: 'basic', mime: 'audio', hl7: 'AU'}
]

const oneOf = (component: number, values: string): string => `OBX-5.${component} in (${values}) ignoring case`

function eachValue(datatype: string, number: string, description: string, condition: string): RuleSpec {
  return point(number, description, {on: 'OBX', when: `OBX-2 = ${datatype}`, assert: `every OBX-5 (${condition})`})
}

function hasComponents(datatype: string, prefix: string, first: number, names: readonly string[]): RuleSpec[] {
  return names.map((name, index) =>
    eachValue(datatype, `${prefix}.${index + 1}`, `an ${datatype} has its ${name}`, `OBX-5.${first + index} is present`)
  )
}

/** The subtype follows the type. One that is not listed above is not judged. */
function typeFitsSubtype(datatype: string, prefix: string, type: number): RuleSpec[] {
  const fits = (family: 'mime' | 'hl7'): string =>
    kinds.map((kind) => `(if ${oneOf(type + 1, kind.subtypes)} then ${oneOf(type, kind[family])})`).join(' and ')
  const isCode = oneOf(type, 'AP, AU, FT, IM, NS, SD, SI, TX')
  return [
    eachValue(
      datatype,
      `${prefix}.5`,
      'the MIME type fits its subtype',
      `if OBX-5.${type} is present and not ${isCode} then ${fits('mime')}`
    ),
    eachValue(datatype, `${prefix}.6`, 'the type from table 0191 fits its subtype', `if ${isCode} then ${fits('hl7')}`)
  ]
}

export const attachmentRules: readonly RuleSpec[] = [
  ...hasComponents('ED', '00044.10.1', 2, ['type', 'subtype', 'encoding', 'data']),
  ...typeFitsSubtype('ED', '00044.10.1', 2),
  ...hasComponents('RP', '00044.11.1', 1, ['pointer', 'application id', 'type', 'subtype']),
  ...typeFitsSubtype('RP', '00044.11.1', 3),
  eachValue(
    'RP',
    '00044.11.1.5.2',
    'an application id that is a URI has no namespace id',
    'if OBX-5.2.3 = URI then OBX-5.2.1 is absent'
  ),
  // A display in HTML or RTF is text, and no attachment.
  point('00101.2', 'an attachment is in Base64', {
    on: 'OBX',
    when: 'OBX-2 = ED and not (OBX-3.3 = AUSPDI and OBX-3.1 in (HTML, RTF))',
    assert: `every ${oneOf(4, 'Base64')}`
  })
]
