import type {MessageDefinition, Profile} from '@rehl7/profile'
import {readData} from '#data'
import {loadStandard} from './load-standard.js'
import type {Catalogue} from './packed.js'
import {indexStructures, type StructureIndex} from './structure-index.js'
import {assertVersion, versions} from './versions.js'

/** The three components of MSH-9. An empty one counts as absent. */
export interface MessageHeader {
  readonly type?: string | undefined
  readonly event?: string | undefined
  readonly structure?: string | undefined
}

export interface StructureMatch {
  readonly definition: MessageDefinition
  /** The version that the definition belongs to. */
  readonly profile: Profile
  /** Whether that is the version asked for. */
  readonly exact: boolean
}

type Lookup = (index: StructureIndex, header: MessageHeader) => string | undefined

/** Type and event decide what a receiver does with a message, so they outrank an MSH-9.3 that contradicts them. */
const byEvent: Lookup = ({types}, {type = '', event = ''}) => {
  const events = types.get(type)
  return events?.get(event) ?? events?.get('')
}

/** Senders often make up MSH-9.3 from type and event, as in `ADT_A04`, whose structure is `ADT_A01`. */
const byStructure: Lookup = ({types, structures}, {type, structure = ''}) => {
  const [ownType = '', ownEvent = ''] = structure.split('_', 2)
  // A structure of one standard type does not describe a message of another.
  if (type && type !== ownType && types.has(type)) {
    return [...(types.get(type)?.values() ?? [])].includes(structure) ? structure : undefined
  }
  return structures.has(structure) ? structure : types.get(ownType)?.get(ownEvent)
}

const byType: Lookup = ({sole}, {type = '', event}) => (event ? undefined : sole.get(type))

const lookups = [byEvent, byStructure, byType]
const indexes = new Map<string, StructureIndex>()
let catalogue: Catalogue | undefined

/** The structure for an MSH-9 in one of `versions`, or else in the nearest version that has one. */
export function findStructure(version: string, header: MessageHeader): StructureMatch | undefined {
  assertVersion(version)
  for (const lookup of lookups) {
    for (const candidate of byDistance.get(version) ?? []) {
      const name = lookup(indexOf(candidate), header)
      if (name === undefined) continue
      const profile = loadStandard(candidate)
      const definition = profile.messages[name]
      if (definition) return {definition, profile, exact: candidate === version}
    }
  }
  return undefined
}

/** All versions as seen from each, itself first. Of two that are as near, the newer allows more. */
const byDistance: ReadonlyMap<string, readonly string[]> = new Map(
  versions.map((version, home) => {
    const distance = (other: string): number => Math.abs(versions.indexOf(other) - home)
    return [version, versions.toReversed().sort((a, b) => distance(a) - distance(b))]
  })
)

function indexOf(version: string): StructureIndex {
  let index = indexes.get(version)
  if (!index) {
    catalogue ??= JSON.parse(readData('catalogue')) as Catalogue
    index = indexStructures(Object.entries(catalogue[version] ?? {}))
    indexes.set(version, index)
  }
  return index
}
