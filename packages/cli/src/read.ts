// The one place where an input becomes messages.

import {type Decoding, messagesOf, type Root} from '@rehl7/ast'
import {continuationsIn, findSegment, partText} from '@rehl7/ast/internal'
import type {Unreadable} from '@rehl7/interchange'
import type {RuleSettings} from '@rehl7/lint/internal'
import {frameOfExcerpt, openFrame} from '@rehl7/lint/internal'
import {joinContinuations, type ParseOptions, parse, Splitter} from '@rehl7/parse'
import {decodeFile, LimitError} from '@rehl7/syntax'
import {joinBytes} from '@rehl7/syntax/internal'
import type {Exit} from './commands.js'
import {isCutShort, markCutFrames} from './cut-frames.js'
import {detectEncoding} from './detect.js'
import {EmptyBatch} from './empty-batch.js'
import type {Input} from './inputs.js'
import {complain, printable, tell} from './output.js'
import type {Piece} from './piece.js'
import {type MessageTest, Selection} from './selection.js'
import {leaveToMainThread} from './threads/trial.js'
import {type Warning, Warnings} from './warnings.js'
import {findDamage} from './wrapped-input.js'

export type {Piece, Unreadable}

export interface ReadOptions extends ParseOptions {
  /** Keep the line ends and encoding that JSON records of the pipe text it was made from. They matter to no rule. */
  readonly layout?: boolean
  /** Of these, `wrapping` says whether the damage that it reports counts. */
  readonly rules?: RuleSettings | undefined
  /** `readTrees` gives only the messages that pass. `readPieces` gives all. */
  readonly where?: MessageTest | undefined
}

interface ChunkReader {
  push(chunk: Uint8Array): (Piece | Unreadable)[]
  end(chunk?: Uint8Array): (Piece | Unreadable)[]
}

export const noMessage = 'no HL7 v2 message, expected a line that starts with MSH'

// The trees of a chunk of XML or JSON take many times its size, and are collected sooner when there are few at a time.
const parsedAtOnce = 1 << 15

/**
 * The messages and envelope segments of an input, a chunk's worth at a time. A message of XML or JSON that cannot be read
 * goes to `refuse` in its turn, and the rest goes on where that is possible.
 */
export async function* readPieces(
  input: Input,
  options: ReadOptions,
  refuse: (part: Unreadable) => void | Promise<void>
): AsyncGenerator<readonly Piece[]> {
  for await (const parts of markCutFrames(readParts(input, options))) {
    let done = 0
    for (const [index, part] of parts.entries()) {
      if ('tree' in part && options.joinContinuations) joinContinuations(part.tree)
      if (!('error' in part)) continue
      if (index > done) yield parts.slice(done, index) as Piece[]
      await refuse(part)
      done = index + 1
    }
    yield (done === 0 ? parts : parts.slice(done)) as Piece[]
  }
}

async function* readParts(input: Input, options: ReadOptions): AsyncGenerator<(Piece | Unreadable)[]> {
  let reader: ChunkReader | undefined
  let start: Uint8Array = new Uint8Array(0)
  for await (let chunk of input.chunks()) {
    if (!reader) {
      start = start.length === 0 ? chunk : joinBytes([start, chunk])
      const text = textOfStart(start)
      if (text.length < 64 && start.length < 1 << 16) continue
      reader = await readerFor(text, options)
      chunk = start
    }
    const size = reader instanceof Splitter ? chunk.length : parsedAtOnce
    for (let at = 0; at < chunk.length; at += size) yield reader.push(chunk.subarray(at, at + size))
  }
  yield reader ? reader.end() : (await readerFor(textOfStart(start), options)).end(start)
}

function textOfStart(bytes: Uint8Array): string {
  const text = decodeFile(bytes.subarray(0, 512)).trimStart()
  return text.startsWith('MSH')
    ? text
    : decodeFile(bytes.subarray(0, 1 << 16))
        .trimStart()
        .slice(0, 4096)
}

// Someone who reads only pipe text never loads the other two.
async function readerFor(start: string, {encoding, limits, layout = false}: ReadOptions): Promise<ChunkReader> {
  switch (detectEncoding(start)) {
    case 'xml':
      return new (await import('@rehl7/xml')).XmlReader({encoding, limits})
    case 'json':
      return new (await import('@rehl7/json')).JsonReader({encoding, limits, layout})
    default:
      return new Splitter({encoding, limits})
  }
}

/** Why a message could not be read, without its place. */
export function reasonOf({error}: Unreadable): string {
  const foreign = /no HL7 v2 message/.test(error.reason)
  return foreign ? `${error.reason}; \`rehl7 extract\` finds pipe text in its strings` : error.reason
}

/**
 * One root for each message or envelope segment of the inputs. A message that is malformed or past a limit, a file
 * without messages and one that cannot be read are reported, and the rest goes on. Each input may have its own options.
 */
export async function* readTrees(
  inputs: readonly Input[],
  optionsOf: (input: Input) => Promise<ReadOptions>,
  exit: Exit
): AsyncGenerator<{input: Input; tree: Root}> {
  for (const input of inputs) {
    const options = await optionsOf(input)
    const reader = new TreeReader(input.name, options, exit)
    try {
      for await (const pieces of readPieces(input, options, (part) => reader.refuse(part))) {
        for (const piece of pieces) {
          const tree = reader.read(piece)
          if (tree) yield {input, tree}
        }
      }
      reader.end()
    } catch (error) {
      reader.fail(error)
    }
  }
}

