import type {Group, Scope, Segment} from '@rehl7/ast'
import {handleOf} from '@rehl7/ast/internal'
import * as query from '@rehl7/query'
import {
  cloneNode,
  ifReplaceable,
  newSegmentText,
  nextRepetition,
  setExisting,
  writtenInNew
} from '@rehl7/query/internal'
import type {Dialect} from '@rehl7/syntax'
import {type OptionKeys, withCode} from '@rehl7/syntax/internal'
import {create} from './create.js'
import {checkGroupNames} from './group-names.js'
import {groupedView} from './groups.js'
import {followingHeader} from './header-edit.js'
import {checkEditOptions, type EditOptions, editKeys} from './options.js'
import {segmentHandles} from './read.js'

/**
 * Sets an element to text, in place. Delimiters in the text are escaped, so that it stays one value. A missing element,
 * segment or group is created, unless the text is empty.
 *
 * Backslashes are escaped too, so a formatting escape such as `\H\` that came from `get` becomes literal text. To keep
 * the formatting, use `getEncoded` and `setEncoded`.
 *
 * This function puts a new segment or group where the message structure has it. The `set` of `rehl7/core` and
 * `@rehl7/query` knows no structures: it creates no groups, and puts a new segment after the last of its name or at the
 * end.
 *
 * @param path A field or a part of one, such as `PID-5.1`. With `[*]`, every match is set.
 * @param text Use `''` to empty the element, and `'""'` for the HL7 null.
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {TypeError} When `text` is not a string.
 * @throws {RangeError} When the path names no field or part of one, or the structure has no place for its group.
 * @example
 * ```ts
 * set(tree, 'PID-5.1', 'Smith & Sons')
 * getEncoded(tree, 'PID-5') // 'Smith \\T\\ Sons^Mara'
 *
 * set(tree, 'PV1-2', 'O')
 * segmentsOf(tree).map(({name}) => name) // ['MSH', 'PID', 'PV1', 'OBR', 'OBX', 'OBX', 'NTE']
 * ```
 */
export function set(node: Scope, path: string, text: string, options?: EditOptions): void {
  write(node, query.parsePath(path), text, false, options)
}

/**
 * Sets an element to text that is already encoded in the message's delimiters. A field without `[n]` is replaced with
 * all its repetitions. For text that comes from a user, call `set`, which escapes it.
 *
 * This function puts a new segment or group where the message structure has it. The `setEncoded` of `@rehl7/query`
 * knows no structures: it creates no groups, and puts a new segment after the last of its name or at the end.
 *
 * @param options The guide, structure or version whose groups a path names. By default, MSH-9 and MSH-12 choose a
 *   structure of the standard.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the text holds a line end or a separator that would end the element, and in the same cases
 *   as `set`.
 * @example
 * ```ts
 * setEncoded(tree, 'PID-3', '701^^^ELM^MR~88^^^OAK^AN')
 * get(tree, 'PID-3[2].4') // 'OAK'
 * ```
 */
export function setEncoded(node: Scope, path: string, text: string, options?: EditOptions): void {
  write(node, query.parsePath(path), text, true, options)
}

function write(node: Scope, path: query.Path, text: string, encoded: boolean, options: EditOptions | undefined): void {
  checkEditOptions(options)
  // These create nothing, so no other error would tell of a misspelt group.
  if (path.many || path.filtered || text === '') checkGroupNames(node, path, options)
  const view = path.groups.length === 0 ? node : groupedView(node, path, options)
  followingHeader(node, path, options, () => {
    if (setExisting(view, path, text, encoded, options)) return
    createWith(node, path, () => text, encoded, options)
  })
}

/** Creates the segment of a path, with the element that `spell` gives for its dialect. */
export function createWith(
  node: Scope,
  path: query.Path,
  spell: (dialect: Dialect) => string,
  encoded: boolean,
  options: EditOptions | undefined
): void {
  ifReplaceable(() =>
    createSegmentAt(node, path, options, (text, dialect) =>
      writtenInNew({text, dialect}, path, spell(dialect), encoded, options)
    )
  )
}

function createSegmentAt(
  node: Scope,
  path: query.Path,
  options: EditOptions | undefined,
  change: (text: string, dialect: Dialect) => string
): void {
  create(node, path, false, options, (target, dialect) =>
    handleOf(target as Segment, dialect).replace(newSegmentText(path, dialect, (text) => change(text, dialect)))
  )
}

