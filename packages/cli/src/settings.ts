// The options that commands share, and the configuration behind them.
import {dirname} from 'node:path'
import type {DefinitionOptions} from '@rehl7/group'
import {type Command, InvalidArgumentError} from 'commander'
import {createLinter, findConfig, type Linter, type LinterOptions} from 'rehl7/config'

export interface Flags {
  readonly profile?: string[]
  readonly messageId?: string
  readonly version?: string
  readonly strict?: boolean
  readonly tables?: boolean
  readonly rule?: Record<string, 'off' | 'info' | 'warning' | 'error'>
  readonly encoding?: string
  readonly limit?: Record<string, number>
  readonly config?: string | false
}

function pair(text: string, example: string): [string, string] {
  const [, name, value] = /^([^=]+)=(.+)$/.exec(text) ?? []
  if (name === undefined || value === undefined)
    throw new InvalidArgumentError(`Expected a setting such as ${example}.`)
  return [name, value]
}

/** How input is read. */
export function addReadingOptions(command: Command): Command {
  return command
    .option('--encoding <name>', 'read bytes in this encoding, whatever MSH-18 says')
    .option('--limit <name=number>', 'change messageSize, segments, elements or findings', (text, earlier?: object) => {
      const [name, value] = pair(text, 'messageSize=100000000')
      return {...earlier, [name]: Number(value)}
    })
    .option('--config <file>', 'use this configuration file')
    .option('--no-config', 'use no configuration file')
}

/** Which definitions messages are read by. */
export function addDefinitionOptions(command: Command): Command {
  return command
    .option('-p, --profile <name|path>', 'a guide to use; may be repeated', (text, earlier: string[] = []) => [
      ...earlier,
      text
    ])
    .option('--message-id <id>', "one of the guide's message definitions")
    .option('--version <version>', 'the version of the standard, whatever MSH-12 says', (text) => {
      if (!/^\d+(\.\d+)+$/.test(text)) throw new InvalidArgumentError('Expected a version such as 2.5.1.')
      return text
    })
}

/** What validation reports. */
export function addRuleOptions(command: Command): Command {
  return command
    .option('--strict', 'make errors of order, cardinality and extra content')
    .option('--tables', "look codes up in the standard's tables")
    .option('--rule <id=severity>', 'set a rule to off, info, warning or error', (text, earlier?: object) => {
      const [id, severity] = pair(text, 'length=off')
      return {...earlier, [id]: severity}
    })
}

/** Finds the configuration of each file, and loads each one once. */
export class Settings {
  private readonly configs = new Map<string, string | undefined>()
  private readonly linters = new Map<string | undefined, Promise<Linter>>()

  constructor(private readonly flags: Flags) {}

  /** The nearest configuration above the file applies, or else that of the working folder. Flags go before it. */
  optionsFor(file = '-'): LinterOptions {
    const {config, rule: rules, limit: limits, profile, messageId, version, strict, tables, encoding} = this.flags
    const folder = dirname(file)
    if (config === undefined && !this.configs.has(folder))
      this.configs.set(folder, findConfig(folder) ?? findConfig('.'))
    return {
      config: config || this.configs.get(folder),
      overrides: {profile, messageId, version, strict, tables, encoding, rules, limits}
    }
  }

  linterFor(file?: string): Promise<Linter> {
    const options = this.optionsFor(file)
    const linter = this.linters.get(options.config) ?? createLinter(options)
    this.linters.set(options.config, linter)
    return linter
  }
}

/** The options for grouping and annotating, which take one profile. */
export function definitionOptions({options}: Linter): DefinitionOptions {
  return {profile: options.profile[0], messageId: options.messageId, version: options.version}
}
