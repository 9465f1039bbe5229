// A message that was corrected holds a value that must not be sent again.
import {deadLetterIdOf} from '../dead-letter.js'
import {type Correction, correctionsId} from '../history/facts.js'
import type {HistoryRecord} from '../history/records.js'
import {isWithin, wholeIdOf} from '../message-id.js'
import {type DeadLetter, ingestion, type Queue} from '../queue.js'
import {type Copies, digestOf, digestsOf, suffixOf} from './copies.js'
import type {Span} from './coverage.js'
import type {MessageTrace} from './model.js'
import {OperationError} from './operation-error.js'

/** Which part of a message goes where. The route `_ingestion` stands for all, and the suffix `''` for the whole. */
type Reach = Omit<Correction, 'id'>
type Held = Pick<DeadLetter, 'route' | 'entry'>

const refusal = (text: string): OperationError => new OperationError('invalid-input', text)

export const reachOf = ({route, entry}: Held): Reach => ({
  route: entry.resend?.route ?? route,
  suffix: suffixOf(entry.id)
})

function overlap(a: Reach, b: Reach): boolean {
  return (
    (a.route === b.route || [a.route, b.route].includes(ingestion)) &&
    (isWithin(a.suffix, b.suffix) || isWithin(b.suffix, a.suffix))
  )
}

/** What the history knows of a correction, which may have been resent, discarded or corrected in its turn. */
export interface Sequel {
  readonly copies: Copies
  /** The ways of the correction and its copies. It is empty when the history may lack some of their records. */
  readonly traces: readonly MessageTrace[]
}

/** Whether the route has nothing of a correction, and will get nothing. */
function isWithdrawn({traces}: Sequel, route: string): boolean {
  const outcomes = traces.flatMap(({outcome, parts, attempts}) => {
    if (outcome !== 'stored') return [outcome]
    const isOn = (each: {route: string}): boolean => route === ingestion || each.route === route
    return parts.filter(isOn).map((part) => {
      const tried = attempts.filter((each) => each.route === part.route && isWithin(each.part, part.id))
      if (tried.some((each) => each.outcome === 'delivered')) return 'delivered'
      // Attempts are recorded a moment late, and only they tell whether some of it was delivered.
      return part.outcome === 'filtered' || attempts.some((each) => each.route === part.route)
        ? part.outcome
        : 'unknown'
    })
  })
  const left = outcomes.filter((outcome) => outcome !== 'filtered')
  return left.length > 0 && left.every((outcome) => outcome === 'discarded' || outcome === 'corrected')
}

/** The last correction that counts. `isPart` says that it stands for less than `reach`. */
async function standingCorrection(
  {corrections}: Copies,
  reach: Reach,
  read: (id: string) => Promise<Sequel>,
  after = ''
): Promise<(Correction & {isPart: boolean}) | undefined> {
  for (const each of corrections.toReversed()) {
    if (each.id <= after || !overlap(each, reach)) continue
    const route = each.route === ingestion ? reach.route : each.route
    const isPart = each.suffix.length > reach.suffix.length
    const sequel = await read(each.id)
    const later = await standingCorrection(sequel.copies, {route, suffix: ''}, read, each.id)
    if (later) return {...later, isPart: isPart || later.isPart}
    if (!isWithdrawn(sequel, route)) return {...each, isPart}
  }
  return undefined
}

export async function refuseReplaced(
  action: 'resend' | 'replay',
  copies: Copies,
  reach: Reach,
  read: (id: string) => Promise<Sequel>
): Promise<void> {
  const last = await standingCorrection(copies, reach, read)
  if (!last) return
  const isForAll = last.route === ingestion
  const place = isForAll ? '' : ` on the route \`${last.route}\``
  const others = isForAll || reach.route !== ingestion ? '' : ', or name another route'
  const [what, alone] = last.isPart ? ['a part of this message', ' for that part alone'] : ['this message', '']
  const remedy =
    action === 'resend'
      ? `Resend \`${last.id}\`${alone}${others}`
      : `Discard the letter, and resend \`${last.id}\`${alone} if it is needed again`
  const rest = last.isPart
    ? ". For the other parts, take the original from `rehl7 messages show`, remove or mend the corrected part, and send it to the channel's source"
    : ''
  throw refusal(
    `A correction replaced ${what}${place}, so a ${action} would bring back the old values. ${remedy}${rest}`
  )
}