/** Replaces the encoded text of one segment by what `change` makes of it. A missing segment starts as its name and the values of its filters. */
export function updateSegment(
  node: Scope,
  path: string,
  change: (text: string, dialect: Dialect, created: boolean) => string,
  options?: EditOptions
): void {
  const parsed = query.parsePath(path)
  if (parsed.many)
    throw withCode(
      'unsuitable-path',
      new RangeError(`Unexpected \`[*]\` in \`${path}\`, expected the path of one segment`),
      {path}
    )
  const [handle] = segmentHandles(node, path, options)
  if (handle) followingHeader(node, parsed, options, () => handle.replace(change(handle.text, handle.dialect, false)))
  else createSegmentAt(node, parsed, options, (text, dialect) => change(text, dialect, true))
}

/** The options of `add`. */
export interface AddOptions extends EditOptions {
  /** A segment or group of the same name to copy, from any message. By default, the new one is empty. */
  readonly from?: Segment | Group | undefined
}

const addKeys: OptionKeys<AddOptions> = {...editKeys, from: true}

/** The path of an element is refused when the program runs. */
type Added<Text extends string> = [query.Selected<Text>] extends [Segment]
  ? Segment
  : [query.Selected<Text>] extends [Group]
    ? Group
    : Segment | Group

/**
 * Adds one more of the segment or group that a path ends in, where the message structure has it.
 *
 * @param path Such as `NTE` or `ORDER_OBSERVATION[2]/OBSERVATION`, with no number or filter at its end.
 * @returns The new node. A literal path gives its type.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names an element, or the structure has no place for the group.
 * @example
 * ```ts
 * const order = add(tree, 'ORDER_OBSERVATION')
 * set(add(order, 'OBX'), 'OBX-5', '138')
 * get(tree, 'ORDER_OBSERVATION[2]/OBX-5') // '138'
 * ```
 */
export function add<Text extends string>(node: Scope, path: Text, options?: AddOptions): Added<Text> {
  checkEditOptions(options, addKeys)
  const parsed = query.parsePath(path)
  if (parsed.field !== undefined) {
    throw withCode(
      'unsuitable-path',
      new RangeError(`Unexpected path \`${path}\`, expected a segment or group: \`addRepetition\` adds to a field`),
      {path}
    )
  }
  if (path.endsWith(']'))
    throw withCode(
      'unsuitable-path',
      new RangeError(
        `Unexpected ${(parsed.segment ?? parsed.groups.at(-1))?.filters ? 'filter' : 'number'} at the end of \`${path}\`, expected only a name`
      ),
      {path}
    )
  return create(node, parsed, true, options, (target, dialect) => {
    if (options?.from) overwrite(target, options.from, dialect)
    return target as Added<Text>
  })
}

/** Gives a segment or group the content of another. */
export function overwrite(target: Segment | Group, source: Segment | Group, to: Dialect, from?: Dialect): void {
  if (target.type !== source.type || target.name !== source.name) {
    throw withCode(
      'invalid-edit',
      new RangeError(`Cannot copy \`${source.name}\` to \`${target.name}\`, expected the same name`)
    )
  }
  const copy = cloneNode(source, to, from)
  if (target.type === 'group') target.children = (copy as Group).children
  else handleOf(target, to).replace(handleOf(copy as Segment, to).text)
}

/**
 * Adds a repetition to a field, after the last one that has a value.
 *
 * @param path The path of one field, such as `PID-3`.
 * @param text The text of the repetition, which is escaped as by `set`. The default is empty.
 * @returns The path of the new repetition, with which you can set its components.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path is not that of one whole field.
 * @example
 * ```ts
 * const path = addRepetition(tree, 'PID-3', '88')
 * set(tree, `${path}.5`, 'AN')
 * get(tree, 'PID-3[2]') // '88^^^^AN'
 * ```
 */
export function addRepetition(node: Scope, path: string, text = '', options?: EditOptions): string {
  const {field, repetition, component, many} = query.parsePath(path)
  if (field === undefined || repetition !== undefined || component !== undefined || many) {
    throw withCode(
      'unsuitable-path',
      new RangeError(`Unexpected path \`${path}\`, expected that of one field, such as \`PID-3\``),
      {path}
    )
  }
  const [handle] = segmentHandles(node, path, options)
  const added = `${path}[${handle ? nextRepetition(handle, field) : 1}]`
  set(node, added, text, options)
  return added
}
