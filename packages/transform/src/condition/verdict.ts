// The answer to a condition, which knows when it rests on values that could not be compared.
import type {Element} from './element.js'

/** A test of each of `values` was taken to fail. Had one of them passed, `holds` might be the opposite. */
export interface Doubt {
  readonly holds: boolean
  readonly values: readonly Element[]
}

export type Verdict = boolean | Doubt

export const holds = (verdict: Verdict): boolean => (typeof verdict === 'boolean' ? verdict : verdict.holds)

export const doubtAbout = (...values: Element[]): Doubt => ({holds: false, values})

export function negate(verdict: Verdict, isNegated = true): Verdict {
  if (!isNegated) return verdict
  return typeof verdict === 'boolean' ? !verdict : {holds: !verdict.holds, values: verdict.values}
}

/** One item that is certain to be `decisive` settles the answer, and the doubts about the others with it. */
function quantifier(decisive: boolean) {
  return <Item>(items: readonly Item[], judge: (item: Item) => Verdict): Verdict => {
    let doubts: Doubt[] | undefined
    for (const item of items) {
      const verdict = judge(item)
      if (verdict === decisive) return decisive
      if (typeof verdict === 'boolean') continue
      doubts ??= []
      doubts.push(verdict)
    }
    if (!doubts) return !decisive
    const isDecided = doubts.some((doubt) => doubt.holds === decisive)
    return {holds: isDecided === decisive, values: doubts.flatMap(({values}) => values)}
  }
}

export const some = quantifier(true)
export const every = quantifier(false)
