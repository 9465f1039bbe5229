import type {ConstraintSpec, RuleSpec} from '@rehl7/profile-define'

/** The id of a conformance point of Appendix 5. The leading zeros vary, and are kept as the guide has them. */
export const id = (number: string): string => `HL7au:${number}`

export const required = (number = '00060.1'): ConstraintSpec => ({usage: 'R', id: id(number)})

export const point = (number: string, description: string, rule: Omit<RuleSpec, 'id' | 'description'>): RuleSpec => ({
  id: id(number),
  description,
  ...rule
})

export const hasAll = (field: string): string =>
  [1, 2, 3, 4].map((component) => `${field}.${component} is present`).join(' and ')
