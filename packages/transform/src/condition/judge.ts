// Compiles a parsed condition to a function.
import {codeFormats, compilePattern, formats, kindOfDatatype} from '@rehl7/conformance/internal'
import {isCodedDatatype} from '@rehl7/profile/internal'
import type {Condition, Sign, Test} from '@rehl7/profile-define/internal'
import {type Path, parsePath} from '@rehl7/query'
import {positionsOf, segmentPathOf} from '@rehl7/query/internal'
import {areEqual, equalsText} from './compare.js'
import {type Element, typingOfPart} from './element.js'
import {type Context, compileFinder, type Subject} from './find.js'
import {areOrdered, isOrdered} from './order.js'
import {refusal} from './refusal.js'
import {every, negate, some, type Verdict} from './verdict.js'

type Judge = (subject: Subject) => Verdict
/** `around` is the subject in which the path found it. */
type Check = (found: Subject, around: Subject) => Verdict

const counts: Record<Sign, (a: number, b: number) => boolean> = {
  '=': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b
}

export function compileJudge(condition: Condition, context: Context): Judge {
  if ('conditions' in condition) {
    const judges = condition.conditions.map((inner) => compileJudge(inner, context))
    const [first, second] = judges as [Judge, Judge]
    const fails: Judge = (subject) => negate(first(subject))
    if (condition.kind === 'not') return fails
    const parts = condition.kind === 'implies' ? [fails, second] : judges
    const combine = condition.kind === 'all' ? every : some
    return (subject) => combine(parts, (judge) => judge(subject))
  }
  const {column} = condition
  const {path, find} = compileFinder(condition.path, column, context)
  if (condition.kind === 'count') return (subject) => counts[condition.sign](find(subject).length, condition.count)
  const {quantifier, negated, test} = condition
  if (test.kind === 'present') {
    if (!quantifier) return (subject) => find(subject).length > 0 !== negated
    const form = `${quantifier} PID-3 (PID-3.4 is present)`
    throw refusal(`Unexpected \`${quantifier}\` before a test of presence, expected a form such as \`${form}\``, column)
  }
  if (test.kind !== 'holds') requireElement(path, column)
  const check = compileCheck(test, path, context)
  // Without a quantifier, a test asks for some value that passes, and its negation for none.
  if (!quantifier)
    return (subject) =>
      negate(
        some(find(subject), (found) => check(found, subject)),
        negated
      )
  const quantify = quantifier === 'every' ? every : some
  return (subject) => quantify(find(subject), (found) => negate(check(found, subject), negated))
}

function requireElement({address, text}: Path, column: number): void {
  if (address) return
  throw refusal(
    `Unexpected test of the value of \`${text}\`, expected a field or a part of one, such as \`PID-3.1\``,
    column
  )
}

function compileCheck(test: Test, path: Path, context: Context): Check {
  const ofText =
    (accepts: (text: string) => boolean): Check =>
    (found) => {
      const {first} = found as Element
      return first.isPresent && accepts(first.text)
    }
  switch (test.kind) {
    case 'holds':
      return compileJudge(test.condition, {...context, within: path})
    case 'in': {
      const fold = (text: string): string => (test.ignoreCase ? text.toLowerCase() : text)
      const values = test.values.map(fold)
      const plain = new Set(values.filter((value) => !/[&^]/.test(value)))
      const composite = values.filter((value) => !plain.has(value))
      const isPlain = ofText((text) => plain.has(fold(text)))
      return (found, around) =>
        isPlain(found, around) || composite.some((value) => equalsText(found as Element, value, fold))
    }
    case 'matches': {
      const pattern = compilePattern(test.pattern)
      if (typeof pattern === 'string') throw refusal(`Unexpected pattern: ${pattern}`, test.column)
      return ofText(pattern)
    }
    case 'compare':
      if (test.isPath) return comparePaths(path, test, context)
      requireBound(path, test, context)
      return (found) => isOrdered(found as Element, test.sign, test.value)
    case 'LOINC':
    case 'SNOMED':
      return ofText(codeFormats[test.kind])
    default:
      return (found) => (found as Element).encoded === '""'
  }
}

type Comparison = Extract<Test, {kind: 'compare'}>

/** A bound that no value can be compared with would find nothing, in silence. */
function requireBound(path: Path, {sign, value, column}: Comparison, {definitions}: Context): void {
  const typing = definitions.typingOf(path.segment?.name ?? '', positionsOf(path))
  if (isCodedDatatype(typing.type?.name ?? '')) {
    const expected = `\`${path.text}.1\` to compare its identifier as a number`
    throw refusal(`Unexpected \`${sign}\` after \`${path.text}\`, which is coded; write ${expected}`, column)
  }
  const kind = kindOfDatatype([1, 1].reduce(typingOfPart, typing).type?.name)
  const types = {'date-time': ['DTM'], time: ['TM'], number: ['NM'], text: ['NM', 'DTM']}[kind]
  const faults = types.map((type) => formats.get(type)?.(value))
  if (faults.every(Boolean))
    throw refusal(`Unexpected \`${value}\` after \`${sign}\`, expected ${faults.join(', or ')}`, column)
}

/** Two paths into the same segment or field are compared within each one, and never across two of them. */
function comparePaths(path: Path, {sign, value, column}: Comparison, context: Context): Check {
  const other = compileFinder(value, column, context)
  requireElement(other.path, column)
  const steps = segmentPathOf(path)
  if (steps !== segmentPathOf(other.path) || context.within?.field !== undefined)
    return (found, around) => holdsForSome(found, sign, other.find(around))
  const own = value.slice(steps.length)
  const inField = path.field === other.path.field && !`${path.text.slice(steps.length)}${own}`.includes('[')
  const within = parsePath(`${path.segment?.name}${inField ? `-${path.field}` : ''}`)
  const {find} = compileFinder(`${path.segment?.name}${own}`, column, {...context, within})
  return (found) => holdsForSome(found, sign, find(inField ? found : (found as Element).segment))
}

function holdsForSome(found: Subject, sign: Sign, others: readonly Subject[]): Verdict {
  const own = found as Element
  return some(others as Element[], (other) => (sign === '=' ? areEqual(own, other) : areOrdered(own, sign, other)))
}
