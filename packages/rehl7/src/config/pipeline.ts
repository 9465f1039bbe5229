import type {Root} from '@rehl7/ast'
import {messagesBefore} from '@rehl7/ast/internal'
import type {Finding} from '@rehl7/lint'
import {levelAt, pathLevelsOf} from '@rehl7/lint/internal'
import type {PluginTuple} from 'unified'
import type {ValidateOptions} from '../rules.js'

export type Pipeline = (tree: Root, path: string | undefined) => Promise<{tree: Root; findings: Finding[]}>

/** Runs unified plugins with the configuration as their settings, and gives their findings the severities of `rules`. */
export async function pipelineOf(
  plugins: PluginTuple<unknown[]>[],
  {
    rules: settings = {},
    profile,
    messageId,
    version,
    strict,
    tables,
    builtInFunctions,
    functions,
    limits
  }: ValidateOptions
): Promise<Pipeline> {
  const [{unified}, {VFile}] = await Promise.all([import('unified'), import('vfile')])
  const processor = unified()
    .data('settings', {profile, messageId, version, strict, tables, builtInFunctions, functions, limits})
    .use(plugins)
    .freeze()
  const paths = pathLevelsOf(settings)
  return async (input, path) => {
    const file = new VFile(path === undefined ? undefined : {path})
    let tree = input
    try {
      tree = (await processor.run(input, file)) as Root
    } catch (error) {
      // `file.fail` throws the finding that it has just added.
      if (!file.messages.includes(error as Finding)) throw error
    }
    const findings = file.messages.filter((finding) => {
      const [ofRule] = Object.hasOwn(settings, finding.ruleId ?? '') ? [settings[finding.ruleId ?? '']].flat() : []
      const level = levelAt(paths.get(finding.ruleId ?? ''), finding.hl7Path) ?? ofRule
      if (level === 'error' || level === 'warning' || level === 'info')
        finding.fatal = level === 'info' ? undefined : level === 'error'
      finding.hl7Message ??= messagesBefore(input) + 1
      return level !== 'off' && level !== false
    })
    return {tree, findings}
  }
}