/** A dead letter that has left the queue without a record may have been corrected while the history had a gap. */
export async function refuseVanished(queue: Queue, copies: Copies, reach: Reach, gaps: readonly Span[]): Promise<void> {
  const buried = new Map<string, {route: string; letter: string | undefined; at: number}>()
  for (const {id, at, facts} of [...copies.records.values()].flat()) {
    if (facts.kind === 'received') buried.set(`${ingestion} ${id}`, {route: ingestion, letter: facts.deadLetter, at})
    else if (facts.kind === 'action') buried.delete(`${facts.route} ${facts.entry?.id}`)
    else if (facts.kind === 'attempt') {
      const {route, entry, leaves} = facts
      const letter = /^(invalid|failed|undeliverable)$/.test(leaves) ? deadLetterIdOf(route, entry.id) : undefined
      buried.set(`${route} ${entry.id}`, {route, letter, at})
    }
  }
  for (const {route, letter, at} of buried.values()) {
    if (!letter || !overlap({route, suffix: ''}, reach) || !gaps.some(({to}) => to >= at)) continue
    if (await queue.deadLetter(letter)) continue
    throw refusal(
      `The dead letter \`${letter}\` of this message is gone, and the history has a gap in which a correction may have replaced it. Look for the letter in the audit log, and have the sender send the right values`
    )
  }
}

/**
 * Dead letters outlast the history, so no other letter with the old values may stay behind a correction. Nor may a copy
 * that has yet to pass the channel's steps, since it would reach the route after the correction.
 */
export async function refuseWhileCopied(queue: Queue, letter: DeadLetter, copies: Copies): Promise<void> {
  const own = wholeIdOf(letter.entry.id)
  const reach = {route: letter.route, suffix: suffixOf(letter.entry.id)}
  const [exact] = digestsOf(letter.entry)
  const isCopy = (other: Held): boolean => {
    const [id, digest, its] = [wholeIdOf(other.entry.id), digestOf(other.entry), reachOf(other)]
    if (id === own) return false
    if (digest === exact) return overlap({...its, suffix: ''}, reach)
    return (copies.digests.has(digest) || copies.records.has(id)) && overlap(its, reach)
  }
  // In this order, a copy that becomes a dead letter meanwhile is not missed.
  const canBeOvertaken = letter.route !== ingestion && (await queue.count()).waiting.get(ingestion)
  for await (const held of (canBeOvertaken && queue.waitingIn?.([{from: 0, to: Infinity}])) || [])
    if (held.route === ingestion && isCopy(held))
      throw refusal(
        `The copy \`${held.entry.id}\` of this message is queued, and would bring back the old values after the correction. Let the channel take it first`
      )
  const twins: string[] = []
  for await (const other of queue.deadLetters()) if (isCopy(other)) twins.push(`\`${other.id}\``)
  if (twins.length === 0) return
  const [letters, them] = twins.length > 1 ? ['letters', 'those'] : ['letter', 'that']
  throw refusal(
    `This message is also in the dead ${letters} ${twins.join(', ')}, whose replay would bring back the old values. Discard ${them} first`
  )
}

/** The records by which a message with the same bytes finds the correction `id`. */
export function notesOf(at: number, id: string, {route, entry}: DeadLetter, copies: Copies): HistoryRecord[] {
  const suffixes = new Map([...copies.digests].map((digest) => [digest, suffixOf(entry.id)]))
  for (const digest of digestsOf(entry)) suffixes.set(digest, '')
  return [...suffixes].map(([digest, suffix]) => ({id: correctionsId(digest), at, facts: {id, route, suffix}}))
}
