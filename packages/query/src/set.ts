import {dialectOf, field, type Scope, type Segment, segmentsOf} from '@rehl7/ast'
import {
  type Address,
  type Delimiters,
  defaultLimits,
  encodeText,
  LimitError,
  type Limits,
  writeElement
} from '@rehl7/syntax'
import {canDelimit, checkOptions, isHeaderName, type OptionKeys, resolveLimits, withCode} from '@rehl7/syntax/internal'
import {checkBodySegment, createSegment} from './create.js'
import {changeRepetitions, ifReplaceable, newSegmentText, type SegmentText} from './filter.js'
import {addresses, allSegments, encodedAddress, firstSegment} from './get.js'
import {type Path, parsePath, type Step} from './path.js'
import {checkNextSegment, matches, resolveGroups, resolveSegments} from './resolve.js'

/** The options of `set` and `setEncoded`. */
export interface SetOptions {
  /** Limits to use in place of the defaults. They bound how many elements and segments a path may create. */
  readonly limits?: Partial<Limits> | undefined
}

const keys: OptionKeys<SetOptions> = {limits: true}

/**
 * Sets an element to text, in place. Delimiters in the text are escaped, so that it stays one value. A missing element
 * or segment is created, unless the text is empty.
 *
 * Backslashes are escaped too, so a formatting escape such as `\H\` that came from `get` becomes literal text. To keep
 * the formatting, use `getEncoded` and `setEncoded`.
 *
 * This function loads no message structures, so it creates no groups, and puts a new segment after the last of its name
 * or at the end. The `set` of `rehl7` and `@rehl7/edit` puts it where the structure has it.
 *
 * @param path A field or a part of one, such as `PID-5.1`. With `[*]`, every match is set.
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the path names no field or part of one, or its segment cannot be created.
 * @example
 * ```ts
 * set(tree, 'PV1-2', 'O')
 * segmentsOf(tree).at(-1)?.name // 'PV1'
 * ```
 */
export function set(node: Scope, path: string, text: string, options?: SetOptions): void {
  write(node, parsePath(path), text, false, true, options)
}

/**
 * Sets an element to text that is already encoded in the message's delimiters. A field without `[n]` is replaced with
 * all its repetitions.
 *
 * This function loads no message structures, so it creates no groups, and puts a new segment after the last of its name
 * or at the end. The `setEncoded` of `rehl7` and `@rehl7/edit` puts it where the structure has it.
 *
 * @throws {SyntaxError} When a path is malformed.
 * @throws {RangeError} When the text holds a line end or a separator that would end the element, and in the same cases
 *   as `set`.
 * @example
 * ```ts
 * setEncoded(tree, 'PID-5', 'Ode^Ann')
 * get(tree, 'PID-5.2') // 'Ann'
 * ```
 */
export function setEncoded(node: Scope, path: string, text: string, options?: SetOptions): void {
  write(node, parsePath(path), text, true, true, options)
}

/** Like `set` or `setEncoded`, but where those would create a segment, it changes nothing and returns `false`. */
export function setExisting(node: Scope, path: Path, text: string, encoded: boolean, options?: SetOptions): boolean {
  return write(node, path, text, encoded, false, options)
}

function write(
  node: Scope,
  path: Path,
  text: string,
  encoded: boolean,
  create: boolean,
  options: SetOptions | undefined
): boolean {
  checkOptions(options, keys)
  const address = encoded ? encodedAddress(path) : path.address
  if (typeof text !== 'string')
    throw withCode('invalid-input', new TypeError(`Unexpected \`${text}\` for \`${path.text}\`, expected a string`))
  if (!address || !path.segment) {
    throw withCode(
      'unsuitable-path',
      new RangeError(`Cannot set \`${path.text}\`, expected the path of a field or a part of one, such as \`PID-5.1\``),
      {path: path.text}
    )
  }
  const limits = limitsFor(address, options)
  if (address.field <= 2 && isHeaderName(path.segment.name)) {
    setDelimiters(node, path, path.segment, text)
    return true
  }
  const spell = speller(text, encoded, path, address)

  if (path.many) {
    // Every new text is made before any is put in, so an error leaves the tree as it was.
    const handles = allSegments(node, path)
    const texts = handles.map((handle) => changed(handle, path, address, text !== '', spell))
    for (const [index, handle] of handles.entries()) handle.replace(texts[index] as string)
    return true
  }
  const handle = firstSegment(node, path)
  if (handle) {
    const {delimiters} = handle.dialect
    handle.replace(
      path.repetitionFilters
        ? changed(handle, path, address, text !== '', spell)
        : writeElement(handle.text, delimiters, address, spell(delimiters))
    )
  } else if (text !== '') {
    if (!create) return false
    const step = path.segment
    ifReplaceable(() => append(node, path, step, limits, (created) => written(created, path, address, true, spell)))
  }
  return true
}

/** Throws for an address so far out that the empty elements before it would pass the limit. */
function limitsFor(address: Address, options: SetOptions | undefined): Limits {
  const limits = options ? resolveLimits(options.limits) : defaultLimits
  const {field, repetition = 1, component = 1, subcomponent = 1} = address
  if (field + repetition + component + subcomponent - 3 > limits.elements)
    throw new LimitError('elements', limits.elements)
  return limits
}

