import type {Message, Root} from '@rehl7/ast'
import {type ParseOptions, parse} from '@rehl7/parse'
import {nearestVersion, versions} from '@rehl7/standard'
import {encodeText} from '@rehl7/syntax'
import {
  checkOptions,
  declaredCharacterSets,
  declaredEncoding,
  joinPieces,
  type OptionKeys
} from '@rehl7/syntax/internal'
import {errLines, type Writer} from './err-segments.js'
import {
  checkChoice,
  controlIdOf,
  designator,
  type HeaderOptions,
  headerKeys,
  headerLine,
  isAtLeast,
  messageType,
  timestamp,
  unexpected
} from './header.js'
import {componentOf, fieldOf, type Incoming, type Received, readIncoming} from './incoming.js'
import {
  type AcknowledgementCode,
  type AcknowledgementLevel,
  codeOf,
  type Outcome,
  type OutcomeOptions,
  outcomeOf
} from './outcome.js'
import {type Problem, problemsOfFindings} from './problem.js'
import {isDue, type RequestOptions, requestOf} from './request.js'
import {fitEncoding, spellWithin} from './spelling.js'

/** The options of `acknowledge` and `acknowledgeAsRequested`. `Found` is the type of the `findings`. */
export interface AcknowledgeOptions<Found extends Problem | Error = Problem>
  extends HeaderOptions,
    OutcomeOptions<Found>,
    RequestOptions,
    ParseOptions {
  /** `application` gives AA, AE or AR, and is the default. `accept` gives CA, CE or CR. */
  readonly level?: AcknowledgementLevel | undefined
  /** The code for MSA-1. By default, it follows from `findings`, `error` and `level`. */
  readonly code?: AcknowledgementCode | undefined
  /** Words for the sender. They go in MSA-3 or, from version 2.7, in an ERR segment. */
  readonly text?: string | undefined
  /** The least severity that gets an ERR. The default is `warning`. */
  readonly severity?: 'error' | 'warning' | 'info' | undefined
  /** The most problems to list, the gravest first. The default is 50. */
  readonly maxErrors?: number | undefined
  /** The version of the answer to input that has none. The default is 2.5.1. */
  readonly version?: string | undefined
}

const keys: OptionKeys<AcknowledgeOptions> = {
  level: true,
  code: true,
  text: true,
  severity: true,
  maxErrors: true,
  version: true,
  ...headerKeys,
  findings: true,
  error: true,
  applicationDefault: true,
  encoding: true,
  limits: true,
  joinContinuations: true
}

const severities = ['error', 'warning', 'info']

/**
 * Makes an acknowledgement for each message, whether or not the sender asked for one. It does not validate, so pass
 * `findings` or `error` to answer with AE or AR. Input that cannot be read gets a rejection.
 *
 * @param input The text, bytes, tree or message that was received.
 * @returns A tree with one ACK for each message, in that message's version and delimiters.
 * @throws {RangeError} When an option has a value that it cannot have.
 * @example
 * ```ts
 * get(acknowledge(text), 'MSA') // 'MSA|AA|MSG0001'
 *
 * const faulty = text.replace('5.9', '5,9')
 * get(acknowledge(faulty, {findings: validate(faulty)}), 'MSA-1') // 'AE'
 * ```
 */
export function acknowledge(input: Received, options: AcknowledgeOptions<Problem | Error> = {}): Root {
  checkOptions(options, keys)
  checkValues(options)
  const findings = problemsOfFindings(options.findings)
  const children = readIncoming(input, options).map((incoming) => {
    const outcome = outcomeOf(incoming, findings, options.error)
    return answer(incoming, options.code ?? codeOf(outcome, options.level ?? 'application'), outcome, options)
  })
  return {type: 'root', children}
}

/**
 * Makes the acknowledgements that MSH-15 and MSH-16 ask for, given the outcome. With `level` or `code`, it makes only
 * those of that level.
 *
 * @returns A tree for each acknowledgement, in the order to send them. A message gets none, one or two.
 * @throws {RangeError} When an option has a value that it cannot have.
 * @example
 * ```ts
 * set(tree, 'MSH-15', 'AL')
 * set(tree, 'MSH-16', 'AL')
 * acknowledgeAsRequested(tree).map((answer) => get(answer, 'MSA-1')) // ['CA', 'AA']
 * ```
 */
export function acknowledgeAsRequested(input: Received, options: AcknowledgeOptions<Problem | Error> = {}): Root[] {
  checkOptions(options, keys)
  checkValues(options)
  const findings = problemsOfFindings(options.findings)
  return readIncoming(input, options).flatMap((incoming) =>
    dueAnswers(incoming, outcomeOf(incoming, findings, options.error), options).map(
      ([code, outcome]): Root => ({type: 'root', children: [answer(incoming, code, outcome, options)]})
    )
  )
}

const success: Outcome = {verdict: 'success', problems: []}

