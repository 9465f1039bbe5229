// The segments of a message as text, with what the standard says of their fields.
import {dialectOf, linesOf, type Message, type Segment, segmentText} from '@rehl7/ast'
import {chooseDefinition} from '@rehl7/group'
import {
  type DatatypeDefinition,
  type FieldDefinition,
  findCodes,
  type Profile,
  type SegmentDefinition
} from '@rehl7/profile'
import {loadStandard} from '@rehl7/standard'
import type {Dialect, Limits} from '@rehl7/syntax'
import {checkElements, fieldsOf, pieceOf, resolveLimits} from '@rehl7/syntax/internal'
import {firstValue} from './first-value.js'
import type {Guide} from './guide.js'

// The input was within its limits, and pseudonyms can make it longer.
export const noLimits = {
  messageSize: Number.MAX_SAFE_INTEGER,
  segments: Number.MAX_SAFE_INTEGER,
  elements: Number.MAX_SAFE_INTEGER,
  messageElements: Number.MAX_SAFE_INTEGER
}

export interface SourceOptions {
  /** The version of the standard, whatever MSH-12 says. */
  readonly version?: string | undefined
  /** Limits to use in place of the defaults, which `Limits` gives. Input that is past a limit is refused. */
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
  readonly text: string
  readonly fields: readonly string[]
  /** Whether its last field may go on elsewhere: in a stray line, or in the next message. */
  readonly cut: boolean
  /** Its definition in the guide. */
  readonly guided: SegmentDefinition | undefined
  /** Whether the guide, or any version of the standard, has such a segment. */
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
export function meaningOf(reader: Profile, table: string, code: string): string | undefined {
  // A guide fills the standard's tables with its own wards and counties.
  const own = reader.kind === 'guide' ? loadStandard('2.5.1') : reader
  const entry = ({valueSets}: Profile) => valueSets[table] && findCodes(valueSets[table], code)[0]
  const profile = definer(own, entry)
  return profile && (entry(profile)?.display ?? '')
}

export function isDatatype(own: Profile, name: string): boolean {
  return definer(own, ({datatypes}) => Object.hasOwn(datatypes, name)) !== undefined
}

interface SourceLine {
  readonly node: Segment
  text: string
  cut: boolean
}

export function readSource(part: Message | Segment, {version, limits}: SourceOptions, guide?: Guide): SourceSegment[] {
  const {profile} = chooseDefinition(part.type === 'message' ? part : {type: 'message', children: []}, {version})
  const dialect = dialectOf(part)
  const lines: SourceLine[] = []
  for (const node of part.type === 'message' ? linesOf(part) : [part]) {
    const last = lines.at(-1)
    if (node.type === 'stray-line') {
      if (last) last.cut = true
      continue
    }
    const text = segmentText(node, dialect)
    // A continuation can cut a number in two, and half of it would be a wrong result.
    if (last && node.name === 'ADD' && lines.length > 1) {
      last.text += text.slice(last.text.length === 3 ? 3 : 4)
      // An ADD without fields says that the rest is in the next message.
      last.cut = text.length <= 4
    } else lines.push({node, text, cut: false})
  }
  const {elements} = resolveLimits(limits)
  return lines.map((line) => {
    checkElements(line.text, dialect.delimiters, elements, line.node.position?.start.line)
    return sourceSegment(line, dialect, profile, guide)
  })
}

function sourceSegment({node, text, cut}: SourceLine, dialect: Dialect, own: Profile, guide?: Guide): SourceSegment {
  const {name} = node
  const fields = fieldsOf(text, dialect.delimiters)
  const guided = guide?.segments.get(node)
  const home = name[0] === 'Z' ? undefined : definer(own, ({segments}) => segments[name])
  const segment = home?.segments[name]
  const field = (number: number): SourceField => {
    const found = segment?.fields[number - 1]
    if (!found && guide && guided) return guideField(guided, number, guide.profile)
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
  return {name, node, dialect, text, fields, cut, guided, known: (segment ?? guided) !== undefined, field}
}

/** The standard has the first word on a field, so that a guide cannot turn a name into something that stays. */
function guideField({fields, rules}: SegmentDefinition, number: number, profile: Profile): SourceField {
  const found = fields[number - 1]
  if (!found) return {definition: undefined, datatype: undefined, profile}
  const binding = rules?.bindings?.find(({target}) => target.length === 1 && target[0]?.position === number)
  const table = found.table ?? binding?.valueSets?.[0]
  return {definition: table ? {...found, table} : found, datatype: profile.datatypes[found.datatype], profile}
}