/** Takes the pieces of one input in their order, and reports what is wrong with them. */
export interface PieceReader<Item> {
  /** Gives nothing for a piece that is left out. What it or `refuse` throws ends the input. */
  read(piece: Piece): Item | undefined
  refuse(part: Unreadable): void
  /** Stands for `read` of messages with which another thread found nothing wrong, and of which it `kept` some. */
  pass(messages: number, kept: number): void
  /** One of these two comes last. */
  end(): void
  fail(error: unknown): void
}

export class TreeReader implements PieceReader<Root> {
  readonly warnings: Warnings
  private readonly emptyBatch = new EmptyBatch()
  private readonly selection: Selection | undefined
  private messages = 0

  /** `isWanted` is for a command that applies `--where` itself. It only decides how a warning is counted. */
  constructor(
    private readonly name: string,
    private readonly options: ReadOptions,
    private readonly exit: Exit,
    private readonly isWanted?: MessageTest
  ) {
    this.warnings = new Warnings(name)
    this.selection = options.where && new Selection(options.where)
  }

  read(piece: Piece): Root | undefined {
    const tree = treeOf(piece, this.name, this.options, this.exit)
    if (!tree || tree.children.some(({type}) => type === 'message')) this.messages++
    const doubts = doubtsAbout(piece, tree)
    if (tree && (tree.children.length !== 1 || tree.children[0]?.type !== 'message')) leaveToMainThread()
    const damage = tree && findDamage(tree, piece, this.options.rules)
    if (damage && !damage.isAllowed) this.exit(1)
    if (!tree || damage?.throughout) {
      for (const doubt of doubts) this.warnings.add(doubt)
      if (damage) tell(printable(`${this.name}:${damage.line}: This message was left out. ${damage.reason}`))
      return undefined
    }
    if (damage) doubts.push(damage)
    this.emptyBatch.add(tree)
    const isKept = !this.selection || this.selection.apply(tree)
    for (const doubt of doubts)
      this.warnings.add(doubt, isKept && (!this.isWanted || messagesOf(tree).every(this.isWanted)))
    return isKept ? tree : undefined
  }

  refuse(part: Unreadable): void {
    this.messages++
    tell(printable(`${this.name}:${part.place.line}:${part.place.column}: ${reasonOf(part)}`))
    this.exit(1)
  }

  pass(messages: number, kept: number): void {
    this.messages += messages
    this.selection?.pass(messages, kept)
  }

  end(): void {
    this.warnings.end()
    if (this.messages > 0 || this.emptyBatch.found) return
    tell(printable(`${this.name}: ${noMessage}`))
    this.exit(1)
  }

  fail(error: unknown): void {
    this.warnings.end()
    complain(error)
    this.exit(2)
  }
}

/** Whether the tree is all of a file that is not HL7, which a writer would copy as stray lines. */
export function isForeignFile({excerpt, position, children}: Root): boolean {
  return excerpt?.last === true && position?.start.offset === 0 && children.every(({type}) => type === 'stray-line')
}

/** Whether a character set had to be guessed or did not fit, and whether values may be cut by ADD or with a frame. */
export function doubtsAbout(piece: Piece, tree: Root | undefined): Warning[] {
  const {line} = piece.start
  const doubts: Warning[] = []
  const encoding = 'tree' in piece ? describeGuess(piece.guessedEncoding) : describeDoubt(piece.decoding)
  if (encoding) doubts.push({line, reason: encoding, hasRemedy: 'tree' in piece || !piece.decoding?.lossy})
  const continuation = tree && describeContinuation(tree)
  if (continuation) doubts.push({line, reason: continuation, hasRemedy: true})
  if (!('tree' in piece) && frameOfExcerpt(piece) === 'open' && !isCutShort(piece))
    doubts.push({line, reason: openFrame})
  return doubts
}

function describeContinuation(tree: Root): string | undefined {
  if (!findSegment(tree, 'ADD', 1)) return undefined
  const isCut = messagesOf(tree)
    .map(partText)
    .some(({texts, dialect}) => continuationsIn(texts, dialect.delimiters).length > 0)
  return isCut ? 'A segment goes on in ADD, so its values are cut there; `--join-continuations` joins them' : undefined
}

const advice = 'give `--encoding` if the file is in another'

function describeGuess(encoding: string | undefined): string | undefined {
  return encoding && `Bytes that are not UTF-8 were read as ${encoding}; ${advice}`
}

function describeDoubt(decoding: Decoding | undefined): string | undefined {
  if (decoding?.lossy) return `Bytes that are not valid ${decoding.encoding} were read as U+FFFD; ${advice}`
  if (decoding?.evidence !== 'bytes' || decoding.encoding !== 'windows-1252') return undefined
  return `Bytes that fit neither MSH-18 nor UTF-8 were read as windows-1252; ${advice}`
}

function treeOf(piece: Piece, name: string, options: ParseOptions, exit: Exit): Root | undefined {
  try {
    return 'tree' in piece ? piece.tree : parse(piece, options)
  } catch (error) {
    if (!(error instanceof LimitError)) throw error
    tell(printable(`${name}: ${error.message}`))
    exit(1)
    return undefined
  }
}
