// The structure that the messages of one event really have: the groups of the standard, with the members that were sent.
import type {GroupMatch} from '@rehl7/group/internal'
import {type GroupDefinition, membersOf, type StructureElement} from '@rehl7/profile'

interface MemberTally {
  readonly name: string
  /** Its place in the standard's structure, or that of the member before it. */
  readonly rank: number
  readonly group: GroupTally | undefined
  /** The members that came right after it. */
  readonly next: Set<MemberTally>
  /** In how many occurrences of its group it was. */
  sent: number
  lastSeen: number
}

export class GroupTally {
  private readonly members = new Map<string, MemberTally>()
  private count = 0

  add({children}: GroupMatch, names: readonly string[]): void {
    this.count++
    let previous: MemberTally | undefined
    let rank = 0
    for (const child of children) {
      // A segment that the standard has no place for gets one after the member that it followed.
      rank = child.position || Math.floor(rank) + 0.5
      const name = child.kind === 'group' ? (child.definition as GroupDefinition).name : (names[child.index] as string)
      const key = `${rank} ${name}`
      const group = child.kind === 'group' && !this.members.has(key) ? new GroupTally() : undefined
      const member = this.members.get(key) ?? {name, rank, group, next: new Set(), sent: 0, lastSeen: 0}
      this.members.set(key, member)
      if (member.lastSeen !== this.count) member.sent++
      member.lastSeen = this.count
      previous?.next.add(member)
      previous = member
      if (child.kind === 'group') member.group?.add(child, names)
    }
  }

  /** A sequence that takes every order that was seen. Members that came in either order become a repeating choice. */
  structure(): StructureElement[] {
    let left = [...this.members.values()].sort((a, b) => a.rank - b.rank || (a.name < b.name ? -1 : 1))
    const followers = new Map(left.map((member) => [member, followersOf(member)]))
    const precedes = (a: MemberTally, b: MemberTally): boolean => followers.get(a)?.has(b) === true
    const elements: StructureElement[] = []
    while (left.length > 0) {
      const first = left.find((a) => left.every((b) => !precedes(b, a) || precedes(a, b))) as MemberTally
      const cycle = left.filter((other) => other === first || (precedes(first, other) && precedes(other, first)))
      left = left.filter((other) => !cycle.includes(other))
      const always = cycle.some(({sent}) => sent === this.count)
      const occurs = {
        usage: always ? 'R' : 'O',
        min: Number(always),
        max: precedes(first, first) ? Infinity : 1
      } as const
      const children = cycle.map(elementOf)
      elements.push(
        cycle.length > 1 ? {kind: 'choice', children, ...occurs} : {...(children[0] as StructureElement), ...occurs}
      )
    }
    return elements
  }
}

function followersOf(member: MemberTally): Set<MemberTally> {
  const found = new Set(member.next)
  for (const {next} of found) for (const other of next) found.add(other)
  return found
}

function elementOf({name, group}: MemberTally): StructureElement {
  const once = {name, usage: 'R', min: 1, max: 1} as const
  return group ? {kind: 'group', children: group.structure(), ...once} : {kind: 'segment', ...once}
}

export function segmentNames(elements: readonly StructureElement[]): Set<string> {
  return new Set(
    membersOf(elements).flatMap((member) =>
      member.kind === 'group' ? [...segmentNames(member.children)] : member.name
    )
  )
}
