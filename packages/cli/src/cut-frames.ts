// Marks the messages of a capture that were cut short, which no message shows by itself.
import type {Unreadable} from '@rehl7/interchange'
import {FrameWatch, frameOfExcerpt} from '@rehl7/lint/internal'
import type {Piece} from './piece.js'

type Part = Piece | Unreadable

// Other threads get no marks. They leave each open frame to the main thread, since it causes a warning.
const cut = new WeakSet<object>()

export const isCutShort = (piece: object): boolean => cut.has(piece)

/** The same parts in the same order. An open frame waits for those that tell whether it was cut. */
export async function* markCutFrames(chunks: AsyncIterable<Part[]>): AsyncGenerator<Part[]> {
  const ready: Part[] = []
  const watch = new FrameWatch<Part>((part, isCut) => {
    if (isCut) cut.add(part)
    ready.push(part)
  })
  const rest = (): Part[] => {
    watch.end()
    return ready.splice(0)
  }
  try {
    for await (const parts of chunks) {
      for (const part of parts) watch.push(part, 'tally' in part ? frameOfExcerpt(part) : undefined)
      yield ready.splice(0)
    }
  } catch (error) {
    yield rest()
    throw error
  }
  yield rest()
}
