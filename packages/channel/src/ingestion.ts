// From a source to the queue.
import {hash} from 'node:crypto'
import type {Root} from '@rehl7/ast'
import type {Problem} from '@rehl7/build'
import {blame, explained} from './blame.js'
import {messageOf, settingUp} from './channel-error.js'
import {Context} from './context.js'
import {deadLetterOf} from './dead-letter.js'
import type {Piece} from './history/facts.js'
import {People} from './history/people.js'
import {Parcel, type Stored, shown} from './message.js'
import {nextMessageId} from './message-id.js'
import {needsOneOrder} from './one-order.js'
import {isBundle, PartStore} from './part-store.js'
import {type DeadLetter, type Entry, ingestion, type Queue, type Verdict} from './queue.js'
import type {Runtime} from './runtime.js'
import {checkPath, compileSteps, type Refusal, refusalOf, type Steps, type Stop} from './steps.js'

export interface Arrival extends Stored {
  readonly origin: string
  /** The parsed bytes, when the source has them anyway. */
  readonly tree?: Root | undefined
  /** What tells a resend from a second message with the same content, in a format without a control id. */
  readonly identity?: string | undefined
  /** Why it is certainly not as it was sent. It is not stored with the message, so a replay passes. */
  readonly damage?: string | undefined
  /** It is the last message of a batch or file that lacks this trailer. */
  readonly missingTrailer?: string | undefined
}

export interface Receipt {
  readonly id: string
  /** With `unstored` the sender must keep the message. With any other, the channel has done with it what it should. */
  readonly outcome: 'stored' | 'duplicate' | 'filtered' | 'invalid' | 'failed' | 'unstored'
  readonly problems: readonly Problem[]
  /** The queue can never hold it, so it is in no safe keeping. */
  readonly tooLarge?: boolean
}

interface Admission {
  readonly outcome: 'stored' | 'duplicate' | 'filtered'
  /** What the steps made of it, and where that goes. */
  readonly stored?: readonly Entry[]
  readonly routes?: readonly string[]
  readonly pieces?: readonly Piece[] | undefined
}

export type Receive = (arrival: Arrival) => Promise<Receipt>

// A load balancer that has stopped sending must come to try again.
const troubleTime = 30_000
const unstored: Problem = {reason: 'The message could not be stored; send it again later', fatal: true}

export class Ingestion {
  private readonly routes: readonly string[]
  private readonly parts: PartStore

  static async compile(runtime: Runtime): Promise<Steps> {
    const {channel} = runtime
    const {key} = channel
    if (typeof key === 'string')
      await settingUp(channel, ['key'], () => checkPath(key, channel.ingestion ?? [], runtime))
    return compileSteps(channel.ingestion ?? [], ['ingestion'], runtime)
  }

  constructor(
    private readonly runtime: Runtime,
    private readonly steps: Steps,
    private readonly queue: Queue
  ) {
    this.routes = runtime.channel.routes.map(({name}) => name)
    this.parts = new PartStore(queue)
  }

  /** Resolves, and never rejects, once what has to be kept is on disk. */
  async receive(arrival: Arrival): Promise<Receipt> {
    const {tree, identity, format, bytes, encoding, delimiter, origin, damage, missingTrailer} = arrival
    const {id, receivedAt} = nextMessageId()
    const entry: Entry = {id, receivedAt, origin, key: '', format, bytes, encoding, delimiter}
    const parcel = new Parcel(entry, tree)
    if (tree) this.runtime.logbook?.history?.arriving(entry, tree)
    const fingerprint = fingerprintOf(parcel, entry, identity)
    if (missingTrailer) this.warnOfTrailer(missingTrailer, parcel, entry)
    try {
      const result = damage ? damaged(damage) : await this.admit(parcel, entry, fingerprint)
      if (!('problems' in result)) return this.told(entry, result, true)
      const letter = letterOf(entry, result, fingerprint, this.runtime)
      await this.queue.addDeadLetter(letter)
      return this.refused(letter, result, true)
    } catch (error) {
      this.runtime.logbook?.history?.received(entry, {outcome: 'unstored', reasons: [messageOf(error)]}, {isNew: true})
      return this.notStored(entry, error)
    }
  }

  /** Takes a replayed dead letter through the steps as they are now. */
  async replay(entry: Entry): Promise<Verdict> {
    if (isBundle(entry)) return this.finish(entry)
    this.runtime.code?.replaying(entry, ingestion)
    const parcel = new Parcel(entry)
    // A resend has a fingerprint of its own, so that a crash does not make two of it.
    const fingerprint = entry.resend ? `resend-${entry.id}` : fingerprintOf(parcel, entry, undefined)
    try {
      const result = await this.admit(parcel, entry, fingerprint)
      if ('problems' in result) {
        const letter = letterOf(entry, result, fingerprint, this.runtime)
        this.refused(letter, result, false)
        return {kind: 'dead', letter}
      }
      this.told(entry, entry.resend && result.stored ? {...result, outcome: 'stored'} : result, false)
      return {kind: 'done'}
    } catch (error) {
      this.notStored(entry, error)
      return {kind: 'retry', delay: 5000}
    }
  }

  /** Some senders never write a trailer, so the message goes on. */
  private warnOfTrailer(trailer: string, parcel: Parcel, {id, origin}: Entry): void {
    const {logger, logContent} = this.runtime
    logger.warn(
      {id, trailer, ...(logContent && {file: origin, controlId: controlIdOf(parcel)})},
      'A batch has no trailer, so this message, its last, may be cut short, and later ones may be missing'
    )
  }

  private async finish(bundle: Entry): Promise<Verdict> {
    try {
      await this.parts.finish(bundle)
      return {kind: 'done'}
    } catch (error) {
      this.notStored(bundle, error)
      return {kind: 'retry', delay: 5000}
    }
  }

