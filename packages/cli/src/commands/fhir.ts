import type {Root} from '@rehl7/ast'
import {messagesOf} from '@rehl7/ast'
import {convertMessage, NameUse} from '@rehl7/fhir/internal'
import type {Finding} from '@rehl7/lint'
import {withoutIndexes} from '@rehl7/lint/internal'
import {Option} from 'commander'
import {type FhirOptions, type FhirResult, stringifyBundle} from 'rehl7/fhir'
import {loadFhirOptions} from 'rehl7/internal'
import type {CommandModule, Exit} from '../commands.js'
import {ResourceFolder, type Tally} from '../fhir/resource-folder.js'
import {versionsIn} from '../fhir/versions.js'
import {FindingSummary, type Summarised, summarised} from '../finding-summary.js'
import {findInputs} from '../inputs.js'
import {parseIndent} from '../option-values.js'
import {plural, printable, stdout, tell} from '../output.js'
import {TreeReader} from '../read.js'
import {addDefinitionOptions, addReadingOptions, definitionOptions, type Flags, Settings} from '../settings.js'
import type {Job, Setup} from '../threads/job.js'
import {addThreadsOption, type ThreadFlags} from '../threads/option.js'
import {isPipe, runJob} from '../threads/run-job.js'
import {leaveToMainThread, noteTaker} from '../threads/trial.js'

interface FhirFlags extends Flags, Pick<FhirOptions, 'offset' | 'bundle' | 'extensionBase'> {
  readonly options?: string
  readonly indent?: number
  readonly ndjson?: string
  readonly verbose?: boolean
}

const defined = (object: object): object =>
  Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined))

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .option('--offset <offset|zone>', 'for times without one, such as +10:00 or Europe/Berlin')
    .addOption(
      new Option('--bundle <type>', 'the type of bundle; a message by default').choices([
        'message',
        'transaction',
        'collection'
      ])
    )
    .option('--extension-base <url>', 'keep what is not mapped, in extensions under this URL')
    .option('--options <file>', 'a YAML file, JSON file or module with coding systems, authorities or handlers')
    .option('--indent <spaces>', 'spaces for each level; by default a bundle is one line', parseIndent)
    .addOption(
      new Option('--ndjson <folder>', 'write a file for each type of resource, and no bundles').conflicts([
        'bundle',
        'indent'
      ])
    )
    .option('--verbose', 'print every finding, and not one of each kind')
  // Two threads take a long feed past 250 MB.
  addThreadsOption(addReadingOptions(addDefinitionOptions(command)), 1).action(
    async (files: string[], flags: FhirFlags & ThreadFlags) => {
      const given = await optionsOf(flags)
      const inputs = findInputs(files, exit)
      const setup = {flags, args: [], first: inputs[0]?.name}
      const folder = flags.ndjson === undefined ? undefined : new ResourceFolder(flags.ndjson)
      const job = await createJob(setup, exit, {given, folder})
      // A later message may replace a resource of the folder, and a user's handler may remember earlier ones.
      const isAlone = folder || flags.verbose || /\.[cm]?[jt]s$/.test(flags.options ?? '') || isPipe(flags.options)
      try {
        await runJob(job, inputs, setup, isAlone ? undefined : import.meta.url)
        for (const [file, count] of [...((await folder?.end()) ?? [])].sort())
          tell(`${file}: ${plural(count, 'resource')}`)
      } finally {
        folder?.close()
        job.listFindings()
      }
      if (folder) listDoubts(folder)
      for (const warning of job.nameUse.warnings(given)) tell(printable(warning))
    }
  )
}

async function optionsOf(flags: FhirFlags): Promise<FhirOptions> {
  const {offset, extensionBase, ndjson} = flags
  // A transaction says which resources a message only mentions, and those must not replace a full one.
  const bundle = ndjson === undefined ? flags.bundle : 'transaction'
  return loadFhirOptions({
    ...(await loadFhirOptions(flags.options ?? {})),
    ...defined({offset, bundle, extensionBase})
  })
}

type Note =
  | {readonly file: string; readonly findings: readonly Summarised[]; readonly unmapped: readonly string[]}
  | {readonly bare: Parameters<NameUse['addBare']>}

