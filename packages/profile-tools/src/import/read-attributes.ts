// Attribute and component tables, and those that add to them.
import type {Cardinality, Usage} from '@rehl7/profile'
import {positionsOf, tryPath} from '@rehl7/query/internal'
import {
  readCardinality,
  readLength,
  readRepeats,
  readTableIds,
  readUsage,
  readUsagePair,
  unexpected,
  unquoted
} from './cells.js'
import {minimumOf} from './minimum.js'
import {type Place, type Problems, RowError} from './problems.js'
import type {Table, TableRow} from './tables.js'

/** What the tables say of a field or a component. What they do not say is as in the base. */
export interface Element extends Place {
  name?: string | undefined
  datatype?: string | undefined
  usage?: Usage | undefined
  min?: number | undefined
  max?: number | undefined
  length?: Cardinality | undefined
  tables?: readonly string[]
  /** From a table of allowed values. */
  check?: {readonly tables: readonly string[]; readonly severity: 'error' | 'warning'}
  value?: string | undefined
  mapping?: {readonly from: string; readonly cases: Map<string, string>}
}

export interface Holder extends Place {
  readonly kind: 'segment' | 'datatype'
  readonly id: string
  readonly name: string
  readonly description: string | undefined
  /** By position, such as `3` or `3.1`. */
  readonly elements: Map<string, Element>
}

const rest = String.raw`(?:(?: ?[-–—:]| segment\b)* (.*))?$`
const segmentId = String.raw`(?!HL7)([A-Z][A-Z\d]{2})`
// By how sure they are. Among those of one rank, the nearest caption wins.
const captionPatterns: readonly (readonly [Holder['kind'], ...RegExp[]])[] = [
  ['datatype', new RegExp(String.raw`(?:component table|^data ?type) ?[-–—:]? ?([A-Za-z][\w-]*)${rest}`, 'i')],
  ['segment', new RegExp(String.raw`attribute table ?[-–—:]? ?${segmentId}\b${rest}`, 'i')],
  [
    'segment',
    new RegExp(String.raw`^(?:[\d.]+ )?(?:(?:[Ss]egment|SEGMENT):? )?${segmentId}:?${rest}`),
    new RegExp(String.raw`\(${segmentId}\)()|\b${segmentId}(?= [Ss]egment)`)
  ],
  ['segment', new RegExp(`^${segmentId}$`, 'i')]
]

type Caption = Pick<Holder, 'kind' | 'id' | 'name' | 'description'>

function findCaption(captions: readonly string[]): Caption | undefined {
  for (const [kind, ...patterns] of captionPatterns) {
    for (const caption of captions) {
      const [, text = caption, id] = /^(.*) \(flavou?r (.+)\)$/.exec(caption) ?? []
      const [, first, description, other] = patterns.map((pattern) => pattern.exec(text)).find(Boolean) ?? []
      const name = kind === 'segment' ? (first ?? other)?.toUpperCase() : first
      if (name) return {kind, id: id ?? name, name, description: description?.replace(/^segment$/i, '') || undefined}
    }
  }
  return undefined
}

/** Returns the holder that the table ends with. A `Segment` column, or `PID-3` as a position, lets one sheet hold several. */
export function readAttributes(table: Table, holders: Map<string, Holder>, problems: Problems): Holder | undefined {
  const caption = table.captions.map(findCaption).find(Boolean)
  const kind = caption?.kind ?? 'segment'
  const datatype = kind === 'datatype'
  const open = (given: Caption, {file, line}: Place): Holder => {
    const found = holders.get(`${kind} ${given.id}`) ?? {...given, file, line, elements: new Map()}
    holders.set(`${kind} ${given.id}`, found)
    return found
  }
  let current = caption
  let holder = caption && (datatype || table.rows.length === 0) ? open(caption, table) : undefined
  problems.each(table.rows, (row) => {
    const {position: text = ''} = row
    if (datatype && text === '' && /^no components$/i.test(row.name ?? '')) return
    const [prefix, numbers] = positionIn(elementIn(text)?.join('-') ?? text)
    if (!numbers) throw unexpected('position', text, 'a number such as `3`, `3.1` or `PID-3`')
    const name = datatype ? undefined : (row.segment || prefix)?.toUpperCase()
    if (name && !/^[A-Z][A-Z\d]{2}$/.test(name)) throw unexpected('segment', name, 'an id such as `PID`')
    if (name && name !== current?.name) current = {kind, id: name, name, description: undefined}
    if (!current)
      throw new RowError(
        'Missing segment for this row, expected a caption above its table such as `PID - Patient Identification`, or a `Segment` column'
      )
    const position = numbers.replaceAll(',', '.')
    const element = readElement(row, kind === 'segment' && !position.includes('.'), problems)
    holder = open(current, table)
    const earlier = holder.elements.get(position)
    if (earlier)
      throw new RowError(
        `Unexpected second row for position ${position} of \`${holder.id}\`, which line ${earlier.line} has already`
      )
    holder.elements.set(position, element)
  })
  return holder
}

