import type {Group, Message, Nodes, Root, Scope, Segment, StrayLine} from './nodes.js'

/** Return `false` to skip the node's children. */
export type Visitor = (node: Nodes, index: number | undefined, parent: Nodes | undefined) => unknown

/** Visits every node, parents first. It does less than `unist-util-visit`, and is many times faster. */
export function walk(node: Nodes, visitor: Visitor): void {
  visit(node, undefined, undefined, visitor)
}

function visit(node: Nodes, index: number | undefined, parent: Nodes | undefined, visitor: Visitor): void {
  if (visitor(node, index, parent) === false || node.type === 'subcomponent' || node.type === 'stray-line') return
  const {children} = node
  for (let at = 0; at < children.length; at++) visit(children[at] as Nodes, at, node, visitor)
}

/** The segments in a node, in order, whatever groups they are in. None of them is opened. */
export function segmentsOf(scope: Scope): Segment[] {
  return collectSegments(scope, [])
}

function collectSegments(scope: Scope, found: Segment[]): Segment[] {
  if (scope.type === 'segment') found.push(scope)
  else for (const child of scope.children) if (child.type !== 'stray-line') collectSegments(child, found)
  return found
}

/** The segments and stray lines of a message, in order, whatever groups they are in. */
export function linesOf(parent: Message | Group): (Segment | StrayLine)[] {
  return collectLines(parent, [])
}

function collectLines(parent: Message | Group, found: (Segment | StrayLine)[]): (Segment | StrayLine)[] {
  for (const child of parent.children) {
    if (child.type === 'group') collectLines(child, found)
    else found.push(child)
  }
  return found
}

/** The messages of a root, or the message itself. */
export function messagesOf(node: Root | Message): Message[] {
  return node.type === 'message' ? [node] : node.children.filter((child) => child.type === 'message')
}

/** For each of these segment ids, which one of its name it is, from 1. */
export function occurrencesOf(names: readonly string[]): number[] {
  const counts = new Map<string, number>()
  return names.map((name) => {
    const count = (counts.get(name) ?? 0) + 1
    counts.set(name, count)
    return count
  })
}
