// The elements of a message that have a value, and no key in the report.
import {isBlank, piecesOf} from '@rehl7/syntax/internal'
import type {Codec, Layout, Reading} from './codec-model.js'
import {Faults} from './faults.js'
import {indexOf} from './layout-index.js'

/** Tells of an element that is not read. */
export function leave(encoded: string, {dialect, unread}: Reading, hl7Path: string): void {
  if (!isBlank(encoded.trim(), dialect.delimiters)) unread.push({hl7Path, found: encoded})
}

/** Gives nothing for a malformed value, which is among the problems already. */
export function readSound(codec: Codec, encoded: string, reading: Reading, depth: number): unknown {
  return new Faults().attempt(() => codec.read(encoded, reading, depth))
}

/** The components of a repetition, at depth 0, or the subcomponents of a component. */
export function partsOf(encoded: string, {dialect: {delimiters}}: Reading, depth: number): string[] {
  return depth > 1 ? [encoded] : piecesOf(encoded, depth === 0 ? delimiters.component : delimiters.subcomponent)
}

/** For a codec that reads only the first subcomponent of the first component. */
export function leaveAllButFirst(encoded: string, reading: Reading, depth: number, path: string): void {
  // Nearly every code and number is in one part.
  const {component, subcomponent} = reading.dialect.delimiters
  if (depth > 1 || !(encoded.includes(component) || encoded.includes(subcomponent))) return
  for (const [index, part] of partsOf(encoded, reading, depth).entries()) {
    if (index === 0) leaveAllButFirst(part, reading, depth + 1, `${path}.1`)
    else leave(part, reading, `${path}.${index + 1}`)
  }
}

export function leaveInRepetitions(codec: Codec, encoded: string, reading: Reading, path: string): void {
  if (!codec.leave) return
  let isFull = false
  let count = 0
  for (const repetition of piecesOf(encoded, reading.dialect.delimiters.repetition)) {
    const at = `${path}[${++count}]`
    if (isFull) leave(repetition, reading, at)
    else codec.leave(repetition, reading, 0, at)
    if (codec.firstOnly && repetition.trim() !== '') isFull ||= readSound(codec, repetition, reading, 0) !== undefined
  }
}

/** Makes a field unread, although it has a key. */
export function decline({declined}: Reading, segmentPath: string, position: number): void {
  declined.set(segmentPath, [...(declined.get(segmentPath) ?? []), position])
}

/** A set id only counts the segments, as the lists of a report do. */
export function leaveInFields(layout: Layout, fields: readonly string[], reading: Reading, segmentPath: string): void {
  const {codecs} = indexOf(layout)
  const declined = reading.declined.get(segmentPath)
  let position = 0
  for (const encoded of fields) {
    position++
    if (encoded === '') continue
    const path = `${segmentPath}-${position}`
    const codec = declined?.includes(position) ? undefined : codecs[position - 1]
    if (codec) leaveInRepetitions(codec, encoded, reading, path)
    else if (position > 1 || !/^\s*\d+\s*$/.test(encoded)) leave(encoded, reading, path)
  }
}