function readElement(row: TableRow, isField: boolean, problems: Problems): Element {
  const {file, line, name, datatype = '', repeats} = row
  const range = readCardinality(row.cardinality) ?? (repeats === undefined ? undefined : readRepeats(repeats))
  if (!isField && (range?.max ?? 1) > 1)
    throw new RowError('Unexpected repetition of a component, expected it only for a field')
  const usage = usageOf(row, range, problems)
  return {
    file,
    line,
    name: name || undefined,
    datatype: /^(\*|var|varies|variable)$/i.test(datatype) ? 'varies' : datatype || undefined,
    usage,
    min: isField ? range?.min : undefined,
    max: isField ? range?.max : undefined,
    length: row.length === undefined ? undefined : readLength(row.length),
    tables: readTableIds(row.table),
    value: row.fixed ? unquoted(row.fixed) : undefined
  }
}

/** The usage that a row states or its cardinality implies. Published guides have rows where the two disagree. */
export function usageOf(row: TableRow, range: Partial<Cardinality> | undefined, problems: Problems): Usage | undefined {
  const stated = readUsage(row.usage)
  const pair = readUsagePair(row.usage)
  if (pair && pair !== 'C(R/X)')
    problems.warn(
      row,
      `Imported usage \`${pair}\` as \`C\`, since a pair needs its condition; when you add \`when\`, write \`${pair}\` again, or it means \`C(R/X)\``
    )
  const implied = range?.min ? 'R' : range?.max === 0 ? 'X' : range?.min === 0 ? 'O' : undefined
  if (!stated || !implied) return stated ?? implied
  const forbidden = stated === 'X' || stated === 'W'
  const usage = implied === 'X' && !forbidden ? 'X' : stated
  if (usage !== stated || (stated === 'R' && implied === 'O') || (forbidden && implied === 'R'))
    problems.warn(
      row,
      `Unexpected cardinality \`${row.cardinality || row.repeats}\` with usage \`${stated}\`; read as \`${usage}\``
    )
  else if ((range?.min ?? 0) > 1 && minimumOf(usage, range?.min) === 0)
    problems.warn(
      row,
      `Did not import the minimum of \`${row.cardinality || row.repeats}\`, since usage \`${stated}\` has none; \`RE\` has one that holds when the element is sent`
    )
  return usage
}

/** The segment or datatype and the position that a path names, such as `PID` and `3.1`. */
function elementIn(text: string): [holder: string, position: string] | undefined {
  const path = tryPath(text)
  if (path?.segment && path.field !== undefined && path.groups.length === 0 && !text.includes('['))
    return [path.segment.name, positionsOf(path).join('.')]
  return undefined
}

/** A cell may also hold a bare number, or one that a spreadsheet has made `3,1` or `3.0`. */
function positionIn(text: string): (string | undefined)[] {
  const pattern = /^(?:([A-Z][A-Z\d]{1,2})[-. :])?([1-9]\d{0,2}(?:[.,][1-9]\d?){0,2})(?:[.,]0*)?$/i
  return pattern.exec(text.replace(/^0+/, ''))?.slice(1) ?? []
}

function elementAt(holder: Holder, path: string, {file, line}: Place): Element {
  // The name of a datatype need not be one that a path can have, so a segment's stands in for it.
  const position = path.startsWith(holder.name) ? elementIn(`ZZZ${path.slice(holder.name.length)}`)?.[1] : undefined
  if (!position) throw unexpected('element', path, `one of \`${holder.name}\`, whose table is above`)
  const element = holder.elements.get(position) ?? {file, line}
  holder.elements.set(position, element)
  return element
}

export function readAllowedValues(table: Table, holder: Holder, problems: Problems): void {
  problems.each(table.rows, (row) => {
    const element = elementAt(holder, row.element ?? '', row)
    const severity = row.otherwise?.toLowerCase() || 'error'
    if (severity === 'not checked') return
    if (severity !== 'error' && severity !== 'warning')
      throw unexpected('outcome', severity, 'Error, Warning or Not checked')
    const tables = readTableIds(row.codesFrom)
    if (row.fixed) element.value = unquoted(row.fixed)
    if (tables.length > 0 && element.check)
      problems.warn(row, `Did not import a second demand on the codes of \`${row.element}\``)
    else if (tables.length > 0) element.check = {tables, severity}
  })
}

export function readMapping(table: Table, holder: Holder, problems: Problems): void {
  const [from = '', to = ''] = table.head.map((title) => title.match(/\w[\w.-]*\w/g)?.find(elementIn))
  problems.each(table.rows, (row) => {
    if (!row.value || !row.datatype) throw new RowError('Missing value or datatype, expected both')
    const element = elementAt(holder, to, row)
    element.mapping ??= {from, cases: new Map()}
    const value = unquoted(row.value)
    if (element.mapping.cases.has(value)) problems.warn(row, `Did not import a second datatype for \`${value}\``)
    else element.mapping.cases.set(value, row.datatype)
  })
}
