/** What one version says about message types, events and structures. */
export interface StructureIndex {
  /** The structure of each event of each type. The event of a bare type such as `ACK` is empty. */
  readonly types: ReadonlyMap<string, ReadonlyMap<string, string>>
  readonly structures: ReadonlySet<string>
  /** The structure of each type that has only one. */
  readonly sole: ReadonlyMap<string, string>
}

export function indexStructures(entries: readonly (readonly [string, readonly string[]])[]): StructureIndex {
  const types = new Map<string, Map<string, string>>()
  for (const [structure, events] of entries) {
    for (const text of events) {
      const [type = '', event = ''] = text.split('^')
      types.set(type, (types.get(type) ?? new Map()).set(event, structure))
    }
  }
  const sole = new Map<string, string>()
  for (const [type, events] of types) {
    const [first, second] = new Set(events.values())
    if (first && !second) sole.set(type, first)
  }
  return {types, structures: new Set(entries.map(([structure]) => structure)), sole}
}
