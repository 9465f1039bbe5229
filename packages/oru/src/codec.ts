// One description of an element both reads and writes it, so the two cannot drift apart. The keys of a report are the
// same in every version, while the standard's names change, so elements are found by position. Reading writes each
// incidental field too, so both run for every result. They use plain loops: with `entries`, `map` and `flatMap`, this
// file took a quarter of the time to read a report.

import {ValueError} from '@rehl7/datatypes'
import type {ComponentDefinition, Profile} from '@rehl7/profile'
import {isBlank, joinPieces, piecesOf} from '@rehl7/syntax/internal'
import type {Codec, Layout, Reading, Slot} from './codec-model.js'
import {Faults} from './faults.js'
import {type Entry, indexOf} from './layout-index.js'
import {type Data, isData, Place, type Writing} from './place.js'
import {decline, leave, partsOf} from './unread.js'

type Definition = ComponentDefinition & {readonly max?: number}

export function readValue(codec: Codec, encoded: string, reading: Reading, depth = 0): unknown {
  if (isBlank(encoded, reading.dialect.delimiters)) return undefined
  return encoded === '""' ? null : codec.read(encoded, reading, depth)
}

export function writeValue(codec: Codec, value: unknown, place: Place, slot: Slot): string {
  if (value === undefined) return ''
  try {
    return value === null ? '""' : codec.write(value, place, slot)
  } catch (error) {
    if (!(error instanceof ValueError)) throw error
    place.writing.faults.add(error.path === undefined ? place.unexpected(value, error.expected) : error)
    return ''
  }
}

/** The same, for a field that repeats. */
export function list(codec: Codec): Codec {
  return {...codec, repeats: true}
}

/**
 * The same, for a field that must not keep a report from being built again, since senders are careless with it. A value
 * that is malformed, or that the message's version could not take back, is unread and no problem.
 */
export function incidental(codec: Codec): Codec {
  return {...codec, incidental: true}
}

/** A value of components. `short` is the key that text alone stands for. */
export function composite(layout: Layout, short?: string): Codec {
  const {entries, codecs} = indexOf(layout)
  const keys = Object.keys(layout)
  return {
    read(encoded, reading, depth) {
      const {component, subcomponent} = reading.dialect.delimiters
      const pieces = piecesOf(encoded, depth === 0 ? component : subcomponent)
      let result: Data | undefined
      for (const {key, position, codec} of entries) {
        const piece = position <= pieces.length && pieces[position - 1]
        const value = piece ? readValue(codec, piece, reading, depth + 1) : undefined
        if (value === undefined) continue
        result ??= {}
        result[key] = value
      }
      return result
    },
    leave(encoded, reading, depth, path) {
      let position = 0
      for (const part of partsOf(encoded, reading, depth)) {
        const codec = codecs[position++]
        if (part === '') continue
        if (codec) codec.leave?.(part, reading, depth + 1, `${path}.${position}`)
        else leave(part, reading, `${path}.${position}`)
      }
    },
    write(value, place, {definition, depth}) {
      const parts = short && !isData(value) && !Array.isArray(value) ? {[short]: value} : place.object(value, keys)
      const defined = place.writing.standard.datatypes[definition.datatype]?.components ?? []
      // A primitive that later versions widen has room for the first component.
      const components = defined.length > 0 ? defined : [{name: definition.name, datatype: 'ST', usage: 'O'} as const]
      if (keys.every((key) => parts[key] === undefined)) return ''
      const text = joinPieces(writeParts(layout, parts, place, components, depth + 1), depth === 0 ? '^' : '&')
      // A null first component alone would read as the null of the whole.
      return text === '""' ? `""${depth === 0 ? '^' : '&'}` : text
    }
  }
}

/** The encoded fields or components, each at its position less one. */
export function writeParts(
  layout: Layout,
  parts: Data,
  owner: Place,
  definitions: readonly Definition[],
  depth: number
): string[] {
  const pieces: string[] = []
  for (const {key, position, codec} of indexOf(layout).entries) {
    const value = parts[key]
    const definition = definitions[position - 1]
    if (value === undefined && definition?.usage !== 'R') continue
    pieces[position - 1] = writePart(codec, value, owner.at(key), definition, depth)
  }
  return pieces
}

