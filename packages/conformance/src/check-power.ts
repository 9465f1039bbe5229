// A unit or a result with a power whose caret is not escaped. `syntax` says what looks like one.
import {type ElementTarget, type Fix, quote} from '@rehl7/lint'
import {getEncoded, setEncoded} from '@rehl7/query'
import type {Delimiters} from '@rehl7/syntax'
import {escapedUnit, findSplitResult, findSplitUnit, type SplitPower} from '@rehl7/syntax/internal'
import type {CompiledElement, CompiledType} from './compile.js'
import {REPETITION} from './depths.js'
import type {Run} from './run.js'

/** Returns whether it reported a coded value such as `10^9/L`, whose components are then not what they seem. */
export function checkCodedPower(run: Run, element: CompiledElement, type: CompiledType, handle: number): boolean {
  const kind = element.units ? 'unit' : element.result && type.coded ? 'code' : undefined
  if (!kind || run.table.count(handle) === 0) return false
  return checkPower(run, kind, handle, run.options.strict ? 'error' : 'warning')
}

/** The same for a result that is one value. */
export function checkTextPower(run: Run, handle: number): boolean {
  return checkPower(run, 'text', handle, run.lenient)
}

const finders = {unit: findSplitUnit, code: findSplitResult, text: findSplitText}

/** Text has no components, so its powers are beyond doubt. With any other separator, to escape them is not enough. */
function findSplitText(encoded: string, delimiters: Delimiters): SplitPower | undefined {
  const {escaped} = findSplitResult(encoded, delimiters) ?? {}
  const {component, subcomponent} = delimiters
  if (!escaped || escaped.includes(component) || (subcomponent && escaped.includes(subcomponent))) return undefined
  return {escaped, certain: delimiters.escape !== ''}
}

function checkPower(run: Run, kind: keyof typeof finders, handle: number, severity: Run['lenient']): boolean {
  const text = run.table.text(handle)
  const split = finders[kind](text, run.context.dialect.delimiters)
  if (!split) return false
  const target = run.target(handle, REPETITION)
  const reason = `Unexpected ${quote(text)} in ${run.describe(target)}, expected ${escapedUnit(split)}`
  run.report('extra', reason, target, {
    severity,
    expected: [split.escaped],
    fix: split.certain ? powerFix(run, kind, target, split.escaped) : undefined
  })
  return true
}

/** A suggestion, since it makes one component of two. */
function powerFix(run: Run, kind: keyof typeof finders, target: ElementTarget, escaped: string): Fix {
  const {segment: index, address} = target
  const {segments, dialect} = run.context
  const path = `${run.nameOf(index)}-${address?.field}[${address?.repetition ?? 1}]`
  const apply = (): void => {
    const segment = segments[index]
    // Another fix may have changed the value since it was found.
    const split = segment && finders[kind](getEncoded(segment, path) ?? '', dialect.delimiters)
    if (segment && split?.certain) setEncoded(segment, path, split.escaped)
  }
  return {description: `Write the ${kind === 'unit' ? 'unit' : 'result'} as ${escaped}`, suggestion: true, apply}
}
