// Compiles a condition to the model's assertion.
import {compilePattern, formats} from '@rehl7/conformance/internal'
import type {Assertion, Cardinality, ElementPath} from '@rehl7/profile'
import type {Condition, Sign, Test} from './condition-tree.js'
import {type Draft, elementsOf} from './draft.js'
import type {KeyPath} from './key-path.js'
import {readReference} from './reference.js'
import {type ElementScope, type Found, firstPart, firstValue, hasParts, partOf, resolve, type Scope} from './scope.js'

export const operators = {'=': 'EQ', '!=': 'NE', '<': 'LT', '<=': 'LE', '>': 'GT', '>=': 'GE'} as const
const mostShares = 10_000
const timeTypes = new Set(['DT', 'DTM', 'TS', 'TM'])
// A test of a value that is absent, or that cannot be compared, is false.
const decided = {whenAbsent: 'fail', conclusive: true} as const

const not = (assertion: Assertion): Assertion => ({kind: 'not', assertion})
const isMany = ({path}: Found): boolean => path.some(({instance}) => instance === '*')

function joined(kind: 'all' | 'any', assertions: readonly Assertion[]): Assertion {
  return assertions.length === 1 ? (assertions[0] as Assertion) : {kind, assertions}
}

export function requirePattern(pattern: string, at: KeyPath): (value: string) => boolean {
  const compiled = compilePattern(pattern)
  if (typeof compiled === 'string') throw at.error(`Unexpected pattern: ${compiled}`)
  return compiled
}

export function compileCondition(draft: Draft, scope: Scope, condition: Condition, at: KeyPath): Assertion {
  if ('conditions' in condition) {
    const assertions = condition.conditions.map((inner) => compileCondition(draft, scope, inner, at))
    const [first, second] = assertions as [Assertion, Assertion]
    if (condition.kind === 'not') return not(first)
    return condition.kind === 'implies'
      ? {kind: 'implies', assertions: [first, second]}
      : {kind: condition.kind, assertions}
  }
  const places = find(draft, scope, condition.path, at)
  if (condition.kind === 'count') {
    const {sign, count, where} = condition
    if (!where) return countOf(places, sign, count)
    const tests = places.map(({path, scope}) => ({path, assertion: compileCondition(draft, scope, where, at)}))
    return countOfPassing(tests, sign, count, at)
  }
  const {quantifier, negated, test} = condition
  const signed = (assertion: Assertion): Assertion => (negated ? not(assertion) : assertion)
  if (test.kind === 'present') {
    if (quantifier)
      throw at.error(
        `Unexpected \`${quantifier}\` before a test of presence, expected a form such as \`${quantifier} PID-3 (PID-3.4 is present)\``
      )
    return signed(
      joined(
        'any',
        places.map(({path}) => ({kind: 'present', path}))
      )
    )
  }
  if (!quantifier) return signed(compileTest(draft, scope, single(places, condition.path, at), test, at))
  const each = places.map(({path, scope: inner}): Assertion => {
    const assertion = signed(compileTest(draft, inner, {path: [], scope: inner}, test, at))
    return {
      kind: 'within',
      path,
      assertion,
      ...(quantifier === 'some' && {count: {min: 1, max: Infinity}, whenAbsent: 'fail'})
    }
  })
  return joined(quantifier === 'some' ? 'any' : 'all', each)
}

function find(draft: Draft, scope: Scope, text: string, at: KeyPath, otherwise = ''): Found[] {
  const found = resolve(draft, scope, readReference(draft, text, at), at)
  if (found.length > 0) return found
  const name =
    'container' in scope
      ? 'kind' in scope.container
        ? scope.container.name
        : scope.container.id
      : [scope.head, scope.positions.join('.')].filter(Boolean).join('-')
  throw at.error(`Unexpected path \`${text}\`, expected one inside \`${name}\`${otherwise}`)
}

// To take the first, any or all without being told would give a wrong verdict in silence.
function single(places: readonly Found[], text: string, at: KeyPath): Found {
  if (places.length === 1 && !places.some(isMany)) return places[0] as Found
  throw at.error(
    `\`${text}\` can occur more than once here, expected \`some\` or \`every\` before it, a repetition such as \`PID-3[1]\`, or a rule with an \`on\` that holds it once`
  )
}

function rangeOf(sign: Sign, count: number): Cardinality {
  const min = sign === '>' ? count + 1 : sign[0] === '<' ? 0 : count
  const max = sign === '<' ? count - 1 : sign[0] === '>' ? Infinity : count
  return {min, max}
}

function countOf(places: readonly Found[], sign: Sign, count: number): Assertion {
  const assertion: Assertion = {kind: 'count', paths: places.map(({path}) => path), count: rangeOf(sign, count)}
  return sign === '!=' ? not(assertion) : assertion
}

type Counted = Pick<Extract<Assertion, {kind: 'within'}>, 'path' | 'assertion'>

