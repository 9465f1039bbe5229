// The options that commands share, and the configuration behind them.
import {dirname} from 'node:path'
import type {DefinitionOptions} from '@rehl7/group'
import {chooseGuide} from '@rehl7/group/internal'
import type {Command} from 'commander'
import {createLinter, findConfig, type Linter, type LinterOptions} from 'rehl7/config'
import type {Input} from './inputs.js'
import {collect, collectSettings, parseVersion} from './option-values.js'
import type {ReadOptions} from './read.js'
import {Where} from './where.js'

export interface Flags {
  readonly profile?: string[]
  readonly messageId?: string
  readonly testStep?: string
  readonly version?: string
  readonly strict?: boolean
  readonly tables?: boolean
  readonly builtInFunctions?: boolean
  readonly rule?: Record<string, 'off' | 'info' | 'warning' | 'error'>
  readonly use?: string[]
  readonly baseline?: string | false
  readonly encoding?: string
  readonly joinContinuations?: boolean
  readonly limit?: Record<string, number>
  readonly config?: string | false
  readonly where?: Where | undefined
}

export function addConfigOptions(command: Command): Command {
  return command
    .option('--config <file>', 'use this configuration file')
    .option('--no-config', 'use no configuration file')
}

/** How input is read. */
export function addReadingOptions(command: Command): Command {
  const limit = collectSettings('messageSize=100000000', Number)
  command
    .option('--where <condition>', 'only messages that meet this, such as "PID-3.1 = 123"; may be repeated', Where.add)
    .option('--encoding <name>', 'read bytes in this encoding, whatever MSH-18 says')
    .option('--join-continuations', 'join each ADD segment to the segment that it continues')
    .option('--limit <name=number>', 'change messageSize, segments, elements, messageElements or findings', limit)
    .hook('preAction', () => {
      const flags = command.opts<Flags>()
      return flags.where?.check(async () => definitionOptions(await new Settings(flags).linterFor()))
    })
    .hook('postAction', () => command.opts<Flags>().where?.end())
  return addConfigOptions(command)
}

/** Which definitions messages are read by. */
export function addDefinitionOptions(command: Command): Command {
  return command
    .option('-p, --profile <name|path>', 'a guide to use; to validate against several, repeat it', collect)
    .option('--message-id <id>', "one of the guide's message definitions")
    .option('--version <version>', 'the version of the standard, whatever MSH-12 says', parseVersion)
}

export function addUseOption(command: Command): Command {
  return command.option('--use <module[#name]>', 'add a rule, preset or plugin; for several, repeat it', collect)
}

/** What validation reports. */
export function addRuleOptions(command: Command): Command {
  return addUseOption(command)
    .option('--strict', 'make errors of order, cardinality and extra content')
    .option('--tables', "look codes up in the standard's tables")
    .option('--no-built-in-functions', "leave the Java rules of NIST's guides unchecked")
    .option(
      '--rule <id=severity>',
      "set a rule to off, info, warning or error; 'ID PATH=off' at one path",
      collectSettings('length=off')
    )
    .option('--baseline <file>', 'leave out the kinds of finding that this file knows')
    .option('--no-baseline', 'use no baseline, whatever the configuration says')
}

/** Finds the configuration of each file, and loads each one once. */
export class Settings {
  private readonly configs = new Map<string, string | undefined>()
  private readonly linters = new Map<string | undefined, Promise<Linter>>()

  constructor(private readonly flags: Flags) {}

  /** The nearest configuration above the file applies, or else that of the working folder. Flags go before it. */
  optionsFor(file = '-'): LinterOptions {
    const {config, rule: rules, limit: limits, profile, messageId, version, strict, tables, encoding} = this.flags
    const {joinContinuations, use, baseline} = this.flags
    // The flag is `true` when it is not given, which must not go before the configuration.
    const builtIn = this.flags.builtInFunctions === false && {builtInFunctions: false}
    const folder = dirname(file)
    if (config === undefined && !this.configs.has(folder))
      this.configs.set(folder, findConfig(folder) ?? findConfig('.'))
    return {
      config: config || this.configs.get(folder),
      use,
      testStep: this.flags.testStep,
      overrides: {
        profile,
        messageId,
        version,
        strict,
        tables,
        encoding,
        joinContinuations,
        rules,
        limits,
        baseline,
        ...builtIn
      }
    }
  }

  linterFor(file?: string): Promise<Linter> {
    const options = this.optionsFor(file)
    const linter = this.linters.get(options.config) ?? createLinter(options)
    this.linters.set(options.config, linter)
    return linter
  }

  /** How an input is read. The encoding of one folder must never be used for the files of another. */
  readonly reading = async ({name}: Input): Promise<ReadOptions> => {
    const linter = await this.linterFor(name)
    const {where} = this.flags
    return where ? {...linter.options, where: await where.testFor(linter, name)} : linter.options
  }

  /** For `--each`, which judges rows: a row may meet `OBX-8 != N` in a message that does not. */
  readonly readingAll = async ({name}: Input): Promise<ReadOptions> => (await this.linterFor(name)).options
}

/** The options for grouping and annotating, which take one profile: the first, or the first with the message id. */
export function definitionOptions({options}: Linter): DefinitionOptions {
  return chooseGuide(options)
}
