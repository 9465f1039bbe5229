import fc from 'fast-check'
import {test} from 'vitest'

const seconds = Number(process.env.FUZZ_SECONDS ?? 0)

/** A property test: quick and seeded, or with `FUZZ_SECONDS` that long, from a random seed. */
export function fuzz(name, property, numRuns = 500) {
  const options = seconds > 0 ? {numRuns: 2 ** 31, interruptAfterTimeLimit: seconds * 1000} : {numRuns}
  test(name, () => fc.assert(property, options), 60_000 + seconds * 2000)
}
