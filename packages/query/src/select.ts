import {dialectOf, type Field, type Group, type Scope, type Segment} from '@rehl7/ast'
import {handleOf} from '@rehl7/ast/internal'
import {isHeaderName, withCode} from '@rehl7/syntax/internal'
import {filteredRepetitions} from './filter.js'
import {type Path, parsePath} from './path.js'
import type {Selected} from './path-types.js'
import {locateNodes, resolveGroups, resolveSegments, type Target} from './resolve.js'

/**
 * Finds the first node that a path names. `PID-3` is the field, and `PID-3[1]` is its first repetition.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`. The `select` of
 * `rehl7` and `@rehl7/edit` finds groups in any tree.
 *
 * @param path A literal path gives the type of its node, and so does a template such as `OBX[${n}]`.
 * @returns The node in the tree, or `undefined` when there is none.
 * @throws {SyntaxError} When a path is malformed.
 * @example
 * ```ts
 * select(tree, 'PID-5.1.1')?.value // 'Quillon'
 * ```
 */
export function select<Text extends string>(node: Scope, path: Text): Selected<Text> | undefined {
  return selectAll(node, path)[0]
}

/**
 * Finds every node that a path names. Use `[*]` for all segments, groups or repetitions.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`. The `selectAll` of
 * `rehl7` and `@rehl7/edit` finds groups in any tree.
 *
 * @returns The nodes in the tree, in order. The list is empty when there are none.
 * @throws {SyntaxError} When a path is malformed.
 * @example
 * ```ts
 * selectAll(tree, 'OBX[*]').map((obx) => get(obx, 'OBX-5')) // ['140', '5.9']
 * ```
 */
export function selectAll<Text extends string>(node: Scope, path: Text): Selected<Text>[] {
  return locate(node, parsePath(path)).map((found) => found.node as Selected<Text>)
}

/**
 * Removes what a path names, or the segments and groups that you give. Groups, segments and repetitions are taken out,
 * so later ones move up. Fields and their parts are emptied, so that no other value changes its number.
 *
 * A segment goes without what belongs to it: the NTE of a removed OBX then belongs to the previous result, and the
 * results of a removed PID to the previous patient. So remove the group, such as `OBSERVATION[OBX-11=D]` or
 * `PATIENT_RESULT[2]`.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`, and the groups are
 * not worked out again after the edit. The `remove` of `rehl7` and `@rehl7/edit` finds groups in any tree, and keeps
 * them up to date.
 *
 * @returns How many nodes were removed or emptied.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When it would remove MSH, the delimiters of a header, or `node` itself.
 * @example
 * ```ts
 * remove(tree, 'NTE[*]') // 1
 * ```
 */
export function remove(node: Scope, what: Target | readonly (Segment | Group)[]): number {
  const found = typeof what === 'string' ? removable(node, parsePath(what)) : locateNodes(node, new Set([what].flat()))
  if (found.some((entry) => entry.node.type === 'segment' && entry.node.name === 'MSH')) {
    throw withCode('invalid-edit', new RangeError('Cannot remove `MSH`, which declares the delimiters'))
  }
  const gone = new Set<unknown>()
  const parents = new Set<{children: unknown[]}>()
  for (const {node: target, parent} of found) {
    if (target.type === 'subcomponent') {
      target.value = ''
      delete target.raw
    } else if (target.type === 'field' || target.type === 'component') {
      target.children = []
    } else if (parent) {
      gone.add(target)
      parents.add(parent)
    } else {
      throw withCode(
        'invalid-edit',
        new RangeError(`Cannot remove \`${what}\` from itself, expected the message or group around it`)
      )
    }
  }
  for (const parent of parents) parent.children = parent.children.filter((child) => !gone.has(child))
  return found.length
}

function removable(node: Scope, path: Path): readonly Located[] {
  if (path.segment && isHeaderName(path.segment.name) && path.field !== undefined && path.field <= 2) {
    throw withCode('invalid-edit', new RangeError(`Cannot remove \`${path.text}\`, which declares the delimiters`), {
      path: path.text
    })
  }
  return locate(node, path)
}

interface Located {
  readonly node: Selected
  readonly parent: {children: unknown[]} | undefined
}

function locate(scope: Scope, path: Path): readonly Located[] {
  if (!path.segment) return resolveGroups(scope, path) as Located[]
  const segments = resolveSegments(scope, path, path.segment)
  const {field} = path
  if (field === undefined) return segments
  return segments.flatMap(({node, dialect}) => {
    const found = node.children[field - 1]
    if (!found) return []
    if (!path.repetitionFilters) return withinField(found, path)
    return filteredRepetitions(handleOf(node, dialect ?? dialectOf(node)), path).flatMap((repetition) =>
      withinField(found, {...path, repetition})
    )
  })
}

function withinField(field: Field, {repetition, component, subcomponent}: Path): Located[] {
  if (repetition === undefined && component === undefined) return [{node: field, parent: undefined}]
  const repetitions = repetition === '*' ? field.children : field.children.slice((repetition ?? 1) - 1, repetition ?? 1)
  return repetitions.flatMap((outer) => {
    const middle = component === undefined ? undefined : outer.children[component - 1]
    const node =
      component === undefined ? outer : subcomponent === undefined ? middle : middle?.children[subcomponent - 1]
    return node ? [{node, parent: field}] : []
  })
}
