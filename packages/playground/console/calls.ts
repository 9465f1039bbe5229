// The page's side of the server's calls. The token is in this module alone: in no cookie, storage or address.
import type {Attempt, LabelledLetter, MessageTrace, SearchResult, Status, TrafficBucket} from '@rehl7/channel/internal'

export interface Body {
  readonly format: string
  readonly text: string
  /** Whether this is only the start of it. */
  readonly cut: boolean
}

export type ShownAttempt = Omit<Attempt, 'sent'> & {readonly sent?: Body}
export type Trace = Omit<MessageTrace, 'received' | 'attempts'> & {
  readonly received?: Body
  readonly attempts: readonly ShownAttempt[]
}
export type Letter = Omit<LabelledLetter, 'entry'> & {readonly entry: Body & {readonly id: string}}

interface Answers {
  channels: string[]
  status: Status
  traffic: TrafficBucket[]
  search: SearchResult
  show: Trace
  resend: {id: string; route?: string}
  letters: {rows: Omit<Letter, 'entry' | 'reasons' | 'attempts'>[]; next?: string}
  letter: Letter
  replay: {id: string}
  discard: object
  pause: object
  resume: object
}

export type Fields = Readonly<Record<string, string | undefined>>

const changing = ['resend', 'replay', 'discard', 'pause', 'resume']
let token = ''
let accepted = false

export function useToken(given: string): void {
  // No token has other characters, and a header cannot hold them.
  token = given.trim().replace(/[^!-~]/g, ' ')
}

export async function call<Name extends keyof Answers>(name: Name, fields: Fields = {}): Promise<Answers[Name]> {
  const response = await fetch(`api/${name}`, {
    method: 'POST',
    headers: {authorization: `Bearer ${token}`, 'content-type': 'application/json'},
    body: JSON.stringify(fields),
    signal: name === 'status' ? AbortSignal.timeout(15_000) : null
  }).catch(() => {
    const doubt = changing.includes(name) ? ' It may have acted all the same, so look before you try again.' : ''
    throw new Error(`The console does not answer.${doubt}`)
  })
  // The server has started again with another token.
  if (response.status === 401 && accepted) location.reload()
  const answer = await response.json()
  if (!response.ok) throw new Error(answer.reason)
  accepted = true
  return answer
}
