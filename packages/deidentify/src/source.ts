// The segments of a message as text, with what the standard says of their fields.
import {dialectOf, type Message, type Segment, segmentsOf, segmentText} from '@rehl7/ast'
import {chooseDefinition} from '@rehl7/group'
import {type DatatypeDefinition, type FieldDefinition, findCodes, type Profile} from '@rehl7/profile'
import {loadStandard} from '@rehl7/standard'
import type {Dialect, Limits} from '@rehl7/syntax'
import {checkElements, fieldsOf, pieceOf, resolveLimits} from '@rehl7/syntax/internal'
import {firstValue} from './element.js'

export interface SourceOptions {
  /** The version of the standard, whatever MSH-12 says. */
  readonly version?: string | undefined
  readonly limits?: Partial<Limits> | undefined
}

export interface SourceField {
  readonly definition: FieldDefinition | undefined
  readonly datatype: DatatypeDefinition | undefined
  /** Defines the components of `datatype`. */
  readonly profile: Profile
}

export interface SourceSegment {
  readonly name: string
  readonly node: Segment
  readonly dialect: Dialect
  readonly fields: readonly string[]
  /** Whether any version of the standard has such a segment. */
  readonly known: boolean
  field(number: number): SourceField
}

// Senders use segments, datatypes and codes of other versions than they declare. These three have nearly all of them.
const otherVersions = ['2.5.1', '2.8', '2.3']

function definer(own: Profile, has: (profile: Profile) => unknown): Profile | undefined {
  if (has(own)) return own
  const version = otherVersions.find((other) => has(loadStandard(other)))
  return version === undefined ? undefined : loadStandard(version)
}

/** The meaning of a code in a table of the standard; `undefined` when it is not there. */
export function meaningOf(own: Profile, table: string, code: string): string | undefined {
  const entry = ({valueSets}: Profile) => valueSets[table] && findCodes(valueSets[table], code)[0]
  const profile = definer(own, entry)
  return profile && (entry(profile)?.display ?? '')
}

export function isDatatype(own: Profile, name: string): boolean {
  return definer(own, ({datatypes}) => Object.hasOwn(datatypes, name)) !== undefined
}

export function readSource(part: Message | Segment, {version, limits}: SourceOptions): SourceSegment[] {
  const {profile} = chooseDefinition(part.type === 'message' ? part : {type: 'message', children: []}, {version})
  const dialect = dialectOf(part)
  const lines: {node: Segment; text: string}[] = []
  for (const node of segmentsOf(part)) {
    const text = segmentText(node, dialect)
    // A continuation can cut a number in two, and half of it would be a wrong result.
    const continued = node.name === 'ADD' && lines.length > 1 ? lines.at(-1) : undefined
    if (continued) continued.text += text.slice(continued.text.length === 3 ? 3 : 4)
    else lines.push({node, text})
  }
  const {elements} = resolveLimits(limits)
  return lines.map(({node, text}) => {
    checkElements(text, dialect.delimiters, elements, node.position?.start.line)
    return sourceSegment(node, fieldsOf(text, dialect.delimiters), dialect, profile)
  })
}

function sourceSegment(node: Segment, fields: readonly string[], dialect: Dialect, own: Profile): SourceSegment {
  const {name} = node
  const home = name[0] === 'Z' ? undefined : definer(own, ({segments}) => segments[name])
  const segment = home?.segments[name]
  const field = (number: number): SourceField => {
    const found = segment?.fields[number - 1]
    if (!home || !found) return {definition: undefined, datatype: undefined, profile: own}
    // Early versions name no table for many coded fields.
    const table = found.table ?? loadStandard('2.5.1').segments[name]?.fields[number - 1]?.table
    const definition = table === found.table || table === undefined ? found : {...found, table}
    const reference = segment.mappings?.find((mapping) => mapping.field === number)?.reference[0]
    const named =
      reference && firstValue({text: pieceOf(fields[reference - 1] ?? '', dialect.delimiters.repetition, 0)}, {dialect})
    const profile = named ? definer(home, ({datatypes}) => Object.hasOwn(datatypes, named)) : undefined
    if (named && profile) return {definition, datatype: profile.datatypes[named], profile}
    return {definition, datatype: home.datatypes[found.datatype], profile: home}
  }
  return {name, node, dialect, fields, known: segment !== undefined, field}
}
