import {setImmediate as nextTurn} from 'node:timers/promises'
import {readContent} from '@rehl7/mllp/internal'
import {type Duration, milliseconds} from '../duration.js'
import type {History} from '../history/records.js'
import {joinedTerms, termOf} from '../history/terms.js'
import type {Stored} from '../message.js'
import {isWithin, stampOf} from '../message-id.js'
import {ingestion, type Queue} from '../queue.js'
import {copiesOf} from './copies.js'
import {gapOf, isoOf} from './coverage.js'
import {type Omission, omissionsOf} from './left-out.js'
import type {MessageRow, PartOutcome, Search, SearchResult} from './model.js'
import {OperationError} from './operation-error.js'
import {outcomesOf} from './parts.js'
import {arrivalsIn, routeOutcomes, type Tracer} from './tracer.js'
import {isUnreadable, type Sought, unreadableText} from './unreadable-letters.js'

const outcomes = ['stored', 'duplicate', 'unstored', 'queued', 'mixed', ...routeOutcomes]
const isoTime = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)?))?$/
// In milliseconds. A long search must leave the console's process time for other requests.
const turnTime = 4

export function invalidOption(name: string, value: unknown, expected: string): OperationError {
  return new OperationError('invalid-option', `Unexpected \`${value}\` for \`${name}\`, expected ${expected}`)
}

/** A time ago, or a date or time, which is local unless it has an offset. */
export function instantOf(name: string, text: string): number {
  const [, day, time = '00:00'] = isoTime.exec(text) ?? []
  // `Date.parse` takes 30 February for a day in March.
  const isDay = day !== undefined && new Date(day).toJSON()?.startsWith(day)
  const instant = isDay ? Date.parse(`${day}T${time}`) : Date.now() - milliseconds(text as Duration)
  if (Number.isNaN(instant))
    throw invalidOption(name, text, 'a time ago such as 1h, or a time such as 2026-03-01T10:15')
  return Math.max(0, instant)
}

function wanted(name: string, value: string | undefined): string | undefined {
  // A script's empty variable must not list every patient.
  if (value !== undefined && termOf(value) === '') throw invalidOption(name, value, 'some text')
  return value && termOf(value)
}

async function conditionOf(where: string): Promise<(content: Stored | undefined) => boolean> {
  const holds = (await import('rehl7/transform')).compileCondition(where)
  return (content) => {
    if (content?.format !== 'hl7') return false
    let tree: ReturnType<typeof readContent>
    try {
      tree = readContent(content.bytes, content.encoding)
    } catch {
      return false
    }
    return holds(tree)
  }
}

/** Each id once, the greatest first, as `sorted` has them. */
async function* merged(sorted: AsyncIterable<string>, more: readonly string[]): AsyncGenerator<string> {
  const rest = more.toSorted()
  for await (const id of sorted) {
    while ((rest.at(-1) ?? '') > id) yield rest.pop() as string
    if (rest.at(-1) === id) rest.pop()
    yield id
  }
  yield* rest.reverse()
}

/** A row as it is for one patient, for whom a correction that leaves the patient out is as good as a discard. */
function rowFor(
  patient: string,
  whole: MessageRow,
  parts: readonly PartOutcome[],
  omissions: readonly Omission[]
): {row: MessageRow; warnings: string[]} {
  const isOwn = (part: PartOutcome): boolean => [...part.patients, ...part.perhaps].includes(patient)
  const covers = ({route, entry}: Omission, part: PartOutcome): boolean =>
    part.outcome === 'corrected' && part.route === route && isWithin(part.id, entry) && isOwn(part)
  const own = omissions.filter((each) =>
    each.route === ingestion ? whole.outcome === 'corrected' : parts.some((part) => covers(each, part))
  )
  const told = parts.map(
    (part): PartOutcome => (own.some((each) => covers(each, part)) ? {...part, outcome: 'discarded'} : part)
  )
  const outcome = own.some(({route}) => route === ingestion) ? 'discarded' : whole.outcome
  return {
    row: {...whole, patient, outcome, ...outcomesOf(told, Object.keys(whole.routes), patient)},
    warnings: own.map(
      ({correction, entry}) =>
        `The correction ${correction} took the place of ${entry}, and does not hold this patient. \`rehl7 messages show\` has the original`
    )
  }
}

