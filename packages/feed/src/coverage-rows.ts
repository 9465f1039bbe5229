// Counts by position, and the rows that they make when laid over a definition.
import {
  type DatatypeDefinition,
  membersOf,
  type Profile,
  type SegmentDefinition,
  type StructureElement,
  type Usage
} from '@rehl7/profile'

export interface CoverageRow {
  /** Such as `PATIENT_RESULT/PATIENT/PID-3.4`. */
  readonly path: string
  readonly name: string
  /** For a part of a field such as OBX-5, the datatype that the messages named. */
  readonly datatype?: string
  readonly usage: Usage
  /** How often its parent occurred, and so how often it could have been sent. Never 0. */
  readonly of: number
  /** How often it had a value. */
  readonly filled: number
  /** How often it was the null `""`. */
  readonly nulls: number
}

export class Count {
  /** The occurrences or repetitions, which is what its parts are counted against. */
  occurrences = 0
  filled = 0
  nulls = 0
  private readonly parts = new Map<number, Count>()
  readonly byDatatype = new Map<DatatypeDefinition, Count>()

  part(position: number): Count {
    return countIn(this.parts, position)
  }
}

export function countIn<Key>(counts: Map<Key, Count>, key: Key): Count {
  const count = counts.get(key) ?? new Count()
  counts.set(key, count)
  return count
}

function rowOf(path: string, name: string, usage: Usage, {filled, nulls}: Count, parent: Count): CoverageRow {
  return {path, name, usage, of: parent.occurrences, filled, nulls}
}

export function memberRows(
  prefix: string,
  children: readonly StructureElement[],
  parent: Count,
  profile: Profile
): CoverageRow[] {
  const members = membersOf(children)
  return members.flatMap((member, index) => {
    const namesakes = members.filter(({name}) => name === member.name)
    const path = prefix + member.name + (namesakes.length > 1 ? `[${namesakes.indexOf(member) + 1}]` : '')
    const count = parent.part(index + 1)
    const segment = member.kind === 'segment' ? profile.segments[member.segment ?? member.name] : undefined
    const row = rowOf(path, segment?.description ?? '', member.usage, count, parent)
    if (count.occurrences === 0) return row
    if (member.kind === 'group') return [row, ...memberRows(`${path}/`, member.children, count, profile)]
    return [row, ...(segment ? fieldRows(path, segment, count, profile) : [])]
  })
}

function fieldRows(
  prefix: string,
  {fields, mappings}: SegmentDefinition,
  parent: Count,
  profile: Profile
): CoverageRow[] {
  return fields.flatMap(({name, usage}, index) => {
    const path = `${prefix}-${index + 1}`
    const count = parent.part(index + 1)
    const mapped = mappings?.some(({field}) => field === index + 1)
    const parts = [...count.byDatatype].flatMap(([datatype, values]) =>
      partRows(path, datatype, values, 0, profile).map((row) => (mapped ? {...row, datatype: datatype.id} : row))
    )
    return [rowOf(path, name, usage, count, parent), ...parts]
  })
}

function partRows(
  prefix: string,
  datatype: DatatypeDefinition | undefined,
  parent: Count,
  depth: number,
  profile: Profile
): CoverageRow[] {
  if (!datatype || depth > 1 || parent.occurrences === 0) return []
  return datatype.components.flatMap(({name, usage, datatype: id}, index) => {
    const path = `${prefix}.${index + 1}`
    const count = parent.part(index + 1)
    return [
      rowOf(path, name, usage, count, parent),
      ...partRows(path, profile.datatypes[id], count, depth + 1, profile)
    ]
  })
}
