// The edits of `@rehl7/query` that place segments by hand, which here follow group paths and keep groups true.

import type {Group, Scope, Segment} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import * as query from '@rehl7/query'
import {isGrouped} from '@rehl7/query/internal'
import {checkGroupNames} from './group-names.js'
import {atomically, ensureGroups, groupPathOf, messagesIn, regroup} from './groups.js'
import {followingHeader} from './header-edit.js'
import {checkEditOptions} from './options.js'
import {readable} from './read.js'

function arrange<Result>(
  scope: Scope,
  targets: readonly (query.Target | readonly query.Target[])[],
  options: DefinitionOptions | undefined,
  change: () => Result
): Result {
  checkEditOptions(options)
  const messages = messagesIn(scope)
  const paths = targets.flatMap((target) => groupPathOf(target) ?? [])
  for (const path of paths) checkGroupNames(scope, path, options)
  return atomically(messages, () => {
    for (const path of paths) for (const message of messages) ensureGroups(message, path, options)
    const result = change()
    for (const message of messages) if (isGrouped(message)) regroup(message, options)
    return result
  })
}

/**
 * Inserts a segment directly before a segment or group, whatever the message structure says. To let the structure
 * choose the place, use `add`.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `insertBefore` of
 * `@rehl7/query` does neither.
 *
 * @param anchor A segment or group, or its path.
 * @param content The name of a segment, its encoded text, or a segment to copy.
 * @returns The new segment in the tree.
 * @throws {RangeError} When the anchor is not found, or the segment would be outside the message.
 * @example
 * ```ts
 * insertBefore(tree, 'OBR', 'PV1|1|O')
 * segmentsOf(tree)[2]?.name // 'PV1'
 * ```
 */
export function insertBefore(
  scope: Scope,
  anchor: query.Target,
  content: string | Segment,
  options?: DefinitionOptions
): Segment
/**
 * Inserts a copy of a group directly before a segment or group.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `insertBefore` of
 * `@rehl7/query` does neither.
 *
 * @returns The copy.
 * @throws {RangeError} When the anchor is not found, or the group would be outside the message.
 * @example
 * ```ts
 * const result = select(tree, 'OBSERVATION[2]')
 * if (result) insertBefore(tree, 'OBSERVATION[1]', result)
 * getAll(tree, 'OBX[*]-5') // ['5.9', '140', '5.9']
 * ```
 */
export function insertBefore(scope: Scope, anchor: query.Target, content: Group, options?: DefinitionOptions): Group
export function insertBefore(
  scope: Scope,
  anchor: query.Target,
  content: query.Target,
  options?: DefinitionOptions
): Segment | Group {
  return arrange(scope, [anchor], options, () => query.insertBefore(scope, anchor, content as Segment))
}

/**
 * Inserts a segment directly after a segment or group, whatever the message structure says. To let the structure choose
 * the place, use `add`.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `insertAfter` of
 * `@rehl7/query` does neither.
 *
 * @param anchor A segment or group, or its path.
 * @param content The name of a segment, its encoded text, or a segment to copy.
 * @returns The new segment in the tree.
 * @throws {RangeError} When the anchor is not found, or the segment would be outside the message.
 * @example
 * ```ts
 * insertAfter(tree, 'OBX[1]', 'NTE|1||Repeated')
 * getAll(tree, 'NTE[*]-3') // ['Repeated', 'Sample slightly haemolysed']
 * ```
 */
export function insertAfter(
  scope: Scope,
  anchor: query.Target,
  content: string | Segment,
  options?: DefinitionOptions
): Segment
/**
 * Inserts a copy of a group directly after a segment or group.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `insertAfter` of
 * `@rehl7/query` does neither.
 *
 * @returns The copy.
 * @throws {RangeError} When the anchor is not found, or the group would be outside the message.
 * @example
 * ```ts
 * const result = select(tree, 'OBSERVATION[1]')
 * if (result) insertAfter(tree, 'OBSERVATION[2]', result)
 * getAll(tree, 'OBX[*]-5') // ['140', '5.9', '140']
 * ```
 */
export function insertAfter(scope: Scope, anchor: query.Target, content: Group, options?: DefinitionOptions): Group
export function insertAfter(
  scope: Scope,
  anchor: query.Target,
  content: query.Target,
  options?: DefinitionOptions
): Segment | Group {
  return arrange(scope, [anchor], options, () => query.insertAfter(scope, anchor, content as Segment))
}

/**
 * Moves a segment or group to stand directly before another. Both paths are followed before anything moves.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `moveBefore` of
 * `@rehl7/query` does neither.
 *
 * @param target The segment or group to move, or its path.
 * @param anchor The segment or group that it will precede, or its path.
 * @throws {RangeError} When either is not found, or the move would take a header from its place, put a segment outside
 *   the message, or put a group into itself.
 * @example
 * ```ts
 * moveBefore(tree, 'OBSERVATION[2]', 'OBSERVATION[1]')
 * getAll(tree, 'OBX[*]-3.2') // ['Potassium', 'Sodium']
 * ```
 */
export function moveBefore(
  scope: Scope,
  target: query.Target,
  anchor: query.Target,
  options?: DefinitionOptions
): void {
  arrange(scope, [target, anchor], options, () => query.moveBefore(scope, target, anchor))
}

/**
 * Moves a segment or group to stand directly after another. Both paths are followed before anything moves.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `moveAfter` of
 * `@rehl7/query` does neither.
 *
 * @param target The segment or group to move, or its path.
 * @param anchor The segment or group that it will follow, or its path.
 * @throws {RangeError} When either is not found, or the move would take a header from its place, put a segment outside
 *   the message, or put a group into itself.
 * @example
 * ```ts
 * moveAfter(tree, 'OBSERVATION[1]', 'OBSERVATION[2]')
 * getAll(tree, 'OBX[*]-3.2') // ['Potassium', 'Sodium']
 * ```
 */
export function moveAfter(scope: Scope, target: query.Target, anchor: query.Target, options?: DefinitionOptions): void {
  arrange(scope, [target, anchor], options, () => query.moveAfter(scope, target, anchor))
}

/**
 * Removes what a path names, or the segments and groups that you give. Groups, segments and repetitions are taken out,
 * so later ones move up. Fields and their parts are emptied, so that no other value changes its number.
 *
 * A segment goes without what belongs to it: the NTE of a removed OBX then belongs to the previous result, and the
 * results of a removed PID to the previous patient. So remove the group, such as `OBSERVATION[OBX-11=D]` or
 * `PATIENT_RESULT[2]`.
 *
 * This function finds groups in any tree, and groups a grouped message again after the edit. The `remove` of
 * `@rehl7/query` does neither.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @returns How many nodes were removed or emptied.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When it would remove MSH, the delimiters of a header, or `scope` itself.
 * @example
 * ```ts
 * remove(tree, 'OBSERVATION[1]') // 1
 * getAll(tree, 'OBX[*]-3.2') // ['Potassium']
 * ```
 */
export function remove(
  scope: Scope,
  what: query.Target | readonly (Segment | Group)[],
  options?: DefinitionOptions
): number {
  if (typeof what === 'string' && query.parsePath(what).address)
    return followingHeader(scope, query.parsePath(what), options, () =>
      query.remove(readable(scope, what, options), what)
    )
  return arrange(scope, [what], options, () => query.remove(scope, what))
}
