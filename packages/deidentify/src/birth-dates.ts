import {type FieldContext, valuesOf} from './element.js'

// The codes of LOINC and SNOMED CT, and the words. `Birth weight` and `Newborn screen` are other things.
const birthDate =
  /^(?:21112-8|184099003)$|(?<![a-z])(?:d\.?o\.?b|birth.?(?:date|day|year|dt)|(?:date|year)(?:.{1,5}time)?.(?:of.)?(?:birth|born)|geburtsdatum|geboortedatum|date.de.naissance|fecha.de.nacimiento)(?![a-z])/i

/** Whether the field is the result or range of an observation that says it is a birth date. */
export function asksBirthDate(context: FieldContext): boolean {
  return (context.id === 'OBX-5' || context.id === 'OBX-7') && valuesOf(3, context).some((name) => birthDate.test(name))
}
