/**
 * What a guide and its import must agree on, as lines: the structure of a message, and the usage, cardinality and
 * length of each element down to subcomponents. Ids of flavours are left out, since they may differ.
 */
export function outlineOf(profile, messageId) {
  const facts = new Map()
  const tables = new Map()
  const addElements = (path, elements, depth) => {
    for (const [index, {usage, min, max, minLength, maxLength, datatype, table}] of elements.entries()) {
      const own = `${path}.${index + 1}`
      if (usage === 'X' || usage === 'W' || max === 0) {
        facts.set(own, usage === 'W' ? 'W' : 'X')
        continue
      }
      const count = max === undefined ? '' : `${usage === 'R' ? Math.max(min, 1) : 0}..${max}`
      facts.set(own, `${usage} ${count} ${Math.max(minLength ?? 1, 1)}..${maxLength}`)
      const codes = profile.valueSets[table]?.codes
      if (codes) tables.set(own, [...new Set(codes.map(({value}) => value))].join('|'))
      if (depth < 3) addElements(own, profile.datatypes[datatype]?.components ?? [], depth + 1)
    }
  }
  const addMembers = (path, children) => {
    for (const [index, {kind, name = '', usage, min, max, segment, children: inner}] of children.entries()) {
      const own = `${path}/${index}${name.replace(/\W+/g, '_')}`
      const count = `${usage === 'R' ? Math.max(min, 1) : 0}..${max}`
      facts.set(own, usage === 'X' || max === 0 ? `${kind} X` : `${kind} ${usage} ${count}`)
      if (inner) addMembers(own, inner)
      else addElements(own, profile.segments[segment ?? name]?.fields ?? [], 1)
    }
  }
  const {children, events, structure} = profile.messages[messageId]
  facts.set('message', `${structure} ${events.toSorted()}`)
  addMembers('', children)
  return {facts, tables}
}

/** What the copy has lost or changed. It may know more, since it extends the standard. */
export function lossesOf(original, copy, messageId) {
  const [before, after] = [outlineOf(original, messageId), outlineOf(copy, messageId)]
  return ['facts', 'tables'].flatMap((part) =>
    [...before[part]]
      .filter(([path, text]) => after[part].get(path) !== text)
      .map(([path, text]) => `${messageId}${path}: ${text.slice(0, 80)} became ${after[part].get(path)?.slice(0, 80)}`)
  )
}
