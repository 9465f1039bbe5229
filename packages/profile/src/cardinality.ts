import type {Cardinality} from './model.js'

/** Writes the notation of attribute tables, such as `[1..*]`. */
export function formatCardinality({min, max}: Cardinality): string {
  return `[${min}..${max === Infinity ? '*' : max}]`
}
