import type {Root} from '@rehl7/ast'
import {messagesBefore} from '@rehl7/ast/internal'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import type {CommandModule, Exit} from '../commands.js'
import {readColumns} from '../get/columns.js'
import {createRowSource, needsEnvelope, type RowFlags} from '../get/message-rows.js'
import {addRowOptions} from '../get/row-options.js'
import {createTable} from '../get/tables.js'
import {findInputs} from '../inputs.js'
import {printable, stdout, tell} from '../output.js'
import {addDefinitionOptions, addReadingOptions} from '../settings.js'
import type {Job, Setup} from '../threads/job.js'
import {addThreadsOption, type ThreadFlags} from '../threads/option.js'
import {runJob} from '../threads/run-job.js'
import {leaveToMainThread} from '../threads/trial.js'

interface GetFlags extends RowFlags {
  readonly source?: boolean
}

export const define: CommandModule['define'] = (command, exit) => {
  addRowOptions(command)
    .usage('[options] <path...> [files...]')
    .argument('<arguments...>', 'paths such as PID-5.1, "OBX[*]-5" or "mrn=PID-3[5=MR].1", then files, folders or -')
    .option('--source', 'start each row with its file and the number of its message')
  addThreadsOption(addReadingOptions(addDefinitionOptions(command))).action(
    async (args: string[], flags: GetFlags & ThreadFlags) => {
      const paths = columnsOf(args, flags).map(({path}) => path)
      const inputs = findInputs(args.slice(paths.length), exit)
      const setup = {flags, args: args.slice(0, paths.length), first: inputs[0]?.name}
      const job = await createJob(setup, exit)
      await runJob(job, inputs, setup, needsEnvelope(paths) ? undefined : import.meta.url)
      job.end()
    }
  )
}

function columnsOf(args: readonly string[], {source}: GetFlags): ReturnType<typeof readColumns> {
  return readColumns(args, source ? ['file', 'message'] : [])
}

export async function createJob({flags, args, first}: Setup<GetFlags>, exit: Exit): Promise<Job & {end(): void}> {
  const {each, source, where} = flags
  const columns = columnsOf(args, flags)
  const paths = columns.map(({path}) => path)
  const onlyEnvelope = each === undefined && paths.every(({segment}) => isEnvelopeName(segment?.name))
  const keepsLists = each !== undefined || flags.format === 'jsonl'
  const rowSource = await createRowSource(paths, flags, exit, {onlyEnvelope, keepsLists})
  // A bad configuration is refused before any output.
  await rowSource.check(first)
  const origin = source
    ? [
        {text: 'file', many: false},
        {text: 'message', many: false, numeric: true}
      ]
    : []
  const table = await createTable([...origin, ...columns.map(({name, path}) => ({text: name, many: path.many}))], flags)
  let hasRead = false
  let hasRows = false
  await stdout.write(table.head)
  return {
    async open(input) {
      const {name} = input
      const {rowsOf, ...reading} = await rowSource.open(input)
      const step = (tree: Root): Promise<void> => {
        const rows = tree.children.flatMap(rowsOf)
        if (!hasRead || (!hasRows && rows.length > 0)) leaveToMainThread()
        hasRead = true
        hasRows ||= rows.length > 0
        const place = source && [[name], [`${messagesBefore(tree) + 1}`]]
        return stdout.write(table.lines(place ? rows.map((row) => [...place, ...row]) : rows))
      }
      return {...reading, step}
    },
    end() {
      rowSource.end('printed')
      if (each !== undefined && hasRead && !hasRows && !where) tell(printable(`No message has \`${each}\``))
    }
  }
}
