// What was seen in each field. It holds counts and codes, never other values, and does not depend on a version.
import {formats} from '@rehl7/conformance/internal'
import {findCodes, type Profile} from '@rehl7/profile'
import {type Delimiters, type Dialect, decodeText} from '@rehl7/syntax'
import {fieldsOf, isBlank, isHeaderName, pieceOf, piecesOf} from '@rehl7/syntax/internal'

// A longer list is a catalogue that the next message will add to, and no constraint.
const mostCodes = 500

export const separators = ['component', 'subcomponent'] as const

/** As for validation, separators and spaces alone are no value. */
export function isAbsent(text: string, delimiters: Delimiters): boolean {
  return text === '' || isBlank(text.replace(/\s+/g, ''), delimiters)
}

/** A repetition, component or subcomponent. */
export class ValueTally {
  count = 0
  readonly parts: (ValueTally | undefined)[] = []
  /** Whether it ever held a separator. */
  split = false
  /** The datatypes whose format every value had. */
  readonly formats = new Set(formats.keys())
  /** `undefined` once a value was seen that may not be listed. */
  codes: Set<string> | undefined = new Set()

  add(text: string, depth: number, dialect: Dialect): void {
    const {delimiters} = dialect
    this.count++
    for (const name of this.formats) if (formats.get(name)?.(text) !== undefined) this.formats.delete(name)
    const separator = separators[depth]
    if (!separator) return
    const pieces = piecesOf(text, delimiters[separator])
    for (const [index, piece] of pieces.entries()) {
      if (isAbsent(piece, delimiters)) continue
      this.parts[index] ??= new ValueTally()
      this.parts[index].add(piece, depth + 1, dialect)
    }
    this.split ||= pieces.length > 1 || piecesOf(text, delimiters.subcomponent).length > 1
  }

  addCode(code: string | undefined): void {
    if (code === undefined || code !== code.trim() || (this.codes?.add(code).size ?? 0) > mostCodes)
      this.codes = undefined
  }
}

export class FieldTally {
  sent = 0
  mostRepetitions = 0
  nullAmongRepetitions = false
  /** Its repetitions, without the nulls. */
  readonly values = new ValueTally()
  /** For a field such as OBX-5, the same by the datatype that the message named, or by `''` when it named none. */
  readonly byDatatype = new Map<string, ValueTally>()
}

export interface SeenSegment {
  readonly name: string
  readonly text: string
  readonly dialect: Dialect
  /** The version of the standard that its message declares. */
  readonly standard: Profile
  mayList(field: number, repetition: string): boolean
}

export class SegmentTally {
  count = 0
  readonly fields: (FieldTally | undefined)[] = []

  add(segment: SeenSegment): void {
    this.count++
    const {delimiters} = segment.dialect
    const fields = fieldsOf(segment.text, delimiters)
    for (let index = isHeaderName(segment.name) ? 2 : 0; index < fields.length; index++) {
      if (isAbsent(fields[index] as string, delimiters)) continue
      this.fields[index] ??= new FieldTally()
      addField(this.fields[index] as FieldTally, segment, fields, index + 1)
    }
  }
}

function addField(tally: FieldTally, segment: SeenSegment, fields: readonly string[], field: number): void {
  const {dialect, standard, name} = segment
  const {delimiters} = dialect
  const repetitions = piecesOf(fields[field - 1] as string, delimiters.repetition)
  const count = repetitions.findLastIndex((text) => !isAbsent(text, delimiters)) + 1
  tally.sent++
  tally.mostRepetitions = Math.max(tally.mostRepetitions, count)
  const mapping = standard.segments[name]?.mappings?.find((entry) => entry.field === field)
  const named = mapping ? pieceOf(fields[(mapping.reference[0] as number) - 1] ?? '', delimiters.repetition, 0) : ''
  const datatype = /^[A-Z]{2,3}$/.test(named) ? named : ''
  const typed = tally.byDatatype.get(datatype) ?? new ValueTally()
  tally.byDatatype.set(datatype, typed)
  for (const text of repetitions) {
    if (isAbsent(text, delimiters)) continue
    if (text === '""') {
      tally.nullAmongRepetitions ||= count > 1
      tally.values.addCode(text)
      continue
    }
    tally.values.add(text, 0, dialect)
    if (datatype) typed.add(text, 0, dialect)
    addCodes(tally.values, segment, field, text)
  }
}

function addCodes(values: ValueTally, segment: SeenSegment, field: number, text: string): void {
  const {dialect, standard, name} = segment
  const components = piecesOf(text, dialect.delimiters.component)
  const [code = ''] = components
  if (values.codes && !isAbsent(code, dialect.delimiters))
    values.addCode(!values.parts[0]?.split && segment.mayList(field, text) ? decodeText(code, dialect) : undefined)
  // A component, such as the type of an identifier, is listed only when the standard's table has all its codes.
  const definitions = standard.datatypes[standard.segments[name]?.fields[field - 1]?.datatype ?? '']?.components
  for (const [index, component] of components.entries()) {
    const part = values.parts[index]
    if (!part?.codes || isAbsent(component, dialect.delimiters)) continue
    const table = standard.valueSets[definitions?.[index]?.table ?? '']
    part.addCode(table && findCodes(table, component).length > 0 ? decodeText(component, dialect) : undefined)
  }
}