  /** Runs the steps and stores what passes them. Rejects when the queue may take it later. */
  private async admit(parcel: Parcel, entry: Entry, fingerprint: string | undefined): Promise<Admission | Refusal> {
    const people = this.runtime.logbook?.history && new People(parcel)
    const result = await this.process(parcel, entry, people)
    if ('outcome' in result) return 'problems' in result ? result : {...result, pieces: people?.pieces()}
    const routes = entry.resend?.route ? [entry.resend.route] : this.routes
    try {
      return {
        outcome: await this.parts.add(entry.id, result, routes, fingerprint),
        stored: result,
        routes,
        pieces: people?.pieces()
      }
    } catch (error) {
      // By its code, since the queue's package may have loaded a copy of the class of its own.
      if (Object(error).code !== 'ENTRY_TOO_LARGE') throw error
      return refusalOf('invalid', error)
    }
  }

  private async process(parcel: Parcel, entry: Entry, people: People | undefined): Promise<Entry[] | Stop> {
    try {
      parcel.read()
    } catch (error) {
      return refusalOf('invalid', error)
    }
    const context = new Context(this.runtime, undefined, entry)
    const parts = await this.steps(parcel, context, people)
    if ('outcome' in parts) return parts
    if (this.routes.length === 0) return {outcome: 'filtered'}
    let isKey = false
    try {
      return parts.map(({parcel, context}) => {
        const {message} = context.variables
        // What JSON cannot hold fails here, for this message, and not in the commit that it shares with others.
        const variables = message.size > 0 ? JSON.parse(JSON.stringify([...message])) : undefined
        isKey = true
        const key = this.keyOf(parcel)
        isKey = false
        // Not a literal with two spreads, which V8 builds slowly.
        return Object.assign({}, entry, parcel.pack(), {id: parcel.id, key, variables, resend: undefined})
      })
    } catch (error) {
      return refusalOf('failed', error, isKey ? blame(this.runtime, ['key'], error) : undefined)
    }
  }

  private keyOf(parcel: Parcel): string {
    const {key} = this.runtime.channel
    if (key === undefined && (parcel.format !== 'hl7' || needsOneOrder(this.runtime))) return ''
    const value =
      typeof key === 'function'
        ? key(shown(parcel))
        : key
          ? parcel.get(key)
          : (parcel.get('PID-3.1') ?? parcel.get('PID-2.1'))
    if (Object(value) === value) throw new TypeError('Unexpected key, expected text')
    return String(value ?? '').slice(0, 200)
  }

  private told(entry: Entry, {outcome, stored, routes, pieces}: Admission, isNew: boolean): Receipt {
    const {channel, metrics, logger, trouble, logbook} = this.runtime
    const {id} = entry
    const way = outcome === 'duplicate' ? {outcome} : {outcome, routes, pieces}
    logbook?.history?.received(entry, way, {stored, isNew})
    if (outcome === 'stored') trouble.queue = 0
    metrics.messages.inc({channel: channel.name, outcome})
    logger.debug({id, outcome}, 'Received a message')
    return {id, outcome, problems: []}
  }

  private refused(
    {id: deadLetter, entry, reasons}: DeadLetter,
    {outcome, problems, error, blamed}: Refusal,
    isNew: boolean
  ): Receipt {
    const {channel, metrics, logger, logContent, logbook} = this.runtime
    const {id} = entry
    logbook?.history?.received(entry, {outcome, reasons, deadLetter}, {isNew})
    metrics.messages.inc({channel: channel.name, outcome})
    logger.warn({id, outcome, deadLetter, error, ...blamed, ...(logContent && {reasons})}, 'Refused a message')
    // Why a step crashed is the operator's business, and no sender's.
    return {
      id,
      outcome,
      tooLarge: error === 'ENTRY_TOO_LARGE',
      problems:
        outcome === 'failed' ? [{reason: `Processing failed; see dead letter ${deadLetter}`, fatal: true}] : problems
    }
  }

  private notStored({id}: Entry, error: unknown): Receipt {
    const {channel, metrics, logger, trouble} = this.runtime
    trouble.queue = Date.now() + troubleTime
    metrics.messages.inc({channel: channel.name, outcome: 'unstored'})
    logger.error({id, outcome: 'unstored', error: messageOf(error)}, 'Could not store a message')
    return {id, outcome: 'unstored', problems: [unstored]}
  }
}

function damaged(reason: string): Refusal {
  return {outcome: 'invalid', problems: [{reason, fatal: true, hl7Code: '100'}], error: 'DAMAGED'}
}

function controlIdOf(parcel: Parcel): string | undefined {
  try {
    return parcel.get('MSH-10')
  } catch {
    // It is unreadable, which the steps will report.
    return undefined
  }
}

function letterOf(
  entry: Entry,
  {outcome, problems, blamed}: Refusal,
  fingerprint: string | undefined,
  runtime: Runtime
): DeadLetter {
  const reasons = explained(
    problems.map(({reason}) => reason),
    blamed,
    runtime
  )
  return deadLetterOf(entry, {route: ingestion, cause: outcome, reasons, attempts: 1}, fingerprint)
}

/** All the bytes count, so a new message with an old control id is new. Without any id, the same bytes are new too. */
function fingerprintOf(parcel: Parcel, {format, bytes}: Entry, identity: string | undefined): string | undefined {
  const digest = (data: Uint8Array | string): string => hash('sha256', data, 'base64url').slice(0, 27)
  if (format === 'hl7' && controlIdOf(parcel) !== undefined) return digest(bytes)
  return identity === undefined ? undefined : digest(`${digest(bytes)} ${identity}`)
}
