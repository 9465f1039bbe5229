import {type ConformanceOptions, conformanceRules} from '@rehl7/conformance'
import {lintRules, type RuleDefinition, RuleSet, type RuleSetting} from '@rehl7/lint'
import {checkRuleIds} from '@rehl7/lint/internal'
import type {ParseOptions} from '@rehl7/parse'

export interface ValidateOptions extends ConformanceOptions, ParseOptions {
  /** Severities by rule id, such as `{length: 'off', 'set-id': 'error'}`. */
  readonly rules?: Readonly<Record<string, RuleSetting>> | undefined
}

const textRules = Object.values(lintRules).map(({definition}) => definition as RuleDefinition<unknown>)
const profileRules = Object.values(conformanceRules).map(({definition}) => definition)

/** The definitions of all the rules that ship with rehl7. */
export const builtInRules: readonly RuleDefinition<never>[] = [...textRules, ...profileRules]

/** The built-in rules and a user's own, as the options set them. */
export function ruleSetOf(options: ValidateOptions, own: readonly RuleDefinition<unknown>[] = []): RuleSet {
  const {rules, limits} = options
  checkRuleIds(rules, [...builtInRules, ...own])
  return new RuleSet(limits).addAll(textRules, rules).addAll(profileRules, rules, options).addAll(own, rules)
}