interface FhirJob extends Job<Note> {
  readonly nameUse: NameUse
  listFindings(): void
}

/** `own` is what only the main thread has. */
export async function createJob(
  {flags}: Setup<FhirFlags>,
  exit: Exit,
  own?: {readonly given: FhirOptions; readonly folder: ResourceFolder | undefined}
): Promise<FhirJob> {
  const {verbose = false, indent} = flags
  const given = own?.given ?? (await optionsOf(flags))
  const settings = new Settings(flags)
  const summary = new FindingSummary({verbose, reasonOf})
  const unmapped = new Map<string, number>()
  const take = (note: Note): void => {
    if ('bare' in note) NameUse.prototype.addBare.apply(nameUse, note.bare)
    else {
      for (const path of note.unmapped) unmapped.set(path, (unmapped.get(path) ?? 0) + 1)
      summary.add(note.file, note.findings)
    }
  }
  const note = noteTaker(take)
  const nameUse = new (class extends NameUse {
    override addBare(...bare: Parameters<NameUse['addBare']>): void {
      note({bare})
    }
  })()
  return {
    take,
    nameUse,
    async open(input) {
      const {name} = input
      const options = await settings.reading(input)
      const fhirOptions = {...given, ...defined(definitionOptions(await settings.linterFor(name)))}
      const step = async (tree: Root): Promise<void> => {
        for (const message of messagesOf(tree)) {
          const known = nameUse.size
          let result: FhirResult
          try {
            result = convertMessage(message, fhirOptions, nameUse)
          } catch (error) {
            // A user's handler may throw anything.
            const cause = error instanceof Error ? error.message : String(error)
            tell(printable(`${name}:${message.position?.start.line ?? 1}: This message was left out. ${cause}`))
            exit(1)
            continue
          }
          if (nameUse.size > known) leaveToMainThread()
          // U+FFFD stands where the sender had a letter.
          if (message.decoding?.lossy) exit(1)
          const {bundle, findings} = result
          note({
            file: name,
            findings: summarised(verbose ? findings : findings.filter((finding) => !isUnmapped(finding))),
            unmapped: findings.filter(isUnmapped).map(({hl7Path = ''}) => withoutIndexes(hl7Path))
          })
          if (own?.folder) for (const version of versionsIn(bundle)) own.folder.add(version)
          else await stdout.write(`${stringifyBundle(bundle, {indent})}\n`)
        }
      }
      return {options, reader: new TreeReader(name, options, exit), step}
    },
    listFindings() {
      listUnmapped(unmapped, given.extensionBase !== undefined)
      summary.list()
    }
  }
}

const isUnmapped = ({ruleId}: Finding): boolean => ruleId === 'fhir-unmapped'
const reasonOf = ({reason}: Summarised): string => reason.replace('the `offset` option', '`--offset`')

function listDoubts({overwrites, mixedPatients}: ResourceFolder): void {
  listTally(
    overwrites,
    `A later message replaced ${plural(overwrites.count, 'final result')} by one of another time. Unless it corrects the time, the earlier result is lost. Have the sender give each result its own lasting \`OBX-4\``,
    ({reference, before, after}) => `${reference} was of ${before}, and is of ${after}`
  )
  listTally(
    mixedPatients,
    `A later message gave ${plural(mixedPatients.count, 'patient')} another name, and another birth date or sex. Unless it corrects them, two people share a number, and the results of both are under one patient. Ask the sender whose number it is, and give each person their own of type \`MR\``,
    String
  )
}

function listTally<Item>({count, first}: Tally<Item>, warning: string, lineOf: (item: Item) => string): void {
  if (count === 0) return
  tell(`warning: ${warning}:`)
  for (const item of first) tell(printable(`  ${lineOf(item)}`))
  if (count > first.length) tell(`  and ${count - first.length} more`)
}

function listUnmapped(counts: ReadonlyMap<string, number>, areKept: boolean): void {
  if (counts.size === 0) return
  tell(areKept ? 'Values that are only in extensions:' : 'Values that were not mapped, which `--extension-base` keeps:')
  const {compare} = new Intl.Collator('en', {numeric: true})
  for (const [path, count] of [...counts].sort(([a], [b]) => compare(a, b)))
    tell(printable(`  ${path.padEnd(12)} ${count}`))
}
