// The observation of a weight, or of a range of weights.
import {ValueError} from '@rehl7/datatypes'
import {type Conventions, vmdbCodes} from '@rehl7/vmdb/conventions'
import {type Data, isData, type Place} from '../place.js'
import {digitsOf} from '../primitives.js'
import type {StructuredNumber} from '../report.js'
import {valueKeys} from '../values.js'
import {entryKeys} from './plan.js'
import type {Entry, Weight} from './report.js'

export function writeWeight(value: unknown, conventions: Conventions, place: Place): Data {
  const {weightUnits, weightType, weightRange} = conventions
  const {measured = true, low, high, ...entry} = place.object(value, ['low', 'high', 'measured', ...entryKeys])
  place.at('measured').choice(measured, [true, false])
  const {units} = entry
  if (units === undefined) throw place.at('units').fault('Missing', `one of ${weightUnits.join(', ')}`)
  place.at('units').choice(isData(units) ? units.code : units, weightUnits)
  const code = measured ? vmdbCodes.measuredWeight : vmdbCodes.estimatedWeight
  const ranged = low !== undefined || high !== undefined
  if (!ranged && entry.structured !== undefined) return {...entry, code}

  const other = valueKeys.find((key) => entry[key] !== undefined && (ranged || key !== 'number'))
  if (other) throw place.at(other).fault('Unexpected', 'one of `number`, `structured`, or `low` and `high`')
  if (!ranged) {
    const number = amount(entry.number, place.at('number'))
    const written = {NM: {number}, SN: {structured: {first: number}}, ST: {text: number}}[weightType]
    return {...entry, code, number: undefined, ...written}
  }
  const first = amount(low, place.at('low'))
  const second = amount(high, place.at('high'))
  if (Number(first) > Number(second)) throw place.at('high').unexpected(high, `at least \`low\`, ${first}`)
  const [comparator, , separator] = weightRange.split('^')
  return {...entry, code, structured: {comparator: comparator || undefined, first, separator, second}}
}

function amount(value: unknown, place: Place): string {
  const expected = 'a weight such as `18.4`, which is not negative'
  if (value === undefined) throw place.fault('Missing', expected)
  const digits = digitsIn(value)
  if (digits === undefined || Number(digits) < 0) throw place.unexpected(value, expected)
  return digits
}

function digitsIn(value: unknown): string | undefined {
  try {
    return digitsOf(value)
  } catch (error) {
    if (error instanceof ValueError) return undefined
    throw error
  }
}

export function readWeight(entry: Entry, measured: boolean, {weightType, weightRange}: Conventions): Weight {
  const {structured, text, ...rest} = entry
  if (weightType === 'ST' && typeof text === 'string') {
    const number = digitsIn(text.trim())
    if (number !== undefined) return {number, ...rest, measured}
  }
  const {comparator, first, separator, second} = (structured ?? {}) as StructuredNumber
  if (first && (comparator ?? '=') === '=') {
    if (second && (separator === '-' || separator === weightRange.split('^')[2])) {
      return {low: first, high: second, ...rest, measured}
    }
    if (weightType === 'SN' && !separator && !second) return {number: first, ...rest, measured}
  }
  return {...entry, measured}
}
