// Compiles an assertion to a function. Evaluation runs from left to right, and stops at what cannot be told.
import type {Assertion, ElementTest} from '@rehl7/profile'
import {absent, numberFault} from '@rehl7/syntax/internal'
import {REPETITION} from '../depths.js'
import {compilePattern} from '../pattern.js'
import type {Run, Subject} from '../run.js'
import {compileBindingTest} from './bindings.js'
import {codeFormats} from './code-formats.js'
import {compareValues, kindOfDatatype} from './compare.js'
import {compareComposites, comparePaths} from './compare-paths.js'
import {compileCount} from './count.js'
import {compileCustom} from './custom.js'
import {compilePath} from './path.js'
import {withPointer} from './pointer.js'
import {compileSequence, compileSetId} from './set-ids.js'
import {depthOf, isComposite, type Shape} from './shape.js'
import {blameElement, blamePath, notChecked, type Test, testEach, type Verdict, whenAbsent} from './test.js'

export function compileAssertion(shape: Shape, assertion: Assertion): Test {
  switch (assertion.kind) {
    case 'present':
      return compilePresence(shape, assertion, true)
    case 'null':
      return testEach(compilePath(shape, assertion.path), {...assertion, whenAbsent: 'fail'}, (run, found) => {
        return typeof found === 'number' && run.table.isNull(found)
      })
    case 'text': {
      const fold = (text: string): string => (assertion.ignoreCase ? text.toLowerCase() : text)
      const values = assertion.values.map(fold)
      return valueTest(shape, assertion, (value) => values.includes(fold(value)))
    }
    case 'number':
      return valueTest(shape, assertion, (value) =>
        numberFault(value) ? undefined : assertion.values.includes(Number(value))
      )
    case 'pattern': {
      const pattern = compilePattern(assertion.pattern)
      return typeof pattern === 'string' ? notChecked(pattern) : valueTest(shape, assertion, pattern)
    }
    case 'code-format':
      return valueTest(shape, assertion, codeFormats[assertion.format])
    case 'compare': {
      const found = compilePath(shape, assertion.path).shape
      const kind = assertion.numeric
        ? 'number'
        : kindOfDatatype(found?.kind === 'element' ? found.type?.definition.name : undefined)
      const otherwise = assertion.conclusive ? false : undefined
      return valueTest(shape, assertion, (value, run, handle) => {
        const own = kindOfDatatype(run.dynamicTypes?.get(handle)?.definition.name)
        const isTime = own === 'date-time' || own === 'time'
        return compareValues(run.context.dialect, value, assertion.value, isTime ? own : kind, assertion) ?? otherwise
      })
    }
    case 'compare-paths':
      return comparePaths(shape, assertion)
    case 'compare-composites':
      return compareComposites(shape, assertion)
    case 'binding':
    case 'within': {
      const path = compilePath(shape, assertion.path)
      const inner = path.shape ?? shape
      const test =
        assertion.kind === 'within'
          ? compileAssertion(inner, assertion.assertion)
          : compileBindingTest(inner, assertion.binding)
      const each = testEach(path, assertion, test, assertion.kind === 'binding')
      const pointer = assertion.kind === 'within' && assertion.pointer
      return pointer ? withPointer(each, shape, path, () => compileAssertion(inner, pointer)) : each
    }
    case 'count':
      return compileCount(shape, assertion)
    case 'set-id':
      return compileSetId(shape, assertion.path)
    case 'sequence':
      return compileSequence(shape, assertion.parent, assertion.path)
    case 'custom':
      return compileCustom(shape, assertion.name, assertion.element)
    case 'not':
      return compileNot(shape, assertion.assertion)
    case 'implies': {
      const [condition, consequence] = assertion.assertions.map((inner) => compileAssertion(shape, inner)) as [
        Test,
        Test
      ]
      return (run, subject) => {
        const verdict = condition(run, subject)
        return verdict === true ? consequence(run, subject) : verdict === false || undefined
      }
    }
    case 'xor': {
      const [left, right] = assertion.assertions.map((inner) => compileAssertion(shape, inner)) as [Test, Test]
      return (run, subject) => {
        const first = left(run, subject)
        const second = first === undefined ? undefined : right(run, subject)
        return second === undefined ? undefined : first !== second
      }
    }
    default: {
      const tests = assertion.assertions.map((inner) => compileAssertion(shape, inner))
      const goesOn = assertion.kind === 'all'
      return (run, subject) => {
        for (const test of tests) {
          const verdict = test(run, subject)
          if (verdict !== goesOn) return verdict
        }
        return goesOn
      }
    }
  }
}

function compilePresence(shape: Shape, assertion: Pick<ElementTest, 'path'>, wanted: boolean): Test {
  const path = compilePath(shape, assertion.path)
  if (path.invalid) return notChecked('its path goes below a single value')
  const depth = path.shape ? depthOf(path.shape) : 0
  const first = path.one ?? ((run: Run, subject: Subject) => path.all(run, subject)[0] ?? absent)
  return (run, subject) => {
    const found = first(run, subject)
    if (found === absent) return !wanted || blamePath(run, subject, path)
    return wanted || blameElement(run, found, depth)
  }
}

function compileNot(shape: Shape, inner: Assertion): Test {
  if (inner.kind === 'present') return compilePresence(shape, inner, false)
  const test = compileAssertion(shape, inner)
  const path = 'path' in inner ? compilePath(shape, inner.path) : undefined
  return (run, subject) => {
    const verdict = test(run, subject)
    // Under a negation, what a function found wrong is no fault.
    run.failures = undefined
    return verdict === undefined ? undefined : !verdict || (path !== undefined && blamePath(run, subject, path))
  }
}

function valueTest(
  shape: Shape,
  assertion: ElementTest,
  accepts: (value: string, run: Run, handle: number) => Verdict
): Test {
  const path = compilePath(shape, assertion.path)
  const composite = notChecked('it tests the value of something that has parts')
  if (path.shape && isComposite(path.shape)) return testEach(path, assertion, composite)
  if (path.shape?.kind === 'element' && !path.shape.type && path.shape.depth === REPETITION) {
    const itself = compilePath(path.shape, [])
    return testEach(path, assertion, (run, found) => {
      const handle = found as number
      if (!run.isDynamicComposite(handle)) return accepts(run.value(handle), run, handle)
      if (!assertion.conclusive) return composite(run, found)
      const first = run.firstPart(handle)
      return first === absent ? whenAbsent(run, found, itself, assertion) : accepts(run.value(first), run, handle)
    })
  }
  return testEach(path, assertion, (run, found) => accepts(run.value(found as number), run, found as number))
}
