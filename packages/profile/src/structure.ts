import type {GroupDefinition, SegmentReference, StructureElement} from './model.js'

export type Member = SegmentReference | GroupDefinition

/** The segments and groups of a message or group, with choices unfolded. A path's position counts these. */
export function membersOf(children: readonly StructureElement[]): Member[] {
  return children.flatMap((child) => (child.kind === 'choice' ? membersOf(child.children) : [child]))
}

/** Whether a message that leaves the element out breaks the structure. */
export function isRequired(element: StructureElement): boolean {
  if (element.usage !== 'R') return false
  if (element.kind === 'segment') return true
  if (element.kind === 'choice') return element.children.every(isRequired)
  return element.nonEmpty === true || element.children.some(isRequired)
}

/** Whether a message that has the element breaks the structure. */
export function isForbidden({usage, max}: StructureElement): boolean {
  return usage === 'X' || usage === 'W' || max === 0
}

/** The segment that a person would look for to find the element: its first required one, or its first. */
export function leadingSegment(element: StructureElement): string {
  if (element.kind === 'segment') return element.name
  const first = element.children.find(isRequired) ?? element.children[0]
  return first ? leadingSegment(first) : ''
}
