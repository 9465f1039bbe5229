// Codes of published systems. The name of a system is only a claim, so the code must have that system's form too.
import {codeFormats} from '@rehl7/conformance/internal'
import type {Profile} from '@rehl7/profile'
import {isLoinc} from './shapes.js'
import {meaningOf} from './source.js'

const matches = (pattern: RegExp) => (code: string) => pattern.test(code)
const isIcd10 = matches(/^[A-Z]\d[\dAB](?:\.?[\dA-Z]{1,4})?$/)

const systems: readonly (readonly [names: RegExp, fits: (code: string) => boolean])[] = [
  [/^(?:LN|LOINC|2\.16\.840\.1\.113883\.6\.1)$/, (code) => isLoinc(code) || /^L[AP]\d{1,6}-\d$/.test(code)],
  [/^(?:SCT|SNM|SNOMED.*|2\.16\.840\.1\.113883\.6\.96)$/, (code) => codeFormats.SNOMED(code)],
  [/^(?:I10|ICD-?10)/, isIcd10],
  [/^(?:I9|ICD-?9)/, matches(/^(?:[V\d]\d\d|E\d{3}|\d\d)(?:\.\d\d?)?$/)],
  [/^CVX$/, matches(/^\d{1,3}$/)],
  [/^MVX$/, matches(/^[A-Z]{2,3}$/)],
  [/^NDC$/, matches(/^\d{4,5}-\d{3,4}-\d\d?$/)],
  [/^(?:C4|CPT4?)$/, matches(/^\d{4}[\dFTU]$/)],
  [/^NND$/, matches(/^[15]\d{4}$/)],
  [/^NCIT$/, matches(/^C\d{4,6}$/)],
  [/^CDCREC$/, matches(/^\d{4}-\d$/)],
  [/^CDCPHINVS$/, matches(/^(?:PHC|VXC)\d{1,4}$|^Z\d\d$/)],
  [/^NIP\d{3}$/, matches(/^\d\d$/)],
  [/^HL70064$/, matches(/^V\d\d$/)],
  // The bar codes of the vaccine information statements of the CDC.
  [/^cdcgs1vis$/, matches(/^2530886983\d{14}$/)],
  [/^NULLFL$/, matches(/^(?:NI|UNK|ASKU|NASK|NAV|NA|OTH|MSK)$/)]
]

export function isPublicCode(code: string, system: string, profile: Profile): boolean {
  if (/^HL7\d{4}$/.test(system) && meaningOf(profile, system, code) !== undefined) return true
  return systems.some(([names, fits]) => names.test(system) && fits(code))
}
