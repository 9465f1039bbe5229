import type {Component, Element, FieldRepetition, Segment, Subcomponent} from '@rehl7/ast'
import {
  type ComponentDefinition,
  type DatatypeDefinition,
  findCodes,
  type Profile,
  type Rules,
  type SegmentDefinition
} from '@rehl7/profile'
import {isCodedDatatype, mappedDatatype} from '@rehl7/profile/internal'
import type {CodeAnnotation, ElementAnnotation} from './data.js'

export function annotateFields(segment: Segment, definition: SegmentDefinition, profile: Profile): void {
  for (const [index, field] of segment.children.entries()) {
    const known = definition.fields[index]
    if (!known) break
    const id = `${segment.name}-${index + 1}`
    const datatype = datatypeOfField(segment, definition, index + 1, profile)
    const {min, max, item} = known
    const described = describe(id, known, datatype, boundTable(definition.rules, index + 1))
    field.data = {...field.data, ...described, cardinality: {min, max}, repeatable: max > 1, ...(item && {item})}
    for (const repetition of field.children) annotateValue(repetition, described, datatype, profile)
  }
}

/** The datatype of field n of a segment, which for OBX-5 depends on OBX-2. */
export function datatypeOfField(
  segment: Segment,
  definition: SegmentDefinition,
  field: number,
  profile: Profile
): DatatypeDefinition | undefined {
  const mapping = definition.mappings?.find((entry) => entry.field === field)
  const read = ([number = 0, component = 1, subcomponent = 1]: readonly number[] = []): string =>
    segment.children[number - 1]?.children[0]?.children[component - 1]?.children[subcomponent - 1]?.value ?? ''
  const mapped = mapping && mappedDatatype(profile, mapping, read(mapping.reference), read(mapping.secondReference))
  return mapped ?? profile.datatypes[definition.fields[field - 1]?.datatype ?? '']
}

function annotateValue(
  node: FieldRepetition | Component | Subcomponent,
  {id, table}: ElementAnnotation,
  datatype: DatatypeDefinition | undefined,
  profile: Profile
): void {
  const code = table && datatype && codeOf(node, table, datatype, profile)
  if (code) node.data = {...node.data, code}
  else if (node.data) delete node.data.code
  if (node.type === 'subcomponent' || !datatype) return
  for (const [index, child] of node.children.entries()) {
    const known = datatype.components[index]
    if (!known) break
    const inner = profile.datatypes[known.datatype]
    const described = describe(`${id}.${index + 1}`, known, inner, boundTable(datatype.rules, index + 1))
    child.data = {...child.data, ...described}
    annotateValue(child, described, inner, profile)
  }
}

function describe(
  id: string,
  {name, usage, maxLength, table: own, datatype: declared}: ComponentDefinition,
  datatype: DatatypeDefinition | undefined,
  bound: string | undefined
): ElementAnnotation {
  const table = own ?? bound
  return {
    id,
    name,
    datatype: datatype?.name ?? declared,
    usage,
    required: usage === 'R',
    ...(maxLength !== undefined && {maxLength}),
    ...(table && {table})
  }
}

function boundTable(rules: Rules | undefined, position: number): string | undefined {
  return rules?.bindings?.find(({target}) => target.length === 1 && target[0]?.position === position)?.valueSets?.[0]
}

function codeOf(node: Element, table: string, datatype: DatatypeDefinition, profile: Profile): CodeAnnotation['code'] {
  const coded = isCodedDatatype(datatype.name)
  const valueSet = coded || datatype.components.length === 0 ? profile.valueSets[table] : undefined
  const value = firstValue(node)
  // `F` from a local coding system need not mean what `F` means in the table.
  const system = coded && node.type !== 'subcomponent' ? firstValue(node.children[2]) : ''
  const entry =
    valueSet && findCodes(valueSet, value).find((code) => system === '' || system === (code.system ?? valueSet.id))
  return entry && {value, ...(entry.display && {display: entry.display}), table}
}

function firstValue(node: Element | undefined): string {
  return !node ? '' : node.type === 'subcomponent' ? node.value : firstValue(node.children[0])
}
