// Groups for a tree that has none, and keeping those of a tree true.
import {type Group, type Message, type MessageContent, messagesOf, type Scope, segmentsOf} from '@rehl7/ast'
import {type DefinitionOptions, groupSegments, withGroups} from '@rehl7/group'
import {parsePath, type Target} from '@rehl7/query'
import {isGrouped} from '@rehl7/query/internal'

export function namesGroups(target: Target | readonly Target[]): boolean {
  // Most paths start as `PID-` does, and need not be looked up a second time.
  return typeof target === 'string' && target.charCodeAt(3) !== 0x2d && parsePath(target).groups.length > 0
}

/** The node with groups around the same segments. They are made beside the tree, which stays as it is. */
export function groupedView(node: Scope, options?: DefinitionOptions): Scope {
  const view = (message: Message): Message => (isGrouped(message) ? message : withGroups(message, options))
  if (node.type === 'message') return view(node)
  if (node.type !== 'root') return node
  return {type: 'root', children: node.children.map((child) => (child.type === 'message' ? view(child) : child))}
}

export function ensureGroups(message: Message, options: DefinitionOptions | undefined): void {
  if (!isGrouped(message)) groupSegments(message, options)
}

export function messagesIn(node: Scope): Message[] {
  return node.type === 'root' || node.type === 'message' ? messagesOf(node) : []
}

export function groupsIn(parent: Message | Group): Group[] {
  return parent.children.flatMap((child) => (child.type === 'group' ? [child, ...groupsIn(child)] : []))
}

/** Makes the groups those that a receiver would find. A group that is still there stays the same node. */
export function regroup(message: Message, options: DefinitionOptions | undefined): void {
  const fresh = withGroups(message, options)
  // Other definitions than these made the groups.
  if (fresh.structure !== message.structure) return
  const owners = new Map<unknown, Group[]>()
  for (const group of groupsIn(message)) {
    for (const segment of segmentsOf(group)) owners.set(segment, [...(owners.get(segment) ?? []), group])
  }
  const taken = new Set<Group>()
  const reuse = (node: MessageContent): MessageContent => {
    if (node.type !== 'group') return node
    const known = segmentsOf(node)
      .flatMap((segment) => owners.get(segment) ?? [])
      .find((group) => group.name === node.name && !taken.has(group))
    const group = known ?? node
    taken.add(group)
    group.children = node.children.map(reuse)
    return group
  }
  message.children = fresh.children.map(reuse)
}

/** Runs a change to which segments and groups there are, and takes it back if it throws. */
export function atomically<Result>(scopes: readonly (Message | Group)[], change: () => Result): Result {
  const saved = scopes.flatMap((scope) => [scope, ...groupsIn(scope)]).map((node) => ({node, was: [...node.children]}))
  const ungrouped = scopes.filter((scope): scope is Message => scope.type === 'message' && !isGrouped(scope))
  try {
    return change()
  } catch (error) {
    for (const {node, was} of saved) node.children = was
    for (const message of ungrouped) delete message.structure
    throw error
  }
}
