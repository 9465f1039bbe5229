// Dead letters that no search by patient or control id can find, although they may hold what is sought.
import {innerHeadersIn} from '@rehl7/lint/internal'
import type {Stored} from '../entry.js'
import {joinedTerms, termsOf} from '../history/terms.js'
import {wholeIdOf} from '../message-id.js'
import {type DeadLetter, ingestion} from '../queue.js'
import type {Tracer} from './tracer.js'

const maxNamed = 5
const words = {patients: 'patient', controlIds: 'control id'}

export type Sought = keyof typeof words

/** Whether a second message starts inside a segment. A header is ASCII, so the character set need not be known. */
export function holdsAnother({format, bytes}: Stored): boolean {
  if (format !== 'hl7') return false
  // A byte order mark before the first header does not make it a second one.
  const text = Buffer.from(bytes).toString('latin1')
  return innerHeadersIn(text.replace(/^\W+/, '')).length > 0
}

export async function isUnreadable({route, entry}: DeadLetter, sought: Sought[], tracer: Tracer): Promise<boolean> {
  if (sought.includes('controlIds') && holdsAnother(entry)) return true
  const own = termsOf(entry)
  if (sought.every((kind) => own?.[kind].length)) return false
  // The channel's steps may have turned a message that the history can read into one without these.
  const records = route === ingestion ? [] : await tracer.read(wholeIdOf(entry.id))
  const known = joinedTerms([own, ...records.map(({terms}) => terms)])
  return sought.some((kind) => known[kind].length === 0)
}

export function unreadableText(ids: readonly string[], sought: Sought[]): string {
  const letters = ids.length > 1 ? `${ids.length} dead letters of this time hold` : '1 dead letter of this time holds'
  const named = `${ids.slice(0, maxNamed).join(', ')}${ids.length > maxNamed ? ' and more' : ''}`
  const what = sought.map((kind) => words[kind]).join(' or ')
  return `${letters} a message whose ${what} cannot be read: ${named}. Look with \`rehl7 dead-letters list\` and \`show\``
}
