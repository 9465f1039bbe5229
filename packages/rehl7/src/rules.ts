import {type ConformanceOptions, conformanceRules} from '@rehl7/conformance'
import {lintRules, type RuleDefinition, RuleSet, type RuleSetting} from '@rehl7/lint'
import {checkRuleIds} from '@rehl7/lint/internal'
import type {ParseOptions} from '@rehl7/parse'
import {profilesOf} from '@rehl7/profile/internal'
import {withCode} from '@rehl7/syntax/internal'
import type {Preset} from 'unified'
import {Plugins} from './plugins.js'

/** What `defineRule` gives, whatever its options are. */
interface AnyRule {
  readonly definition: RuleDefinition<never>
}

/** The options of `validate`. By default, each message is checked against the standard of its own version. */
export interface ValidateOptions extends ConformanceOptions, ParseOptions {
  /** Severities by rule id, or by rule id and path, such as `{length: 'off', 'format PD1-3.3': 'info'}`. */
  readonly rules?: Readonly<Record<string, RuleSetting>> | undefined
  /**
   * Your own rules. Each entry is a rule, `[rule, setting]` or a preset of them, and `rules` overrides their settings.
   * A module's name or a plugin that is no rule throws a `TypeError`; `createLinter` of `rehl7/config` takes those.
   *
   * @example
   * ```ts
   * const ward = defineRule({
   *   id: 'ward',
   *   summary: 'A visit names its ward.',
   *   check({message, report}) {
   *     if (!get(message, 'PV1-3')) report('Missing ward')
   *   }
   * })
   * validate(text, {plugins: [[ward, 'error']]}).map(severityOf) // ['error']
   * ```
   */
  readonly plugins?: readonly (AnyRule | readonly [AnyRule, RuleSetting?] | Preset)[] | undefined
}

const textRules = Object.values(lintRules).map(({definition}) => definition as RuleDefinition<unknown>)
const profileRules = Object.values(conformanceRules).map(({definition}) => definition)

/**
 * The definitions of all the rules that ship with rehl7, each with its id, summary and default severity.
 *
 * @example
 * ```ts
 * builtInRules.find(({id}) => id === 'set-id')?.summary // 'Set ids count 1, 2, 3.'
 * ```
 */
export const builtInRules: readonly RuleDefinition<never>[] = [...textRules, ...profileRules]

/** The built-in rules and a user's own, as the options set them. */
export function ruleSetOf(options: ValidateOptions): RuleSet {
  profilesOf(options.profile)
  const plugins = options.plugins === undefined ? undefined : rulesAmong(options)
  const own = plugins?.own.map(({definition}) => definition) ?? []
  const rules = plugins?.settings ?? options.rules
  checkRuleIds(rules, [...builtInRules, ...own])
  const kept = own.length === 0 ? textRules : textRules.filter(({id}) => !own.some((rule) => rule.id === id))
  return new RuleSet(options.limits).addAll(kept, rules).addAll(profileRules, rules, options).addAll(own, rules)
}

function rulesAmong({plugins: entries, rules}: ValidateOptions): Plugins {
  if (!Array.isArray(entries))
    throw withCode('invalid-plugin', new TypeError('Unexpected `plugins`, expected a list such as `[rule]`'))
  const plugins = new Plugins(builtInRules).add(entries, rules)
  const [other] = plugins.others[0] ?? []
  if (other) {
    throw withCode(
      'invalid-plugin',
      new TypeError(
        `Unexpected plugin ${other.name ? `\`${other.name}\` ` : ''}that is no rule, expected what \`defineRule\` gives or a preset of that; run other plugins in a processor`
      )
    )
  }
  const [unused] = plugins.unused
  if (unused)
    throw withCode(
      'invalid-plugin',
      new TypeError(`Unexpected ${unused}, expected options such as \`rules\` and \`profile\` beside \`plugins\``)
    )
  return plugins
}
