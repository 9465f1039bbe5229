import {existsSync} from 'node:fs'
import type {Root, Scope} from '@rehl7/ast'
import {type EditOptions, set, setEncoded} from '@rehl7/edit'
import {parse} from '@rehl7/parse'
import {type Path, parsePath} from '@rehl7/query'
import {stringify, toBytes} from '@rehl7/stringify'
import {isWide, joinBytes} from '@rehl7/syntax/internal'
import type {Linter} from 'rehl7/config'
import type {CommandModule} from '../commands.js'
import {findInputs, type Input} from '../inputs.js'
import {complain, printable, stdout, tell} from '../output.js'
import {type Piece, readPieces, reasonOf, type Unreadable} from '../read.js'
import {replaceFile} from '../replace-file.js'
import {addDefinitionOptions, addReadingOptions, definitionOptions, type Flags, Settings} from '../settings.js'

interface SetFlags extends Flags {
  readonly encoded?: boolean
  readonly write?: boolean
}

interface Assignment {
  readonly path: Path
  readonly text: string
  readonly apply: typeof set
}

/** The input cannot take the edit. */
class Refusal extends Error {}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .usage('[options] <path=value...> [files...]')
    .argument('<arguments...>', 'assignments such as PID-5.1=Doe or "OBX[*]-11=F", then files, folders or -')
    .option('-e, --encoded', 'values are encoded text, in which ^ and & separate; otherwise they are escaped')
    .option('-w, --write', 'change the files, and print nothing')
  addReadingOptions(addDefinitionOptions(command)).action(async (args: string[], flags: SetFlags) => {
    const firstFile = args.findIndex((text, index) => index > 0 && (!text.includes('=') || existsSync(text)))
    const assignments = (firstFile === -1 ? args : args.slice(0, firstFile)).map((text) => assignmentOf(text, flags))
    const inputs = findInputs(args.slice(assignments.length), exit)
    if (flags.write && inputs.some(({name}) => name === '-')) {
      throw new Error('Cannot use `--write` with standard input, expected files or folders')
    }
    const settings = new Settings(flags)
    let lineIsOpen = false
    for (const input of inputs) {
      const linter = await settings.linterFor(input.name)
      try {
        if (flags.write) {
          await replaceFile(input.name, (write) => edit(input, assignments, linter, write))
          continue
        }
        // The next file's header must not run on from the last segment of this one.
        if (lineIsOpen) await stdout.write('\r')
        await edit(input, assignments, linter, (bytes) => {
          if (bytes.length > 0) lineIsOpen = !bytes.subarray(-4).some((byte) => byte === 0x0d || byte === 0x0a)
          return stdout.write(bytes)
        })
      } catch (error) {
        if (error instanceof Refusal) tell(printable(`${input.name}: ${error.message}`))
        else complain(error)
        exit(error instanceof Refusal ? 1 : 2)
      }
    }
  })
}

function assignmentOf(argument: string, {encoded}: SetFlags): Assignment {
  const at = argument.indexOf('=')
  const path = at > 0 ? parsePath(argument.slice(0, at)) : undefined
  if (!path?.address) throw new Error(`Unexpected \`${argument}\`, expected an assignment such as \`PID-5.1=Doe\``)
  return {path, text: argument.slice(at + 1), apply: encoded ? setEncoded : set}
}

/** Writes the input with every message changed, and says whether that is any different. */
async function edit(
  input: Input,
  assignments: readonly Assignment[],
  linter: Linter,
  write: (bytes: Uint8Array) => Promise<void>
): Promise<boolean> {
  const options = {...definitionOptions(linter), limits: linter.options.limits}
  const used = new Set<Assignment>()
  let messages = 0
  let changed = false
  const refuse = (part: Unreadable): never => {
    throw new Refusal(`line ${part.place.line}: ${reasonOf(part)}`)
  }
  for await (const pieces of readPieces(input, linter.options, refuse)) {
    const parts = pieces.map((piece) => {
      try {
        const tree = treeOf(piece, linter)
        messages += tree.children.filter(({type}) => type === 'message').length
        assign(tree, assignments, options, used)
        changed ||= stringify(tree) !== piece.text
        return toBytes(tree)
      } catch (error) {
        if (!(error instanceof RangeError)) throw error
        throw new Refusal(`line ${piece.start.line}: ${error.message}`)
      }
    })
    await write(joinBytes(parts))
  }
  if (messages === 0 && used.size === 0) throw new Refusal('no HL7 v2 message, expected a line that starts with MSH')
  const unused = assignments.find((assignment) => !used.has(assignment))
  if (unused) throw new Refusal(`nothing to set \`${unused.path.text}\` in`)
  return changed
}

function treeOf(piece: Piece, linter: Linter): Root {
  if ('tree' in piece) throw new RangeError('Unexpected encoding, expected pipe-delimited text')
  if (piece.decoding?.lossy && isWide(piece.decoding.encoding)) {
    throw new RangeError(`Unexpected bytes that are not valid ${piece.decoding.encoding}, which would be lost`)
  }
  return parse(piece, linter.options)
}

function assign(tree: Root, assignments: readonly Assignment[], options: EditOptions, used: Set<Assignment>): void {
  for (const node of tree.children) {
    for (const assignment of assignments) {
      const {path, text, apply} = assignment
      const name = path.segment?.name ?? ''
      const fits = /^[FB][HT]S$/.test(name) ? node.type === 'segment' && node.name === name : node.type === 'message'
      if (!fits) continue
      apply(node as Scope, path.text, text, options)
      used.add(assignment)
    }
  }
}
