// What a field or component may hold: its length, fixed value, pattern and codes.
import {type Assertion, type ComponentDefinition, findCodes, type ValueSet} from '@rehl7/profile'
import {isCodedDatatype} from '@rehl7/profile/internal'
import {equalsOneOf, requirePattern} from './assertion.js'
import {addRule, type Draft, type Writable} from './draft.js'
import type {KeyPath} from './key-path.js'
import {readRange} from './occurrence.js'
import type {Surrounding} from './predicate.js'
import {type ElementScope, firstValue, hasParts} from './scope.js'
import type {ConstraintSpec} from './spec.js'

export interface ValueTarget extends Pick<Surrounding, 'owner' | 'target'> {
  readonly label: string
  readonly element: Writable<ComponentDefinition>
  /** That of the element itself. */
  readonly scope: ElementScope
}

export function constrainValue(
  draft: Draft,
  {label, element, scope, owner, target}: ValueTarget,
  spec: ConstraintSpec,
  valueSets: readonly ValueSet[],
  at: KeyPath
): void {
  const {pattern, severity} = spec
  const id = spec.id?.toString()
  const value = spec.value?.toString()
  const first = firstValue(draft, scope)
  const state = (description: string, assertion: Assertion): void =>
    addRule(owner, 'statements', {id: id ?? label, description, ...(severity && {severity}), target, assertion})

  if (spec.length !== undefined) setLength(element, readRange(spec.length, at.to('length'), 0))
  if (spec.conformanceLength !== undefined) element.conformanceLength = spec.conformanceLength
  if (value !== undefined) {
    if (element.constant !== undefined && element.constant !== value) {
      throw at
        .to('value')
        .error(
          `Unexpected value \`${value}\` for \`${label}\`, which is fixed to \`${element.constant}\` already; add \`loosen: true\` if that is meant`
        )
    }
    if (hasParts(scope) || severity === 'warning') {
      state(`expected \`${value}\``, {kind: 'within', path: target, assertion: equalsOneOf(draft, scope, [], [value])})
    } else {
      element.constant = value
      if (id) element.statementIds = {...element.statementIds, constant: id}
    }
  }
  if (pattern !== undefined) {
    requirePattern(pattern, at.to('pattern'))
    state(`expected it to match \`${pattern}\``, {
      kind: 'pattern',
      path: [...target, ...first],
      pattern,
      conclusive: true
    })
  }
  if (valueSets[0]) element.table = valueSets[0].id
  if (valueSets[0] && spec.checkTable !== false) {
    const coded = first.length > 0 && isCodedDatatype(scope.holder?.name ?? '')
    // Where the message decides the datatype, a primitive is its own first component.
    const code = first.length > 0 || scope.holder ? first : [{position: 1, instance: 1}]
    addRule(owner, 'bindings', {
      ...(id && {id}),
      target,
      locations: [{code, ...((coded || !scope.holder) && {system: [{position: 3, instance: 1}]})}],
      valueSets: valueSets.map((valueSet) => valueSet.id),
      strength: severity === 'warning' ? 'S' : 'R'
    })
  }
  const fixed = hasParts(scope) ? undefined : (value ?? element.constant)
  const clash = fixed === undefined ? undefined : clashOf(fixed, element, spec, valueSets, at)
  if (clash) throw at.to(clash).error(`The fixed value \`${fixed}\` of \`${label}\` does not fit its \`${clash}\``)
}

function setLength(element: Writable<ComponentDefinition>, {min, max}: {min: number; max: number}): void {
  if (min > 0) element.minLength = min
  else if ((element.minLength ?? 0) > max) delete element.minLength
  if (max < Infinity) element.maxLength = max
  else delete element.maxLength
}

function clashOf(
  value: string,
  {minLength = 0, maxLength = Infinity}: ComponentDefinition,
  spec: ConstraintSpec,
  valueSets: readonly ValueSet[],
  at: KeyPath
): keyof ConstraintSpec | undefined {
  const {length} = [...value]
  if (spec.length !== undefined && (length < minLength || length > maxLength)) return 'length'
  if (spec.pattern !== undefined && !requirePattern(spec.pattern, at)(value)) return 'pattern'
  const allows = (valueSet: ValueSet): boolean =>
    findCodes(valueSet, value).some(({usage}) => usage !== 'E') ||
    valueSet.codes.some(({pattern}) => pattern !== undefined)
  if (valueSets.length === 0 || spec.checkTable === false || valueSets.some(allows)) return undefined
  return spec.codes ? 'codes' : 'table'
}
