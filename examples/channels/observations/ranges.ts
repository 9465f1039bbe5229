import type {Validator} from '@rehl7/channel'

interface Observation {
  code: {coding: {system?: string; code?: string}[]}
  valueQuantity?: {value: number; code?: string}
}

// Bounds for catching a slipped decimal point, by LOINC code. They are an illustration, and no clinical guidance.
const plausible = new Map([
  ['2823-3', {name: 'Potassium', unit: 'mmol/L', low: 1, high: 12}],
  ['2951-2', {name: 'Sodium', unit: 'mmol/L', low: 90, high: 200}]
])

/** Refuses by throwing. The schema before it has checked the shape. */
export const validate: Validator = (message) => {
  const {code, valueQuantity} = message.body as unknown as Observation
  const range = plausible.get(code.coding.find(({system}) => system === 'http://loinc.org')?.code ?? '')
  if (!range || !valueQuantity) return
  const {name, unit, low, high} = range
  const {value, code: given} = valueQuantity
  if (given !== unit) throw new Error(`${name} is in ${given}, expected ${unit}`)
  if (value < low || value > high) throw new Error(`${name} of ${value} ${unit} is outside ${low} to ${high}`)
}
