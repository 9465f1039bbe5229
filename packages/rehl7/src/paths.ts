// The path functions, which here also follow group paths in a tree that has no groups yet.
import {messagesOf, type Scope} from '@rehl7/ast'
import {groupSegments, withGroups} from '@rehl7/group'
import * as query from '@rehl7/query'

/** For reading, the groups are made beside the tree, which stays as it is. */
function readable(node: Scope, path: string): Scope {
  if (query.parsePath(path).groups.length === 0) return node
  if (node.type === 'message') return node.structure === undefined ? withGroups(node) : node
  if (node.type !== 'root') return node
  const children = node.children.map((child) =>
    child.type === 'message' && child.structure === undefined ? withGroups(child) : child
  )
  return {type: 'root', children}
}

function writable(node: Scope, path: string): Scope {
  if (query.parsePath(path).groups.length === 0 || (node.type !== 'root' && node.type !== 'message')) return node
  for (const message of messagesOf(node)) if (message.structure === undefined) groupSegments(message)
  return node
}

/** The decoded text of an element, inner delimiters included. Absent is `undefined`, and the HL7 null is `""`. */
export function get(node: Scope, path: string): string | undefined {
  return query.get(readable(node, path), path)
}

/** Like `get`, for a path with `[*]`: one entry for each segment or repetition, `undefined` where it is absent. */
export function getAll(node: Scope, path: string): (string | undefined)[] {
  return query.getAll(readable(node, path), path)
}

/** The text of an element as the message spells it. A field without `[n]` comes with all its repetitions. */
export function getEncoded(node: Scope, path: string): string | undefined {
  return query.getEncoded(readable(node, path), path)
}

/** The first node that a path names. */
export function select(node: Scope, path: string): query.Selected | undefined {
  return query.select(readable(node, path), path)
}

/** Every node that a path names. */
export function selectAll(node: Scope, path: string): query.Selected[] {
  return query.selectAll(readable(node, path), path)
}

/** Sets an element to text, which is escaped so that it stays one value. What is missing is created. */
export function set(node: Scope, path: string, text: string, options?: query.SetOptions): void {
  query.set(writable(node, path), path, text, options)
}

/** Sets an element to encoded text, in the message's delimiters. A field without `[n]` is replaced whole. */
export function setEncoded(node: Scope, path: string, text: string, options?: query.SetOptions): void {
  query.setEncoded(writable(node, path), path, text, options)
}

/** Removes groups, segments and repetitions, and empties fields and their parts. Returns how many there were. */
export function remove(node: Scope, path: string): number {
  return query.remove(writable(node, path), path)
}
