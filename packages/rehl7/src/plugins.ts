// Sorts a list of plugins into rules, their settings, and the rest.

import type {Rule, RuleDefinition, RuleSetting} from '@rehl7/lint'
import {withCode} from '@rehl7/syntax/internal'
import type {Plugin, PluginTuple} from 'unified'

export type RuleSettings = Readonly<Record<string, RuleSetting>>

// Users' rules had these ids before a built-in one did, so they take its place. Add the id of each new built-in rule.
const replaceable = new Set(['allowed-versions', 'continuation', 'control-id', 'wrapping'])

/** Rules join the built-in ones in their single pass. Other plugins need a processor. */
export class Plugins {
  readonly rules = new Map<string, Rule<unknown>>()
  readonly others: PluginTuple<unknown[]>[] = []
  /** What was given and has no effect: the `settings` of a preset, or a setting for a whole preset. */
  readonly unused: string[] = []
  private readonly chosen = new Map<string, RuleSetting>()

  constructor(private readonly builtIn: readonly RuleDefinition<never>[]) {}

  /** The rules that do not ship with rehl7. */
  get own(): Rule<unknown>[] {
    return [...this.rules.values()].filter(({definition}) => !this.isBuiltIn(definition))
  }

  /** A rule that is listed is on, unless something sets it. */
  get settings(): RuleSettings {
    return Object.fromEntries([...[...this.rules.keys()].map((id) => [id, true]), ...this.chosen])
  }

  /** Adds one source's plugins, and then its settings. Both go before those of earlier sources. */
  add(entries: readonly unknown[] = [], rules: RuleSettings = {}): this {
    const listed = new Map<string, RuleSetting | undefined>()
    for (const entry of entries) this.sort(entry, listed)
    for (const [id, setting] of [...listed, ...Object.entries(rules)]) {
      if (setting === undefined || setting === null) continue
      const earlier = this.chosen.get(id)
      // A severity alone keeps the options.
      const keeps = Array.isArray(earlier) && typeof setting !== 'object'
      this.chosen.set(id, keeps ? [setting, earlier[1]] : setting)
    }
    return this
  }

  /** One rule may come from two copies of a package, so it is known by what it says of itself. */
  private isBuiltIn({id, summary}: RuleDefinition<never>): boolean {
    return this.builtIn.some((rule) => rule.id === id && rule.summary === summary)
  }

  /** Gives `false` for a built-in rule whose place a user's rule has taken. */
  private admit(rule: Rule<unknown>): boolean {
    const {id, summary} = rule.definition
    const earlier = this.rules.get(id)?.definition ?? this.builtIn.find((each) => each.id === id)
    if (earlier && earlier.summary !== summary) {
      if (replaceable.has(id) && this.isBuiltIn(rule.definition)) return false
      if (!replaceable.has(id) || !this.isBuiltIn(earlier))
        throw withCode(
          'invalid-plugin',
          new RangeError(`Unexpected second rule with the id \`${id}\`, expected an id of its own`)
        )
    }
    this.rules.set(id, rule)
    return true
  }

  private sort(entry: unknown, listed: Map<string, RuleSetting | undefined>): void {
    const [plugin, ...parameters] = Array.isArray(entry) ? entry : [entry]
    const inner = entriesOf(plugin)
    if (typeof plugin === 'function' && 'definition' in plugin) {
      const rule = plugin as Rule<unknown>
      if (this.admit(rule)) listed.set(rule.definition.id, parameters[0])
    } else if (typeof plugin === 'function') {
      this.others.push([plugin as Plugin<unknown[]>, ...parameters])
    } else if (inner) {
      if (parameters.length > 0) this.unused.push('setting for a whole preset')
      if (Object.keys(plugin.settings ?? {}).length > 0) this.unused.push('`settings` in a preset')
      for (const one of inner) this.sort(one, listed)
    } else if (typeof plugin === 'string') {
      throw withCode(
        'invalid-plugin',
        new TypeError(
          `Unexpected module name \`${plugin}\` in \`plugins\`, expected the rule or preset itself; import it, or use \`createLinter\` of \`rehl7/config\``
        )
      )
    } else {
      throw withCode('invalid-plugin', new TypeError('Unexpected plugin entry, expected a rule, a plugin or a preset'))
    }
  }
}

/** What a preset or a list holds. */
export function entriesOf(plugin: unknown): readonly unknown[] | undefined {
  const entries: unknown = Array.isArray(plugin) || typeof plugin === 'function' ? plugin : Object(plugin).plugins
  return Array.isArray(entries) ? entries : undefined
}
