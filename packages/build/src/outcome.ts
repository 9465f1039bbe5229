// From findings and thrown errors to a verdict.
import {tryPath} from '@rehl7/query/internal'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import type {Incoming} from './incoming.js'
import {errorsIn, type Problem, problemOfError} from './problem.js'

export type AcknowledgementCode = 'AA' | 'AE' | 'AR' | 'CA' | 'CE' | 'CR'

/** Whether the message was taken into safe keeping, or whether it was processed. */
export type AcknowledgementLevel = 'accept' | 'application'

export interface Outcome {
  /**
   * `invalid`: its content is at fault. `unsupported`: it is unreadable, or its type, processing id or version is not
   * acceptable. `failed`: the receiver could not do it.
   */
  readonly verdict: 'success' | 'invalid' | 'unsupported' | 'failed'
  readonly problems: readonly Problem[]
}

export interface OutcomeOptions<Found extends Problem | Error = Problem | Error> {
  /** What is wrong with the message. An `Error`, such as one from `tryRead`, counts as an error. */
  readonly findings?: readonly Found[] | undefined
  /**
   * What was thrown while the message was handled. An error that blames the message, such as a `MessageError`, gives
   * AE. Another gives AR.
   */
  readonly error?: unknown
}

export function outcomeOf({unreadable, number}: Incoming, findings: readonly Problem[], error: unknown): Outcome {
  const thrown = error === undefined ? [] : errorsIn(error)
  const found = findings.filter((finding) => isAbout(finding, number))
  const problems = [...thrown.map(problemOfError), ...found]
  if (unreadable) {
    const explained = problems.some(({fatal, hl7Code}) => fatal && hl7Code === unreadable.hl7Code)
    return {verdict: 'unsupported', problems: explained ? problems : [{...unreadable, fatal: true}, ...problems]}
  }
  const errors = problems.filter(({fatal}) => fatal)
  if (errors.length === 0) return {verdict: 'success', problems}
  if (errors.some(isUnsupported)) return {verdict: 'unsupported', problems}
  const failed = !thrown.every(blamesMessage) || errors.some(({hl7Code = ''}) => /^20[4-6]$/.test(hl7Code))
  return {verdict: failed ? 'failed' : 'invalid', problems}
}

/** A finding in a field of the batch envelope has the number of the message beside it, which is not to blame. */
function isAbout({hl7Message, hl7Path}: Problem, number: number | undefined): boolean {
  const path = hl7Path ? tryPath(hl7Path) : undefined
  if (path?.field !== undefined && isEnvelopeName(path.segment?.name)) return false
  return number === undefined || (hl7Message ?? number) === number
}

function isUnsupported({hl7Code = '', hl7Path}: Problem): boolean {
  const {segment, field = 0} = (hl7Path ? tryPath(hl7Path) : undefined) ?? {}
  return /^20[0-3]$/.test(hl7Code) || (segment?.name === 'MSH' && segment.index === 1 && [9, 11, 12].includes(field))
}

function blamesMessage(error: unknown): boolean {
  const {fatal, hl7Code, hl7Path} = Object(error) as Partial<Problem>
  return fatal === true || hl7Path !== undefined || (hl7Code !== undefined && String(hl7Code) !== '207')
}

const codes = {
  application: {success: 'AA', invalid: 'AE', unsupported: 'AR', failed: 'AR'},
  accept: {success: 'CA', invalid: 'CE', unsupported: 'CR', failed: 'CE'}
} as const

export function codeOf({verdict}: Outcome, level: AcknowledgementLevel): AcknowledgementCode {
  return codes[level][verdict]
}
