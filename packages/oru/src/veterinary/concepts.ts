import type {Concept} from '@rehl7/vmdb/conventions'
import type {Coded} from '../report.js'

/** Whether a code, which may be in its short form, is this one. A coding system counts where both name one. */
export function isConcept(given: unknown, {code, system}: Concept): boolean {
  const coded = (typeof given === 'string' ? {code: given} : given) as Coded | null | undefined
  return coded?.code === code && (!coded.system || !system || coded.system === system)
}
