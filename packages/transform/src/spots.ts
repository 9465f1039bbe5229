// The places in a message that a path of a transform means. Without a number, that is every group and segment.
import {dialectOf, type Group, type Message, type Segment, segmentsOf} from '@rehl7/ast'
import {handleOf, type SegmentHandle} from '@rehl7/ast/internal'
import {checkGroupNames} from '@rehl7/edit/internal'
import type {DefinitionOptions} from '@rehl7/group'
import {withGroupsNamed} from '@rehl7/group/internal'
import {type Path, parsePath, selectAll} from '@rehl7/query'
import {
  addressesAt,
  numberedSteps,
  segmentPathOf,
  withoutFilters,
  writtenRepetition,
  writtenSteps
} from '@rehl7/query/internal'
import type {Address} from '@rehl7/syntax'
import {isEnvelopeName, withCode} from '@rehl7/syntax/internal'

export interface Target {
  readonly path: Path
  /** The path of its groups or segments, with `[*]` wherever it has no number. */
  readonly nodes: string
  /** Whether it gives a number to the group or segment that it ends in. */
  readonly isNumbered: boolean
}

export interface Spot {
  /** Of a group, the first. */
  readonly segment: Segment
  readonly group?: Group
  readonly address?: Address
}

export interface ElementSpot extends Spot {
  readonly handle: SegmentHandle
  readonly address: Address
}

export function unsuitable(path: Path, why: string): RangeError {
  return withCode('unsuitable-path', new RangeError(`Unexpected path \`${path.text}\`, ${why}`), {path: path.text})
}

export function targetOf(text: string, definitions: DefinitionOptions): Target {
  const parsed = parsePath(text)
  // A filter without a number is read as the first that passes, and here it means each of them.
  const isOpen = parsed.repetitionFilters && withoutFilters(writtenRepetition(parsed)) === ''
  const path: Path = isOpen ? {...parsed, repetition: undefined} : parsed
  const {segment, field = 3} = path
  if (isEnvelopeName(segment?.name)) throw unsuitable(path, 'expected one inside a message, and not in its batch')
  if (segment?.name === 'MSH' && field <= 2) throw unsuitable(path, 'which declares the delimiters')
  checkGroupNames({type: 'root', children: []}, path, definitions)
  const nodes = writtenSteps(path).map((step) => (withoutFilters(step).endsWith(']') ? step : `${step}[*]`))
  return {path, nodes: nodes.join('/'), isNumbered: numberedSteps(path).at(-1) === true}
}

export function elementTarget(text: string, definitions: DefinitionOptions): Target {
  const target = targetOf(text, definitions)
  if (!target.path.address) throw unsuitable(target.path, 'expected a field or a part of one, such as `PID-8`')
  return target
}

/** The groups or segments. They are looked for beside the tree, whose own groups an earlier step may have outdated. */
export function nodeSpots(message: Message, {path, nodes}: Target, definitions: DefinitionOptions): Spot[] {
  const names = path.groups.map(({name}) => name)
  const found = selectAll(names.length > 0 ? withGroupsNamed(message, names, definitions) : message, nodes)
  // Groups of one name may nest, and then lead to a segment twice.
  return [...new Set(found as (Group | Segment)[])].map((node) =>
    node.type === 'group' ? {segment: segmentsOf(node)[0] as Segment, group: node} : {segment: node}
  )
}

/** Each repetition that a path can mean: every one that passes its filters, unless it has a number. */
export function everyRepetition(message: Message, segment: Segment, path: Path): ElementSpot[] {
  const handle = handleOf(segment, dialectOf(message))
  const found = addressesAt(handle, {...path, repetition: path.repetition ?? '*'})
  return found.map((address) => ({segment, handle, address: address as Address}))
}

/** The path of an element from its segment on, with the repetition as it is written. */
export function writtenElement(path: Path): string {
  return `${path.segment?.name}${path.text.slice(segmentPathOf(path).length)}`
}

/** Such as `OBX-3`: the same for every segment and repetition, so that a summary can count alike findings together. */
export function labelOf({segment, address}: ElementSpot): string {
  return `\`${segment.name}-${[address.field, address.component, address.subcomponent].filter(Boolean).join('.')}\``
}
