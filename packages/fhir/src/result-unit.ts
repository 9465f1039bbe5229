// OBX-6. A result with a part of its unit, or without it, is another result, so each such loss is a warning.
import {quote} from '@rehl7/lint'
import {decodeText} from '@rehl7/syntax'
import {escapedUnit, findSplitUnit, pieceOf} from '@rehl7/syntax/internal'
import type {ObservationComponent} from 'fhir/r4.js'
import {unitOf} from './datatypes/number.js'
import type {Value} from './source.js'

/** Read by components, `10^9/L` would be the unit `10`. */
export function resultUnitOf(value: Value): ReturnType<typeof unitOf> {
  const {dialect} = value.context
  const split = findSplitUnit(value.encoded, dialect.delimiters)
  if (split) {
    value.reject(escapedUnit(split))
    return {unit: (split.certain && decodeText(pieceOf(split.escaped, '^', 0), dialect)) || value.as('ST')}
  }
  const unit = unitOf(value)
  const [code, text] = [value.peek(), value.at(2).peek()]
  // Without a coding system, nothing says that the second component is a text and not the rest of the unit.
  if (code && text && text !== code && unit.unit === code && value.at(3).isEmpty) {
    const reason = `Kept only ${quote(code)} of the unit ${quote(value.encoded)}, taking the rest as its description. If it is all one unit, the sender must escape the separator`
    value.context.findings.add('fhir-assumed', reason, value)
  }
  return unit
}

/** Whether a value that did not take the unit has it by itself, or there is none to lose. */
export function showsUnit({valueString = '', valueQuantity}: Partial<ObservationComponent>, unit: Value): boolean {
  if (unit.isEmpty) return true
  const name = unit.peek() ?? unit.at(2).peek()
  if (name === undefined) return false
  const words = valueString.split(/\s+/).map((word) => word.replace(/^[<>=\d.,-]+/, ''))
  return [valueQuantity?.code, valueQuantity?.unit, ...words].includes(name)
}

export function warnOfLostUnit(unit: Value): void {
  const reason = `Left out the unit ${quote(unit.encoded)} of a result that has no place for it. Only a quantity, or a text that ends in a number, gets the unit of \`OBX-6\``
  unit.context.findings.add('fhir-malformed', reason, unit)
  unit.state = 'rejected'
}