/** The model counts what passes in one place of a structure, so each way to share a number among places is listed. */
function countOfPassing(places: readonly Counted[], sign: Sign, count: number, at: KeyPath): Assertion {
  if ((count + 1) ** (places.length - 1) > mostShares)
    throw at.error(
      `Unexpected count of ${count} through a filter in ${places.length} places, expected a group in the path`
    )
  const atLeast = (min: number, [first, ...others]: readonly Counted[]): Assertion => {
    const here = (min: number): Assertion => ({
      kind: 'within',
      ...(first as Counted),
      count: {min, max: Infinity},
      whenAbsent: min > 0 ? 'fail' : 'pass'
    })
    if (min === 0 || others.length === 0) return here(min)
    const shares = Array.from({length: min}, (_, own) => joined('all', [here(own), atLeast(min - own, others)]))
    return joined('any', [here(min), ...shares])
  }
  const {min, max} = rangeOf(sign, count)
  const bounds = [atLeast(min, places), ...(max === Infinity ? [] : [not(atLeast(max + 1, places))])]
  return sign === '!=' ? not(joined('all', bounds)) : joined('all', bounds)
}

function elementOf({scope}: Found, at: KeyPath): ElementScope {
  if ('container' in scope || scope.levels === 3)
    throw at.error('Unexpected test of the value of a segment or group, expected a field or a part of one')
  return scope
}

function compileTest(draft: Draft, scope: Scope, found: Found, test: Test, at: KeyPath): Assertion {
  if (test.kind === 'holds') return compileCondition(draft, found.scope, test.condition, at)
  const element = elementOf(found, at)
  const path = [...found.path, ...firstValue(draft, element)]
  switch (test.kind) {
    case 'present':
    case 'null':
      return {kind: test.kind, path: found.path}
    case 'in':
      if (test.isOneText) return {kind: 'text', path, values: test.values, ...decided}
      return equalsOneOf(draft, element, found.path, test.values, test.ignoreCase)
    case 'matches':
      requirePattern(test.pattern, at)
      return {kind: 'pattern', path, pattern: test.pattern, ...decided}
    case 'compare': {
      const operator = operators[test.sign]
      const type = firstPart(draft, element).holder?.name ?? ''
      const isTime = timeTypes.has(type)
      if (!test.isPath) {
        const expected = formats.get(isTime ? (type === 'TM' ? type : 'DTM') : 'NM')?.(test.value)
        if (expected) throw at.error(`Unexpected \`${test.value}\` after \`${test.sign}\`, expected ${expected}`)
        return {kind: 'compare', path, operator, value: test.value, numeric: !isTime, truncated: true, ...decided}
      }
      const other = single(find(draft, scope, test.value, at, ', or text in quotes'), test.value, at)
      const otherElement = elementOf(other, at)
      if (
        operator === 'EQ' &&
        !timeTypes.has(element.holder?.name ?? '') &&
        hasParts(element) &&
        hasParts(otherElement)
      ) {
        return {kind: 'compare-composites', path: found.path, other: other.path, operator, strict: true, ...decided}
      }
      return {
        kind: 'compare-paths',
        path,
        other: [...other.path, ...firstValue(draft, otherElement)],
        operator,
        truncated: true,
        ...decided
      }
    }
    default:
      return {kind: 'code-format', path, format: test.kind, ...decided}
  }
}

/** A value with `^` or `&` gives all the parts of a composite, whatever delimiters a message uses. */
export function equalsOneOf(
  draft: Draft,
  scope: ElementScope,
  path: ElementPath,
  values: readonly string[],
  ignoreCase = false
): Assertion {
  const text: Extract<Assertion, {kind: 'text'}> = {
    kind: 'text',
    path: [...path, ...firstValue(draft, scope)],
    values,
    ...decided,
    ...(ignoreCase && {ignoreCase})
  }
  // Where the message decides the datatype, as for OBX-5, the value may be one text or the parts of any composite.
  const open = !scope.holder && scope.levels > 0
  const composite = values.filter((value) => /[&^]/.test(value))
  if (!(open || hasParts(scope)) || composite.length === 0) return text
  const holders = scope.holder ? [scope.holder] : [...draft.datatypes.values()]
  const count = Math.max(...holders.map((holder) => elementsOf(holder).length))
  const alternatives = composite.map((value) => {
    const parts = value.split(
      value.includes('^') || (scope.levels === 2 && (open || hasParts(partOf(draft, scope, 1)))) ? '^' : '&'
    )
    const assertions = Array.from({length: Math.max(count, parts.length)}, (_, index) => {
      const inner = [...path, {position: index + 1, instance: 1}]
      const part = parts[index]
      return part
        ? equalsOneOf(draft, partOf(draft, scope, index + 1), inner, [part], ignoreCase)
        : not({kind: 'present', path: inner})
    })
    return joined('all', assertions)
  })
  // A plain value is compared with the first component, whatever else is in its list.
  const plain = open ? values : values.filter((value) => !composite.includes(value))
  return joined('any', plain.length > 0 ? [...alternatives, {...text, values: plain}] : alternatives)
}
