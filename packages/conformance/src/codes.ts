import {type Code, findCodes, type ValueSet} from '@rehl7/profile'
import {compilePattern} from './pattern.js'

interface Wildcard {
  readonly code: Code
  test(value: string): boolean
}

// Table 0396 lists these two as patterns: any HL7 table, and any local coding system.
const codingSystems = new Map([
  ['HL7nnnn', /^HL7\d{4}$/],
  ['99zzz', /^99[A-Za-z\d]+$/]
])

const wildcards = new WeakMap<ValueSet, Wildcard[]>()

/** The entries of a value set for a value: those that have it, or else those whose pattern matches it. */
export function lookUp(valueSet: ValueSet, value: string): readonly Code[] {
  const exact = findCodes(valueSet, value)
  if (exact.length > 0) return exact
  let known = wildcards.get(valueSet)
  if (!known) {
    known = valueSet.codes.flatMap(wildcardOf)
    wildcards.set(valueSet, known)
  }
  return known.filter(({test}) => test(value)).map(({code}) => code)
}

function wildcardOf(code: Code): Wildcard[] {
  const system = codingSystems.get(code.value) ?? codingSystems.get(code.value.replace(/ or L$/, ''))
  const pattern = code.pattern === undefined ? undefined : compilePattern(code.pattern)
  const found: Wildcard[] = system ? [{code, test: (value) => system.test(value)}] : []
  return typeof pattern === 'function' ? [...found, {code, test: pattern}] : found
}

/** Names value sets for a reason, with their codes when those are few. */
export function describeValueSets(valueSets: readonly ValueSet[]): {text: string; expected: string[] | undefined} {
  const names = valueSets.map(({id, name}) => `\`${id}\`${name && name !== id ? ` (${name})` : ''}`).join(' or ')
  if (valueSets.some(({codes}) => codes.length > 200)) return {text: `one from ${names}`, expected: undefined}
  const allowed = valueSets.flatMap(({codes}) => codes).filter(({usage}) => usage !== 'E')
  const expected = [...new Set(allowed.map(({value}) => value))]
  const listed = expected.length > 0 && expected.length <= 12
  return {text: `one from ${names}${listed ? `: ${expected.join(', ')}` : ''}`, expected}
}
