// The changes that would make an assertion true, or false.

import type {Assertion, Binding, Code, ElementPath} from '@rehl7/profile'
import {own} from '@rehl7/profile/internal'
import {type Editor, inTurn, type Ways} from './editor.js'
import {find, type Instance, isLeaf, leavesOf, pathTo, siblingsOf, textOf} from './instance.js'
import {some} from './random.js'
import {fitsFormat, fitsLength, samplesFor, textsLike, usableCodes} from './samples.js'
import {
  type ElementAssertion,
  isBound,
  judge,
  judgeElement,
  numbered,
  systemPathOf,
  valueSetsOf,
  wellFormedCodes
} from './verdict.js'

// Enough for a choice, and few enough that a conjunction of choices stays small.
const valuesTried = 4

export function* waysTo(editor: Editor, node: Instance, assertion: Assertion, wanted: boolean): Ways {
  // What was removed on the way has no rules to meet.
  const isGone = (part: Instance): boolean =>
    part !== editor.root && (!siblingsOf(part).includes(part) || (part.parent !== undefined && isGone(part.parent)))
  const isMet = (): boolean => isGone(node) || judge(editor.builder.profile, node, assertion) !== !wanted
  if (isMet()) return yield
  for (const _ of attempts(editor, node, assertion, wanted)) if (isMet()) yield
}

function* attempts(editor: Editor, node: Instance, assertion: Assertion, wanted: boolean): Ways {
  const aim = (inner: Assertion, value: boolean) => () => waysTo(editor, node, inner, value)
  switch (assertion.kind) {
    case 'custom':
      return
    case 'not':
      return yield* aim(assertion.assertion, !wanted)()
    case 'all':
    case 'any':
      if (wanted === (assertion.kind === 'all'))
        return yield* inTurn(assertion.assertions.map((inner) => aim(inner, wanted)))
      for (const inner of assertion.assertions) yield* aim(inner, wanted)()
      return
    case 'implies': {
      const [condition, consequence] = assertion.assertions
      if (!wanted) return yield* inTurn([aim(condition, true), aim(consequence, false)])
      yield* aim(consequence, true)()
      return yield* aim(condition, false)()
    }
    case 'xor':
      for (const first of [true, false])
        yield* inTurn([aim(assertion.assertions[0], first), aim(assertion.assertions[1], first !== wanted)])
      return
    case 'present':
      // When the first repetition goes, the second takes its place.
      if (!wanted) {
        for (const _ of editor.removeAll(find(node, assertion.path))) yield* aim(assertion, false)()
        return
      }
      for (const _ of editor.reach(node, assertion.path)) yield
      return
    case 'null':
      for (const found of editor.reach(node, assertion.path)) yield* editor.setValue(found, wanted ? '""' : 'X')
      return
    case 'count': {
      const {min, max} = assertion.count
      for (const count of wanted ? [min, max] : [min - 1, max + 1])
        if (count >= 0 && count <= 200) yield* resize(editor, node, assertion.paths, count)
      return
    }
    case 'set-id':
    case 'sequence':
      return yield* inTurn(
        numbered(node, assertion).map(
          ([found, value]) =>
            () =>
              editor.setValue(found, value)
        )
      )
    case 'compare-paths':
    case 'compare-composites':
      yield* relate(editor, node, assertion.other, assertion.path)
      yield* relate(editor, node, assertion.path, assertion.other)
      return yield* editor.removeAll([...find(node, assertion.path), ...find(node, assertion.other)])
    default:
      yield* changeElements(editor, node, assertion as ElementAssertion, wanted)
  }
}

function* resize(editor: Editor, node: Instance, paths: readonly ElementPath[], count: number): Ways {
  const found = paths.flatMap((path) => find(node, path))
  if (found.length >= count) return yield* editor.removeAll(found.slice(count))
  // One way for each step is enough, since trying all would multiply.
  for (const path of paths)
    for (const _ of editor.reach(node, path, true)) return yield* resize(editor, node, paths, count)
}

/** Gives the elements at `to` the value at `from`, or one just beside it. */
function* relate(editor: Editor, node: Instance, from: ElementPath, to: ElementPath): Ways {
  const source = find(node, from).at(-1)
  if (!source) return
  for (const _ of editor.reach(node, to)) {
    const targets = find(node, to)
    const others = find(node, from).filter((each) => each !== source)
    yield* inTurn(targets.map((target) => () => copy(editor, source, target)))
    if (others.length > 0) yield* inTurn([...targets, ...others].map((target) => () => copy(editor, source, target)))
    for (const value of neighboursOf(source, leavesOf(source)[0]?.value ?? '').slice(1))
      yield* inTurn(targets.map((target) => () => editor.setValue(target, value)))
  }
}