/** Of a message that went to the routes although a correction had replaced the same bytes. */
async function repeatWarnings(
  {id, outcome, resendOf}: MessageRow,
  tracer: Tracer,
  history: History
): Promise<string[]> {
  if (outcome !== 'stored' || resendOf) return []
  const last = (await copiesOf({tracer, history}, id)).corrections.findLast((each) => each.id < id)
  if (!last) return []
  return [
    `${id} came after the correction ${last.id}, and repeats the old values. Check which values the destination has`
  ]
}

export async function search(queue: Queue, history: History, tracer: Tracer, given: Search): Promise<SearchResult> {
  const {route, outcome, limit = 100} = given
  if (!(limit >= 1 && (Number.isInteger(limit) || limit === Infinity))) throw invalidOption('limit', limit, '1 or more')
  if (outcome !== undefined && !outcomes.includes(outcome)) throw invalidOption('outcome', outcome, outcomes.join(', '))
  if (given.before !== undefined && !/^\d[\w-]*$/.test(given.before))
    throw invalidOption('before', given.before, 'an id')
  const [patient, controlId, type] = (['patient', 'controlId', 'type'] as const).map((name) =>
    wanted(name, given[name])
  )
  const since = given.since === undefined ? 0 : instantOf('since', given.since)
  const until = given.until === undefined ? Infinity : instantOf('until', given.until)
  const passes = given.where === undefined ? undefined : await conditionOf(given.where)
  const [before] = [given.before ?? [], until < Infinity ? stampOf(until + 1) : []].flat().sort()
  const has = (terms: readonly string[], term: string | undefined): boolean => !term || terms.includes(term)

  const doubts = (await tracer.coverage()).doubts.filter(({from, to}) => to >= since && from <= until)
  const held = await tracer.lookInQueue(doubts, (record) => {
    if (!has(record.terms?.patients ?? [], patient)) return undefined
    // A long queue must not be held in memory whole.
    return passes?.(record.content) ? record : {...record, content: undefined}
  })
  const recorded = history.find({patient, controlId, type, before, from: since ? stampOf(since) : undefined})

  const rows: MessageRow[] = []
  let next: string | undefined
  const warnings: string[] = []
  const sought: Sought[] = [
    ...(patient ? (['patients'] as const) : []),
    ...(controlId ? (['controlIds'] as const) : [])
  ]
  let turnAt = performance.now()
  const isTurnOver = (): boolean => performance.now() - turnAt > turnTime
  for await (const id of merged(recorded, held)) {
    if (isTurnOver()) turnAt = await nextTurn().then(() => performance.now())
    if ((before && id >= before) || id < stampOf(since)) continue
    const records = await tracer.read(id)
    const terms = joinedTerms(records.map((record) => record.terms))
    if (records.length === 0 || !has(terms.patients, patient)) continue
    if (!has(terms.controlIds, controlId) || !has(terms.types, type)) continue
    // When the record of its arrival is lost, what was sent is the nearest thing to it.
    if (passes && !passes([...arrivalsIn(records), ...records].find(({content}) => content)?.content)) continue
    const {received, answer, reasons, attempts, actions, deadLetters, parts, ...whole} = await tracer.trace(id, records)
    const own = patient ? rowFor(patient, whole, parts, await omissionsOf(patient, records, tracer)) : undefined
    const row = own?.row ?? whole
    if (route !== undefined && !Object.hasOwn(row.routes, route)) continue
    const on = (name: string): unknown[] => [row.routes[name], ...Object.keys(row.mixed[name] ?? {})]
    const found = route === undefined ? [row.outcome, ...Object.keys(row.routes).flatMap(on)] : on(route)
    if (outcome !== undefined && !found.some((each) => each === outcome)) continue
    if (rows.length === limit) {
      next = rows.at(-1)?.id
      break
    }
    rows.push(row)
    if (sought.length > 0) warnings.push(...(own?.warnings ?? []), ...(await repeatWarnings(row, tracer, history)))
  }
  const unreadable: string[] = []
  for await (const letter of sought.length > 0 ? queue.deadLetters() : []) {
    if (isTurnOver()) turnAt = await nextTurn().then(() => performance.now())
    const time = Date.parse(letter.entry.receivedAt)
    if (since <= time && time <= until && (await isUnreadable(letter, sought, tracer))) unreadable.push(letter.id)
  }
  if (unreadable.length > 0) warnings.push(unreadableText(unreadable, sought))
  const {keptSince, gaps, fault} = await tracer.coverage(true)
  const within = gaps.filter(({from, to}) => to >= since && from <= until)
  return {rows, next, keptSince: isoOf(keptSince), gaps: within.map(gapOf), fault, warnings}
}
