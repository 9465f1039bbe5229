import {elementReader, fieldDatatype, type GroupOutline, runsOf, type SegmentOutline} from '@rehl7/interchange/internal'
import type {DatatypeDefinition, StructureElement} from '@rehl7/profile'
import {decodeText} from '@rehl7/syntax'
import {fieldsOf, isBlank, isHeaderName, piecesOf} from '@rehl7/syntax/internal'
import type {Leaf} from './leaf.js'
import {keysOf, orderKey, placesOf, strayKey, type Vocabulary} from './names.js'

/** The members of a message or group by name. What may repeat is a list, and so is what the structure does not know. */
export function namedMembers(
  members: GroupOutline['children'],
  structure: readonly StructureElement[] | undefined,
  vocabulary: Vocabulary
): Record<string, unknown> {
  const places = placesOf(structure)
  const lists = new Map<string, unknown[]>()
  const order: string[] = []
  let regular = true
  let reached = 0
  for (const member of members) {
    const key = member.type === 'stray-line' ? strayKey : member.name
    const place = places.get(key)
    const list = lists.get(key) ?? []
    lists.set(key, list)
    order.push(key)
    regular &&= place !== undefined && place.index >= reached
    reached = place?.index ?? reached
    if (member.type === 'stray-line') list.push(member.value)
    else if (member.type === 'segment') list.push(namedSegment(member, vocabulary))
    else list.push(namedMembers(member.children, place?.children, vocabulary))
  }
  const named: Record<string, unknown> = {}
  for (const [key, list] of lists) {
    const repeats = places.get(key)?.repeats ?? !/^(?:MSH|[FB][HT]S)$/.test(key)
    named[key] = repeats || list.length > 1 ? list : list[0]
  }
  // The order of keys does not survive every database and tool, so it never carries meaning.
  if (!regular && lists.size > 1) named[orderKey] = order
  return named
}

function namedSegment(segment: SegmentOutline, vocabulary: Vocabulary): Record<string, unknown> {
  const {name, text, dialect} = segment
  const {delimiters} = dialect
  const profile = vocabulary.profileFor(name)
  const definition = profile.segments[name]
  const separators = [delimiters.component, delimiters.subcomponent]

  const leaf = (raw: string): Leaf => {
    const value = decodeText(raw, dialect)
    const formatted = raw.includes(delimiters.escape) && runsOf(raw, dialect).some((run) => typeof run !== 'string')
    return formatted ? {value, raw} : value
  }

  const element = (encoded: string, type: DatatypeDefinition | undefined, depth: number): unknown => {
    const split = separators.slice(depth).some((separator) => separator !== '' && encoded.includes(separator))
    if (depth === 2 || (!split && !type?.components.length)) return leaf(encoded)
    const pieces = piecesOf(encoded, separators[depth] as string)
    const filled = pieces.filter((piece) => !isBlank(piece, delimiters))
    // Separators that nothing follows do not turn a primitive into an object.
    if (!type?.components.length && filled.length <= 1 && (filled.length === 0 || filled[0] === pieces[0])) {
      const first = element(filled[0] ?? '', undefined, depth + 1)
      if (typeof first === 'string' || 'raw' in (first as object)) return first
    }
    const keys = keysOf('component', type?.components)
    const named: Record<string, unknown> = {}
    for (const [index, piece] of pieces.entries()) {
      if (isBlank(piece, delimiters)) continue
      const datatype = profile.datatypes[type?.components[index]?.datatype ?? '']
      named[keys.keyOf(index + 1)] = element(piece, datatype, depth + 1)
    }
    return named
  }

  const keys = keysOf('field', definition?.fields)
  const read = elementReader(segment)
  const named: Record<string, unknown> = {}
  for (const [index, field] of fieldsOf(text, delimiters).entries()) {
    if (index < 2 && isHeaderName(name)) named[keys.keyOf(index + 1)] = field
    else if (!isBlank(field, delimiters)) {
      const pieces = piecesOf(field, delimiters.repetition)
      while (isBlank(pieces.at(-1) as string, delimiters)) pieces.pop()
      const datatype = fieldDatatype({definition, profile}, index + 1, read)
      const repetitions = pieces.map((piece) => element(piece, datatype, 0))
      const repeats = repetitions.length > 1 || (definition?.fields[index]?.max ?? 1) > 1
      named[keys.keyOf(index + 1)] = repeats ? repetitions : repetitions[0]
    }
  }
  return named
}
