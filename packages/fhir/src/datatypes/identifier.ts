import {isDummyId, isPlaceholderId} from '@rehl7/syntax/internal'
import type {CodeableConcept, Identifier} from 'fhir/r4.js'
import type {Value} from '../source.js'
import {tableSystem} from '../systems.js'
import {authorityOf} from './authority.js'
import {tableConcept} from './codeable-concept.js'
import {periodOf} from './time.js'

/** A code of table 0203, such as `PLAC`. */
export function identifierType(code: string): CodeableConcept {
  return {coding: [{system: tableSystem('0203'), code}]}
}

/** Senders write zeros, nines, a word or a dummy SSN where they have no number, and the people who get it are not one. */
export function isPlaceholder({value = '', type}: Identifier): boolean {
  return isPlaceholderId(value) || isDummyId(value, /^SSN?$/i.test(type?.coding?.[0]?.code ?? ''))
}

/** What a CX, an XCN and an XON have in common. Without a number, the other parts are not taken. */
export function assignedIdentifier(
  number: Value,
  authority: Value,
  type: Value,
  facility?: Value
): Identifier | undefined {
  const value = number.as('ST')
  return value === undefined
    ? undefined
    : {type: tableConcept(type, '0203'), value, ...authorityOf(authority, 1, facility)}
}

export function identifierOf(value: Value): Identifier | undefined {
  const identifier = assignedIdentifier(value.at(1), value.at(4), value.at(5), value.at(6))
  if (!identifier) return undefined
  // The facility that assigned a number tells it from another's, where no authority does.
  const facility = identifier.assigner ? undefined : authorityOf(value.at(6))
  return {...identifier, ...facility, period: periodOf(value.at(7), value.at(8))}
}

export function entityIdentifierOf(value: Value): Identifier | undefined {
  const number = value.text()
  return number === undefined ? undefined : {value: number, ...authorityOf(value, 2)}
}

export function licenceOf(value: Value): Identifier | undefined {
  const number = value.text()
  if (number === undefined) return undefined
  const assigner = {display: value.at(2).text()}
  return {type: identifierType('DL'), value: number, period: {end: value.at(3).as('DT')}, assigner}
}
