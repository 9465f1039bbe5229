// Names the values that left the answer to a condition in doubt.
import {type Message, segmentsOf} from '@rehl7/ast'
import {quote} from '@rehl7/lint'
import {formatPath} from '@rehl7/query'
import type {Verdict} from './verdict.js'

export interface Uncompared {
  /** How many different values there are. */
  readonly count: number
  /** The first in the message, such as "`>65` in `OBX[2]-5`". */
  readonly first: string
}

/** Several tests, and several rows, may have met the same value. */
export function uncomparedIn(message: Message, verdicts: readonly Verdict[]): Uncompared | undefined {
  const values = verdicts.flatMap((verdict) => (typeof verdict === 'boolean' ? [] : verdict.values))
  if (values.length === 0) return undefined
  const segments = segmentsOf(message)
  const indexes = new Map<unknown, number>(segments.map((segment, index) => [segment, index]))
  const placed = values.map((value) => ({value, index: indexes.get(value.segment.segment) ?? 0}))
  const places = placed.map(({index, value: {address}}) => `${index} ${address.field} ${address.repetition ?? 1}`)
  const {value, index} = placed.reduce((first, each) => (each.index < first.index ? each : first))
  const name = segments[index]?.name ?? ''
  const number = segments.filter((segment, at) => at <= index && segment.name === name).length
  const {repetition, ...address} = value.address
  const path = formatPath(name, number, repetition === 1 ? address : value.address)
  return {count: new Set(places).size, first: `${quote(value.text)} in \`${path}\``}
}
