import {constrainElement} from './constrain-element.js'
import {constrainMember} from './constrain-member.js'
import type {KeyPath} from './key-path.js'
import {holdersFor, type Section} from './places.js'
import {readReference} from './reference.js'
import type {ConstraintSpec, Constraints, UsageSpec} from './spec.js'

function expand(given: Constraints[string]): ConstraintSpec {
  if (typeof given === 'object' && !Array.isArray(given)) return given as ConstraintSpec
  const text = String(given)
  return /\d/.test(text) ? {cardinality: text} : {usage: text as UsageSpec}
}

const forbidsAll = ({usage, cardinality}: ConstraintSpec): boolean =>
  usage === 'X' || usage === 'W' || /(^|\.)0\]?$/.test(String(cardinality))

export function applyConstraints(section: Section, constraints: Constraints | undefined, at: KeyPath): void {
  const entries = Object.entries(constraints ?? {}).map(([path, given]) => ({
    reference: readReference(section.draft, path, at.to(path)),
    spec: expand(given),
    at: at.to(path)
  }))
  // From the general to the particular, and what is forbidden first, so that the order of the keys does not matter.
  entries.sort(
    ({reference: a, spec: first}, {reference: b, spec: second}) =>
      Math.sign(a.names.length) - Math.sign(b.names.length) ||
      a.positions.length - b.positions.length ||
      Number(forbidsAll(second)) - Number(forbidsAll(first)) ||
      a.names.length - b.names.length
  )
  for (const {reference, spec, at} of entries) {
    if (reference.positions.length > 0)
      constrainElement(section, holdersFor(section, reference, at), reference, spec, at)
    else if (reference.names.length > 0) constrainMember(section, reference, spec, at)
    else
      throw at.error(
        `Unexpected constraint on the datatype \`${reference.head}\` as a whole, expected a component such as \`CX.4\`, or one of \`rules\``
      )
  }
}
