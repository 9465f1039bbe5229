import type {Group, Segment} from '@rehl7/ast'
import {createSegment} from '@rehl7/query/internal'
import {type Dialect, LimitError} from '@rehl7/syntax'
import type {Place} from './place.js'
import {fillingOf, indexFor, innerSlots, type Slot} from './slots.js'

/** The new nodes of one edit. */
export class Draft {
  private readonly groups: {node: Group; slots: readonly Slot[]; again: boolean}[] = []

  constructor(
    private readonly dialect: Dialect,
    private size: number,
    private readonly limit: number
  ) {}

  /** Throws unless the message can take this many more segments. */
  reserve(count: number): void {
    if (this.size + count > this.limit) throw new LimitError('segments', this.limit)
  }

  segment(name: string): Segment {
    this.reserve(1)
    this.size++
    return createSegment(name, this.dialect)
  }

  /** Puts up to `count` new members in a place, with the groups around them. Returns them. */
  fill({parent, index, chain, room, again}: Place, count: number): (Segment | Group)[] {
    const made: (Segment | Group)[] = []
    const make = (depth: number, fit: number, follows: boolean): (Segment | Group)[] => {
      const nodes: (Segment | Group)[] = []
      while (nodes.length < fit && made.length < count) {
        const node = this.member(chain[depth] as Slot, follows || nodes.length > 0)
        const inner = chain[depth + 1]
        if (inner && node.type === 'group') node.children = make(depth + 1, inner.max, false)
        else made.push(node)
        nodes.push(node)
      }
      return nodes
    }
    parent.children = [...parent.children.slice(0, index), ...make(0, room, again), ...parent.children.slice(index)]
    return made
  }

  /** Takes a group that follows another of its name, and is about to get new content, for a new one. */
  reopen(node: Group, slots: readonly Slot[]): void {
    this.groups.push({node, slots, again: true})
  }

  private member(slot: Slot, again: boolean): Segment | Group {
    const {kind, name} = slot.member
    if (kind === 'segment') return this.segment(name)
    const node: Group = {type: 'group', name, children: []}
    this.groups.push({node, slots: innerSlots(slot), again})
    return node
  }

  /**
   * Groups are not written, so a new one gets the empty segments that open it. Without its OBR, the results of a new
   * order would be read as those of the order before it. A group that must stand `alone` also gets a required segment
   * that follows: an ORC without its OBR would be read as the start of the next order.
   */
  openGroups(alone: boolean): void {
    // The list grows as groups are opened by inner groups.
    for (const {node, slots, again} of this.groups) {
      const filling = fillingOf(node, slots)
      const first = filling.find(Boolean)
      const required = slots.find((slot) => slot.required)
      // One more of a member that repeats would continue the group before.
      const opener = required && !(again && required.max > 1) ? required : slots[0]
      const needed = first
        ? slots.filter((slot) => slot.rank < first.rank && (slot.required || (again && slot === opener)))
        : slots.filter((slot) => slot === opener)
      const lacks = required?.member.kind === 'segment' && !filling.includes(required)
      if (alone && first && lacks && required.rank > first.rank) needed.push(required)
      for (const slot of needed)
        node.children.splice(indexFor(slot, fillingOf(node, slots)), 0, this.member(slot, false))
    }
  }
}
