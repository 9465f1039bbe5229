// The one place where an input becomes messages.
import type {Root} from '@rehl7/ast'
import {type Excerpt, type ParseOptions, parse, Splitter} from '@rehl7/parse'
import {LimitError} from '@rehl7/syntax'
import type {Point} from 'unist'
import type {ExitCode} from './commands.js'
import type {Input} from './inputs.js'
import {complain, tell} from './output.js'

/** A message from another encoding, which is parsed already, with the text that its positions point into. */
export interface Parsed {
  readonly tree: Root
  readonly text: string
  /** The place of `text` in the file. */
  readonly start: Point
}

export type Piece = Excerpt | Parsed

/** The messages and envelope segments of an input, a chunk's worth at a time. */
export async function* readPieces(input: Input, options: ParseOptions): AsyncGenerator<readonly Piece[]> {
  const splitter = new Splitter(options)
  for await (const chunk of input.chunks()) yield splitter.push(chunk)
  yield splitter.end()
}

/**
 * One root for each message or envelope segment of the inputs. A message that is past a limit, a file without messages
 * and one that cannot be read are reported, and the rest goes on.
 */
export async function* readTrees(
  inputs: readonly Input[],
  options: ParseOptions,
  exit: (code: ExitCode) => void
): AsyncGenerator<{input: Input; tree: Root}> {
  for (const input of inputs) {
    let messages = 0
    try {
      for await (const pieces of readPieces(input, options)) {
        for (const piece of pieces) {
          const tree = treeOf(piece, input, options, exit)
          if (!tree || tree.children.some(({type}) => type === 'message')) messages++
          if (tree) yield {input, tree}
        }
      }
    } catch (error) {
      complain(error)
      exit(2)
      continue
    }
    if (messages > 0) continue
    tell(`${input.name}: no HL7 v2 message, expected a line that starts with MSH`)
    exit(1)
  }
}

function treeOf(piece: Piece, input: Input, options: ParseOptions, exit: (code: ExitCode) => void): Root | undefined {
  try {
    return 'tree' in piece ? piece.tree : parse(piece, options)
  } catch (error) {
    if (!(error instanceof LimitError)) throw error
    tell(`${input.name}: ${error.message}`)
    exit(1)
    return undefined
  }
}
