// Turns a path that an author wrote into the model's steps, from the element that holds the rule.
import type {ElementPath, PathStep} from '@rehl7/profile'
import {type Container, type Draft, elementsOf, type Holder} from './draft.js'
import type {KeyPath} from './key-path.js'
import {findPlaces, lastOf, pathOf} from './places.js'
import type {Reference} from './reference.js'

export type Scope = {readonly container: Container} | ElementScope

/** A segment, a datatype, or an element of one. */
export interface ElementScope {
  /** How paths inside it begin: `PID` and `[3]` for `PID-3`. */
  readonly head: string
  readonly positions: readonly number[]
  /** Left out when only the message decides it, as for OBX-5. */
  readonly holder: Holder | undefined
  /** How many levels of parts there can be below it. */
  readonly levels: number
}

export interface Found {
  readonly path: ElementPath
  readonly scope: Scope
}

export function scopeOf(head: string, holder: Holder): ElementScope {
  return {head, positions: [], holder, levels: 'fields' in holder ? 3 : 2}
}

/** One entry for each place that the path names, and none when it leads out of the scope. */
export function resolve(draft: Draft, scope: Scope, reference: Reference, at: KeyPath): Found[] {
  if ('container' in scope) {
    return findPlaces(scope.container, reference).map((place) => {
      const {member} = lastOf(place)
      if (member.kind === 'group') return {path: pathOf(place), scope: {container: member}}
      const segment = {head: member.name, positions: [], holder: draft.segmentAt(member), levels: 3}
      const inner = descend(draft, segment, reference, at)
      return {path: [...pathOf(place), ...inner.path], scope: inner.scope}
    })
  }
  const inside =
    reference.head === scope.head &&
    reference.names.length <= 1 &&
    (reference.repetition === undefined || scope.positions.length === 0) &&
    scope.positions.every((position, index) => reference.positions[index] === position)
  return inside ? [descend(draft, scope, reference, at)] : []
}

export function descend(
  draft: Draft,
  from: ElementScope,
  reference: Reference,
  at: KeyPath
): Found & {scope: ElementScope} {
  const path: PathStep[] = []
  let scope = from
  for (const position of reference.positions.slice(from.positions.length)) {
    const elements = scope.holder && elementsOf(scope.holder)
    const element = elements?.[position - 1]
    if (scope.holder && !element)
      throw at.error(`Unexpected path \`${reference.text}\`: ${describeParts(scope.holder)}`)
    const isField = scope.levels === 3
    const every = (element?.max ?? (isField ? Infinity : 1)) > 1 ? '*' : 1
    if (isField && (reference.repetition ?? 0) > (element?.max ?? Infinity)) {
      throw at.error(`Unexpected path \`${reference.text}\`: the field has at most ${element?.max} repetitions`)
    }
    path.push({position, instance: isField ? (reference.repetition ?? every) : 1})
    scope = partOf(draft, scope, position)
  }
  return {path, scope}
}

export function partOf(draft: Draft, {head, positions, holder, levels}: ElementScope, position: number): ElementScope {
  const element = holder && elementsOf(holder)[position - 1]
  const mapped = holder && 'fields' in holder && holder.mappings?.some(({field}) => field === position)
  const datatype = element && !mapped ? draft.datatypes.get(element.datatype) : undefined
  return {
    head,
    positions: [...positions, position],
    holder: datatype?.name === 'varies' ? undefined : datatype,
    levels: levels - 1
  }
}

export function hasParts({holder, levels}: ElementScope): boolean {
  return levels > 0 && holder !== undefined && elementsOf(holder).length > 0
}

/** A composite stands for its first component, as `PID-7` does for `PID-7.1`. */
export function firstValue(draft: Draft, scope: ElementScope): ElementPath {
  return hasParts(scope) ? [{position: 1, instance: 1}, ...firstValue(draft, partOf(draft, scope, 1))] : []
}

/** What `firstValue` leads to. */
export function firstPart(draft: Draft, scope: ElementScope): ElementScope {
  return hasParts(scope) ? firstPart(draft, partOf(draft, scope, 1)) : scope
}

function describeParts(holder: Holder): string {
  const {length} = elementsOf(holder)
  return `\`${holder.name}\` has ${length || 'no'} ${'fields' in holder ? 'field' : 'component'}${length === 1 ? '' : 's'}`
}
