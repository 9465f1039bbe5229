import {resolve} from 'node:path'
import {appendAudit} from '../audit-file.js'
import {messageOf} from '../channel-error.js'
import {milliseconds} from '../duration.js'
import {type Acted, historyMarks, type Received} from '../history/facts.js'
import {contentOf} from '../history/recorder.js'
import type {History, HistoryRecord} from '../history/records.js'
import {labelOf, termsOf} from '../history/terms.js'
import {nextMessageId, timeOf, wholeIdOf} from '../message-id.js'
import type {Channel} from '../model.js'
import {openQueue} from '../open-queue.js'
import {type DeadLetter, type Entry, ingestion, type Queue} from '../queue.js'
import {type Copies, copiesOf} from './copies.js'
import {correctionOf} from './correction.js'
import {type Coverage, coverageOf, gapOf, isoOf} from './coverage.js'
import {heldRecord} from './held.js'
import {correctionWarnings} from './left-out.js'
import type {Actor, LabelledLetter, MessageTrace, Operations, RouteStatus} from './model.js'
import {OperationError} from './operation-error.js'
import {notesOf, reachOf, refuseReplaced, refuseVanished, refuseWhileCopied, type Sequel} from './replacement.js'
import {invalidOption, search} from './search.js'
import type {Told} from './told.js'
import {arrivalsIn, isStoredIn, Tracer} from './tracer.js'
import {traffic} from './traffic.js'

/** Without `routes`, as for the folder of `rehl7 listen`, the routes are those that the queue knows. */
export type OperatedChannel = Pick<Channel, 'name' | 'queue' | 'retention' | 'directory'> & {
  readonly routes?: readonly {readonly name: string}[] | undefined
}

const isId = (id: string): boolean => /^[A-Za-z\d-]{1,200}$/.test(id)
const labelled = (letter: DeadLetter): LabelledLetter => ({...letter, ...labelOf(termsOf(letter.entry))})
const noLetter = (id: string): OperationError =>
  new OperationError('unknown-dead-letter', `No dead letter has the id \`${id}\``)

/** The error for an id that no dead letter has. When it is that of a message, the error names that message's letters. */
export async function unknownLetter(queue: Queue, id: string): Promise<OperationError> {
  const letters: string[] = []
  for await (const {entry, ...letter} of timeOf(id) && isId(id) ? queue.deadLetters() : [])
    if (wholeIdOf(entry.id) === wholeIdOf(id)) letters.push(`\`${letter.id}\` on ${letter.route}`)
  if (letters.length === 0) return noLetter(id)
  const own = `dead ${letters.length > 1 ? 'letters are' : 'letter is'} ${letters.join(', ')}`
  return new OperationError('unknown-dead-letter', `\`${id}\` is the id of a message, whose ${own}`)
}

/** Opens the channel's queue for operations, until `close`. */
export async function openOperations(channel: OperatedChannel): Promise<Operations & {close(): Promise<void>}> {
  const queue = await openQueue(channel)
  return {...operationsOn(channel, queue), close: () => queue.close()}
}

