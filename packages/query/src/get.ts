import {dialectOf, type Scope} from '@rehl7/ast'
import {findSegment, handleOf, type SegmentHandle} from '@rehl7/ast/internal'
import {type Address, decodeText, readElement} from '@rehl7/syntax'
import {isBlank, isHeaderText, piecesOf, readPlainValue, withCode} from '@rehl7/syntax/internal'
import {numberedRepetitions, type SegmentText} from './filter.js'
import {type Path, parsePath} from './path.js'
import {resolveSegments} from './resolve.js'

/**
 * Reads the text at a path, with escapes decoded. The text of a composite includes its inner delimiters.
 *
 * Formatting escapes such as `\H\` stay as they are written, and `set` would make them literal text. To change
 * formatted text, use `getEncoded` and `setEncoded`.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`. The `get` of
 * `rehl7` and `@rehl7/edit` finds groups in any tree.
 *
 * @param path Such as `PID-5.1` or `OBX[2]-5`. Without `[n]`, it means the first segment and repetition.
 * @returns The text, `'""'` for the HL7 null, or `undefined` when the element is absent.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path has `[*]`, or ends in a group.
 * @example
 * ```ts
 * get(tree, 'PID-5.1') // 'Quillon'
 * ```
 */
export function get(node: Scope, path: string): string | undefined {
  const parsed = parsePath(path)
  const handle = onlySegment(node, parsed)
  return handle && read(handle, numbered(handle, parsed).address, true)
}

/**
 * Reads the text at a path as the message spells it, with its escapes. A field without `[n]` comes with all its
 * repetitions.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`. The `getEncoded` of
 * `rehl7` and `@rehl7/edit` finds groups in any tree.
 *
 * @returns The encoded text, or `undefined` when the element is absent.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path has `[*]`, or ends in a group.
 * @example
 * ```ts
 * getEncoded(parse('MSH|^~\\&\rPID|1||701~702'), 'PID-3') // '701~702'
 * ```
 */
export function getEncoded(node: Scope, path: string): string | undefined {
  const parsed = parsePath(path)
  const handle = onlySegment(node, parsed)
  return handle && read(handle, encodedAddress(numbered(handle, parsed)), false)
}

function numbered(handle: SegmentHandle, path: Path): Path {
  return path.repetitionFilters ? (numberedRepetitions(handle, path)[0] as Path) : path
}

/**
 * Reads the text at every place that a path with `[*]` names, with escapes decoded.
 *
 * This function loads no message structures, so a path can name a group only after `groupSegments`. The `getAll` of
 * `rehl7` and `@rehl7/edit` finds groups in any tree.
 *
 * @returns One entry for each segment or repetition. An absent element keeps its place in the list, as `undefined`.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path ends in a group.
 * @example
 * ```ts
 * getAll(tree, 'OBX[*]-8') // ['N', 'H']
 * ```
 */
export function getAll(node: Scope, path: string): (string | undefined)[] {
  const parsed = parsePath(path)
  const entriesOf = (handle: SegmentHandle): (string | undefined)[] =>
    addressesAt(handle, parsed).map((address) => read(handle, address, true))
  if (parsed.segment?.index === '*' || parsed.groups.length > 0) return allSegments(node, parsed).flatMap(entriesOf)
  // One segment is found without making a node of each, which would be a third of the time of `rehl7 get`.
  const handle = firstSegment(node, parsed)
  return handle ? entriesOf(handle) : []
}

/** The address of each entry that `getAll` gives for a segment. */
export function addressesAt(segment: SegmentText, path: Path): (Address | undefined)[] {
  if (!path.repetitionFilters) return addresses(segment, path, path.address)
  return numberedRepetitions(segment, path).map(({address}) => address)
}

function read({text, dialect}: SegmentHandle, address: Address | undefined, decode: boolean): string | undefined {
  if (!address) return decode && !isHeaderText(text) ? decodeText(text, dialect) : text
  const plain = readPlainValue(text, dialect.delimiters, address)
  if (plain !== undefined) return plain || undefined
  const encoded = readElement(text, dialect.delimiters, address)
  if (address.field <= 2 && isHeaderText(text)) return encoded || undefined
  if (isBlank(encoded, dialect.delimiters)) return undefined
  return decode ? decodeText(encoded, dialect) : encoded
}

export function encodedAddress({address, repetition, component}: Path): Address | undefined {
  return address && repetition === undefined && component === undefined ? {field: address.field} : address
}

/** The address, or with `[*]` the address in each repetition. */
export function addresses<Kind extends Address | undefined>(handle: SegmentText, path: Path, address: Kind): Kind[] {
  if (!address || path.repetition !== '*') return [address]
  const {text, dialect} = handle
  if (address.field <= 2 && isHeaderText(text)) return [address]
  const field = readElement(text, dialect.delimiters, {field: address.field})
  return piecesOf(field, dialect.delimiters.repetition).map((_, index) => ({...address, repetition: index + 1}))
}

function onlySegment(node: Scope, path: Path): SegmentHandle | undefined {
  if (path.many)
    throw withCode(
      'unsuitable-path',
      new RangeError(`Unexpected \`[*]\` in \`${path.text}\`: \`getAll\` reads many values`),
      {path: path.text}
    )
  return firstSegment(node, path)
}

export function firstSegment(node: Scope, path: Path): SegmentHandle | undefined {
  const {segment} = path
  if (segment && path.groups.length === 0 && !segment.filters)
    return findSegment(node, segment.name, segment.index as number)
  return allSegments(node, path)[0]
}

export function allSegments(node: Scope, path: Path): SegmentHandle[] {
  if (!path.segment) {
    throw withCode(
      'unsuitable-path',
      new RangeError(`Unexpected path \`${path.text}\`, which names a group. Expected one such as \`PID-5.1\``),
      {path: path.text}
    )
  }
  return resolveSegments(node, path, path.segment).map(({node, dialect}) => handleOf(node, dialect ?? dialectOf(node)))
}

/** The text and dialect of each segment that a path leads to. A path without groups or `[*]` opens nothing. */
export function segmentHandles(node: Scope, path: string): SegmentHandle[] {
  const parsed = parsePath(path)
  if (parsed.many) return allSegments(node, parsed)
  const handle = firstSegment(node, parsed)
  return handle ? [handle] : []
}
