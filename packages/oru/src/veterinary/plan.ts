// What the parts of the builder share.
import type {Conventions} from '@rehl7/vmdb/conventions'
import type {Data, Place} from '../place.js'
import {observationKeys} from '../write-segments.js'
import type {Origins} from './origins.js'

export interface Plan {
  readonly conventions: Conventions
  readonly origins: Origins
  /** The sending facility, as the authority of the numbers that it gives. */
  readonly authority: Data
}

/** The keys of an observation whose code follows from its list. */
export const entryKeys = observationKeys.filter((key) => key !== 'code')

export const patientPath = 'patients[0]'
export const orderPath = `${patientPath}.orders[0]`

export function required(owner: Data, place: Place, ...keys: string[]): void {
  for (const key of keys) {
    const value = owner[key] ?? ''
    const empty =
      typeof value === 'object' && !(value instanceof Date) ? !Object.values(value).some(Boolean) : value === ''
    if (empty) throw place.at(key).fault('Missing', 'a value, as VMDB requires it')
  }
}
