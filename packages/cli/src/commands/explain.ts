import {loadStandard, nearestVersion} from '@rehl7/standard'
import {builtInRules} from 'rehl7'
import type {CommandModule} from '../commands.js'
import {explainDefinition, explainRule} from '../explanations.js'
import {printable, stdout, tell} from '../output.js'
import {
  addConfigOptions,
  addDefinitionOptions,
  addUseOption,
  definitionOptions,
  type Flags,
  Settings
} from '../settings.js'

export const define: CommandModule['define'] = (command) => {
  command.argument('<topics...>', 'such as PID-5, PID, XPN, HL70001, ORU_R01, ADT^A04 or set-id')
  addConfigOptions(addUseOption(addDefinitionOptions(command))).action(async (topics: string[], flags: Flags) => {
    const linter = await new Settings(flags).linterFor()
    const rules = [...(linter.options.plugins ?? []).map(({definition}) => definition), ...builtInRules]
    const options = definitionOptions(linter)
    const profile = options.profile ?? loadStandard(nearestVersion(options.version))
    if (profile.kind === 'standard' && (options.version ?? profile.version) !== profile.version) {
      tell(`No definitions for version ${options.version}; showing ${profile.name}`)
    }
    for (const [index, topic] of topics.entries()) {
      const rule = rules.find(({id}) => id === topic)
      const lines = rule ? explainRule(rule) : explainDefinition(topic, profile, options.messageId)
      await stdout.write(`${index > 0 ? '\n' : ''}${lines.map(printable).join('\n')}\n`)
    }
  })
}
