import {type Dialect, defaultDialect} from '@rehl7/syntax'
import {declaredCharacterSets} from '@rehl7/syntax/internal'
import {type MessageSource, unopenedSource} from './message-text.js'
import type {Group, Message, MessageContent, Scope, Segment} from './nodes.js'
import {segmentDialect, segmentText, setSegmentText} from './segment-text.js'

/** The dialect that a message's header declares. For a group or a segment, that of the message that it came from. */
export function dialectOf(node: Message | Group | Segment): Dialect {
  if (node.type === 'segment') return segmentDialect(node)
  const source = node.type === 'message' ? unopenedSource(node) : undefined
  if (source) return source.dialect
  for (const child of node.children) if (child.type !== 'stray-line') return dialectOf(child)
  return defaultDialect
}

/** The text of one segment, which can be read and replaced without opening the segment or its message. */
export interface SegmentHandle {
  readonly text: string
  readonly dialect: Dialect
  /** Its node, once the message is opened. */
  readonly segment?: Segment | undefined
  replace(text: string): void
}

class NodeHandle implements SegmentHandle {
  constructor(
    readonly segment: Segment,
    readonly dialect: Dialect
  ) {}

  get text(): string {
    return segmentText(this.segment, this.dialect)
  }

  replace(text: string): void {
    setSegmentText(this.segment, text, this.dialect)
  }
}

class LineHandle implements SegmentHandle {
  constructor(
    readonly source: MessageSource,
    readonly index: number
  ) {}

  /** Set when the message has been opened since the handle was made. */
  get segment(): Segment | undefined {
    return this.source.made?.[this.index / 4] as Segment | undefined
  }

  get dialect(): Dialect {
    return this.segment ? segmentDialect(this.segment) : this.source.dialect
  }

  get text(): string {
    return this.segment ? segmentText(this.segment) : this.source.lineAt(this.index)
  }

  replace(text: string): void {
    const {source, index, dialect, segment} = this
    if (segment) {
      setSegmentText(segment, text, dialect)
      return
    }
    source.edit(index, text)
    // The compiler must look at the nodes when a line feed may come to end the line, or the character set changes.
    const {header, delimiters} = dialect
    const redeclared =
      index === 0 && declaredCharacterSets(text, delimiters) !== declaredCharacterSets(header, delimiters)
    if (redeclared || text.includes('\n')) source.nodes = source.open()
  }
}

export function handleOf(segment: Segment, dialect: Dialect): SegmentHandle {
  return new NodeHandle(segment, dialect)
}

/** The nth segment of this name in a node, counting from 1 through all its messages and groups. */
export function findSegment(scope: Scope, name: string, nth: number, dialect?: Dialect): SegmentHandle | undefined {
  const only = scope.type === 'root' && scope.children.length === 1 ? scope.children[0] : undefined
  const found = only?.type === 'message' ? search(only, name, nth, undefined) : search(scope, name, nth, dialect)
  return typeof found === 'number' ? undefined : found
}

/** The segment, or how many are still to be counted. */
function search(scope: Scope, name: string, nth: number, outer: Dialect | undefined): SegmentHandle | number {
  if (scope.type === 'segment') {
    if (scope.name !== name) return nth
    return nth === 1 ? new NodeHandle(scope, outer ?? segmentDialect(scope)) : nth - 1
  }
  let left = nth
  const source = scope.type === 'message' ? unopenedSource(scope) : undefined
  if (source) {
    for (let index = source.find(name, 0); index !== -1; index = source.find(name, index + 4)) {
      if (--left === 0) return new LineHandle(source, index)
    }
    return left
  }
  if (scope.type !== 'root') {
    const found = searchNodes(scope.children, name, nth)
    return typeof found === 'number' ? found : new NodeHandle(found, outer ?? dialectOf(scope))
  }
  for (const child of scope.children) {
    if (child.type === 'stray-line') continue
    const found = search(child, name, left, undefined)
    if (typeof found !== 'number') return found
    left = found
  }
  return left
}

// A long message is searched once for each `OBX[n]`, so this loop does nothing but count.
function searchNodes(nodes: readonly MessageContent[], name: string, nth: number): Segment | number {
  let left = nth
  for (let index = 0; index < nodes.length; index++) {
    const node = nodes[index] as MessageContent
    if (node.type === 'segment') {
      if (node.name === name && --left === 0) return node
    } else if (node.type === 'group') {
      const found = searchNodes(node.children, name, left)
      if (typeof found !== 'number') return found
      left = found
    }
  }
  return left
}
