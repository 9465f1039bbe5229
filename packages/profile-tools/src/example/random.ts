/** Gives a whole number from 0 to below `limit`. */
export type Random = (limit: number) => number

/** A linear congruential generator. Its high bits are good enough to choose among samples. */
export function createRandom(seed: number): Random {
  let state = Math.imul(seed ^ (seed >>> 15), 0x9e3779b1) >>> 0
  return (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0
    return Math.floor((state / 2 ** 32) * limit)
  }
}

/** At most `count` neighbours, from a random start. */
export function some<Item>(random: Random, items: readonly Item[], count: number): Item[] {
  const start = random(items.length)
  return Array.from(
    {length: Math.min(count, items.length)},
    (_, index) => items[(start + index) % items.length] as Item
  )
}
