// The readers of `@rehl7/query`, which here also follow group paths in a tree that has no groups.
// The overload without options comes last, since `bind` keeps only that one, and `map` adds an index to the path.

import type {Scope, Segment} from '@rehl7/ast'
import type {SegmentHandle} from '@rehl7/ast/internal'
import type {DefinitionOptions} from '@rehl7/group'
import * as query from '@rehl7/query'
import {segmentHandles as handlesAt} from '@rehl7/query/internal'
import {checkGroupNames} from './group-names.js'
import {ensureGroups, groupedView, groupPathOf, messagesIn} from './groups.js'
import {checkEditOptions} from './options.js'

export function readable(node: Scope, target: query.Target, options?: DefinitionOptions): Scope {
  checkEditOptions(options)
  const path = groupPathOf(target)
  if (!path) return node
  checkGroupNames(node, path, options)
  return groupedView(node, path, options)
}

/**
 * Reads the text at a path, with escapes decoded.
 *
 * The options say which groups the path names. The `get` of `@rehl7/query` takes none, and needs a grouped tree.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that the structure lacks, or does not suit this function.
 * @example
 * ```ts
 * get(tree, 'OBSERVATION[2]/OBX-5', {version: '2.5.1'}) // '5.9'
 * ```
 */
export function get(node: Scope, path: string, options: DefinitionOptions | undefined): string | undefined
/**
 * Reads the text at a path, with escapes decoded. The text of a composite includes its inner delimiters.
 *
 * Formatting escapes such as `\H\` stay as they are written, and `set` would make them literal text. To change
 * formatted text, use `getEncoded` and `setEncoded`.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `get` of `rehl7/core` and `@rehl7/query` needs a grouped tree for that.
 *
 * @param path Such as `PID-5.1` or `ORDER_OBSERVATION[2]/OBX-5`. Without `[n]`, it means the first segment and
 *   repetition.
 * @returns The text, `'""'` for the HL7 null, or `undefined` when the element is absent.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path has `[*]`, ends in a group, or names a group that no structure has.
 * @example
 * ```ts
 * get(tree, 'PID-5.1') // 'Quillon'
 * get(tree, 'OBX[3.1=2823-3]-5') // '5.9'
 * get(tree, 'OBSERVATION[2]/NTE-3') // 'Sample slightly haemolysed'
 * get(tree, 'PID-11') // undefined
 * ```
 */
export function get(node: Scope, path: string): string | undefined
export function get(node: Scope, path: string, options?: DefinitionOptions): string | undefined {
  return query.get(readable(node, path, options), path)
}

/**
 * Reads the text at every place that a path with `[*]` names, with escapes decoded.
 *
 * The options say which groups the path names. The `getAll` of `@rehl7/query` takes none, and needs a grouped tree.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that the structure lacks, or does not suit this function.
 * @example
 * ```ts
 * getAll(tree, 'OBSERVATION[*]/OBX-5', {version: '2.5.1'}) // ['140', '5.9']
 * ```
 */
export function getAll(node: Scope, path: string, options: DefinitionOptions | undefined): (string | undefined)[]
/**
 * Reads the text at every place that a path with `[*]` names, with escapes decoded.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `getAll` of `rehl7/core` and `@rehl7/query` needs a grouped tree for that.
 *
 * @returns One entry for each segment or repetition. An absent element keeps its place in the list, as `undefined`.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path ends in a group, or names a group that no structure has.
 * @example
 * ```ts
 * getAll(tree, 'OBX[*]-5') // ['140', '5.9']
 * ```
 */
export function getAll(node: Scope, path: string): (string | undefined)[]
export function getAll(node: Scope, path: string, options?: DefinitionOptions): (string | undefined)[] {
  return query.getAll(readable(node, path, options), path)
}

/**
 * Reads the text at a path as the message spells it, with its escapes.
 *
 * The options say which groups the path names. The `getEncoded` of `@rehl7/query` takes none, and needs a grouped tree.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that the structure lacks, or does not suit this function.
 * @example
 * ```ts
 * getEncoded(tree, 'OBSERVATION[2]/OBX-5', {version: '2.5.1'}) // '5.9'
 * ```
 */
export function getEncoded(node: Scope, path: string, options: DefinitionOptions | undefined): string | undefined
/**
 * Reads the text at a path as the message spells it, with its escapes. A field without `[n]` comes with all its
 * repetitions.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `getEncoded` of `@rehl7/query` needs a grouped tree for that.
 *
 * @returns The encoded text, or `undefined` when the element is absent.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path has `[*]`, ends in a group, or names a group that no structure has.
 * @example
 * ```ts
 * set(tree, 'NTE-3', 'Salt & water')
 * getEncoded(tree, 'NTE-3') // 'Salt \\T\\ water'
 * ```
 */
