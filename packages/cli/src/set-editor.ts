// Makes the assignments of `rehl7 set` in the pieces of one input.
import {messagesOf, type Root, type Scope} from '@rehl7/ast'
import type {EditOptions, set} from '@rehl7/edit'
import type {DefinitionOptions} from '@rehl7/group'
import {type Excerpt, parse} from '@rehl7/parse'
import type {Path} from '@rehl7/query'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import type {Linter} from 'rehl7/config'
import type {Exit} from './commands.js'
import {EmptyBatch} from './empty-batch.js'
import {complain, printable, tell} from './output.js'
import {doubtsAbout, noMessage, type Piece, type PieceReader} from './read.js'
import type {MessageTest} from './selection.js'
import {definitionOptions} from './settings.js'
import {leaveToMainThread} from './threads/trial.js'
import type {SegmentWatch} from './unknown-segments.js'
import {Warnings} from './warnings.js'
import {findDamage} from './wrapped-input.js'

export interface Assignment {
  readonly path: Path
  readonly text: string
  readonly apply: typeof set
}

export interface Edits {
  readonly assignments: readonly Assignment[]
  readonly segments: SegmentWatch
  readonly linter: Linter
  readonly where: MessageTest | undefined
  encode(tree: Root, original: string): Uint8Array
  /** Whether a message that cannot take the edit ends the input. Otherwise it is left out. */
  readonly allOrNothing: boolean
}

/** The input cannot take the edit. */
class Refusal extends Error {}

/** Gives the bytes of each piece with its messages changed. */
export class Editor implements PieceReader<Uint8Array> {
  private readonly definitions: DefinitionOptions
  private readonly options: EditOptions
  private readonly warnings: Warnings
  private readonly used = new Set<Assignment>()
  private readonly emptyBatch = new EmptyBatch()
  private messages = 0
  private refused = false

  constructor(
    private readonly name: string,
    private readonly edits: Edits,
    private readonly exit: Exit
  ) {
    this.definitions = definitionOptions(edits.linter)
    this.options = {...this.definitions, limits: edits.linter.options.limits}
    this.warnings = new Warnings(name)
  }

  read(piece: Piece): Uint8Array | undefined {
    if ('tree' in piece) return this.refuse()
    if (piece.name === 'MSH') this.messages++
    try {
      return this.edit(piece)
    } catch (error) {
      if (!(error instanceof RangeError)) throw error
      return this.leaveOut(`line ${piece.start.line}: ${error.message}`)
    }
  }

  refuse(): never {
    throw new Refusal('Unexpected XML or JSON, expected pipe-delimited text')
  }

  pass(messages: number): void {
    this.messages += messages
    this.emptyBatch.addMessage()
    this.useForMessages()
  }

  end(): void {
    this.warnings.end()
    if (this.emptyBatch.found) return
    const unused = this.edits.assignments.find((assignment) => !this.used.has(assignment))
    if (this.messages === 0 && this.used.size === 0) this.leaveOut(noMessage)
    else if (unused && !this.refused) this.leaveOut(`nothing to set \`${unused.path.text}\` in`)
  }

  fail(error: unknown): void {
    this.warnings.end()
    this.report(error)
  }

  private report(error: unknown): void {
    if (error instanceof Refusal) tell(printable(`${this.name}: ${error.message}`))
    else complain(error)
    this.exit(error instanceof Refusal ? 1 : 2)
  }

  private edit(piece: Excerpt): Uint8Array | undefined {
    const {assignments, segments, linter, where, encode} = this.edits
    const tree = parse(piece, linter.options)
    for (const doubt of doubtsAbout(piece, tree)) this.warnings.add(doubt, !where || messagesOf(tree).every(where))
    const damage = findDamage(tree, piece, linter.options.rules)
    if (damage?.isAllowed) this.warnings.add(damage, !where || messagesOf(tree).every(where))
    else if (damage) return this.leaveOut(`line ${damage.line}: ${damage.reason}`)
    if (tree.children.length !== 1 || tree.children[0]?.type !== 'message') leaveToMainThread()
    this.emptyBatch.add(tree)
    for (const node of tree.children) if (node.type === 'message') segments.see(node, this.definitions)
    if (!where || messagesOf(tree).every(where)) assign(tree, assignments, this.options, this.used)
    // A file in which no message meets the condition is no fault.
    else this.useForMessages()
    return encode(tree, piece.text)
  }

  private useForMessages(): void {
    for (const each of this.edits.assignments) if (!isEnvelopeName(each.path.segment?.name)) this.used.add(each)
  }

  private leaveOut(reason: string): undefined {
    if (this.edits.allOrNothing) throw new Refusal(reason)
    this.refused = true
    this.report(new Refusal(reason))
    return undefined
  }
}

function assign(tree: Root, assignments: readonly Assignment[], options: EditOptions, used: Set<Assignment>): void {
  for (const node of tree.children) {
    for (const assignment of assignments) {
      const {path, text, apply} = assignment
      const name = path.segment?.name ?? ''
      const fits = isEnvelopeName(name) ? node.type === 'segment' && node.name === name : node.type === 'message'
      if (!fits) continue
      apply(node as Scope, path.text, text, options)
      used.add(assignment)
    }
  }
}
