// From findings and thrown errors to a verdict.
import {isEnvelopeName} from '@rehl7/syntax/internal'
import type {Incoming} from './incoming.js'

export type AcknowledgementCode = 'AA' | 'AE' | 'AR' | 'CA' | 'CE' | 'CR'

/** Whether the message was taken into safe keeping, or whether it was processed. */
export type AcknowledgementLevel = 'accept' | 'application'

/** What an ERR segment tells. A finding is one. */
export interface Problem {
  readonly reason: string
  /** `true` for an error, `false` for a warning, and neither for information. */
  readonly fatal?: boolean | null | undefined
  /** Such as `OBX[3]-5[1].2`. */
  readonly hl7Path?: string | undefined
  /** A code of table 0357. The default is 207. */
  readonly hl7Code?: string | undefined
  /** The application's own code, for ERR-5. */
  readonly applicationCode?: string | undefined
  /** The number of its message, when several are acknowledged at once. */
  readonly hl7Message?: number | undefined
}

/** An error that says what is wrong with a message, where any other says that the receiver has failed. */
export class MessageError extends Error implements Problem {
  override readonly name = 'MessageError'
  readonly reason: string
  readonly fatal = true
  readonly hl7Path: string | undefined
  readonly hl7Code: string | undefined
  readonly applicationCode: string | undefined

  constructor(reason: string, options: Pick<Problem, 'hl7Path' | 'hl7Code' | 'applicationCode'> & ErrorOptions = {}) {
    super(reason, options)
    this.reason = reason
    this.hl7Path = options.hl7Path
    this.hl7Code = options.hl7Code
    this.applicationCode = options.applicationCode
  }
}

export interface Outcome {
  /**
   * `invalid`: its content is at fault. `unsupported`: it is unreadable, or its type, processing id or version is not
   * acceptable. `failed`: the receiver could not do it.
   */
  readonly verdict: 'success' | 'invalid' | 'unsupported' | 'failed'
  readonly problems: readonly Problem[]
}

export interface OutcomeOptions {
  readonly findings?: readonly Problem[] | undefined
  /** What was thrown while the message was handled. */
  readonly error?: unknown
}

export function outcomeOf({unreadable, number}: Incoming, {findings = [], error}: OutcomeOptions): Outcome {
  const thrown = error === undefined ? [] : error instanceof AggregateError && error.errors[0] ? error.errors : [error]
  const problems = [...thrown.map(problemOf), ...findings.filter((finding) => isAbout(finding, number))]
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
function isAbout({hl7Message, hl7Path = ''}: Problem, number: number | undefined): boolean {
  if (isEnvelopeName(hl7Path.slice(0, 3)) && hl7Path.includes('-')) return false
  return number === undefined || (hl7Message ?? number) === number
}

function isUnsupported({hl7Code = '', hl7Path = ''}: Problem): boolean {
  return /^20[0-3]$/.test(hl7Code) || /^MSH(?:\[1\])?[-.](?:9|11|12)(?!\d)/.test(hl7Path)
}

function blamesMessage(error: unknown): boolean {
  const {fatal, hl7Code, hl7Path} = Object(error) as Partial<Problem>
  return fatal === true || hl7Path !== undefined || (hl7Code !== undefined && String(hl7Code) !== '207')
}

// Anything can be thrown, and a stack is nobody's business but the receiver's.
function problemOf(error: unknown): Problem {
  const {message, hl7Code, hl7Path, applicationCode} = Object(error) as Record<string, unknown>
  const text = (value: unknown): string | undefined =>
    typeof value === 'string' || typeof value === 'number' ? String(value) : undefined
  return {
    reason: text(message) || text(error) || 'Application error',
    fatal: true,
    hl7Code: text(hl7Code),
    hl7Path: text(hl7Path),
    applicationCode: text(applicationCode)
  }
}

const codes = {
  application: {success: 'AA', invalid: 'AE', unsupported: 'AR', failed: 'AR'},
  accept: {success: 'CA', invalid: 'CE', unsupported: 'CR', failed: 'CE'}
} as const

export function codeOf({verdict}: Outcome, level: AcknowledgementLevel): AcknowledgementCode {
  return codes[level][verdict]
}