export function getEncoded(node: Scope, path: string): string | undefined
export function getEncoded(node: Scope, path: string, options?: DefinitionOptions): string | undefined {
  return query.getEncoded(readable(node, path, options), path)
}

/** The text and dialect of each segment that a path leads to. */
export function segmentHandles(node: Scope, path: string, options?: DefinitionOptions): SegmentHandle[] {
  return handlesAt(readable(node, path, options), path)
}

/**
 * Finds the first node that a path names. Selecting a group groups the messages in place.
 *
 * The options say which groups the path names. The `select` of `@rehl7/query` takes none, and needs a grouped tree.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that the structure lacks.
 * @example
 * ```ts
 * select(tree, 'OBSERVATION[2]', {version: '2.5.1'})?.name // 'OBSERVATION'
 * ```
 */
export function select<Text extends string>(
  node: Scope,
  path: Text,
  options: DefinitionOptions | undefined
): query.Selected<Text> | undefined
/**
 * Finds the first node that a path names. `PID-3` is the field, and `PID-3[1]` is its first repetition. Selecting a
 * group groups the messages in place, so that what you add to the group is in the tree.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `select` of `rehl7/core` and `@rehl7/query` needs a grouped tree for that.
 *
 * @param path A literal path gives the type of its node, and so does a template such as `OBX[${n}]`.
 * @returns The node in the tree, or `undefined` when there is none.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that no structure has.
 * @example
 * ```ts
 * select(tree, 'PID')?.name // 'PID'
 * select(tree, 'PID-5.1.1')?.value // 'Quillon'
 * ```
 */
export function select<Text extends string>(node: Scope, path: Text): query.Selected<Text> | undefined
export function select<Text extends string>(
  node: Scope,
  path: Text,
  options?: DefinitionOptions
): query.Selected<Text> | undefined {
  return selectAll(node, path, options)[0]
}

/**
 * Finds every node that a path names. Selecting a group groups the messages in place.
 *
 * The options say which groups the path names. The `selectAll` of `@rehl7/query` takes none, and needs a grouped tree.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that the structure lacks.
 * @example
 * ```ts
 * selectAll(tree, 'OBSERVATION[*]', {version: '2.5.1'}).length // 2
 * ```
 */
export function selectAll<Text extends string>(
  node: Scope,
  path: Text,
  options: DefinitionOptions | undefined
): query.Selected<Text>[]
/**
 * Finds every node that a path names. Use `[*]` for all segments, groups or repetitions. Selecting a group groups the
 * messages in place, so that what you add to the group is in the tree.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `selectAll` of `rehl7/core` and `@rehl7/query` needs a grouped tree for that.
 *
 * @returns The nodes in the tree, in order. The list is empty when there are none.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names a group that no structure has.
 * @example
 * ```ts
 * selectAll(tree, 'OBX[*]').map((obx) => get(obx, 'OBX-3.2')) // ['Sodium', 'Potassium']
 * ```
 */
export function selectAll<Text extends string>(node: Scope, path: Text): query.Selected<Text>[]
export function selectAll<Text extends string>(
  node: Scope,
  path: Text,
  options?: DefinitionOptions
): query.Selected<Text>[] {
  checkEditOptions(options)
  const parsed = query.parsePath(path)
  if (parsed.segment) return query.selectAll(readable(node, path, options), path)
  checkGroupNames(node, parsed, options)
  for (const message of messagesIn(node)) ensureGroups(message, parsed, options)
  return query.selectAll(node, path)
}

/**
 * Lists the segments that follow a segment or group, whatever groups they are in. The search never leaves the message.
 *
 * This function knows the message structures, so a path may name a group even in a tree that has not been grouped. The
 * `segmentsAfter` of `@rehl7/query` needs a grouped tree for that.
 *
 * @param start A segment or group, or its path.
 * @param options Which segments to take, and where to stop. By default, it takes all to the end of the message.
 * @throws {RangeError} When `start` is not in `node`, or is not one segment or group.
 * @example
 * ```ts
 * segmentsAfter(tree, 'OBR', {name: 'OBX', until: 'OBR'}).map((obx) => get(obx, 'OBX-5')) // ['140', '5.9']
 * ```
 */
export function segmentsAfter(
  node: Scope,
  start: query.Target,
  options?: query.FollowingOptions & DefinitionOptions
): Segment[] {
  return query.segmentsAfter(readable(node, start, options), start, options)
}
