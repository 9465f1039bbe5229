// A message, its resends and the repeats of its sender hold the same values, so a correction of one counts for all.
import {hash} from 'node:crypto'
import type {Stored} from '../entry.js'
import {type Correction, correctionsId} from '../history/facts.js'
import type {History} from '../history/records.js'
import {termsOf} from '../history/terms.js'
import {wholeIdOf} from '../message-id.js'
import type {Told} from './told.js'
import {arrivalsIn, type Tracer} from './tracer.js'

export interface Copies {
  /** By the id of each whole message. */
  readonly records: ReadonlyMap<string, readonly Told[]>
  /** Of the bytes that were received. */
  readonly digests: ReadonlySet<string>
  /** Oldest first. */
  readonly corrections: readonly Correction[]
}

/** What the id of a part adds to that of its message. */
export const suffixOf = (id: string): string => id.slice(wholeIdOf(id).length)

export const digestOf = ({bytes}: Stored): string => hash('sha256', bytes).slice(0, 32)

/** As in the check for duplicates, the same bytes without a control id are another message. */
export const digestsOf = (content: Stored | undefined): string[] =>
  content && termsOf(content)?.controlIds.length ? [digestOf(content)] : []

/** Without a history, a message is known only by `content`, which is what the queue has of it. */
export async function copiesOf(
  kept: {readonly tracer: Tracer; readonly history: History} | undefined,
  id: string,
  content?: Stored
): Promise<Copies> {
  const records = new Map<string, readonly Told[]>([[wholeIdOf(id), []]])
  const [digests, found] = [new Set<string>(), [] as Correction[]]
  if (!kept) return {records, digests, corrections: found}
  const link = (copy: string | undefined): unknown => copy && !records.has(copy) && records.set(copy, [])
  for (const copy of records.keys()) {
    const own = await kept.tracer.read(copy)
    records.set(copy, own)
    for (const {facts, content} of arrivalsIn(own)) {
      link(facts.resendOf)
      found.push(...(facts.corrections ?? []))
      for (const digest of digestsOf(content)) digests.add(digest)
    }
    for (const {facts} of own) {
      if (facts.kind !== 'action' || !facts.as) continue
      if (facts.action === 'resend') link(facts.as)
      else if (facts.route) found.push({id: facts.as, route: facts.route, suffix: suffixOf(facts.entry?.id ?? copy)})
    }
  }
  for (const digest of new Set([...digests, ...digestsOf(content)]))
    for (const {facts} of await kept.history.read(correctionsId(digest))) found.push(facts as Correction)
  const all = [...new Map(found.map((each) => [`${each.id} ${each.suffix}`, each])).values()]
  all.sort((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id)))
  // A correction may have the bytes of what it or an earlier one replaced, and only a later one replaces it.
  return {records, digests, corrections: all.slice(all.findLastIndex((each) => records.has(each.id)) + 1)}
}
