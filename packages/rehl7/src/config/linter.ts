import {dirname, resolve} from 'node:path'
import type {Root} from '@rehl7/ast'
import {applyFixes, type Finding, type RuleSet, runRules} from '@rehl7/lint'
import {type Excerpt, parse} from '@rehl7/parse'
import {type Profile, ProfileError} from '@rehl7/profile'
import {stringify} from '@rehl7/stringify'
import {LimitError} from '@rehl7/syntax'
import {requireEncoding} from '@rehl7/syntax/internal'
import {builtInProfiles} from '../built-in-profiles.js'
import {loadProfile} from '../load-profile.js'
import {builtInRules, ruleSetOf, type ValidateOptions} from '../rules.js'
import {parseWithinLimits, refusal} from '../validate.js'
import {type Config, ConfigError} from './config.js'
import {isCode, readConfig} from './find-config.js'
import {type Pipeline, pipelineOf} from './pipeline.js'
import {loadPlugins, type Plugins} from './plugins.js'

export interface LinterOptions {
  /** The path of a configuration file. */
  readonly config?: string | undefined
  /** Goes before what the file says. Its paths are relative to the working folder. */
  readonly overrides?: Config | undefined
  /** With `false`, a configuration, plugin or profile that is code is refused and not run. */
  readonly trusted?: boolean | undefined
}

/** The rules, plugins and profiles of one configuration, ready to run. */
export class Linter {
  constructor(
    /** With the profiles loaded. */
    readonly options: ValidateOptions & {readonly profile: readonly Profile[]},
    /** The files and folders that it was made from. */
    readonly files: readonly string[],
    private readonly rules: RuleSet,
    private readonly pipeline: Pipeline | undefined
  ) {}

  /** The result is a promise only when there are plugins that are not rules. */
  lint(input: Root | Excerpt, path?: string): Finding[] | Promise<Finding[]> {
    const tree = 'type' in input ? input : parseWithinLimits(input, this.options)
    if (tree instanceof LimitError) return refusal(tree, input as Excerpt)
    if (!this.pipeline) return runRules(tree, this.rules)
    return this.pipeline(tree, path).then(({tree, findings}) => [...findings, ...runRules(tree, this.rules)])
  }

  /** The tree of an excerpt after the safe fixes, and how many there were. What other plugins change is not kept. */
  async fix(excerpt: Excerpt, path?: string): Promise<{tree: Root; count: number}> {
    let tree = parse(excerpt, this.options)
    const processed = await this.pipeline?.(tree, path)
    const unchanged = processed !== undefined && stringify(processed.tree) === excerpt.text
    if (processed) tree = unchanged ? processed.tree : parse(excerpt, this.options)
    return {tree, count: applyFixes([...(unchanged ? processed.findings : []), ...runRules(tree, this.rules)])}
  }
}

/** Throws a `ConfigError` or a `ProfileError` that names the file at fault. */
export async function createLinter({
  config: file,
  overrides = {},
  trusted = true
}: LinterOptions = {}): Promise<Linter> {
  const refuse = (what: string): never => {
    throw new ConfigError(file ?? 'settings', `Did not run ${what}, since this folder is not trusted`)
  }
  if (file && !trusted && isCode(file)) refuse('this configuration')
  const own = file ? await readConfig(file) : {}
  const given = Object.fromEntries(Object.entries(overrides).filter(([, value]) => value !== undefined))
  const config: Config = {...own, ...given, limits: {...own.limits, ...overrides.limits}}
  if (!trusted && config.plugins?.length) refuse('its plugins')

  const files = file ? [resolve(file)] : []
  const profile: Profile[] = []
  for (const entry of [config.profile ?? []].flat()) {
    const isPath = typeof entry === 'string' && !builtInProfiles.has(entry)
    const source = isPath && file && overrides.profile === undefined ? resolve(dirname(file), entry) : entry
    if (isPath) files.push(resolve(source as string))
    if (isPath && !trusted && isCode(entry)) refuse(`the profile \`${entry}\``)
    profile.push(
      typeof source === 'string' ? await loadProfile(source, {trusted, onExtends: (path) => files.push(path)}) : source
    )
  }
  const {messageId} = config
  if (
    messageId !== undefined &&
    profile.length > 0 &&
    !profile.some(({messages}) => Object.hasOwn(messages, messageId))
  ) {
    const ids = profile.flatMap(({messages}) => Object.keys(messages))
    throw new ProfileError(`Unknown message id \`${messageId}\`, expected one of ${ids.slice(0, 40).join(', ')}`)
  }

  try {
    if (config.encoding !== undefined) requireEncoding(config.encoding)
    const plugins = await loadPlugins(config.plugins ?? [], resolve(file ?? 'rehl7.config.js'))
    const rules = {...plugins.settings, ...own.rules, ...overrides.rules}
    const options = {...config, profile, rules}
    const pipeline = plugins.others.length > 0 ? await pipelineOf(plugins.others, rules) : undefined
    return new Linter(options, [...files, ...plugins.files], ruleSetFor(options, plugins), pipeline)
  } catch (error) {
    throw file ? new ConfigError(file, (error as Error).message, {cause: error}) : error
  }
}

function ruleSetFor(options: ValidateOptions, {rules, others}: Plugins): RuleSet {
  const isBuiltIn = (id: string): boolean => builtInRules.some((rule) => rule.id === id)
  // The ids that other plugins give their findings cannot be known beforehand.
  const settings = Object.entries(options.rules ?? {}).filter(
    ([id]) => others.length === 0 || isBuiltIn(id) || rules.has(id)
  )
  return ruleSetOf(
    {...options, rules: Object.fromEntries(settings)},
    [...rules.values()].filter(({id}) => !isBuiltIn(id))
  )
}
