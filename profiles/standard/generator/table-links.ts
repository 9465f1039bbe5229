import type {Composites} from './draft.js'
import {tableNumber} from './elements.js'
import {client, type DictionaryField, dictionaryOf} from './sources.js'

const codedDatatypes = new Set(['ID', 'IS', 'CE', 'CNE', 'CWE'])

/**
 * The dictionary leaves out many links between 2.3 and 2.4. A coded element without one takes that of its namesake in
 * 2.5, if the table has codes in this version.
 */
export function borrowTableLinks(segments: Composites, datatypes: Composites, version: string): void {
  if (!['2.3', '2.3.1', '2.4'].includes(version)) return
  const model = dictionaryOf('2.5')
  const borrow = (composites: Composites, modelOf: (id: string) => readonly DictionaryField[] | undefined): void => {
    for (const [id, {elements}] of composites) {
      for (const [index, element] of elements.entries()) {
        const table = tableNumber(modelOf(id)?.[index]?.table)
        if (table && codedDatatypes.has(element.datatype) && client.TABLES[version]?.[table]) element.table ??= table
      }
    }
  }
  borrow(segments, (id) => model.segments[id]?.fields)
  // `CM_MSG` of 2.3 is the `MSG` of later versions.
  borrow(datatypes, (id) => model.fields[id.replace(/^CM_/, '')]?.subfields)
}

/**
 * The standard prints the table of a later component beside some fields, such as the check digit schemes beside PID-18.
 * As a link of the field, it would be held against the identifier.
 */
export function dropComponentLinks(segments: Composites, datatypes: Composites): void {
  for (const field of [...segments.values()].flatMap(({elements}) => elements)) {
    const later = datatypes.get(field.datatype)?.elements.slice(1) ?? []
    if (later.some(({table}) => table === field.table)) field.table = undefined
  }
}
