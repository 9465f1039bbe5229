// Decides which item of one list is which of another: messages, segments and repetitions alike.
import {diffArrays} from 'diff'

export interface Item {
  /** Items of different kinds are never the same one. */
  readonly kind: string
  /** What it is about, such as the code of an observation. */
  readonly identity: string
  /** Equal for items that say the same. */
  readonly content: string
  /** Compared by position, to tell how alike two items are. */
  readonly parts: readonly string[]
}

export interface Pair<Type> {
  readonly before: Type | undefined
  readonly after: Type | undefined
  readonly moved?: boolean
}

type Link = readonly [before: number, after: number]

// Weighing every pair is quadratic, so longer lists are first cut at what they have in common.
const mostPairs = 250_000
const mostEdits = 2000

const keyOf = ({kind, identity}: Item): string => `${kind} ${identity}`

/** Every item once, in the order of `after`, with what was removed at the place where it stood. */
export function align<Type extends Item>(before: readonly Type[], after: readonly Type[]): Pair<Type>[] {
  const links = link(before, after, [({content}) => content, keyOf])
  const partners = new Map(links.map(([from, to]) => [to, from]))
  const taken = new Set(partners.values())
  const moved = new Set<number>()
  const join = (from: readonly number[], to: readonly number[], key: (item: Item) => string): number[] => {
    const waiting = new Map<string, number[]>()
    for (const index of from.toReversed()) {
      if (taken.has(index)) continue
      const same = waiting.get(key(before[index] as Type))
      if (same) same.push(index)
      else waiting.set(key(before[index] as Type), [index])
    }
    return to.filter((index) => {
      const partner = partners.has(index) ? undefined : waiting.get(key(after[index] as Type))?.pop()
      if (partner === undefined) return false
      partners.set(index, partner)
      return taken.add(partner)
    })
  }
  const gaps = gapsOf(links, before.length, after.length)
  const removed = gaps.flatMap(([from]) => from)
  const added = gaps.flatMap(([, to]) => to)
  const identified = added.filter((index) => after[index]?.identity)
  for (const index of join(removed, added, ({content}) => content)) moved.add(index)
  for (const index of join(removed, identified, keyOf)) moved.add(index)
  // What is left in one place on both sides was changed, even in what it is about.
  for (const [from, to] of gaps) {
    let latest = -1
    for (const index of join(from, to, ({kind}) => kind)) {
      const partner = partners.get(index) as number
      if (partner < latest) moved.add(index)
      latest = Math.max(latest, partner)
    }
  }
  return gaps.flatMap(([from, to], gap) => [
    ...from.filter((index) => !taken.has(index)).map((index) => ({before: before[index], after: undefined})),
    ...[...to, ...(links[gap]?.slice(1) ?? [])].map((index) => ({
      before: before[partners.get(index) ?? -1],
      after: after[index],
      moved: moved.has(index)
    }))
  ])
}

/** The indexes that lie before each link, and after the last. */
function gapsOf(links: readonly Link[], ...ends: Link): (readonly [number[], number[]])[] {
  const between = (from: number, to: number): number[] => Array.from({length: to - from - 1}, (_, at) => from + 1 + at)
  return [...links, ends].map(([from, to], index) => {
    const [lastFrom, lastTo] = links[index - 1] ?? [-1, -1]
    return [between(lastFrom, from), between(lastTo, to)]
  })
}

/** Pairs that keep their order. */
function link(before: readonly Item[], after: readonly Item[], cutters: readonly ((item: Item) => string)[]): Link[] {
  if (before.length === after.length && before.every(({content}, index) => content === after[index]?.content))
    return before.map((_, index) => [index, index])
  if (before.length * after.length <= mostPairs) return weigh(before, after)
  const [cutter, ...others] = cutters
  if (!cutter) return []
  const common: Link[] = []
  let from = 0
  let to = 0
  const changes = diffArrays(before.map(cutter), after.map(cutter), {maxEditLength: mostEdits})
  for (const {added, removed, count} of changes ?? []) {
    for (let at = 0; at < count && !added && !removed; at++) common.push([from + at, to + at])
    if (!added) from += count
    if (!removed) to += count
  }
  return gapsOf(common, before.length, after.length).flatMap(([left, right], gap) => {
    const inner = link(
      left.map((index) => before[index] as Item),
      right.map((index) => after[index] as Item),
      others
    )
    return [...inner.map(([a, b]): Link => [left[a] as number, right[b] as number]), ...common.slice(gap, gap + 1)]
  })
}

function likeness(a: Item, b: Item): number {
  if (a.kind !== b.kind || a.identity !== b.identity) return 0
  if (a.content === b.content) return 3
  let same = 0
  for (const [index, part] of a.parts.entries()) if (part === b.parts[index]) same++
  return 1 + same / Math.max(a.parts.length, b.parts.length, 1)
}

/** The ordered pairs with the greatest sum of likeness. */
function weigh(before: readonly Item[], after: readonly Item[]): Link[] {
  const width = after.length + 1
  const sums = new Float64Array((before.length + 1) * width)
  const best = (from: number, to: number): number => sums[from * width + to] as number
  const paired = (from: number, to: number): number => {
    const score = likeness(before[from] as Item, after[to] as Item)
    return score === 0 ? -1 : score + best(from + 1, to + 1)
  }
  for (let from = before.length - 1; from >= 0; from--) {
    for (let to = after.length - 1; to >= 0; to--)
      sums[from * width + to] = Math.max(paired(from, to), best(from + 1, to), best(from, to + 1))
  }
  const links: Link[] = []
  for (let from = 0, to = 0; from < before.length && to < after.length; ) {
    if (best(from, to) === paired(from, to)) links.push([from++, to++])
    else if (best(from, to) === best(from + 1, to)) from++
    else to++
  }
  return links
}
