import type {StrayLine} from '@rehl7/ast'
import {type ElementDraft, fieldDatatype, type SegmentDraft} from '@rehl7/interchange/internal'
import type {DatatypeDefinition, Profile, StructureElement} from '@rehl7/profile'
import {isHeaderName, isSegmentIdAt} from '@rehl7/syntax/internal'
import type {Json, JsonObject, JsonText} from './json-syntax.js'
import {readLeaf, readStrayLine} from './leaf.js'
import {type Keys, keysOf, orderKey, type Place, placesOf, strayKey, type Vocabulary} from './names.js'

type Entry = readonly [key: string, value: Json]

/** The lines of a message, in order. */
export function readNamed(message: Json, text: JsonText, vocabulary: Vocabulary): (SegmentDraft | StrayLine)[] {
  const lines: (SegmentDraft | StrayLine)[] = []
  const readGroup = (group: Json, structure: readonly StructureElement[] | undefined): void => {
    if (group.kind !== 'object') text.unexpected(group, 'an object of segments and groups')
    const places = placesOf(structure)
    for (const [key, item] of inOrder(group, places, text)) {
      if (key === strayKey)
        lines.push({type: 'stray-line', value: readStrayLine(item, text), position: text.position(item)})
      else if (!/^[A-Z][A-Z\d_]+$/.test(key)) {
        text.fail(`Unexpected key ${JSON.stringify(key)}, expected a segment id or the name of a group`, item.start)
      } else if (item.kind !== 'object') text.unexpected(item, `an object for \`${key}\``)
      else if (isSegment(key, item)) lines.push(readSegment(key, item, text, vocabulary.profileFor(key)))
      else readGroup(item, places.get(key)?.children)
    }
  }
  readGroup(message, vocabulary.structure)
  return lines
}

// A few groups have the name of a segment. Their keys are segment ids, which no key of a field is.
function isSegment(key: string, {members}: JsonObject): boolean {
  if (key.length !== 3 || !isSegmentIdAt(key, 0)) return false
  for (const inner of members.keys()) if (/^[A-Z][A-Z\d_]+$/.test(inner)) return false
  return true
}

function itemsOf(json: Json): Json[] {
  return json.kind === 'array' ? json.items : json.kind === 'null' ? [] : [json]
}

function inOrder({members}: JsonObject, places: ReadonlyMap<string, Place>, text: JsonText): Entry[] {
  const order = members.get(orderKey)
  const entries = [...members].filter(([key]) => key !== orderKey)
  if (order) return asListed(entries, order, text)
  // What the structure does not know stays after the key before it.
  let rank = 0
  return entries
    .map(([key, value]) => {
      rank = places.get(key)?.index ?? rank
      return {key, value, rank: isHeaderName(key) ? -1 : rank}
    })
    .sort((a, b) => a.rank - b.rank)
    .flatMap(({key, value}) => itemsOf(value).map((item): Entry => [key, item]))
}

// The list must account for everything: a guess could put a note under another result.
function asListed(entries: readonly Entry[], order: Json, text: JsonText): Entry[] {
  if (order.kind !== 'array') return text.unexpected(order, 'a list of keys')
  const waiting = new Map(entries.map(([key, value]) => [key, itemsOf(value).toReversed()]))
  const listed = order.items.map((key): Entry => {
    if (key.kind !== 'string') return text.unexpected(key, 'a key')
    const item = waiting.get(key.text)?.pop()
    return item
      ? [key.text, item]
      : text.fail(`\`${orderKey}\` lists more ${JSON.stringify(key.text)} than there are`, key.start)
  })
  for (const [key, items] of waiting) {
    const left = items.at(-1)
    if (left) text.fail(`Unexpected ${JSON.stringify(key)} that \`${orderKey}\` does not list`, left.start)
  }
  return listed
}

function readSegment(name: string, segment: JsonObject, text: JsonText, profile: Profile): SegmentDraft {
  const definition = profile.segments[name]
  const numbered = ({members}: JsonObject, keys: Keys, owner: string): [number, Json][] => {
    const seen = new Set<number>()
    return [...members].map(([key, value]) => {
      const number = keys.numberOf(key)
      if (number === undefined) {
        const reason = `Unknown key ${JSON.stringify(key)} in ${owner} of version ${profile.version}`
        return text.fail(`${reason}, expected one such as ${keys.suggest(key)}`, value.start)
      }
      if (seen.has(number)) text.fail(`Unexpected second key for \`${keys.keyOf(number)}\` in ${owner}`, value.start)
      seen.add(number)
      return [number, value]
    })
  }

  const element = (json: Json, number: number, type: DatatypeDefinition | undefined): ElementDraft => {
    const position = text.position(json)
    const value = readLeaf(json, text)
    if (value !== undefined) return {number, position, value}
    if (json.kind !== 'object') return text.unexpected(json, 'a string or an object, since only fields repeat')
    const owner = type ? `\`${type.name}\`` : 'an unknown datatype'
    const children = numbered(json, keysOf('component', type?.components), owner).map(([inner, child]) =>
      element(child, inner, profile.datatypes[type?.components[inner - 1]?.datatype ?? ''])
    )
    return {number, position, children}
  }

  // In the order of their numbers, OBX-2 is known by the time that OBX-5 needs it.
  const fields = numbered(segment, keysOf('field', definition?.fields), `\`${name}\``).sort((a, b) => a[0] - b[0])
  const repetitions: ElementDraft[] = []
  const read = (numbers: readonly number[]): string => textAt(repetitions, numbers)
  for (const [number, field] of fields) {
    const datatype = fieldDatatype({definition, profile}, number, read)
    for (const item of itemsOf(field)) repetitions.push(element(item, number, datatype))
  }
  return {name, position: text.position(segment), repetitions}
}

function textAt(drafts: readonly ElementDraft[], [first = 1, ...rest]: readonly number[]): string {
  const {value, children} = drafts.find(({number}) => number === first) ?? {}
  if (children) return textAt(children, rest)
  return typeof value === 'string' && rest.every((number) => number === 1) ? value : ''
}
