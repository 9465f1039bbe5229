// Segments after the end of an MLLP frame. They are the rest of a message whose start was lost, and the parser, which
// loses nothing, leaves them with the message above.
import {linesOf, type Message, type Segment} from '@rehl7/ast'
import type {PartText} from '@rehl7/ast/internal'
import {plainLinesOf} from './plain-lines.js'

export const afterFrame =
  'Unexpected segment after the end of an MLLP frame, so it may belong to another message, whose start was lost'

const frameEnd = /\x1c(?:[\r\n\v]|[A-Z][A-Z\d]{2}[^\w\s])/
const segmentStart = /(?:^|[\r\n\v\x1c])[ \t\0]*(?!MSH|[BF][HT]S)[A-Z][A-Z\d]{2}([^\w\s])/g

/** Where the id of the first such segment ends, in the text of one message. */
export function indexAfterFrame(text: string, separator: string): number | undefined {
  const end = text.includes('\x1c') ? text.search(frameEnd) : -1
  if (end === -1) return undefined
  segmentStart.lastIndex = end
  for (let found = segmentStart.exec(text); found; found = segmentStart.exec(text))
    if (found[1] === separator) return segmentStart.lastIndex - 1
  return undefined
}

/** The first segment of a message that follows the end of a frame, or that holds one that does. */
export function segmentAfterFrame(message: Message, part: PartText): Segment | undefined {
  const {text, texts, ending, dialect} = part
  const isInText = text.includes('\x1c')
  // To look at the lines makes their nodes, which adds a third to the time of validating.
  const hasPlainEnds = plainLinesOf(part) !== undefined || (ending !== undefined && !ending.includes('\x1c'))
  if (!isInText && hasPlainEnds) return undefined
  const lines = linesOf(message)
  const isBetween = lines.some(
    (line, index) =>
      index < lines.length - 1 &&
      (line.after?.includes('\x1c') || (line.type === 'stray-line' && line.value.includes('\x1c')))
  )
  if (!isInText && !isBetween) return undefined
  let segments = 0
  const written = lines.map((line) => (line.type === 'segment' ? texts[segments++] : line.value) + (line.after ?? '\r'))
  let index = indexAfterFrame(written.join(''), dialect.delimiters.field)
  if (index === undefined) return undefined
  for (const [at, line] of lines.entries()) {
    index -= written[at]?.length ?? 0
    if (index < 0 && line.type === 'segment') return line
  }
  return undefined
}
