import type {AllergyIntolerance, CodeableConcept, Reference} from 'fhir/r4.js'
import {addClinical, conceptKeyOf, isDeleted, standardConcept} from './clinical-entries.js'
import {isOfTable} from './encounter.js'
import {annotationOf} from './note.js'
import {relationshipOf} from './related-person.js'
import {type Conversion, present, type Source} from './source.js'

/** Table 0127. A contraindication is no allergy. */
const kinds: Readonly<Record<string, Pick<AllergyIntolerance, 'type' | 'category'>>> = {
  DA: {type: 'allergy', category: ['medication']},
  FA: {type: 'allergy', category: ['food']},
  EA: {type: 'allergy', category: ['environment']},
  AA: {type: 'allergy', category: ['environment']},
  PA: {type: 'allergy', category: ['environment']},
  LA: {type: 'allergy', category: ['environment']},
  MA: {type: 'allergy'}
}

/** Table 0128. */
const severities = {SV: 'severe', MO: 'moderate', MI: 'mild'} as const
const criticalities = {severe: 'high', moderate: undefined, mild: 'low'} as const

/** Table 0438. */
const verifications = {
  U: 'unconfirmed',
  P: 'unconfirmed',
  S: 'unconfirmed',
  D: 'unconfirmed',
  C: 'confirmed',
  I: 'confirmed',
  E: 'entered-in-error'
}

/** The codes of SNOMED CT by which FHIR says that there is no allergy, and how senders write each. */
const denials = [
  ['716186003', /^(?:nka|no known allerg(?:y|ies)|716186003)$/i],
  ['409137002', /^(?:nkda|nkma|no known (?:drug|medication) allerg(?:y|ies)|409137002)$/i],
  ['429625007', /^(?:nkfa|no known food allerg(?:y|ies)|429625007)$/i]
] as const
const snomed = 'http://snomed.info/sct'

export function mapAllergy(al1: Source, context: Conversion): void {
  const found = allergyOf(al1, context)
  if (!found) return
  const {allergy, key} = found
  allergy.onsetDateTime = al1.field(6).as('DTM')
  addClinical(al1, allergy, [allergy.patient.reference, key], false)
}

export function mapAllergyChange(iam: Source, context: Conversion): void {
  const found = allergyOf(iam, context)
  if (!found) return
  const {allergy} = found
  const status = iam.field(17)
  const stated = isOfTable(status, '0438') ? status.lookUp(verifications) : undefined
  const verification = isDeleted(iam.field(6)) ? 'entered-in-error' : stated
  const isVoid = verification === 'entered-in-error'
  const isInactive = (stated && status.peek() === 'I') || !iam.field(22).isEmpty
  const identifier = iam.field(7).as('EI')
  const onsetDateTime = iam.field(11).as('DTM')
  const identified = iam.field(27).as('CWE')
  const changed: AllergyIntolerance = {
    ...allergy,
    identifier: present(identifier),
    // FHIR forbids a clinical status on what was entered in error.
    clinicalStatus: isVoid ? undefined : clinicalStatus(isInactive ? 'inactive' : 'active'),
    verificationStatus: verification ? standardConcept('allergyintolerance-verification', verification) : undefined,
    type: iam.field(9).isEmpty ? allergy.type : iam.field(9).lookUp({AL: 'allergy', IN: 'intolerance'} as const),
    code: {
      coding: [allergy.code, identified].flatMap((code) => code?.coding ?? []),
      text: allergy.code?.text ?? identified?.text
    },
    onsetDateTime,
    onsetString: onsetDateTime ? undefined : iam.field(12).as('ST'),
    recordedDate: iam.field(13).as('DTM'),
    recorder: iam.field(23).as('XCN'),
    asserter: reporterOf(iam, allergy.patient, context),
    note: present(annotationOf(iam.field(8).as('ST')))
  }
  addClinical(iam, changed, [allergy.patient.reference, context.keyOf(identifier) ?? found.key], isVoid)
}

function clinicalStatus(code: string): CodeableConcept {
  return standardConcept('allergyintolerance-clinical', code)
}

/** AL1 and IAM agree in their first five fields. */
function allergyOf(
  segment: Source,
  context: Conversion
): {allergy: AllergyIntolerance; key: string | undefined} | undefined {
  segment.skip(1)
  const patient = context.patientOf(segment)
  // An empty segment is a placeholder, and would otherwise say that the patient is allergic to something.
  if (!patient || [3, 5, 7].every((field) => segment.field(field).isEmpty)) return undefined
  const allergen = segment.field(3)
  const code = allergen.as('CWE')
  const allergy: AllergyIntolerance = {
    resourceType: 'AllergyIntolerance',
    clinicalStatus: clinicalStatus('active'),
    code,
    patient
  }
  const [denial] =
    denials.find(([, words]) => words.test(allergen.at(2).peek() ?? '') || words.test(allergen.peek() ?? '')) ?? []
  if (denial) {
    const own = code?.coding?.filter((coding) => coding.system !== snomed || coding.code !== denial) ?? []
    const coding = own.length < (code?.coding?.length ?? 0) ? code?.coding : [...own, {system: snomed, code: denial}]
    return {allergy: {...allergy, code: {...code, coding}}, key: denial}
  }
  const manifestation = segment.map(5, (value) => (value.size > 1 ? value.as('CWE') : {text: value.as('ST')}))
  const level = segment.field(4)
  const severity = isOfTable(level, '0128') ? level.lookUp(severities) : undefined
  if (severity === 'moderate' && manifestation.length === 0) level.leave()
  const details = {
    ...(isOfTable(segment.field(2), '0127') ? segment.field(2).lookUp(kinds) : undefined),
    criticality: severity && criticalities[severity],
    reaction: manifestation.length > 0 ? [{manifestation, severity}] : []
  }
  return {allergy: {...allergy, ...details}, key: conceptKeyOf(code, context)}
}

function reporterOf(iam: Source, patient: Reference, context: Conversion): Reference | undefined {
  if (iam.field(15).lookUp({SEL: true})) return {...patient}
  const name = iam.field(14).as('XPN')
  const relationship = relationshipOf(iam.field(15))
  if (!relationship) return name && context.add(iam, {resourceType: 'Practitioner', name: [name]}, {write: 'create'})
  const person = {resourceType: 'RelatedPerson' as const, patient, relationship: [relationship], name: present(name)}
  return context.add(iam, person, {write: 'create'})
}
