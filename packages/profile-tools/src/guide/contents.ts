// The definitions that a guide's messages use. A profile also carries all that its base has.

import {
  type DatatypeDefinition,
  type MessageDefinition,
  membersOf,
  type Profile,
  type Rules,
  type SegmentDefinition,
  type StructureElement,
  type ValueSet
} from '@rehl7/profile'
import {own} from '@rehl7/profile/internal'

export interface Contents {
  readonly segments: readonly SegmentDefinition[]
  readonly datatypes: readonly DatatypeDefinition[]
  readonly valueSets: readonly ValueSet[]
}

export const byText = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

export function contentsOf(profile: Profile, messages: readonly MessageDefinition[]): Contents {
  const segments = new Set<SegmentDefinition>()
  const datatypes = new Set<DatatypeDefinition>()
  const valueSets = new Set<ValueSet>()
  const add = <Item>(set: Set<Item>, item: Item | undefined): void => {
    if (item) set.add(item)
  }
  const addRules = (rules: Rules | undefined, holdsSegments = false): void => {
    for (const id of rules?.bindings?.flatMap((binding) => binding.valueSets ?? []) ?? [])
      add(valueSets, own(profile.valueSets, id))
    for (const {definition} of rules?.slicings?.flatMap(({slices}) => slices) ?? []) {
      if (holdsSegments) add(segments, own(profile.segments, definition))
      else add(datatypes, own(profile.datatypes, definition))
    }
  }
  const addGroup = ({children, rules}: {children: readonly StructureElement[]; rules?: Rules}): void => {
    addRules(rules, true)
    for (const member of membersOf(children)) {
      if (member.kind === 'group') addGroup(member)
      else add(segments, own(profile.segments, member.segment ?? member.name))
    }
  }
  const addHolder = (holder: SegmentDefinition | DatatypeDefinition): void => {
    addRules(holder.rules)
    for (const {datatype, table} of 'fields' in holder ? holder.fields : holder.components) {
      add(datatypes, own(profile.datatypes, datatype))
      add(valueSets, own(profile.valueSets, table))
    }
  }
  messages.forEach(addGroup)
  const placed = new Set([...segments].map(({name}) => name))
  for (const segment of Object.values(profile.segments))
    if (profile.allowsZSegments && segment.name[0] === 'Z' && !placed.has(segment.name)) segments.add(segment)
  for (const segment of segments) {
    addHolder(segment)
    for (const {cases, reference} of segment.mappings ?? []) {
      const table = own(profile.valueSets, segment.fields[(reference[0] ?? 0) - 1]?.table)
      const ids = cases?.map(({datatype}) => datatype) ?? table?.codes.map(({value}) => value) ?? []
      for (const id of ids) add(datatypes, own(profile.datatypes, id))
    }
  }
  // A set's loop also reaches what is added on the way.
  for (const datatype of datatypes) addHolder(datatype)
  return {
    segments: [...segments],
    datatypes: [...datatypes]
      .filter(({id}) => id !== 'varies')
      .sort((a, b) => byText(a.name, b.name) || byText(a.id, b.id)),
    valueSets: [...valueSets].sort((a, b) => byText(a.id, b.id))
  }
}
