import type {Root} from '@rehl7/ast'
import type {Limits} from '@rehl7/syntax'
import type {Plugin, Processor, Transformer} from 'unified'
import type {RuleDefinition, RuleSetting} from './rule.js'
import {RuleSet} from './rule-set.js'
import {runRules} from './run.js'

declare module 'unified' {
  interface Settings {
    /** The limits that rules keep to. */
    limits?: Partial<Limits> | undefined
  }
}

/** A plugin that takes a severity, or a severity and options: `.use(rule, 'error')`. */
export type Rule<Options = never> = Plugin<[RuleSetting<Options>?], Root> & {
  readonly definition: RuleDefinition<Options>
}

/** Makes a plugin of a rule. */
export function defineRule<Options = never>(definition: RuleDefinition<Options>): Rule<Options> {
  if (
    !/^[\w@][\w@/.:-]*$/.test(definition.id ?? '') ||
    !(definition.check || definition.checkPart || definition.checkFile)
  ) {
    throw new TypeError('Unexpected rule, expected an `id` such as `account-number` and a `check` function')
  }
  const plugin = rulePlugin<[RuleSetting<Options>?]>((rules, setting) => rules.add(definition, setting))
  return Object.assign(Object.defineProperty(plugin, 'name', {value: definition.id}), {definition})
}

const passes = new WeakMap<object, {rules: RuleSet; plugin: unknown}>()

/** A plugin that adds rules. Such plugins that follow each other share one pass over the tree. */
export function rulePlugin<Parameters extends unknown[]>(
  add: (rules: RuleSet, ...parameters: Parameters) => void
): Plugin<Parameters, Root> {
  return function plugin(this: Processor, ...parameters: Parameters): Transformer<Root> | undefined {
    const previous = this.attachers[this.attachers.findIndex(([attacher]) => attacher === (plugin as unknown)) - 1]?.[0]
    const open = passes.get(this)
    const joins = open !== undefined && open.plugin === previous
    const rules = joins ? open.rules : new RuleSet(this.data('settings')?.limits)
    passes.set(this, {rules, plugin})
    add(rules, ...parameters)
    if (joins) return undefined
    return (tree, file) => {
      for (const finding of runRules(tree, rules)) {
        if (file.path) Object.assign(finding, {file: file.path, name: `${file.path}:${finding.name}`})
        file.messages.push(finding)
      }
    }
  } as Plugin<Parameters, Root>
}
