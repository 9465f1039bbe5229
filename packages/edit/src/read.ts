// The readers of `@rehl7/query`, which here also follow group paths in a tree that has no groups.
import type {Scope, Segment} from '@rehl7/ast'
import type {SegmentHandle} from '@rehl7/ast/internal'
import type {DefinitionOptions} from '@rehl7/group'
import * as query from '@rehl7/query'
import {segmentHandles as handlesAt} from '@rehl7/query/internal'
import {ensureGroups, groupedView, messagesIn, namesGroups} from './groups.js'

export function readable(node: Scope, path: query.Target, options?: DefinitionOptions): Scope {
  return namesGroups(path) ? groupedView(node, options) : node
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

/** The text and dialect of each segment that a path leads to. */
export function segmentHandles(node: Scope, path: string, options?: DefinitionOptions): SegmentHandle[] {
  return handlesAt(readable(node, path, options), path)
}

/** The first node that a path names. */
export function select(node: Scope, path: string): query.Selected | undefined {
  return selectAll(node, path)[0]
}

/** Every node that a path names. Selecting a group groups the messages, or what is added to it would be lost. */
export function selectAll(node: Scope, path: string): query.Selected[] {
  if (!query.parsePath(path).segment) for (const message of messagesIn(node)) ensureGroups(message, undefined)
  return query.selectAll(readable(node, path), path)
}

/** The segments after a segment or group, whatever groups they are in. The search never leaves the message. */
export function segmentsAfter(node: Scope, start: query.Target, options?: query.FollowingOptions): Segment[] {
  return query.segmentsAfter(readable(node, start), start, options)
}