type Spell = (delimiters: Delimiters) => string

function written(segment: SegmentText, path: Path, address: Address, creates: boolean, spell: Spell): string {
  const {delimiters} = segment.dialect
  const put = (text: string, at: Address): string => writeElement(text, delimiters, at, spell(delimiters))
  if (!path.repetitionFilters) return addresses(segment, path, address).reduce(put, segment.text)
  return changeRepetitions(segment, path, creates, (text, numbered) => put(text, numbered.address as Address))
}

function changed(segment: SegmentText, path: Path, address: Address, creates: boolean, spell: Spell): string {
  return ifReplaceable(() => written(segment, path, address, creates, spell)) ?? segment.text
}

/** The text of a new segment after `set` or `setEncoded`. It throws where the path would not find its repetition. */
export function writtenInNew(
  segment: SegmentText,
  path: Path,
  text: string,
  encoded: boolean,
  options?: SetOptions
): string {
  const address = (encoded ? encodedAddress(path) : path.address) as Address
  limitsFor(address, options)
  return written(segment, path, address, true, speller(text, encoded, path, address))
}

function speller(text: string, encoded: boolean, path: Path, address: Address): Spell {
  return (delimiters) => (encoded ? checked(text, path, address, delimiters) : encodeText(text, delimiters))
}

/** Encoded text may hold the separators below its element, and no others. */
function checked(text: string, path: Path, address: Address, delimiters: Delimiters): string {
  const forbidden = ['\r', '\n', '\v', '\x1c', delimiters.field]
  if (address.repetition) forbidden.push(delimiters.repetition)
  if (address.component) forbidden.push(delimiters.component)
  if (address.subcomponent) forbidden.push(delimiters.subcomponent)
  const found = forbidden.find((character) => character !== '' && text.includes(character))
  if (found === undefined) return text
  throw withCode(
    'invalid-edit',
    new RangeError(`Unexpected ${JSON.stringify(found)} in encoded text for \`${path.text}\`, which would end it`)
  )
}

/** Adds segments after the last of their name, or at the end, up to the one that the path names. */
function append(node: Scope, path: Path, step: Step, limits: Limits, fill: (created: SegmentText) => string): void {
  const [scope] = resolveGroups(node, path)
  const outer = scope?.node
  const home = outer?.type === 'root' ? (outer.children.findLast(({type}) => type === 'message') ?? outer) : outer
  if (!scope || (home?.type !== 'message' && home?.type !== 'group')) {
    throw withCode(
      'invalid-edit',
      new RangeError(`Cannot create \`${path.text}\`: there is no ${scope ? 'message' : 'such group'} to hold it`),
      {path: path.text}
    )
  }
  checkBodySegment(step.name)
  const existing = matches(scope, 'segment', {name: step.name, index: '*'})
  checkNextSegment(node, path)
  const missing = step.filters ? 1 : (step.index as number) - existing.length
  if (missing + segmentsOf(home).length > limits.segments) throw new LimitError('segments', limits.segments)

  const last = existing.findLast(({parent}) => parent?.type !== 'root')
  const parent = last?.parent && last.parent.type !== 'root' ? last.parent : home
  const dialect = last?.dialect ?? scope.dialect ?? dialectOf(home)
  const text = newSegmentText(path, dialect, (text) => fill({text, dialect}))
  const at = last ? parent.children.indexOf(last.node as Segment) + 1 : parent.children.length
  const created = Array.from({length: missing}, (_, index) =>
    createSegment(index < missing - 1 ? step.name : text, dialect)
  )
  parent.children = [...parent.children.slice(0, at), ...created, ...parent.children.slice(at)]
}

// The compiler reads the delimiters from the header, and spells every value anew for them.
function setDelimiters(node: Scope, path: Path, step: Step, text: string): void {
  if ([path.address?.repetition, path.component, path.subcomponent].some((number = 1) => number > 1)) {
    throw withCode(
      'invalid-edit',
      new RangeError(`Cannot set \`${path.text}\`: the delimiters are one value, without repetitions or parts`),
      {path: path.text}
    )
  }
  const headers = resolveSegments(node, path, step).map((found) => found.node)
  if (headers.length === 0)
    throw withCode('invalid-edit', new RangeError(`Cannot set \`${path.text}\`: there is no such header`), {
      path: path.text
    })
  for (const header of headers) {
    const {delimiters} = dialectOf(header)
    const {field: separator, ...others} = delimiters
    const characters = [...(path.field === 1 ? text + Object.values(others).join('') : separator + text)]
    const fits = path.field === 1 ? text.length === 1 : text.length === 4 || text.length === 5
    if (!fits || new Set(characters.filter(canDelimit)).size !== characters.length) {
      const expected = path.field === 1 ? 'one sign, such as `|`' : 'four or five different signs, such as `^~\\&`'
      throw withCode(
        'invalid-edit',
        new RangeError(`Unexpected \`${text}\` for \`${path.text}\`, expected ${expected}, not otherwise in use`),
        {path: path.text}
      )
    }
    header.children[(path.field as number) - 1] = field(text)
  }
}
