// What identifies a report and a result in any message, so that a later version replaces an earlier one.

import {attachmentPiecesOf} from './datatypes/attachment.js'
import {isPlaceholder} from './datatypes/identifier.js'
import {joinKey} from './ids.js'
import {PerMessage} from './per-message.js'
import type {Source, Value} from './source.js'

type Key = (string | undefined)[]

/** The code with its system, or else whatever names the thing. A code's text may change between messages. */
export function codeKey(value: Value): string {
  const start = [1, 4, 2, 5, 9].find((position) => !value.at(position).isEmpty) ?? 1
  const system = start === 1 || start === 4 ? value.at(start + 2).peek() : start
  return joinKey([value.at(start).encoded.trim(), system ?? ''])
}

/**
 * All codes of a value, in any order. Either may be the finer one: two local tests may have one LOINC code, and one
 * local code for tests that are sent away may stand beside many.
 */
export function codesKey(value: Value): string {
  const keys = codesOf(value).map(joinKey)
  return keys.length > 1 ? [...new Set(keys)].sort().join('') : codeKey(value)
}

/** The code and the system of the first, the alternate and the second alternate code, where there is one. */
export function codesOf(value: Value): [code: string, system: string][] {
  return [1, 4, 10]
    .filter((start) => !value.at(start).isEmpty)
    .map((start) => [value.at(start).encoded.trim(), value.at(start + 2).peek() ?? ''])
}

/** The placer's or the filler's number, which the OBR and the ORC both may have. */
export function numberValueOf(order: Source, field: 2 | 3): Value {
  const own = order.field(field)
  return own.peek() === undefined ? (order.owners.commonOrder?.field(field) ?? own) : own
}

export function numberKey(value: Value, otherwise = value.context.application): string | undefined {
  const [number, namespace, id] = [1, 2, 3].map((position) => value.at(position).peek())
  if (!number || isPlaceholder({value: number})) return undefined
  return joinKey([number, id ?? namespace ?? otherwise])
}

/** Panels share an accession number, and the children of a culture also their code. */
export function serviceKey(order: Source, keyOf = codeKey): string {
  if (order.name !== 'OBR') return ''
  const parent = order.field(26)
  return joinKey([keyOf(order.field(4)), parent.at(1).peek(), parent.at(2).encoded])
}

export function patientKey(segment: Source): string {
  const {context} = segment
  return context.patientOf(segment)?.reference ?? context.sender
}

function orderKey(obr: Source): Key {
  const filler = numberKey(numberValueOf(obr, 3))
  const placer = numberKey(numberValueOf(obr, 2))
  // A standing order has one placer number for all its occasions.
  const number = filler ?? (placer && `${placer}@${obr.field(7).peek() ?? ''}`)
  const specimen = obr.owners.specimen?.field(2)
  // The filler may add a code to the placer's, so only a report's key has the alternate codes.
  const service = serviceKey(obr, codesKey) + joinKey([obr.field(26).at(1).at(4).peek()])
  return [patientKey(obr), number, service, specimen?.at(2).peek() ?? specimen?.peek() ?? '']
}

export function reportKey(obr: Source): Key {
  return [...orderKey(obr), twinKey(obr)]
}

function nameOf(obx: Source): string {
  const subId = obx.field(4).isEmpty ? '' : obx.field(4).encoded.trim()
  return joinKey([codesKey(obx.field(3)), subId, obx.field(21).peek()])
}

/** `owner` is the id of the report, order or specimen. The lines of a text are sent together, however many they are. */
export function resultKey(obx: Source, owner: string | undefined): Key {
  const isLine = ['TX', 'FT'].includes(obx.field(2).peek() ?? '')
  return [owner, nameOf(obx), isLine || owner === undefined ? '' : twinKey(obx)]
}

const twinsByMessage = new PerMessage<Map<Source, string>>()

/**
 * Results or reports that nothing else tells apart differ by their time, and then by their order. None has the key of
 * a lone one, since a later message with only the second would then replace the first.
 */
function twinKey(segment: Source): string {
  const {context} = segment
  let keys = twinsByMessage.get(context)
  if (!keys) {
    const alike = new Map<string, Source[]>()
    for (const one of context.segments) {
      const likeness = likenessOf(one)
      if (likeness && !alike.get(likeness)?.push(one)) alike.set(likeness, [one])
    }
    keys = new Map()
    for (const twins of alike.values()) {
      if (twins.length === 1) continue
      const times = twins.map((one) => one.field(one.name === 'OBR' ? 7 : 14).peek() ?? '')
      const isTimed = new Set(times).size > 1
      for (const [index, one] of twins.entries()) keys.set(one, `@${isTimed ? times[index] : ''}`)
    }
    twinsByMessage.set(context, keys)
  }
  return keys.get(segment) ?? ''
}

function likenessOf(segment: Source): string | undefined {
  if (segment.name === 'OBR') return joinKey(orderKey(segment))
  if (segment.name !== 'OBX' || (attachmentPiecesOf(segment)[0]?.number ?? 1) > 1) return undefined
  return `${segment.owners.order?.index} ${segment.owners.specimen?.index} ${nameOf(segment)}`
}