function writePart(
  codec: Codec,
  value: unknown,
  place: Place,
  definition: Definition | undefined,
  depth: number
): string {
  const {standard, faults} = place.writing
  if (!definition || definition.usage === 'W') {
    place.rejectKey('Unexpected', `none, as ${standard.name} has no place for it`)
    return ''
  }
  const before = faults.count
  const slot = {definition, depth}
  let text: string
  if (codec.repeats && value !== null) {
    const items = place.items(value)
    if (items.length > Math.max(definition.max ?? 1, 1))
      place.reject(value, `at most ${definition.max} in ${standard.name}`)
    text = items
      .map(([item, at]) => writeChecked(codec, item, at, slot))
      .filter(Boolean)
      .join('~')
  } else text = writeChecked(codec, value, place, slot)
  if (definition.usage === 'R' && text === '' && faults.count === before) {
    place.rejectKey('Missing', `a value, as ${standard.name} requires ${definition.name}`)
  }
  return text
}

function writeChecked(codec: Codec, value: unknown, place: Place, slot: Slot): string {
  const text = writeValue(codec, value, place, slot)
  if (slot.depth === 0) place.writing.demands?.checkField?.(text, slot.definition, place)
  return text
}

/** The values of a segment's fields. One that is malformed is left out, and noted. */
export function readFields(layout: Layout, fields: readonly string[], reading: Reading, segmentPath: string): Data {
  const result: Data = {}
  for (const entry of indexOf(layout).entries) {
    const {key, position, codec} = entry
    const encoded = position <= fields.length && fields[position - 1]
    if (!encoded) continue
    const problems = codec.incidental ? [] : reading.problems
    const value = readField(codec, encoded, reading, problems, `${segmentPath}-${position}`)
    if (codec.incidental && (problems.length > 0 || !fits(value, entry, reading.standard, segmentPath.slice(0, 3)))) {
      decline(reading, segmentPath, position)
    } else if (value !== undefined) result[key] = value
  }
  return result
}

function readField(
  codec: Codec,
  encoded: string,
  reading: Reading,
  problems: Reading['problems'],
  hl7Path: string
): unknown {
  const {delimiters} = reading.dialect
  const pieces = piecesOf(encoded, delimiters.repetition).filter((piece) => !isBlank(piece.trim(), delimiters))
  if (pieces.length > 1 && !codec.repeats) {
    problems.push({hl7Path, found: encoded, expected: 'one value'})
    return undefined
  }
  let values: unknown[] | undefined
  for (const found of pieces) {
    try {
      const value = readValue(codec, found, reading)
      if (!codec.repeats || encoded === '""') return value
      if (value === undefined) continue
      values ??= []
      values.push(value)
    } catch (error) {
      if (!(error instanceof ValueError)) throw error
      problems.push({hl7Path, found, expected: error.expected})
    }
  }
  return values
}

function fits(value: unknown, {key, position, codec}: Entry, standard: Profile, segment: string): boolean {
  const definition = standard.segments[segment]?.fields[position - 1]
  if (value === undefined && definition?.usage !== 'R') return true
  if (!definition) return false
  const faults = new Faults()
  writePart(codec, value, new Place({standard, faults, offset: undefined, tables: true}, key), definition, 0)
  return faults.count === 0
}

/** Without the incidental fields that are sound in the report's own version, and do not fit the one that is written. */
export function converted(segment: string, layout: Layout, values: Data, {standard, convertedFrom}: Writing): Data {
  if (!convertedFrom) return values
  const kept = {...values}
  for (const entry of indexOf(layout).entries) {
    const {key, codec} = entry
    if (!codec.incidental || values[key] === undefined) continue
    const fitsIn = (version: Profile): boolean => fits(values[key], entry, version, segment)
    if (fitsIn(convertedFrom) && !fitsIn(standard)) kept[key] = undefined
  }
  return kept
}
