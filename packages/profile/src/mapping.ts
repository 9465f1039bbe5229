import type {DatatypeDefinition, DynamicMapping, Profile} from './model.js'
import {own} from './own.js'

/** The datatype that a mapping gives for the values of its references. A case that names both values comes first. */
export function mappedDatatype(
  profile: Profile,
  {cases}: DynamicMapping,
  value: string,
  secondValue: string
): DatatypeDefinition | undefined {
  const id = cases
    ? (
        cases.find((entry) => entry.value === value && entry.secondValue === secondValue) ??
        cases.find((entry) => entry.value === value && entry.secondValue === undefined)
      )?.datatype
    : value
  return own(profile.datatypes, id)
}
