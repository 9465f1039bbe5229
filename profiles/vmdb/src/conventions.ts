// What the profile and the builder of visit reports must agree on. It is an entry of its own, which loads no profile.

export interface Concept {
  readonly code: string
  readonly text?: string
  readonly system?: string
}

/** What VMDB's published documents leave open. The defaults are this project's, not VMDB's. */
export interface Conventions {
  /** OBR-4. */
  readonly service: Concept
  /** OBX-3 of each kind of observation. */
  readonly complaint: Concept
  readonly diagnosis: Concept
  readonly recheck: Concept
  readonly procedure: Concept
  readonly finding: Concept
  /** PID-3.5 of each kind of identifier. */
  readonly recordNumber: string
  readonly microchip: string
  readonly tattoo: string
  readonly earTag: string
  /** The kinds of tattoo that PID-3.4 may name. When empty, any. */
  readonly tattooTypes: readonly string[]
  /** OBX-6 of a weight. */
  readonly weightUnits: readonly string[]
}

const defaults: Conventions = {
  service: {code: 'CHARTABS', text: 'Chart Abstract', system: 'L'},
  complaint: {code: '8661-1', text: 'Chief complaint', system: 'LN'},
  diagnosis: {code: '29308-4', text: 'Diagnosis', system: 'LN'},
  recheck: {code: 'RECHECK', text: 'Recheck Diagnosis', system: 'L'},
  procedure: {code: '29300-1', text: 'Procedure', system: 'LN'},
  finding: {code: '29544-4', text: 'Physical findings', system: 'LN'},
  recordNumber: 'MR',
  microchip: 'MCN',
  tattoo: 'TAT',
  earTag: 'EAR',
  tattooTypes: [],
  weightUnits: ['kg', 'g', 'mg', 'lb', 'oz', '[lb_av]', '[oz_av]']
}

/** What VMDB's documents do state. */
export const vmdbCodes = {
  sex: ['M', 'C', 'T', 'F', 'S', 'O', 'H', 'U', 'X'],
  patientClass: ['A', 'I', 'O', 'R'],
  admissionType: ['C', 'K', 'E', 'Z', 'P', 'R'],
  disposition: ['0', '1', '2', '3'],
  measuredWeight: {code: '3141-9', text: 'Body Weight Measured', system: 'LN'},
  estimatedWeight: {code: '8335-2', text: 'Body Weight Estimated', system: 'LN'},
  color: {code: '29552-7', text: 'Color', system: 'LN'}
} as const

// Codes are quoted in the profile's conditions.
const isCode = (value: unknown): boolean => typeof value === 'string' && /^[^'"\\\p{Cc}]+$/u.test(value)

/** The defaults with these changes, which are checked. */
export function resolveConventions(changes: Partial<Conventions> = {}): Conventions {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  for (const [key, value] of given) {
    if (!Object.hasOwn(defaults, key)) {
      throw new RangeError(`Unknown key \`conventions.${key}\`, expected one of ${Object.keys(defaults).join(', ')}`)
    }
    const expected = faultOf(value, defaults[key as keyof Conventions])
    if (expected)
      throw new RangeError(`Unexpected \`${JSON.stringify(value)}\` in \`conventions.${key}\`, expected ${expected}`)
  }
  const all: Conventions = {...defaults, ...Object.fromEntries(given)}
  const {measuredWeight, estimatedWeight, color} = vmdbCodes
  const kinds = [
    all.complaint,
    all.diagnosis,
    all.recheck,
    all.procedure,
    all.finding,
    measuredWeight,
    estimatedWeight,
    color
  ]
  for (const codes of [kinds.map(({code}) => code), [all.recordNumber, all.microchip, all.tattoo, all.earTag]]) {
    const twice = codes.find((code, index) => codes.indexOf(code) !== index)
    if (twice) throw new RangeError(`Unexpected second \`${twice}\` in \`conventions\`, expected a code for each kind`)
  }
  if (all.weightUnits.length === 0) throw new RangeError('Unexpected empty `conventions.weightUnits`, expected a unit')
  return all
}

function faultOf(value: unknown, model: Conventions[keyof Conventions]): string | undefined {
  if (typeof model === 'string') return isCode(value) ? undefined : 'a code without quotes'
  if (Array.isArray(model))
    return Array.isArray(value) && value.every(isCode) ? undefined : 'a list of codes without quotes'
  const {code, text = '', system = '', ...rest} = (value ?? {}) as Concept
  const sound = isCode(code) && typeof text === 'string' && typeof system === 'string' && Object.keys(rest).length === 0
  return sound ? undefined : 'an object with `code`, and optionally `text` and `system`'
}