function copy(editor: Editor, source: Instance, target: Instance): Ways {
  if (isLeaf(source) || isLeaf(target)) return editor.setValue(target, textOf(source))
  return inTurn(
    target.slots.map(
      (_, index) =>
        function* () {
          const path = pathTo(index + 1)
          const [part] = find(source, path)
          if (!part) return yield* editor.removeAll(find(target, path))
          for (const into of editor.reach(target, path)) yield* copy(editor, part, into)
        }
    )
  )
}

/** The value itself, one above and one below. Times move by a year. */
function neighboursOf({datatype}: Instance, value: string): string[] {
  const isTime = /^(DT|DTM|TS)$/.test(datatype?.name ?? '')
  const number = Number(isTime ? value.slice(0, 4) : value)
  if (Number.isNaN(number)) return [value, `${value}1`, value.slice(0, -1)]
  return [value, ...[1, -1, 0.01, -0.01].map((step) => `${number + step}${isTime ? value.slice(4) : ''}`)]
}

function* changeElements(editor: Editor, node: Instance, test: ElementAssertion, wanted: boolean): Ways {
  const {profile} = editor.builder
  const passes = (each: Instance): boolean => judgeElement(profile, each, test) !== false
  const turn = (nodes: readonly Instance[], to: boolean): Ways =>
    inTurn(nodes.map((each) => () => changeElement(editor, each, test, to)))
  const found = find(node, test.path)
  const [passing, failing] = [found.filter(passes), found.filter((each) => !passes(each))]
  const {count} = test
  if (wanted && count && passing.length < count.min) {
    const missing = count.min - passing.length
    // The last are taken, since a guide that singles one out, such as a display, tends to want it at the end.
    if (failing.length >= missing) yield* turn(failing.slice(-missing), true)
    for (const added of editor.reach(node, test.path, true))
      for (const _ of changeElement(editor, added, test, true)) yield* waysTo(editor, node, test, true)
  } else if (found.length === 0) {
    for (const added of editor.reach(node, test.path)) yield* changeElement(editor, added, test, wanted)
  } else {
    const culprits = !wanted ? (count ? passing : passing.slice(-1)) : count ? passing.slice(count.max) : failing
    yield* turn(culprits, wanted && !count)
    yield* editor.removeAll(culprits)
  }
}

function* changeElement(editor: Editor, node: Instance, test: ElementAssertion, wanted: boolean): Ways {
  const {profile, random} = editor.builder
  if (judgeElement(profile, node, test) !== !wanted) return yield
  if (test.kind === 'within') return yield* waysTo(editor, node, test.assertion, wanted)
  if (test.kind === 'binding') {
    for (const target of editor.reach(node, test.binding.target))
      yield* wanted ? bind(editor, target, test.binding) : editor.setValue(target, 'X1')
    return
  }
  const table = own(profile.valueSets, node.element?.table)
  const general = [
    ...some(random, table ? usableCodes(table) : [], 50).map(({value}) => value),
    ...samplesFor(node, random)
  ]
  const values =
    test.kind === 'compare'
      ? neighboursOf(node, test.value)
      : !wanted
        ? general
        : test.kind === 'pattern'
          ? [...general, ...textsLike(test.pattern, random)]
          : test.kind === 'code-format'
            ? wellFormedCodes[test.format]
            : test.values.map(String)
  const meeting = [...new Set(values)].filter((value) => judgeElement(profile, {...node, value}, test) === wanted)
  const fitting = meeting.filter((value) => fitsFormat(node, value) && fitsLength(node, value))
  for (const value of (fitting.length > 0 ? fitting : meeting).slice(
    0,
    test.kind === 'text' && wanted ? 12 : valuesTried
  ))
    yield* editor.setValue(node, value)
}

/** Puts a code of the binding in an element, with its text and coding system. */
export function* bind(editor: Editor, node: Instance, binding: Binding): Ways {
  const {profile, random} = editor.builder
  const codes = valueSetsOf(profile, binding).flatMap((valueSet): Code[] => {
    const usable = usableCodes(valueSet)
    if (usable.length > 0) return some(random, usable, valuesTried * 2)
    return valueSet.codes.flatMap((code) => textsLike(code.pattern ?? '', random).map((value) => ({...code, value})))
  })
  const put = (path: ElementPath | undefined, value: string | undefined) =>
    function* (): Ways {
      if (!path || value === undefined) return yield
      for (const part of editor.reach(node, path)) yield* editor.setValue(part, value)
    }
  for (const location of binding.locations) {
    const system = systemPathOf(node, location)
    const textPath = system?.length === 1 ? pathTo((system[0]?.position ?? 0) - 1) : undefined
    const [text] = textPath ? find(node, textPath) : []
    for (const {value, display = '', system: name} of codes) {
      const shown = text && /^[ -~]+$/.test(display) && fitsLength(text, display) ? display : undefined
      for (const _ of inTurn([put(location.code, value), put(system, name), put(textPath, shown)]))
        if (isBound(profile, node, binding)) yield
    }
  }
}
