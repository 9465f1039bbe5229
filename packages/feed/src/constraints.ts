// From what was seen in a segment to what a profile says of it. A guide makes errors of what the standard only warns
// of, so whatever the feed does beyond its base must be allowed in so many words.
import {formats} from '@rehl7/conformance/internal'
import type {ComponentDefinition, DatatypeDefinition, Profile} from '@rehl7/profile'
import {isCodedDatatype} from '@rehl7/profile/internal'
import type {ConstraintSpec, ElementSpec} from '@rehl7/profile-define'
import {loadStandard} from '@rehl7/standard'
import {isHeaderName} from '@rehl7/syntax/internal'
import type {FieldTally, SegmentTally, ValueTally} from './tally.js'

type Entry = readonly [path: string, constraint: ConstraintSpec]

/** Holds anything, like `varies`, but takes the place of a datatype that another field names. */
export const anything = 'ANY'

function usageOf(sent: number, of: number, base?: ComponentDefinition): ConstraintSpec {
  const usage = sent === 0 ? 'X' : sent === of ? 'R' : 'RE'
  const loosen = base?.usage === 'R' ? usage !== 'R' : (base?.usage === 'X' || base?.usage === 'W') && usage !== 'X'
  return {usage, ...(loosen && {loosen})}
}

function occurrenceOf(
  tally: FieldTally | undefined,
  of: number,
  base?: ComponentDefinition & {max: number}
): ConstraintSpec {
  const {sent = 0, mostRepetitions: most = 0} = tally ?? {}
  const repeats = most > 1 || (most === 1 && (base?.max ?? 1) > 1)
  return {...usageOf(sent, of, base), ...(repeats && {cardinality: `${sent === of ? 1 : 0}..${most}`})}
}

/** The constraints on the fields that the base has. */
export function constraintsOf(name: string, segment: SegmentTally, base: Profile): Entry[] {
  const {fields = [], mappings = []} = base.segments[name] ?? {}
  return fields.flatMap((definition, index): Entry[] => {
    if (index < 2 && isHeaderName(name)) return []
    const path = `${name}-${index + 1}`
    const tally = segment.fields[index]
    const occurrence = occurrenceOf(tally, segment.count, definition)
    if (!tally) return [[path, occurrence]]
    const mapping = mappings.find(({field}) => field === index + 1)
    if (mapping) return [[path, {...occurrence, ...mappingOf(tally, `${name}-${mapping.reference.join('.')}`, base)}]]
    const datatype = base.datatypes[definition.datatype]
    if (!fitsField(tally, tally.values, datatype, base)) return [[path, {...occurrence, datatype: 'varies'}]]
    return [
      [path, {...occurrence, ...codesOf(tally.values, datatype)}],
      ...partsOf(path, tally.values, datatype, 0, base)
    ]
  })
}

/** The fields that the base lacks: all those of a Z segment, and those past the end of another. */
export function extraFieldsOf(name: string, segment: SegmentTally, base: Profile): ElementSpec[] {
  const known = base.segments[name]?.fields.length ?? 0
  return Array.from(segment.fields.slice(known), (tally, index) => ({
    ...(index === 0 && known > 0 && {position: known + 1}),
    name: loadStandard('2.8').segments[name]?.fields[known + index]?.name || `${name}-${known + index + 1}`,
    datatype: 'varies',
    ...occurrenceOf(tally, segment.count)
  }))
}

function mappingOf(tally: FieldTally, datatypeFrom: string, base: Profile): ConstraintSpec {
  if (tally.byDatatype.has('')) return {datatype: anything}
  const cases = [...tally.byDatatype].map(([id, values]) => {
    const datatype = base.datatypes[id]
    const loosened = partsOf('', values, datatype, 0, base).some(([, part]) => part.loosen || part.datatype)
    return [id, datatype && !loosened && fitsField(tally, values, datatype, base) ? id : 'varies'] as const
  })
  if (cases.every(([id, datatype]) => id === datatype)) return {}
  return {datatypeFrom, datatypeCases: Object.fromEntries(cases.sort())}
}

function fitsField(
  tally: FieldTally,
  values: ValueTally,
  datatype: DatatypeDefinition | undefined,
  base: Profile
): boolean {
  return fits(values, datatype, 0, base) && !(tally.nullAmongRepetitions && datatype?.components.length)
}

/** Whether the values have the format of a primitive, or no more parts than a composite. */
function fits(values: ValueTally, datatype: DatatypeDefinition | undefined, depth: number, base: Profile): boolean {
  if (!datatype || datatype.name === 'varies') return true
  const [first] = datatype.components
  if (!first) return !values.split && (!formats.has(datatype.name) || values.formats.has(datatype.name))
  return depth < 2
    ? values.parts.length <= datatype.components.length
    : fits(values, base.datatypes[first.datatype], depth, base)
}

/** Each component, and of the subcomponents those that depart from the base. */
function partsOf(
  path: string,
  values: ValueTally,
  datatype: DatatypeDefinition | undefined,
  depth: number,
  base: Profile
): Entry[] {
  if (depth > 1 || values.count === 0) return []
  return (datatype?.components ?? []).flatMap((definition, index): Entry[] => {
    const own = `${path}.${index + 1}`
    const part = values.parts[index]
    const inner = base.datatypes[definition.datatype]
    const usage = usageOf(part?.count ?? 0, values.count, definition)
    if (part && !fits(part, inner, depth + 1, base)) return [[own, {...usage, datatype: 'varies'}]]
    if (depth > 0) return usage.loosen ? [[own, usage]] : []
    return part
      ? [[own, {...usage, ...(!part.split && codesOf(part, inner))}], ...partsOf(own, part, inner, 1, base)]
      : [[own, usage]]
  })
}

function codesOf({codes}: ValueTally, datatype: DatatypeDefinition | undefined): ConstraintSpec {
  const name = datatype?.name ?? ''
  const coded = name === 'ID' || name === 'IS' || isCodedDatatype(name)
  return coded && codes && [...codes].some((code) => code !== '""') ? {codes: [...codes].sort()} : {}
}
