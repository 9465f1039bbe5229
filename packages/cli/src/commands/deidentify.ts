import {randomBytes} from 'node:crypto'
import {existsSync, readFileSync} from 'node:fs'
import type {Root} from '@rehl7/ast'
import {createDeidentifier} from '@rehl7/deidentify'
import {createNameScreen, describeConflict} from '@rehl7/deidentify/internal'
import {chooseDefinition} from '@rehl7/group'
import {chooseGuide} from '@rehl7/group/internal'
import {decodeFile, LimitError} from '@rehl7/syntax'
import type {CommandModule, Exit} from '../commands.js'
import {OutputFolder} from '../deidentify/output-folder.js'
import {findNamedInputs} from '../deidentify/relative-names.js'
import {Summary} from '../deidentify/summary.js'
import {findInputs, type Input} from '../inputs.js'
import {addWriterOptions, createWriter, type Sink, type WriterFlags} from '../message-writer.js'
import {collectPaths} from '../option-values.js'
import {printable, tell} from '../output.js'
import {TreeReader} from '../read.js'
import {addDefinitionOptions, addReadingOptions, type Flags, Settings} from '../settings.js'
import type {Job, Setup, Work} from '../threads/job.js'
import {addThreadsOption, type ThreadFlags} from '../threads/option.js'
import {runJob} from '../threads/run-job.js'
import {noteTaker} from '../threads/trial.js'

interface DeidentifyFlags extends Flags, WriterFlags {
  readonly key?: string
  readonly keyFile?: string
  readonly keep?: string[]
  readonly remove?: string[]
  readonly out?: string
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .option('--key-file <file>', 'a file with the secret that makes runs agree; or set REHL7_DEIDENTIFY_KEY')
    .option('--key <text>', 'the secret itself, which other users of this machine can then see')
    .option('--keep <paths>', 'leave these as they are, such as MSH-4,PID-11.4,ZDS; may be repeated', collectPaths)
    .option('--remove <paths>', 'remove these as well; may be repeated', collectPaths)
    .option('--strict', 'also remove the text of codes, local answers and numbers without units; cap ages at 90')
    .option('--out <folder>', 'write a file for each input into this folder')
  // Two threads come close to 250 MB even on a short feed.
  addThreadsOption(addReadingOptions(addDefinitionOptions(addWriterOptions(command, 'hl7'))), 1)
  command.action((files: string[], flags: DeidentifyFlags & ThreadFlags) => run(files, flags, exit))
}

async function run(files: readonly string[], flags: DeidentifyFlags & ThreadFlags, exit: Exit): Promise<void> {
  const {out} = flags
  // Every thread must give the same pseudonyms.
  const secret = keyOf(flags) ?? randomBytes(32)
  const named = out === undefined ? [] : findNamedInputs(files, exit)
  const inputs = out === undefined ? findInputs(files, exit) : named.map(({input}) => input)
  const setup = {flags: {...flags, secret}, args: [], first: inputs[0]?.name}
  const {options, summary, jobFor} = await prepare(setup)
  if (out === undefined) {
    const job = await jobFor(exit)
    await runJob(job, inputs, setup, import.meta.url)
    await job.end()
  } else {
    const folder = new OutputFolder(out, flags.to, createNameScreen(options))
    for (const each of named) {
      await folder.add(each, async (sink, learn) => {
        let whole = true
        const fail: Exit = (code) => {
          whole = false
          exit(code)
        }
        const job = await jobFor(fail, sink, learn)
        // The names of the files are screened against what every message holds, so no other thread takes any.
        await runJob(job, [each.input], setup, undefined)
        await job.end()
        return whole
      })
    }
    folder.publish(exit)
  }
  summary.tell(flags.strict ?? false)
}

type DeidentifySetup = Setup<DeidentifyFlags & {readonly secret: string | Uint8Array}>
type Note = Parameters<Summary['add']>
type DeidentifyJob = Job<Note> & {end(): Promise<void>}

export async function createJob(setup: DeidentifySetup, exit: Exit): Promise<DeidentifyJob> {
  return (await prepare(setup)).jobFor(exit)
}

async function prepare({flags, first}: DeidentifySetup) {
  const {strict = false, keep, remove, secret: key, ...others} = flags
  // The `strict` of the settings is about validation.
  const settings = new Settings(others)
  const {version, limits, profile, messageId} = (await settings.linterFor(first)).options
  // A message id that no guide has is refused before any output.
  if (profile.length > 0) chooseDefinition({type: 'message', children: []}, chooseGuide({profile, messageId}))
  const options = {key, strict, version, limits, profile, messageId}
  const summary = new Summary()
  const take = (note: Note): void => summary.add(...note)
  const note = noteTaker(take)
  let file = ''
  const say = (line: number | undefined, text: string): void => tell(printable(`${file}:${line ?? 1}: ${text}`))
  const deidentify = createDeidentifier({
    ...options,
    keep,
    remove,
    onWithheld({path, line}) {
      if (strict) note(['withheld', path])
      else say(line, `Withheld all or part of \`${path}\`, which may identify someone`)
    },
    onRedacted: ({path}) => note(['redacted', path]),
    onUnchecked: ({kind, path}) => note([kind, path]),
    onConflict: (conflict) => say(conflict.line, describeConflict(conflict))
  })

  const jobFor = async (exit: Exit, sink?: Sink, learn?: (tree: Root) => void): Promise<DeidentifyJob> => {
    const writer = await createWriter(flags, {version, limits}, sink)
    const open = async (input: Input): Promise<Work> => {
      const {name} = input
      // A damaged message may hide a patient in any field, whatever the rule `wrapping` is set to.
      const reading = {...(await settings.reading(input)), rules: undefined}
      const step = async (tree: Root): Promise<void> => {
        file = name
        try {
          learn?.(tree)
          await writer.write(deidentify(tree))
        } catch (error) {
          if (!(error instanceof RangeError || error instanceof LimitError)) throw error
          say(tree.children[0]?.position?.start.line, `This message was left out. ${error.message}`)
          exit(1)
        }
      }
      return {options: reading, reader: new TreeReader(name, reading, exit), step}
    }
    return {take, open, isSteady: writer.isSteady, end: writer.end}
  }
  return {options, summary, jobFor}
}

function keyOf({key, keyFile}: DeidentifyFlags): string | undefined {
  // `--key` of `listen` and `send` takes a file, and the name of a file is no secret.
  if (key !== undefined && existsSync(key))
    throw new Error('Unexpected name of a file for `--key`, expected the secret itself, or `--key-file`')
  if (keyFile === undefined) return key ?? process.env.REHL7_DEIDENTIFY_KEY
  if (key !== undefined) throw new Error('Unexpected `--key` beside `--key-file`, expected one of the two')
  // However an editor saved the file, it must give the same pseudonyms.
  const text = decodeFile(readFileSync(keyFile)).trim().replace(/\r\n?/g, '\n')
  if (/[\0-\x08\ufffd]/.test(text))
    throw new Error(`${keyFile}: Unexpected binary key, expected text such as \`openssl rand -hex 32\` prints`)
  return text
}
