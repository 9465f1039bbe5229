import type {Limits} from '@rehl7/syntax'
import {resolveLimits} from '@rehl7/syntax'
import type {Severity} from './finding.js'
import type {RuleDefinition, RuleSetting} from './rule.js'

export interface ActiveRule {
  readonly definition: RuleDefinition<unknown>
  /** Set by the user. */
  readonly severity: Severity | undefined
}

/** One run of a check, for all the rules that share it and its options. */
export interface Check {
  readonly first: ActiveRule
  readonly rules: Map<string, ActiveRule>
  readonly options: unknown
}

/** Rules that are ready to run, in one pass over a tree. */
export class RuleSet {
  readonly checks: Check[] = []
  readonly ids = new Set<string>()
  readonly limits: Limits

  constructor(limits?: Partial<Limits>) {
    this.limits = resolveLimits(limits)
  }

  /** Adds a rule, unless the setting is off. Options in the setting go before `options`. */
  add<Options>(rule: RuleDefinition<Options>, setting: RuleSetting<Options> = true, options?: Options): this {
    const definition = rule as RuleDefinition<unknown>
    const [level, own] = Array.isArray(setting) ? setting : [setting]
    if (level === false || level === 'off') return this
    if (level !== true && level !== 'info' && level !== 'warning' && level !== 'error') {
      throw new RangeError(
        `Unexpected setting ${JSON.stringify(level)} for rule \`${rule.id}\`, expected \`off\`, \`info\`, \`warning\` or \`error\``
      )
    }
    const active: ActiveRule = {definition, severity: level === true ? undefined : level}
    const used = own ?? options
    const shared = this.checks.find(
      ({first, options}) => definition.check && first.definition.check === definition.check && options === used
    )
    if (shared) shared.rules.set(rule.id, active)
    else this.checks.push({first: active, rules: new Map([[rule.id, active]]), options: used})
    this.ids.add(rule.id)
    return this
  }

  /** Adds each rule as `settings` has it, or else at its default. */
  addAll<Options>(
    rules: readonly RuleDefinition<Options>[],
    settings: Readonly<Record<string, RuleSetting>> = {},
    options?: Options
  ): this {
    for (const rule of rules) this.add(rule, (settings[rule.id] ?? !rule.optional) as RuleSetting<Options>, options)
    return this
  }
}

/** Throws for a setting that names none of the rules, which would otherwise do nothing without a word. */
export function checkRuleIds(settings: object | undefined, rules: readonly {readonly id: string}[]): void {
  const unknown = Object.keys(settings ?? {}).find((id) => !rules.some((rule) => rule.id === id))
  if (unknown === undefined) return
  throw new RangeError(`Unknown rule \`${unknown}\`, expected one of ${rules.map(({id}) => id).join(', ')}`)
}
