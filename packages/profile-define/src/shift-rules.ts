// The rules of a message or group name its members by number, so they must follow when one is inserted.
import type {Assertion, ElementPath, Rules} from '@rehl7/profile'

/** The positions that lead from the holder of a rule to the new member. `undefined` when it is not below the holder. */
type Insertion = readonly number[] | undefined

function shift(path: ElementPath, insertion: Insertion): ElementPath {
  if (!insertion) return path
  const depth = insertion.length - 1
  const step = path[depth]
  const moves = step && step.position >= (insertion[depth] as number) && below(path.slice(0, depth), insertion)
  return moves ? path.with(depth, {...step, position: step.position + 1}) : path
}

/** The insertion as seen from the end of a path. */
function below(path: ElementPath, insertion: Insertion): Insertion {
  const leads =
    insertion && path.length < insertion.length && path.every(({position}, index) => position === insertion[index])
  return leads ? insertion.slice(path.length) : undefined
}

function shiftAssertion(assertion: Assertion, insertion: Insertion): Assertion {
  switch (assertion.kind) {
    case 'custom':
      return assertion
    case 'not':
      return {...assertion, assertion: shiftAssertion(assertion.assertion, insertion)}
    case 'all':
    case 'any':
    case 'xor':
    case 'implies':
      return {
        ...assertion,
        assertions: assertion.assertions.map((inner) => shiftAssertion(inner, insertion))
      } as Assertion
    case 'count':
      return {...assertion, paths: assertion.paths.map((path) => shift(path, insertion))}
    case 'sequence':
      return {
        ...assertion,
        parent: shift(assertion.parent, insertion),
        path: shift(assertion.path, below(assertion.parent, insertion))
      }
    case 'within':
      return {
        ...assertion,
        path: shift(assertion.path, insertion),
        assertion: shiftAssertion(assertion.assertion, below(assertion.path, insertion))
      }
    case 'binding':
      return {
        ...assertion,
        path: shift(assertion.path, insertion),
        binding: {...assertion.binding, target: shift(assertion.binding.target, below(assertion.path, insertion))}
      }
    default:
      return {
        ...assertion,
        path: shift(assertion.path, insertion),
        ...('other' in assertion && {other: shift(assertion.other, insertion)})
      }
  }
}

export function shiftRules(
  {predicates = [], statements = [], bindings = [], coConstraints = [], slicings = []}: Rules,
  insertion: readonly number[]
): Rules {
  const path = (steps: ElementPath): ElementPath => shift(steps, insertion)
  const test = (assertion: Assertion): Assertion => shiftAssertion(assertion, insertion)
  return {
    predicates: predicates.map((rule) => ({...rule, target: path(rule.target), condition: test(rule.condition)})),
    statements: statements.map((rule) => ({
      ...rule,
      ...(rule.target && {target: path(rule.target)}),
      assertion: test(rule.assertion)
    })),
    bindings: bindings.map((rule) => ({...rule, target: path(rule.target)})),
    coConstraints: coConstraints.map((rule) => ({
      ...rule,
      segments: path(rule.segments),
      ...(rule.condition && {condition: {...rule.condition, assertion: test(rule.condition.assertion)}})
    })),
    slicings: slicings.map((rule) => ({
      ...rule,
      position: path([{position: rule.position, instance: 1}])[0]?.position ?? rule.position
    }))
  }
}
