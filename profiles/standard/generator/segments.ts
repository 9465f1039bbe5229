import {versions} from '../src/versions.js'
import type {Composites, DraftElement} from './draft.js'
import {fromClient, fromDictionary, usageOf} from './elements.js'
import {type ClientField, client, dictionaryOf} from './sources.js'

// The sources also list placeholders such as `Hxx` and `ZL7`, and the datatype `ED`.
const standardId = /^[A-Y][A-Z\d]{2}$/

/** The dictionary gives the shape of each field, and the client its usage, since only it tells B, C and W from O. */
export function draftSegments(version: string): Composites {
  const segments: Composites = new Map()
  for (const [id, {desc, fields}] of Object.entries(dictionaryOf(version).segments)) {
    if (!standardId.test(id)) continue
    const elements = fields.map((field, index) => withLimit(fromDictionary(field), version, id, index))
    segments.set(id, {description: desc, elements})
  }
  for (const [id, {description, fields}] of Object.entries(client.SEGMENT_SPECS)) {
    if (!standardId.test(id)) continue
    for (const field of fields.filter(({usage}) => usage[version])) {
      const element = segments.get(id)?.elements[field.num - 1] ?? missingField(version, id, field)
      if (!element) continue
      const segment = segments.get(id) ?? {description, elements: []}
      segment.elements[field.num - 1] = {...element, usage: usageOf(field.usage[version])}
      segments.set(id, segment)
    }
  }
  return segments
}

/** Some versions of the dictionary have "repeats" for "repeats up to n times". Its 2.7 has the numbers. */
function withLimit(field: DraftElement, version: string, id: string, index: number): DraftElement {
  const limit = dictionaryOf('2.7').segments[id]?.fields[index]?.rep ?? 0
  return ['2.5.1', '2.6'].includes(version) && field.max === Infinity && limit > 1 ? {...field, max: limit} : field
}

/** A field that only the client lists. A neighbouring version of the dictionary is asked first, as it knows repetition. */
function missingField(version: string, id: string, field: ClientField): DraftElement | undefined {
  // Both use datatypes that the early versions lack.
  if (versions.indexOf(version) < versions.indexOf('2.5')) return undefined
  const model = ['2.6', '2.7'].map((other) => dictionaryOf(other).segments[id]?.fields[field.num - 1]).find(Boolean)
  return model ? {...fromDictionary(model), maxLength: undefined} : fromClient(field)
}
