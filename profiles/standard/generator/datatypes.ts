import type {Composites} from './draft.js'
import {datatypeId, fromDictionary} from './elements.js'
import {dictionaryOf} from './sources.js'

export function draftDatatypes(version: string): Composites {
  const datatypes: Composites = new Map()
  for (const [name, {desc, subfields}] of Object.entries(dictionaryOf(version).fields)) {
    datatypes.set(datatypeId(name), {description: desc, elements: subfields.map(fromDictionary)})
  }
  datatypes.set('varies', {description: 'Variable Datatype', elements: []})
  return datatypes
}
