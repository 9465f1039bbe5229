import {Option} from 'commander'
import type {CommandModule} from '../commands.js'
import {findInputs} from '../inputs.js'
import {type Format, formats} from '../lint/formats.js'
import {Reporter} from '../lint/reporter.js'
import {lintPieces, reportUnreadable} from '../lint/rows.js'
import {complain, stderr, stdout, tell} from '../output.js'
import {readPieces, type Unreadable} from '../read.js'
import {addDefinitionOptions, addReadingOptions, addRuleOptions, type Flags, Settings} from '../settings.js'

interface LintFlags extends Flags {
  readonly format: Format
  readonly fix?: boolean
  readonly summary?: boolean
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .addOption(new Option('-f, --format <format>', 'how to print findings').choices(formats).default('text'))
    .option('--summary', 'print counts per rule and path in place of the findings')
    .option('--fix', 'apply the fixes that change no value, then report what is left')
  addReadingOptions(addRuleOptions(addDefinitionOptions(command))).action(async (files: string[], flags: LintFlags) => {
    const {format, fix, summary = false} = flags
    if (summary && format === 'sarif')
      throw new Error('Cannot write a summary as SARIF, expected `--format text` or `jsonl`')
    const settings = new Settings(flags)
    const inputs = findInputs(files, exit)
    // With `--fix -`, standard output holds the fixed messages.
    const output = fix && inputs.some(({name}) => name === '-') ? stderr : stdout
    const presentation = {format, summary, colours: output.colours}
    const reporter = new Reporter(output, presentation)
    for (const given of inputs) {
      const linter = await settings.linterFor(given.name)
      try {
        const input = fix ? await (await import('../lint/fix.js')).fixInput(given, linter) : given
        const refuse = (part: Unreadable): Promise<void> => {
          exit(1)
          return reporter.add(reportUnreadable(part, input.name, presentation))
        }
        for await (const pieces of readPieces(input, linter.options, refuse)) {
          const report = await lintPieces(linter, input.name, pieces, presentation)
          if (report.rows.some(({severity}) => severity === 'error')) exit(1)
          await reporter.add(report)
        }
      } catch (error) {
        complain(error)
        exit(2)
      }
    }
    await reporter.end()
    if (format === 'text' && inputs.length > 0) tell(reporter.describe(inputs.length))
  })
}
