import {lostLineEnd, openFrame, overrideAdvice} from '@rehl7/lint/internal'
import {parse} from '@rehl7/parse'
import {toBytes} from '@rehl7/stringify'
import {LimitError} from '@rehl7/syntax'
import {joinBytes} from '@rehl7/syntax/internal'
import {Extractor, type Found} from '@rehl7/transform/internal'
import type {CommandModule, Exit} from '../commands.js'
import {findInputs, type Input} from '../inputs.js'
import {complain, plural, printable, printableLines, stdout, tell} from '../output.js'
import type {ReadOptions} from '../read.js'
import {Selection} from '../selection.js'
import {addReadingOptions, type Flags, Settings} from '../settings.js'
import {Warnings} from '../warnings.js'

// What a chunk gives is collected sooner when there is little at a time.
const readAtOnce = 1 << 16

export const define: CommandModule['define'] = (command, exit) => {
  command.argument('[files...]', 'logs, CSV, JSON, XML or other text; folders or -')
  addReadingOptions(command).action(async (files: string[], flags: Flags) => {
    if (flags.joinContinuations)
      throw new Error('Cannot use `--join-continuations` here; give it to the command that reads the result')
    const settings = new Settings(flags)
    const write = createWriter()
    for (const input of findInputs(files, exit, {noun: 'text', test: () => true})) {
      try {
        await extractFrom(input, await settings.reading(input), write, exit)
      } catch (error) {
        complain(error)
        exit(2)
      }
    }
  })
}

type Write = (parts: readonly Uint8Array[]) => Promise<void>

function createWriter(): Write {
  let last = 0x0d
  return (parts) => {
    // The last line of one file must not run into the first of the next.
    const bytes = joinBytes(
      parts.flatMap((part) => {
        const isEnded = last === 0x0d || last === 0x0a || (last === 0x1c && part[0] === 0x0b)
        last = part.at(-1) ?? last
        return isEnded ? [part] : [Uint8Array.of(0x0d), part]
      })
    )
    return stdout.write(process.stdout.isTTY ? printableLines(new TextDecoder().decode(bytes)) : bytes)
  }
}

/** For what is found in one input, in order: gives the bytes to print, or nothing for a message that fails `--where`. */
function createPicker({where, limits}: ReadOptions): (found: Found) => Uint8Array | undefined {
  if (!where) return ({bytes}) => bytes
  const selection = where && new Selection(where)
  return ({bytes, isMessage, unicode, line}) => {
    const tree = parse(bytes, {encoding: unicode ? 'utf-8' : undefined, limits})
    // A warning about the message names its line in the input.
    for (const {position} of tree.children) if (position) position.start = {line, column: 1}
    if (selection?.apply(tree) === false) return undefined
    return isMessage ? bytes : toBytes(tree)
  }
}

async function extractFrom(input: Input, options: ReadOptions, write: Write, exit: Exit): Promise<void> {
  const {encoding, limits, where, rules} = options
  const extractor = new Extractor({encoding, limits}, rules)
  const pick = createPicker(options)
  const steps = new Map<string, number>()
  const warnings = new Warnings(input.name)
  let messages = 0
  let picked = 0
  let doubts = 0
  const leaveOut = (line: number, reason: string): void => {
    doubts++
    tell(printable(`${input.name}:${line}: Left out: ${reason}`))
  }
  const take = (results: ReturnType<Extractor['end']>): Promise<void> => {
    const parts: Uint8Array[] = []
    for (const result of results) {
      if ('reason' in result) {
        const isJudgement = result.reason.endsWith(lostLineEnd)
        leaveOut(result.line, isJudgement ? `${result.reason}; ${overrideAdvice}` : result.reason)
        continue
      }
      try {
        const bytes = pick(result)
        if (bytes) parts.push(bytes)
        if (bytes && result.isMessage) picked++
        if (bytes && result.warning) warnings.add({line: result.line, reason: result.warning})
        else if (bytes && result.inOpenFrame) warnings.add({line: result.line, reason: openFrame})
        if (bytes && result.contradicts) {
          const reason = `Written in UTF-8, since it cannot be written in ${result.contradicts}, which its MSH-18 names`
          tell(printable(`${input.name}:${result.line}: ${reason}; set MSH-18 to \`UNICODE UTF-8\``))
          exit(1)
        }
      } catch (error) {
        if (!(error instanceof LimitError)) throw error
        leaveOut(result.line, error.reason)
        continue
      }
      if (!result.isMessage) continue
      messages++
      for (const step of result.undone) steps.set(step, (steps.get(step) ?? 0) + 1)
    }
    return write(parts)
  }
  for await (const chunk of input.chunks()) {
    for (let at = 0; at < chunk.length; at += readAtOnce)
      await take(extractor.push(chunk.subarray(at, at + readAtOnce)))
  }
  await take(extractor.end())
  warnings.end()
  const undone = [...steps].map(([step, count]) => (count === messages ? step : `${step} (in ${count})`)).join(', ')
  const summary =
    messages === 0 ? 'no message' : `${plural(messages, 'message')}; ${undone ? `undid ${undone}` : 'nothing to undo'}`
  const met = where && messages > 0 ? `; ${picked} met the condition` : ''
  tell(printable(`${input.name}: ${summary}${met}${doubts > 0 ? `; ${doubts} left out` : ''}`))
  if (doubts > 0 || messages === 0) exit(1)
}
