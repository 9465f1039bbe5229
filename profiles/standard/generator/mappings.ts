import type {Composites} from './draft.js'

/** Segment, the field of any type, and the field that names its type. */
const mappings = [
  ['OBX', 5, 2],
  ['MFE', 4, 5],
  ['MFA', 5, 6]
] as const

export function addMappings(segments: Composites): void {
  for (const [id, field, reference] of mappings) {
    const segment = segments.get(id)
    // Old versions lack the deciding field, and give the other a fixed type.
    if (segment?.elements[reference - 1] && segment.elements[field - 1]?.datatype === 'varies') {
      segment.mappings = [{field, reference: [reference]}]
    }
  }
}