function dueAnswers(
  incoming: Incoming,
  outcome: Outcome,
  options: AcknowledgeOptions<Problem | Error>
): [AcknowledgementCode, Outcome][] {
  const request = requestOf(incoming, options)
  const due = (level: AcknowledgementLevel, result: Outcome): [AcknowledgementCode, Outcome][] => {
    const code = options.code ?? codeOf(result, level)
    return isDue(request[level], code[1] === 'A') ? [[code, result]] : []
  }
  const level = options.code ? (options.code[0] === 'C' ? 'accept' : 'application') : options.level
  if (level) return due(level, outcome)
  const application = due('application', outcome)
  // Content is for the application to judge. When that will not be heard, the accept acknowledgement has to say it.
  const accepted = outcome.verdict === 'success' || (outcome.verdict === 'invalid' && application.length > 0)
  const accept = due('accept', accepted && application.length > 0 ? success : outcome)
  return accepted || accept.length === 0 ? [...accept, ...application] : accept
}

function checkValues(options: AcknowledgeOptions<Problem | Error>): void {
  const {maxErrors = 1} = options
  checkChoice(options.level, 'level', ['accept', 'application'])
  checkChoice(options.code, 'code', ['AA', 'AE', 'AR', 'CA', 'CE', 'CR'])
  checkChoice(options.severity, 'severity', severities)
  checkChoice(options.version, 'version', versions)
  if (!(maxErrors >= 0)) throw unexpected(maxErrors, 'maxErrors', 'a number from 0')
}

function answer(
  incoming: Incoming,
  code: AcknowledgementCode,
  outcome: Outcome,
  options: AcknowledgeOptions<Problem | Error>
): Message {
  const {delimiters, decoding} = incoming
  const declared = componentOf(incoming, 12, 1)
  const known = /^2\.\d/.test(declared)
  const version = known ? nearestVersion(declared) : (options.version ?? '2.5.1')
  // A stray frame byte must not be sent back, where it would end the frame.
  const tame = (text: string): string => text.replace(/[\0-\x1f]/g, (control) => encodeText(control, delimiters))
  const echo = (field: number): string => tame(fieldOf(incoming, field))
  const own = (key: 'sendingApplication' | 'sendingFacility', field: number): string =>
    options[key] === undefined ? echo(field) : designator(options[key], key, delimiters)
  const characterSets = tame(incoming.fields[17] ?? '')
  const header = headerLine(
    {
      3: own('sendingApplication', 5),
      4: own('sendingFacility', 6),
      5: echo(3),
      6: echo(4),
      7: timestamp(options, delimiters),
      9: messageType(['ACK', tame(componentOf(incoming, 9, 2)), 'ACK'], version, delimiters),
      10: controlIdOf(options, version, delimiters),
      11: echo(11) || 'P',
      12: known ? echo(12) : encodeText(version, delimiters),
      17: echo(17),
      18: characterSets,
      20: echo(20)
    },
    delimiters
  )
  // An empty MSH-18 means ASCII, which our own words keep to. What is echoed goes back in the bytes that it came in.
  const named = declaredEncoding(header.slice(0, -1), delimiters)
  const spell: Writer['spell'] = (text, maximum) => spellWithin(text, maximum, delimiters, named ?? 'ascii')
  const body = bodyLines(code, tame(incoming.fields[9] ?? ''), outcome, options, {version, delimiters, spell})
  const text = fitEncoding(header + body, decoding?.encoding ?? named ?? 'utf-8')
  const message = parse(text).children[0] as Message
  if (decoding) {
    const {encoding, evidence} = decoding
    message.decoding = {encoding, evidence, declared: declaredCharacterSets(header.slice(0, -1), delimiters)}
  }
  return message
}

function bodyLines(
  code: AcknowledgementCode,
  controlId: string,
  outcome: Outcome,
  {text, severity = 'warning', maxErrors = 50}: AcknowledgeOptions<Problem | Error>,
  writer: Writer
): string {
  const {version, delimiters, spell} = writer
  const problems = outcome.problems
    .filter((problem) => rankOf(problem) <= severities.indexOf(severity))
    .sort((a, b) => rankOf(a) - rankOf(b))
    .slice(0, maxErrors)
  // Before 2.5, MSA-3 is the only place for a reason. In 2.7 it was withdrawn.
  let words = text ?? (isAtLeast(version, '2.5') ? '' : (outcome.problems.find(({fatal}) => fatal)?.reason ?? ''))
  if (words !== '' && isAtLeast(version, '2.7')) {
    problems.push(code[1] === 'A' ? {reason: words, hl7Code: '0'} : {reason: words, fatal: true})
    words = ''
  }
  // MSA-2 is required, and the null says that the message had no id to be read.
  const msa = joinPieces(['MSA', code, controlId || '""', words && spell(words, 80)], delimiters.field)
  return `${msa}\r${errLines(problems, writer)}`
}

function rankOf({fatal}: Problem): number {
  return fatal ? 0 : fatal === false ? 1 : 2
}
