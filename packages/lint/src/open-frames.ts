// MLLP frames that have a start and no end. Some tools never save the end, so only the other frames of a capture show
// that a message was cut short.
import {opensFrame, skipFiller} from '@rehl7/syntax/internal'

/** What a message has of a frame. A message without the start of one has neither. */
export type Frame = 'open' | 'closed'

export const openFrame = 'Missing end of the MLLP frame, so the message may have been cut short'
export const cutFrame = 'Missing end of the MLLP frame, though other frames have theirs, so the message was cut short'

/** `before` is what stands before the header, and `rest` the lines from there to the next message. */
export function frameOf(before: string, rest: string): Frame | undefined {
  if (!opensFrame(before)) return undefined
  return rest.lastIndexOf('\x1c') === -1 ? 'open' : 'closed'
}

export function frameOfExcerpt({
  name,
  text
}: {
  readonly name?: string | undefined
  readonly text: string
}): Frame | undefined {
  if (name !== 'MSH' || text[0] === 'M') return undefined
  const header = skipFiller(text, 0)
  return frameOf(text.slice(0, header), text.slice(header))
}

// After so many open frames at its start, a capture is taken to have no ends, and its messages wait no longer.
const mostHeld = 4

/** Passes on the parts of one input in their order, each with whether it was cut short. */
export class FrameWatch<Part> {
  /** Open frames in a row. */
  private held: Part[] = []
  private hasEnds: boolean | undefined

  constructor(private readonly take: (part: Part, isCut: boolean) => void) {}

  push(part: Part, frame: Frame | undefined): void {
    if (frame === 'closed') this.hasEnds = true
    // One frame may hold several messages, so a part without a start may go on with the frame before it.
    const goesOn = frame === undefined ? this.held.pop() : undefined
    if (this.held.length === mostHeld) this.hasEnds ??= false
    if (frame !== 'open' || this.hasEnds !== undefined) this.end()
    if (goesOn !== undefined) this.take(goesOn, false)
    if (frame === 'open' && this.hasEnds !== false) this.held.push(part)
    else this.take(part, false)
  }

  end(): void {
    if (this.held.length === 0) return
    for (const part of this.held.splice(0)) this.take(part, this.hasEnds === true)
  }
}
