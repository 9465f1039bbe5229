import {
  dialectOf,
  type Group,
  type Message,
  messagesOf,
  type Root,
  type Segment,
  segmentText,
  setSegmentText
} from '@rehl7/ast'
import type {Dialect} from '@rehl7/syntax'
import type {Plugin} from 'unified'

/** Joins each ADD segment to the segment that it continues. */
export function joinContinuations(tree: Root | Message): void {
  for (const message of messagesOf(tree)) join(message, dialectOf(message))
}

function join(parent: Message | Group, dialect: Dialect): void {
  const added = new Map<Segment, string>()
  let previous: Segment | undefined
  parent.children = parent.children.filter((child) => {
    if (child.type === 'group') join(child, dialect)
    // An ADD without fields, or one right after the header, belongs to a segment of another message.
    const text = child.type === 'segment' && child.name === 'ADD' ? segmentText(child, dialect) : ''
    if (!previous || text.length <= 3) {
      previous = child.type === 'segment' && child.name !== 'MSH' && child.name !== 'ADD' ? child : undefined
      return true
    }
    // The break can fall anywhere, even inside an escape, so it is the encoded text that is joined.
    added.set(previous, (added.get(previous) ?? '') + text.slice(4))
    if (previous.position && child.position) previous.position = {...previous.position, end: child.position.end}
    return false
  })
  for (const [segment, rest] of added) {
    const text = segmentText(segment, dialect)
    setSegmentText(segment, text + (text.length === 3 ? dialect.delimiters.field : '') + rest, dialect)
  }
}

/** Joins ADD continuation segments. Without this plugin they are segments like any other. */
export const rehl7Continuation: Plugin<[], Root> = () => (tree) => joinContinuations(tree)
