import {type Code, findCodes, type ValueSet} from '@rehl7/profile'
import {compilePattern} from './pattern.js'

interface Wildcard {
  readonly code: Code
  test(value: string): boolean
}

// Table 0396 has two entries that are patterns: any HL7 table, and any local coding system.
const codingSystems = [
  {value: 'HL7nnnn', test: (value: string) => /^HL7\d{4}$/.test(value)},
  {value: '99zzz', test: (value: string) => /^99[A-Za-z\d]+$/.test(value)}
]

const wildcards = new WeakMap<ValueSet, Wildcard[]>()

/** The entries of a value set for a value: those that have it, or else those whose pattern matches it. */
export function lookUp(valueSet: ValueSet, value: string): readonly Code[] {
  const exact = findCodes(valueSet, value)
  if (exact.length > 0) return exact
  let known = wildcards.get(valueSet)
  if (!known) {
    known = wildcardsOf(valueSet)
    wildcards.set(valueSet, known)
  }
  return known.filter(({test}) => test(value)).map(({code}) => code)
}

const faults = new WeakMap<ValueSet, string | undefined>()

/** Why a value that the value set does not list may be in it all the same. */
export function unsupportedPattern(valueSet: ValueSet): string | undefined {
  if (!faults.has(valueSet)) {
    const compiled = valueSet.codes.flatMap(({pattern}) => (pattern === undefined ? [] : compilePattern(pattern)))
    faults.set(
      valueSet,
      compiled.find((test) => typeof test === 'string')
    )
  }
  return faults.get(valueSet)
}

function wildcardsOf(valueSet: ValueSet): Wildcard[] {
  const patterns = valueSet.codes.flatMap((code) => {
    const test = code.pattern === undefined ? undefined : compilePattern(code.pattern)
    return typeof test === 'function' ? {code, test} : []
  })
  // Guides use these coding systems themselves, even where their copy of the table leaves the two entries out.
  const isTable0396 = /(?<!\d)0396(?!\d)|HL70396/.test(valueSet.id) || /^coding systems?$/i.test(valueSet.name ?? '')
  const systems = codingSystems.flatMap(({value, test}) => {
    const code = findCodes(valueSet, value)[0] ?? (isTable0396 ? {value} : undefined)
    return code ? {code, test} : []
  })
  return [...patterns, ...systems]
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
