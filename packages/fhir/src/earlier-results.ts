// What a report may do to the results of earlier messages, which it neither names nor sees.
import type {DiagnosticReport} from 'fhir/r4.js'
import {codesKey} from './result-keys.js'
import type {Source} from './source.js'

/** The codes of table 0085 that change or withdraw a result that was final. */
const correcting = new Set(['A', 'B', 'C', 'D', 'W'])

export function warnOfEarlierResults(obr: Source, status: DiagnosticReport['status']): void {
  const {context} = obr
  const {findings} = context
  const results = context.ownedBy(obr, 'OBX').filter((obx) => context.entryOf(obx, 'Observation'))
  // No request changes all that a search finds.
  if (status === 'cancelled' && context.ownedBy(obr, 'OBX').length === 0) {
    const reason = 'Missing the results of a cancelled report, so any that were sent before keep their status'
    findings.add('fhir-missing', reason, obr, 25)
    return
  }
  const corrects = status === 'corrected' || results.some((obx) => correcting.has(obx.field(11).peek() ?? ''))
  const counted = corrects || status === 'final' ? firstCounted(results) : undefined
  if (counted && corrects) {
    const reason =
      'This correction seems to number `OBX-4` by position, and each result replaces the earlier one with its code and number. If it leaves results out, it overwrites the wrong ones. Have the sender repeat all results, or keep each sub-id as it was first sent'
    findings.add('fhir-assumed', reason, counted, 4)
  } else if (counted) {
    const reason =
      'These results seem to number `OBX-4` by position. Each replaces whichever earlier result had its code and number, and one that had no sub-id stays beside them. Read the current results from the report’s `result`, or have the sender keep each sub-id from the first message on'
    findings.addForServer(reason, counted, 4)
  } else if (status === 'corrected') {
    const reason =
      'A correction replaces the stored report, and each result with the same `OBX-3` and `OBX-4`. Any other earlier result stays, and is found only by its `basedOn`. It replaces nothing that was sent under another patient number, as before a merge'
    findings.addForServer(reason, obr, 25)
  }
}

interface Numbered {
  readonly obx: Source
  readonly subId: string
  /** The last number of the sub-id. */
  readonly number: number
  /** Its place among the results with the same parent, from 1. */
  readonly position: number
}

/** The first result of a code that repeats or has modifiers, and whose sub-ids say no more than the order does. */
function firstCounted(results: readonly Source[]): Source | undefined {
  if (results.every((obx) => obx.field(4).isEmpty)) return undefined
  const sizes = new Map<string, number>()
  const byCode = new Map<string, Numbered[]>()
  for (const obx of results) {
    const subId = obx.field(4).encoded.trim()
    const prefix = subId.slice(0, subId.lastIndexOf('.') + 1)
    const position = (sizes.get(prefix) ?? 0) + 1
    sizes.set(prefix, position)
    // OBX-21 is in the key too, and does not move with the position.
    if (!obx.field(21).isEmpty) continue
    const one = {obx, subId, number: Number(subId.slice(prefix.length)), position}
    const code = `${prefix} ${codesKey(obx.field(3))}`
    if (!byCode.get(code)?.push(one)) byCode.set(code, [one])
  }
  const isCounted = (alike: Numbered[]): boolean =>
    (alike.length > 1 || alike.some(({subId}) => sizes.has(`${subId}.`))) &&
    (alike.every(({number}, index) => number === index + 1) || alike.every(({number, position}) => number === position))
  return [...byCode.values()].find(isCounted)?.[0]?.obx
}
