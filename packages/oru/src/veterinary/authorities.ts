// Where the sending facility and the authorities of numbers stand. Each move is a swap, so it also reads them back.
import type {Conventions} from '@rehl7/vmdb/conventions'
import {compact} from '../place.js'
import type {Authority} from '../report.js'

function swapped<Shape extends object>(value: Shape, one: keyof Shape, other: keyof Shape): Shape {
  return compact({...value, [one]: value[other], [other]: value[one]})
}

/** Between the sending facility of a visit and MSH-4. */
export function moveFacility(facility: Authority, {facilityIdAt}: Conventions): Authority {
  return facilityIdAt === 'MSH-4.1' ? swapped(facility, 'name', 'id') : facility
}

/** The sending facility, as the authority of the numbers that it gives. */
export function authorityOf(facility: Authority, conventions: Conventions): Authority {
  const {authority} = conventions
  return authority === 'both' ? moveFacility(facility, conventions) : {name: facility[authority]}
}

/** The key that an identifier or a clinician has for a component: the assigning authority, or the assigning facility. */
export function keyAt(path: string): 'authority' | 'facility' {
  return /\.(?:6|14)$/.test(path) ? 'facility' : 'authority'
}

/** Between a number of a visit, whose authority is at this path, and the message. */
export function moveAuthority<Shape extends {authority?: unknown; facility?: unknown}>(
  number: Shape,
  path: string
): Shape {
  return keyAt(path) === 'facility' ? swapped(number, 'authority', 'facility') : number
}
