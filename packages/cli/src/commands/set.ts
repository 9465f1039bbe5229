import {existsSync} from 'node:fs'
import type {Root} from '@rehl7/ast'
import {set, setEncoded} from '@rehl7/edit'
import {parsePath} from '@rehl7/query'
import {assignmentSignIn} from '@rehl7/query/internal'
import {stringify, toBytes} from '@rehl7/stringify'
import {joinBytes} from '@rehl7/syntax/internal'
import type {CommandModule, Exit} from '../commands.js'
import {findAllInputs, findInputs, type Input} from '../inputs.js'
import {stdout, tell} from '../output.js'
import {createPipeEncoder} from '../pipe-text.js'
import {readPieces} from '../read.js'
import {replaceFile} from '../replace-file.js'
import {type Assignment, Editor, type Edits} from '../set-editor.js'
import {addDefinitionOptions, addReadingOptions, type Flags, Settings} from '../settings.js'
import type {Job, Setup} from '../threads/job.js'
import {addThreadsOption, type ThreadFlags} from '../threads/option.js'
import {runJob} from '../threads/run-job.js'
import {watchSegments} from '../unknown-segments.js'

interface SetFlags extends Flags {
  readonly encoded?: boolean
  readonly write?: boolean
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .usage('[options] <path=value...> [files...]')
    .argument('<arguments...>', 'assignments such as PID-5.1=Doe or "OBX[*]-11=F", then files, folders or -')
    .option('-e, --encoded', 'values are encoded text, in which ^ and & separate; otherwise they are escaped')
    .option('-w, --write', 'change the files, and print nothing')
  addThreadsOption(addReadingOptions(addDefinitionOptions(command))).action(
    async (args: string[], flags: SetFlags & ThreadFlags) => {
      const firstFile = args.findIndex((text, index) => index > 0 && (!text.includes('=') || existsSync(text)))
      const assignments = (firstFile === -1 ? args : args.slice(0, firstFile)).map((text) => assignmentOf(text, flags))
      // A file that is missing may be the rest of a value with a space in it.
      const inputs = (flags.write ? findAllInputs : findInputs)(args.slice(assignments.length), exit)
      if (!inputs) return tell('No file was changed. A value with a space needs quotes around it')
      if (flags.write && inputs.some(({name}) => name === '-')) {
        throw new Error('Cannot use `--write` with standard input, expected files or folders')
      }
      const setup = {flags, args: args.slice(0, assignments.length), first: inputs[0]?.name}
      const job = await createJob(setup, exit)
      if (flags.write) for (const input of inputs) await job.replace(input)
      else await runJob(job, inputs, setup, import.meta.url)
      job.end()
    }
  )
}

interface SetJob extends Job<never, Uint8Array> {
  /** For `--write`. */
  replace(input: Input): Promise<void>
  end(): void
}

export async function createJob({flags, args}: Setup<SetFlags>, exit: Exit): Promise<SetJob> {
  const assignments = args.map((text) => assignmentOf(text, flags))
  const settings = new Settings(flags)
  const encode = createPipeEncoder()
  const segments = watchSegments(assignments.map(({path}) => path))
  const editorFor = async (name: string, target: Pick<Edits, 'encode' | 'allOrNothing'>) => {
    const linter = await settings.linterFor(name)
    const where = await flags.where?.testFor(linter, name)
    return {options: linter.options, reader: new Editor(name, {assignments, segments, linter, where, ...target}, exit)}
  }
  return {
    isSteady: encode.isSteady,
    open: async ({name}) => ({
      ...(await editorFor(name, {encode, allOrNothing: false})),
      step: (bytes) => stdout.write(bytes)
    }),
    async replace(input) {
      let changed = false
      const compare = (tree: Root, original: string): Uint8Array => {
        changed ||= stringify(tree) !== original
        return toBytes(tree)
      }
      const {options, reader} = await editorFor(input.name, {encode: compare, allOrNothing: true})
      try {
        await replaceFile(input.name, async (write) => {
          for await (const pieces of readPieces(input, options, reader.refuse))
            await write(joinBytes(pieces.flatMap((piece) => reader.read(piece) ?? [])))
          reader.end()
          return changed
        })
      } catch (error) {
        reader.fail(error)
      }
    },
    end: segments.tell
  }
}

function assignmentOf(argument: string, {encoded}: SetFlags): Assignment {
  const at = assignmentSignIn(argument)
  const path = at > 0 ? parsePath(argument.slice(0, at)) : undefined
  if (!path?.address) throw new Error(`Unexpected \`${argument}\`, expected an assignment such as \`PID-5.1=Doe\``)
  return {path, text: argument.slice(at + 1), apply: encoded ? setEncoded : set}
}
