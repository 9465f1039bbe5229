// One repetition, component or subcomponent that has a value, and all that is in it.
import {quote} from '@rehl7/lint'
import {absent, isHeaderName, numberRange, observationSuffix} from '@rehl7/syntax/internal'
import {checkCompositeFormat, isResult} from './check-format.js'
import {checkCodedPower, checkTextPower} from './check-power.js'
import type {CompiledElement, CompiledType} from './compile.js'
import {REPETITION, SUBCOMPONENT} from './depths.js'
import {rulesOfType} from './guide/compile-rules.js'
import type {Run} from './run.js'
import {checkTable} from './tables.js'

export function checkValue(
  run: Run,
  element: CompiledElement,
  type: CompiledType,
  handle: number,
  depth: number
): void {
  const {table} = run
  // A guide judges the components as they were sent, since that is how its receivers read them.
  if ((element.units || element.result) && checkCodedPower(run, element, type, handle) && !run.guide) return
  const length = table.length(handle)
  // The null says "delete this" and has no format. Guides, like NIST, know it only as a whole field.
  if (length !== 2 || !table.isNull(handle) || (run.guide && depth !== REPETITION)) {
    const composite = type.components.length > 0 && depth < SUBCOMPONENT
    if (composite) {
      if (!type.compositeFormat || checkCompositeFormat(run, type, handle, depth))
        checkComponents(run, type, handle, depth)
    } else if (type.format || table.count(handle) > 0) checkPrimitive(run, element, type, handle, depth)
    // An escape makes the text longer than the value, so only text that is too long or may be too short is decoded.
    if ((length > element.maxLength || element.minLength > 1) && !(composite && element.mapping)) {
      checkLength(run, element, handle, depth)
    }
    if (element.constant !== undefined) checkConstant(run, element, element.constant, handle, depth)
    if (run.options.tables && element.table) checkTable(run, element.table, type, handle, depth)
  }
  if (type.definition.rules) rulesOfType(type, depth).check(run, handle)
}

function checkComponents(run: Run, type: CompiledType, handle: number, depth: number): void {
  const {table} = run
  const {components} = type
  const count = table.count(handle) || 1
  const last = Math.max(Math.min(count, components.length), run.expects ? type.expected : type.required)
  for (let position = 1; position <= last; position++) {
    const element = components[position - 1] as CompiledElement
    const child = table.child(handle, position)
    if (child === absent) {
      if (element.required || run.expects) reportAbsent(run, element, handle, depth, position)
    } else if (element.forbidden) {
      reportForbidden(run, element, child, depth + 1)
    } else {
      checkValue(run, element, element.type, child, depth + 1)
    }
  }
  for (let position = components.length + 1; position <= count; position++) {
    const child = table.child(handle, position)
    if (child === absent) continue
    if (type.open) {
      const element = components.at(-1) as CompiledElement
      checkValue(run, element, element.type, child, depth + 1)
      continue
    }
    const target = run.target(child, depth + 1)
    const has = `\`${type.definition.name}\` has ${components.length} component${components.length === 1 ? '' : 's'}`
    run.report('extra', `Unexpected ${run.describe(target)}: ${has} in ${run.profile.name}`, target, {
      severity: run.lenient
    })
    break
  }
}

function checkPrimitive(run: Run, element: CompiledElement, type: CompiledType, handle: number, depth: number): void {
  if (type.varies) return
  const {table} = run
  // The standard tells a receiver to read the first part and ignore the rest. A guide judges the whole text.
  let value = run.guide ? handle : run.firstPart(handle)
  const isSplit = table.count(handle) > 0 && (run.guide ? !type.format : hasLaterPart(run, handle))
  // The first part of a result such as `10^9` is another result.
  if (isSplit && type.format && isResult(run, handle)) value = handle
  else if (isSplit && !hasSuffix(run, handle, depth) && !(element.result && checkTextPower(run, handle))) {
    const target = run.target(handle, depth)
    const reason = `Unexpected separator in ${run.describe(target)}, which is a single \`${type.definition.name}\` value: ${quote(table.text(handle))}`
    run.report('extra', reason, target, {severity: run.lenient})
  }
  const expected = value === absent ? undefined : type.format?.(table.text(value))
  // NIST's validator takes a number of any size.
  if (expected === undefined || (run.guide && expected === numberRange)) return
  // A sign or a point is escaped in a message that has it as a delimiter.
  if (!run.guide && type.format?.(run.value(value)) === undefined) return
  const target = run.target(handle, depth)
  run.report(
    'format',
    `Unexpected ${quote(table.text(value))} in ${run.describe(target)}, expected ${expected}`,
    target
  )
}

/** A guide, like NIST's validator, makes no exception for `71020&IMP`. */
function hasSuffix(run: Run, handle: number, depth: number): boolean {
  if (run.guide || depth !== REPETITION + 1) return false
  const {segment, address} = run.target(handle, depth)
  const id = `${run.nameOf(segment)}-${address?.field}.${address?.component}`
  return observationSuffix(id, run.table.text(handle), run.context.dialect.delimiters) !== undefined
}

function hasLaterPart(run: Run, handle: number): boolean {
  const {table} = run
  for (let position = table.count(handle); position > 1; position--)
    if (table.child(handle, position) !== absent) return true
  const first = table.count(handle) > 0 ? table.child(handle, 1) : absent
  return first !== absent && hasLaterPart(run, first)
}

function checkLength(run: Run, {minLength, maxLength}: CompiledElement, handle: number, depth: number): void {
  const value = run.value(handle)
  const length = /[\ud800-\udbff]/.test(value) ? value.replace(/[\udc00-\udfff]/g, '').length : value.length
  if (length >= minLength && length <= maxLength) return
  const target = run.target(handle, depth)
  // A fifth encoding character is for the `delimiters` rule to judge.
  if (!run.guide && isHeaderName(run.nameOf(target.segment)) && target.address?.field === 2) return
  const expected = length > maxLength ? `at most ${maxLength}` : `at least ${minLength}`
  const reason = `Unexpected length ${length} of ${run.describe(target)}, expected ${expected}`
  run.report('length', reason, target, {code: length > maxLength ? '104' : '102'})
}

function checkConstant(run: Run, element: CompiledElement, constant: string, handle: number, depth: number): void {
  const value = run.value(handle)
  if (value === constant) return
  const first = run.isDynamicComposite(handle) && element.mapping ? run.firstPart(handle) : absent
  if (first !== absent && run.value(first) === constant) return
  const target = run.target(handle, depth)
  const reason = `Unexpected ${quote(value)} in ${run.describe(target)}, expected ${quote(constant)}`
  run.report('constant', reason, target, {expected: [constant], statement: element.definition.statementIds?.constant})
}

export function reportAbsent(
  run: Run,
  element: CompiledElement,
  parent: number,
  depth: number,
  position: number
): void {
  if (!element.required && element.definition.usage !== 'RE') return
  const target = run.target(parent, depth, position)
  const options = {statement: element.definition.statementIds?.usage}
  if (element.required) run.report('usage', `Missing required ${run.describe(target)}`, target, options)
  else run.report('usage-re', `Missing ${run.describe(target)}, which is required when known`, target, options)
}

export function reportForbidden(run: Run, element: CompiledElement, handle: number, depth: number): void {
  const target = run.target(handle, depth)
  const why = element.definition.usage === 'W' ? 'has withdrawn' : 'does not support'
  const reason = `Unexpected ${run.describe(target)}, which ${run.profile.name} ${why}`
  run.report('usage', reason, target, {
    severity: run.lenient,
    code: '102',
    statement: element.definition.statementIds?.usage
  })
}
