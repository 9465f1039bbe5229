// Which times a history can answer for.
import {hostname} from 'node:os'
import {messageOf} from '../channel-error.js'
import {current, heartbeat, historyMarks, type Run, runsId} from '../history/facts.js'
import type {History} from '../history/records.js'
import {unreadableIn} from '../history/unreadable.js'
import type {Queue} from '../queue.js'
import type {Gap} from './model.js'

export interface Coverage {
  readonly size: number
  readonly keptSince: number
  /** In order, and apart. One that lasts until now ends at `Infinity`. */
  readonly gaps: readonly Span[]
  /** The gaps, and all other times in which a message may have come without leaving a record. */
  readonly doubts: readonly Span[]
  readonly fault: string | undefined
}

export interface Span {
  readonly from: number
  to: number
}

// A message is recorded once it is stored, and its steps may take this long.
const stepsTime = 60_000

export const isoOf = (time: number): string => new Date(time).toISOString()
export const gapOf = ({from, to}: Span): Gap => ({from: isoOf(from), to: to === Infinity ? undefined : isoOf(to)})

/** It does not reject for a history that cannot be read: that is one long gap. */
export async function coverageOf(queue: Queue, history: History, retention: number): Promise<Coverage> {
  const now = Date.now()
  const expiry = Math.max(0, now - retention)
  const {lastFailure, lastSuccess, error} = (await queue.routeStates?.())?.get(historyMarks) ?? {}
  const failure = lastFailure ? [{from: lastFailure, to: lastSuccess || Infinity}] : []
  const writeFault = lastFailure && !lastSuccess ? error : undefined
  try {
    const runs = current<Run>(await history.read(runsId))
    const {size, since = 0, damaged = []} = await history.extent()
    const starts = runs.map(({facts}) => facts.from)
    const crashes = runs.flatMap(({at, facts}) => {
      const next = Math.min(...starts.filter((from) => from > facts.from && from >= at))
      const isAlive = next === Infinity && now - at < 3 * heartbeat && !hasEnded(facts)
      return facts.stopped || isAlive ? [] : [{from: at, to: next}]
    })
    const gaps = [...failure, ...damaged, ...crashes, ...runs.flatMap(({facts}) => facts.lost)]
    const keptSince = Math.max(expiry, since, Math.min(now, ...starts, ...gaps.map(({from}) => from)))
    const readFault = unreadableIn(damaged)
    // A queue that was restored can hold messages from a time at which this history saw no run.
    const recorded = joined(runs.map(({at, facts}) => ({from: facts.from, to: at})))
    const between = recorded.map(({to}, index) => ({from: to - heartbeat, to: recorded[index + 1]?.from ?? Infinity}))
    const doubts = joined([
      {from: 0, to: keptSince},
      ...between,
      ...gaps.map(({from, to}) => ({from: from - stepsTime, to}))
    ])
    return {
      size,
      keptSince,
      doubts,
      gaps: joined(gaps.filter(({to}) => to >= keptSince)),
      fault: writeFault ?? readFault
    }
  } catch (cause) {
    const gaps = [{from: expiry, to: Infinity}]
    return {size: 0, keptSince: expiry, gaps, doubts: [{from: 0, to: Infinity}], fault: writeFault ?? messageOf(cause)}
  }
}

/** Of a process on another machine, only its silence tells. */
function hasEnded({host, pid}: Run): boolean {
  try {
    // Signal 0 only asks whether the process is there.
    if (pid && host === hostname()) process.kill(pid, 0)
    return false
  } catch (error) {
    return Object(error).code === 'ESRCH'
  }
}

function joined(spans: readonly Span[]): Span[] {
  const all: Span[] = []
  for (const {from, to} of spans.toSorted((a, b) => a.from - b.from)) {
    const last = all.at(-1)
    if (last && from <= last.to) last.to = Math.max(last.to, to)
    else all.push({from, to})
  }
  return all
}