/** The operations on a queue that is open, such as that of a running channel. */
export function operationsOn(channel: OperatedChannel, queue: Queue): Operations {
  const retention = milliseconds(channel.retention?.history)

  function need<Name extends keyof Queue>(name: Name): Queue & {[Key in Name]-?: NonNullable<Queue[Key]>} {
    if (queue[name]) return queue as never
    throw new OperationError('unsupported', `The queue of the channel \`${channel.name}\` lacks \`${name}\``)
  }

  function history(): History {
    if (retention !== undefined) return need('history').history
    const advice = 'set `retention.history`, such as to 7d, and start it again'
    throw new OperationError('no-history', `The channel \`${channel.name}\` keeps no history: ${advice}`)
  }

  async function routeNames(): Promise<string[]> {
    if (channel.routes) return channel.routes.map(({name}) => name)
    return [...((await queue.routeStates?.())?.keys() ?? [])].filter((name) => name[0] !== '_')
  }

  async function checkRoute(route: string | undefined): Promise<void> {
    const names = await routeNames()
    if (route === undefined || names.includes(route)) return
    const expected = names.length > 0 ? `expected ${names.join(', ')}` : 'and the channel has none'
    throw new OperationError('unknown-route', `Unknown route \`${route}\`, ${expected}`)
  }

  async function audit({who, from}: Actor, action: string, details: Record<string, unknown>): Promise<void> {
    const record = {at: new Date().toISOString(), channel: channel.name, who, from, action, details}
    const folder = resolve(channel.directory ?? '.')
    try {
      if (!queue.audit || (await queue.audit(record)) === 'refused')
        await appendAudit(resolve(folder, `.rehl7/${channel.name}.audit.jsonl`), folder, record)
    } catch (cause) {
      throw new OperationError('not-audited', `Refused, since the audit log cannot be written: ${messageOf(cause)}`, {
        cause
      })
    }
  }

  async function newTracer(): Promise<Tracer> {
    const kept = history()
    let coverage: Promise<Coverage> | undefined
    return new Tracer(queue, kept, await routeNames(), (afresh) => {
      if (afresh || !coverage) coverage = coverageOf(queue, kept, retention ?? 0)
      return coverage
    })
  }

  async function recordsOf(tracer: Tracer, id: string): Promise<Told[]> {
    const [whole, time] = [wholeIdOf(id), timeOf(id)]
    let records = isId(id) ? await tracer.read(whole) : []
    if (time && !isStoredIn(records)) {
      await tracer.lookInQueue([{from: time, to: time}])
      records = isId(id) ? await tracer.read(whole) : []
    }
    if (records.length > 0) return records
    const {keptSince, gaps, fault} = await tracer.coverage()
    const known = `It goes back to ${isoOf(keptSince)}${gaps.length > 0 ? ', with gaps' : ''}${fault ? `. ${fault}` : ''}`
    throw new OperationError('unknown-message', `The history has no message with the id \`${id}\`. ${known}`)
  }

  /** A dead letter can be mended while the history is off or broken. */
  async function knownCopies(id: string, content?: Entry): Promise<Copies> {
    try {
      return await copiesOf({tracer: await newTracer(), history: history()}, id, content)
    } catch {
      return copiesOf(undefined, id)
    }
  }

  async function sequelOf(id: string): Promise<Sequel> {
    const copies = await knownCopies(id)
    const traces: MessageTrace[] = []
    for (const [copy, records] of copies.records) {
      if (arrivalsIn(records).length === 0) return {copies, traces: []}
      const tracer = await newTracer()
      if ((await tracer.coverage()).gaps.some(({to}) => to >= (timeOf(copy) ?? 0))) return {copies, traces: []}
      traces.push(await tracer.trace(copy, records))
    }
    return {copies, traces}
  }

  async function letterOf(id: string): Promise<DeadLetter> {
    const letter = isId(id) ? await queue.deadLetter(id) : undefined
    if (!letter) throw await unknownLetter(queue, id)
    return letter
  }

  /** The action is done and audited by now, so a history that fails only gets a gap. */
  async function record(
    at: number,
    of: string | DeadLetter,
    action: Omit<Acted, 'kind'>,
    ...more: HistoryRecord[]
  ): Promise<void> {
    if (retention === undefined) return
    try {
      const id = wholeIdOf(typeof of === 'string' ? of : of.entry.id)
      // A message that only its dead letter told of must still be found when that has gone.
      const isLost = typeof of !== 'string' && arrivalsIn((await history().read(id)) as Told[]).length === 0
      const standIn = isLost ? [{...heldRecord(of), at: at - 1}] : []
      await history().write([...standIn, {id, at, facts: {kind: 'action', ...action}}, ...more])
    } catch (error) {
      const {lastFailure, lastSuccess} = (await queue.routeStates?.().catch(() => undefined))?.get(historyMarks) ?? {}
      if (lastFailure && !lastSuccess) return
      const marks = {lastFailure: at, lastSuccess: Date.now(), error: messageOf(error)}
      await queue.mark?.(historyMarks, marks).catch(() => undefined)
    }
  }

  async function setPaused(route: string, paused: boolean, actor: Actor): Promise<void> {
    const able = need('setPaused')
    // A route that has left the channel file must not stay paused for good.
    if (paused || !(await queue.routeStates?.())?.get(route)?.paused) await checkRoute(route)
    await audit(actor, paused ? 'pause' : 'resume', {route})
    await able.setPaused(route, paused)
  }

  return {
    async search(given, actor) {
      const tracer = await newTracer()
      await checkRoute(given.route)
      const result = await search(queue, history(), tracer, given)
      const by = Object.entries(given).flatMap(([name, value]) => (value === undefined ? [] : name))
      const ids = result.rows.map(({id}) => id)
      await audit(actor, 'search', {by, found: ids.length, messages: ids.slice(0, 100)})
      return result
    },

    async show(id, actor) {
      const tracer = await newTracer()
      const trace = await tracer.trace(wholeIdOf(id), await recordsOf(tracer, id))
      await audit(actor, 'show', {message: trace.id})
      return trace
    },

    async resend(id, {route: asked}, actor) {
      const tracer = await newTracer()
      await checkRoute(asked)
      const arrival = arrivalsIn(await recordsOf(tracer, id)).find(({content}) => content)
      if (!arrival?.content)
        throw new OperationError('unknown-message', `The history lacks the message \`${id}\` as it was received`)
      const {direct, routes: [own] = [], origin} = arrival.facts
      // The channel's steps have had such a message, and must not change it twice.
      if (direct && asked !== undefined && asked !== own)
        throw invalidOption('route', asked, `\`${own}\`, for which this message was corrected`)
      if (direct) await checkRoute(own)
      const copies = await copiesOf({tracer, history: history()}, arrival.id)
      const route = direct ? own : asked
      const reach = {route: route ?? ingestion, suffix: ''}
      await refuseReplaced('resend', copies, reach, sequelOf)
      await refuseVanished(queue, copies, reach, (await tracer.coverage()).gaps)
      const resend = direct ? undefined : {of: arrival.id, route}
      const entry: Entry = {key: '', origin, ...direct, ...arrival.content, ...nextMessageId(), resend}
      const target = (direct && own) || ingestion
      const at = Date.now()
      await audit(actor, 'resend', {message: arrival.id, route, as: entry.id})
      await queue.add(entry, [target], `resent-${entry.id}`)
      const action = {action: 'resend', who: actor.who, route, as: entry.id} as const
      const corrections = copies.corrections.length > 0 ? copies.corrections : undefined
      await record(at, arrival.id, action, arrivalOf(at, entry, target, {resendOf: arrival.id, corrections}))
      return {id: entry.id, route}
    },

    async *deadLetters({route}, actor) {
      await audit(actor, 'list-dead-letters', {route})
      for await (const letter of queue.deadLetters())
        if (route === undefined || letter.route === route) yield labelled(letter)
    },

    async deadLetter(id, actor) {
      const letter = await letterOf(id)
      await audit(actor, 'show-dead-letter', {deadLetter: id, message: letter.entry.id})
      return labelled(letter)
    },

    async discard(id, actor) {
      const able = need('discard')
      const letter = await letterOf(id)
      const {route, entry} = letter
      await audit(actor, 'discard', {deadLetter: id, message: entry.id, route})
      const at = Date.now()
      if (!(await able.discard(id))) throw noLetter(id)
      await record(at, letter, {action: 'discard', who: actor.who, route, entry: {id: entry.id, key: entry.key}})
    },

    async replay(id, {corrected}, actor) {
      if (corrected) need('replayAs')
      const letter = await letterOf(id)
      const {route, entry} = letter
      // The correction of a resend goes where that would have gone, but is no copy of what was resent.
      const fresh = {delivered: undefined, resend: entry.resend && {route: entry.resend.route}}
      const other = corrected && {...entry, ...fresh, ...correctionOf(entry, corrected), ...nextMessageId()}
      const copies = await knownCopies(entry.id, entry)
      if (other) await refuseWhileCopied(queue, letter, copies)
      else await refuseReplaced('replay', copies, reachOf(letter), sequelOf)
      const action = other ? 'correct' : 'replay'
      await audit(actor, action, {deadLetter: id, message: entry.id, route, as: other?.id})
      const at = Date.now()
      if (!(await (other ? need('replayAs').replayAs(id, other) : queue.replay(id)))) throw noLetter(id)
      const more = other
        ? [arrivalOf(at, other, route, {correctionOf: wholeIdOf(entry.id)}), ...notesOf(at, other.id, letter, copies)]
        : []
      const place = {id: entry.id, key: entry.key}
      await record(at, letter, {action, who: actor.who, route, as: other?.id, entry: place}, ...more)
      return other ? {id: other.id, warnings: correctionWarnings(letter, other)} : {id: wholeIdOf(entry.id)}
    },

    pause: (route, actor) => setPaused(route, true, actor),
    resume: (route, actor) => setPaused(route, false, actor),
    refused: ({fault, count}, actor) => audit(actor, 'refused', {fault, count}),

    async status() {
      const {waiting, deadLetters, stalled} = await queue.count()
      const states = await need('routeStates').routeStates()
      const others = [...states].flatMap(([name, {paused}]) => (paused ? name : []))
      const routes = [...new Set([...(await routeNames()), ...waiting.keys(), ...others])].map((route): RouteStatus => {
        const {oldest, lastSuccess, lastFailure, error, paused = false} = states.get(route) ?? {}
        return {
          route,
          waiting: waiting.get(route) ?? 0,
          oldest,
          age: oldest === undefined ? undefined : Math.max(0, Date.now() - Date.parse(oldest)),
          lastSuccess: lastSuccess ? isoOf(lastSuccess) : undefined,
          lastFailure: lastFailure ? isoOf(lastFailure) : undefined,
          error,
          paused
        }
      })
      const kept = retention === undefined ? undefined : await coverageOf(queue, history(), retention)
      const told = kept && {...kept, keptSince: isoOf(kept.keptSince), gaps: kept.gaps.map(gapOf)}
      return {channel: channel.name, routes, deadLetters, stalled, history: told}
    },

    traffic: async (options) => traffic(history(), options)
  }
}

/** The record of a message that an operator has put on a route, or before the channel's steps. */
function arrivalOf(
  at: number,
  entry: Entry,
  route: string,
  link: Pick<Received, 'resendOf' | 'correctionOf' | 'corrections'>
): HistoryRecord {
  const {bytes: _, ...direct} = entry
  const way =
    route === ingestion
      ? {outcome: 'queued' as const}
      : {outcome: 'stored' as const, routes: [route], entries: [{id: entry.id, key: entry.key}], direct}
  // The channel may record what it did within the same millisecond, and that must come later.
  const facts: Received = {kind: 'received', origin: entry.origin, ...link, ...way}
  return {id: entry.id, at: at - 1, facts, content: contentOf(entry), terms: termsOf(entry)}
}
