// Liquid takes whatever is no number for 0, and compares strings of digits as text. Either would change a result.
import {defaultOperators, type FilterImplOptions, filters, type Liquid, type Operators, toValue} from 'liquidjs'
import {isAbsent} from './pieces.js'

type Filter = Extract<FilterImplOptions, (...values: never[]) => unknown>
type Comparison = (left: unknown, right: unknown, context: unknown) => boolean

const arithmetic = 'abs at_least at_most ceil divided_by floor minus modulo plus round times'.split(' ')

/** A record holds a number such as `9.50` as a string, so that it keeps its digits. */
function numberOf(value: unknown): number | undefined {
  if (typeof value === 'number') return value
  const text = typeof value === 'string' || typeof value === 'bigint' ? `${value}`.trim() : ''
  return /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text) ? Number(text) : undefined
}

/** Arithmetic on nothing gives nothing, and on text such as `<5` it is an error. */
export function registerArithmetic(liquid: Liquid): void {
  for (const name of arithmetic) {
    const filter = filters[name] as Filter
    liquid.registerFilter(name, function (value: unknown, ...parameters: unknown[]) {
      // A second parameter is a flag of `divided_by`.
      const operands = [value, ...parameters.slice(0, 1)].map(toValue)
      if (operands.some(isAbsent)) return null
      const odd = operands.find((operand) => numberOf(operand) === undefined)
      if (odd === undefined) return filter.call(this, value, ...parameters)
      throw new TypeError(`Unexpected ${JSON.stringify(odd)} for \`${name}\`, expected a number`)
    })
  }
  // It passes over the items that are no numbers.
  liquid.unregisterFilter('sum')
}

function ordering(operator: string): Comparison {
  const compare = defaultOperators[operator] as Comparison
  return (left, right, context) => {
    const values = [left, right].map(toValue)
    if (values.some(isAbsent)) return false
    const [a, b] = values.map(numberOf)
    return a === undefined || b === undefined ? compare(left, right, context) : compare(a, b, context)
  }
}

// Two strings stay text, since identifiers such as `007` and `7` differ.
function equality(operator: string): Comparison {
  const compare = defaultOperators[operator] as Comparison
  const beside = (value: unknown, other: unknown): unknown =>
    typeof other === 'number' ? (numberOf(toValue(value)) ?? value) : value
  return (left, right, context) => compare(beside(left, right), beside(right, left), context)
}

export const operators: Operators = {
  ...defaultOperators,
  ...Object.fromEntries(['<', '<=', '>', '>='].map((operator) => [operator, ordering(operator)])),
  ...Object.fromEntries(['==', '!='].map((operator) => [operator, equality(operator)]))
}
