import type {Composites, DraftElement} from './draft.js'
import {fromClient, fromDictionary, usageOf} from './elements.js'
import {client, dictionaryOf} from './sources.js'

/** The dictionary gives the shape of each field, and the client its usage, since only it tells B, C and W from O. */
export function draftSegments(version: string): Composites {
  const segments: Composites = new Map()
  for (const [id, {desc, fields}] of Object.entries(dictionaryOf(version).segments)) {
    segments.set(id, {description: desc, elements: fields.map(fromDictionary)})
  }
  for (const [id, {description, fields}] of Object.entries(client.SEGMENT_SPECS)) {
    const present = fields.filter((field) => field.usage[version])
    if (present.length === 0 || !/^[A-Y][A-Z\d]{2}$/.test(id)) continue
    const known = segments.get(id)
    // The client's datatypes are those of the latest version, which do not fit the early ones.
    if (!known && version < '2.5') continue
    const elements: DraftElement[] = known?.elements ?? []
    for (const field of present) {
      const usage = usageOf(field.usage[version])
      const element = elements[field.num - 1]
      if (element) element.usage = usage
      else if (!known || version === '2.8') elements[field.num - 1] = fromClient(field, usage)
    }
    if (!known) segments.set(id, {description, elements})
  }
  return segments
}
