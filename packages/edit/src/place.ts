// Chooses where a new segment or group goes.
import {type Group, type Message, segmentsOf} from '@rehl7/ast'
import {chainsTo, fillingOf, indexFor, innerSlots, roomFor, type Slot, type Wanted} from './slots.js'

/** A message or group, and the members that it may have. */
export interface Site {
  readonly node: Message | Group
  readonly slots: readonly Slot[]
}

export interface Place {
  readonly parent: Message | Group
  readonly index: number
  /** The groups to create around it, and last its own slot. */
  readonly chain: readonly Slot[]
  /** How many more of the first of the chain fit in. */
  readonly room: number
  /** Whether the first of the chain is there already. */
  readonly again: boolean
  /** The number of segments before it. */
  readonly position: number
  /** The names of the groups that are there, between the site and it. */
  readonly within: readonly string[]
}

/** A segment or group that is there. */
export interface Occurrence {
  readonly node: Group | Message['children'][number]
  readonly parent: Message | Group
  readonly slots: readonly Slot[]
  /** The number of segments up to its end. */
  readonly end: number
  readonly within: readonly string[]
}

export interface Survey {
  readonly occurrences: Occurrence[]
  readonly places: Place[]
}

/** What there is of a name, at any depth, and every place that has room for another. */
export function survey(site: Site, wanted: Wanted): Survey {
  const found: Survey = {occurrences: [], places: []}
  const known = new Map<readonly Slot[], Slot[][]>()
  let position = 0
  const visit = ({node: parent, slots}: Site, within: readonly string[]): void => {
    const filling = fillingOf(parent, slots)
    const starts = parent.children.map((node, index) => {
      const start = position
      const slot = filling[index]
      const inner = slot ? innerSlots(slot) : []
      if (node.type === wanted.kind && node.name === wanted.name) {
        position += segmentsOf(node).length
        found.occurrences.push({node, parent, slots: inner, end: position, within})
      } else if (node.type === 'group') visit({node, slots: inner}, [...within, node.name])
      else if (node.type === 'segment') position++
      return start
    })
    const chains = known.get(slots) ?? chainsTo(slots, wanted)
    known.set(slots, chains)
    for (const chain of chains) {
      const slot = chain[0] as Slot
      const room = roomFor(slot, filling)
      if (room <= 0) continue
      const index = indexFor(slot, filling)
      const again = filling.includes(slot)
      found.places.push({parent, index, chain, room, again, position: starts[index] ?? position, within})
    }
  }
  visit(site, [])
  return found
}

/**
 * The best place after the last of its name, so that no path comes to mean another segment. With `anyNumber`, a
 * group's own member goes before those of its inner groups too.
 */
export function choosePlace(site: Site, {places, occurrences}: Survey, anyNumber: boolean): Place | undefined {
  const last = occurrences.at(-1)
  const isOwn = ({within, chain}: Place): boolean => site.node.type === 'group' && within.length + chain.length === 1
  const score = (place: Place): number[] => {
    const repeats = place.chain.some(({max}) => max > 1)
    const names = [...place.within, ...place.chain.map(({member}) => member.name)]
    return [
      isOwn(place) ? 0 : 1,
      gapsLeft(place),
      // After SPM, an OBX would describe the specimen, and be no result.
      names.includes('SPECIMEN') && names.at(-1) === 'OBX' && !last?.within.includes('SPECIMEN') ? 1 : 0,
      // What occurs once fills the first vacancy, and what repeats goes at the end, as when a message is built in order.
      repeats ? 1 : 0,
      repeats ? -place.position : place.position,
      place.chain.length
    ]
  }
  let best: {place: Place; score: number[]} | undefined
  for (const place of places) {
    if (place.position < (last?.end ?? 0) && !(anyNumber && isOwn(place))) continue
    const own = score(place)
    const difference = best && own.map((value, index) => value - (best?.score[index] as number)).find(Boolean)
    if (!best || (difference ?? 0) < 0) best = {place, score: own}
  }
  return best?.place
}

/** How many required members the new groups would lack. Filling a gap counts as one less. */
function gapsLeft({chain, again}: Place): number {
  const lacking = chain
    .slice(0, -1)
    .flatMap((slot, depth) => innerSlots(slot).filter((inner) => inner.required && inner !== chain[depth + 1]))
  return lacking.length - (chain[0]?.required && !again ? 1 : 0)
}
