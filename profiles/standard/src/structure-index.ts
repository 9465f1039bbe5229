import {readData} from '#data'
import type {Catalogue} from './packed.js'

/** What one version says about message types, events and structures. */
export interface StructureIndex {
  /** The structures of each event of each type, the usual one first. The event of a bare type such as `ACK` is empty. */
  readonly events: ReadonlyMap<string, ReadonlyMap<string, readonly string[]>>
  /** The structures of each type. */
  readonly types: ReadonlyMap<string, ReadonlySet<string>>
  readonly structures: ReadonlySet<string>
}

const indexes = new Map<string, StructureIndex>()
let catalogue: Catalogue | undefined

export function indexOf(version: string): StructureIndex {
  let index = indexes.get(version)
  if (!index) {
    catalogue ??= JSON.parse(readData('catalogue')) as Catalogue
    index = buildIndex(catalogue[version] ?? {})
    indexes.set(version, index)
  }
  return index
}

function buildIndex(eventsByStructure: Catalogue[string]): StructureIndex {
  const events = new Map<string, Map<string, string[]>>()
  const types = new Map<string, Set<string>>()
  const addType = (type: string, structure: string): void => {
    types.set(type, (types.get(type) ?? new Set<string>()).add(structure))
  }
  for (const [structure, texts] of Object.entries(eventsByStructure)) {
    addType(structure.slice(0, 3), structure)
    for (const text of texts) {
      const [type = '', event = ''] = text.split('^')
      const ofType = events.get(type) ?? new Map<string, string[]>()
      const others = ofType.get(event) ?? []
      events.set(type, ofType.set(event, structure.startsWith(type) ? [structure, ...others] : [...others, structure]))
      addType(type, structure)
    }
  }
  return {events, types, structures: new Set(Object.keys(eventsByStructure))}
}
