import {availableParallelism} from 'node:os'
import {Option} from 'commander'
import type {Linter} from 'rehl7/config'
import type {CommandModule} from '../commands.js'
import {findInputs, type Input} from '../inputs.js'
import {checkPresentation} from '../lint/check-presentation.js'
import {controlIdMarker} from '../lint/control-ids.js'
import {type Format, formats} from '../lint/formats.js'
import {leavesBundle} from '../lint/own-code.js'
import {Reporter} from '../lint/reporter.js'
import {type Report, reportUnreadable} from '../lint/rows.js'
import {Scheduler} from '../lint/scheduler.js'
import {selectPieces} from '../lint/select-pieces.js'
import {collectPaths} from '../option-values.js'
import {complain, stderr, stdout, tell} from '../output.js'
import {Progress} from '../progress.js'
import {readPieces, type Unreadable} from '../read.js'
import {addDefinitionOptions, addReadingOptions, addRuleOptions, type Flags, Settings} from '../settings.js'
import {threadCount} from '../threads/option.js'

interface LintFlags extends Flags {
  readonly format: Format
  readonly fix?: boolean
  readonly fixSuggestions?: boolean
  readonly summary?: boolean
  readonly by?: readonly string[]
  readonly threads: number
  readonly writeBaseline?: string
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .addOption(new Option('-f, --format <format>', 'how to print findings').choices(formats).default('text'))
    .option(
      '--summary',
      'print counts per rule and path in place of the findings; as HTML, a page without patient data'
    )
    .option('--by <path>', 'count apart for each value of a field, such as MSH-4; for --summary and HTML', collectPaths)
    .option('--fix', 'apply the fixes that change no value, then report what is left')
    .addOption(
      new Option('--fix-suggestions', 'as --fix, and also apply the fixes that change a value').implies({fix: true})
    )
    .addOption(new Option('--write-baseline <file>', 'record the kinds of finding as known').conflicts('baseline'))
    .option('--test-step <folder>', "check against one of NIST's test steps: its definition and expected values")
    .option('--threads <number>', 'how many cores large input may use', threadCount, availableParallelism())
  addReadingOptions(addRuleOptions(addDefinitionOptions(command))).action(async (files: string[], flags: LintFlags) => {
    const {format, fix, fixSuggestions: suggestions = false, summary = false, by = []} = flags
    checkPresentation({format, summary, by})
    const settings = new Settings(flags.writeBaseline === undefined ? flags : {...flags, baseline: false})
    if (await leavesBundle(settings, files)) return
    const baseline =
      flags.writeBaseline === undefined
        ? undefined
        : await (await import('../lint/write-baseline.js')).BaselineWriter.open(flags.writeBaseline)
    const failures: string[] = []
    const fail = (name: string, error: unknown): void =>
      void failures.push(`Could not check ${name}: ${error instanceof Error ? error.message : error}`)
    const find = (name: string): Input[] =>
      findInputs([name], (code) => {
        fail(name, 'it is missing, cannot be read or holds no HL7 v2 files')
        exit(code)
      })
    const inputs = files.length === 0 ? findInputs(files, exit) : files.flatMap(find)
    // With `--fix -`, standard output holds the fixed messages.
    const output = fix && inputs.some(({name}) => name === '-') ? stderr : stdout
    const presentation = {format, summary, by, colours: output.colours}
    const reporter = new Reporter(output, presentation)
    const progress = new Progress(inputs)
    const deliver = (report: Report): Promise<void> => {
      if ((baseline?.record(report.rows) ?? report.rows).some(({severity}) => severity === 'error')) exit(1)
      if (report.rows.length > 0 && !summary && format !== 'html') progress.clear()
      return reporter.add(report)
    }
    const size = inputs.reduce((sum, input) => sum + (input.size ?? 0), 0)
    const scheduler = new Scheduler(flags.threads, size, presentation, deliver)
    const lintInput = async (given: Input, linter: Linter): Promise<void> => {
      for (const {definition} of linter.options.plugins ?? []) reporter.own.set(definition.id, definition)
      for (const guide of linter.options.profile) reporter.guides.add(guide)
      if (linter.hasBaseline) reporter.baseline = true
      const where = await flags.where?.testFor(linter, given.name)
      const fixing = {suggestions, withheld: reporter.withheld, where: await flags.where?.testFor(linter)}
      const input = fix ? await (await import('../lint/fix.js')).fixInput(given, linter, fixing) : given
      const refuse = async (part: Unreadable): Promise<void> => {
        await scheduler.drain()
        await deliver(reportUnreadable(part, input.name, presentation))
      }
      const marked = controlIdMarker(linter)
      for await (const pieces of readPieces(progress.track(input), linter.options, refuse)) {
        await scheduler.add(
          input.name,
          linter,
          settings.optionsFor(input.name),
          selectPieces(marked(pieces), linter.options, where)
        )
      }
    }
    let unchecked = 0
    try {
      for (const input of inputs) {
        await lintInput(input, await settings.linterFor(input.name)).catch((error) => {
          progress.clear()
          complain(error)
          exit(2)
          fail(input.name, error)
          unchecked++
        })
      }
      await scheduler.drain()
    } catch (error) {
      // What has been written of a SARIF log is no JSON without its end.
      if (format === 'sarif') {
        fail('all files', error)
        await scheduler.drain().catch(() => undefined)
        await reporter.end(failures)
      }
      throw error
    } finally {
      progress.clear()
      await scheduler.close()
    }
    await reporter.end(failures)
    if ((format === 'text' || format === 'html') && inputs.length > 0) tell(reporter.describe(inputs.length, unchecked))
    await baseline?.end(failures.length === 0)
  })
}
