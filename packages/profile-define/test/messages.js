import {conformanceRules} from '@rehl7/conformance'
import {RuleSet, runRules} from '@rehl7/lint'
import {parse} from '@rehl7/parse'
import {defineProfile} from '@rehl7/profile-define'

const definitions = Object.values(conformanceRules).map(({definition}) => definition)

export const header = (type = 'ORU^R01') => `MSH|^~\\&|||||20250611||${type}|1|P|2.5.1`
export const pid = 'PID|1||7^^^A||Doe'
export const obr = 'OBR|1|||X'
export const obx = 'OBX|1|NM|X||5||||||F'

export const specOf = (more) => ({name: 'Test', extends: '2.5.1', messages: ['ORU^R01'], ...more})
export const profileOf = (more) => defineProfile(specOf(more))

export function findings(profile, lines, options) {
  const text = (lines[0]?.startsWith('MSH') ? lines : [header(), ...lines]).join('\r')
  return runRules(parse(text), new RuleSet().addAll(definitions, undefined, {profile, ...options}))
}

/** Such as `usage PID[1]-18`. */
export const faults = (...given) => findings(...given).map(({ruleId, hl7Path}) => `${ruleId} ${hl7Path}`)
