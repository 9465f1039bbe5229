// Chooses a move for each segment.
import {type Automaton, type Move, type Place, type State, standIns} from './automaton.js'

/** `undefined` leaves a segment out of the structure. */
export type Route = (Move | undefined)[]

/** Whether a segment may stand anywhere. */
export type IsFree = (name: string) => boolean

/** Counts the occurrences of the open places, for the maxima above 1 that moves do not know of. */
class Counts {
  private readonly counts: number[] = []

  overflows({repeats, depth, target}: Move): boolean {
    return repeats && (this.counts[depth] as number) >= ((target.place as Place).chain[depth] as Place).element.max
  }

  take({repeats, depth, target}: Move): void {
    const {counts} = this
    counts[depth] = repeats ? (counts[depth] as number) + 1 : 1
    for (let below = (target.place as Place).chain.length - 1; below > depth; below--) counts[below] = 1
  }
}

/** Takes the first clean move each time, which is enough for nearly every valid message. */
export function greedyRoute(automaton: Automaton, names: readonly string[], isFree: IsFree): Route | undefined {
  const route: Route = []
  const counts = new Counts()
  let state = automaton.states[0] as State
  for (const name of names) {
    let chosen: Move | undefined
    for (const move of automaton.moves(state, name)) {
      if (!move.clean || counts.overflows(move)) continue
      chosen = move
      break
    }
    if (chosen) {
      counts.take(chosen)
      state = chosen.target
    } else if (!isFree(name)) {
      return undefined
    }
    route.push(chosen)
  }
  return automaton.remaining(state).length === 0 ? route : undefined
}

// The route with the fewest findings wins. Among those, the small amounts choose the likelier fault. Leaving out a
// leader costs most: its followers would be filed under the previous patient or order.
const finding = 100
const costs = {missing: 4, forbidden: 3, excessSegment: 6, unexpected: 7, missingLeader: 8, excessGroup: 9, leader: 11}
const suspected = finding / 2

/**
 * The route with the fewest faults, by dynamic programming in time that is linear in the number of segments. A
 * `suspect` is cheap to miss and to leave out, since both together are one fault: it is in the wrong place.
 */
export function cheapestRoute(automaton: Automaton, names: readonly string[], isFree: IsFree, suspect?: string): Route {
  const {states} = automaton
  const width = states.length
  const missing = (places: readonly Place[], extra: number): number =>
    places.reduce(
      (sum, {element}) => sum + (suspect && standIns(element).includes(suspect) ? suspected : finding + extra),
      0
    )
  const known = new Map<Move, number>()
  const moveCost = (move: Move): number => {
    let cost = move.clean ? 0 : known.get(move)
    if (cost !== undefined) return cost
    cost = missing(move.left, costs.missing) + missing(move.skipped, move.repeats ? costs.missingLeader : costs.missing)
    const segment = move.depth === (move.target.place as Place).chain.length - 1
    if (move.excess) cost += finding + (segment ? costs.excessSegment : costs.excessGroup)
    if (move.forbidden) cost += finding + costs.forbidden
    known.set(move, cost)
    return cost
  }
  const skipCost = (name: string): number => {
    if (isFree(name)) return 0
    return name === suspect ? suspected : finding + (automaton.leaders.has(name) ? costs.leader : costs.unexpected)
  }

  // Row n has the cost from segment n to the end for each state, above that of the row's cheapest.
  const table = new Uint16Array((names.length + 1) * width)
  const row = new Float64Array(width)
  const store = (index: number): void => {
    const least = Math.min(...row)
    for (let id = 0; id < width; id++) table[index * width + id] = Math.min((row[id] as number) - least, 0xffff)
  }
  const total = (index: number, move: Move): number =>
    moveCost(move) + (table[(index + 1) * width + move.target.id] as number)
  const totalOfSkip = (index: number, name: string, {id}: State): number =>
    skipCost(name) + (table[(index + 1) * width + id] as number)

  for (const state of states) row[state.id] = missing(automaton.remaining(state), costs.missing)
  store(names.length)
  for (let index = names.length - 1; index > 0; index--) {
    const name = names[index] as string
    for (const state of states) {
      let best = totalOfSkip(index, name, state)
      for (const move of automaton.moves(state, name)) best = Math.min(best, total(index, move))
      row[state.id] = best
    }
    store(index)
  }

  const counts = new Counts()
  let state = states[0] as State
  return names.map((name, index) => {
    let chosen: Move | undefined
    let best = totalOfSkip(index, name, state) + 0.75
    for (const move of automaton.moves(state, name)) {
      const cost = total(index, move) + (counts.overflows(move) ? 0.5 : 0)
      if (cost >= best) continue
      chosen = move
      best = cost
    }
    if (chosen) counts.take(chosen)
    state = chosen?.target ?? state
    return chosen
  })
}
