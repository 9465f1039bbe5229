import type {DatatypeDefinition, Profile, SegmentDefinition} from '@rehl7/profile'
import {readElement} from '@rehl7/syntax'
import {
  bareText,
  encapsulatedLayout,
  escapedUnit,
  fieldsOf,
  isBlank,
  isHeaderName,
  piecesOf
} from '@rehl7/syntax/internal'
import {
  datatypeOf,
  fieldType,
  isArrayType,
  isData,
  separatorAt,
  splitPowerIn,
  structuredNumericParts
} from './composites.js'
import {decodeData} from './encapsulated.js'
import {keysOf} from './keys.js'
import {primitiveOf, type Spelling} from './primitives.js'
import {ValueError} from './value-error.js'

export interface Fault {
  readonly found: unknown
  readonly expected: string
  readonly path: string
  /** After the segment, such as `-5[1].2`. */
  readonly address: string
}

/** Reads encoded text into values. What is malformed is left out, and noted in `faults`. */
export class Decoder {
  readonly faults: Fault[] = []

  constructor(
    private readonly profile: Profile,
    private readonly spelling: Spelling
  ) {}

  segment(definition: SegmentDefinition, text: string): Record<string, unknown> {
    const keys = keysOf(definition.fields)
    const result: Record<string, unknown> = {}
    for (const [index, encoded] of fieldsOf(text, this.spelling.dialect.delimiters).entries()) {
      const key = keys[index]
      const value = key === undefined || encoded === '' ? undefined : this.field(definition, text, index + 1)
      if (key !== undefined && value !== undefined) result[key] = value
    }
    return result
  }

  field(definition: SegmentDefinition, text: string, field: number): unknown {
    const {delimiters} = this.spelling.dialect
    const encoded = readElement(text, delimiters, {field})
    if (field <= 2 && isHeaderName(definition.name)) return encoded || undefined
    if (encoded === '""') return null
    const pieces = this.trimmed(encoded, delimiters.repetition)
    if (pieces.length === 0) return undefined
    if (definition.fields[field - 1]?.max !== 1) {
      return pieces.map((piece, index) => this.repetition(definition, text, field, index + 1, piece))
    }
    if (pieces.length === 1) return this.repetition(definition, text, field, 1, pieces[0] as string)
    const path = `${definition.name}.${keysOf(definition.fields)[field - 1]}`
    return this.fail(encoded, `one value, since the field does not repeat in ${this.profile.name}`, path, `-${field}`)
  }

  repetition(definition: SegmentDefinition, text: string, field: number, repetition: number, encoded: string): unknown {
    const {delimiters} = this.spelling.dialect
    if (isBlank(encoded, delimiters)) return undefined
    if (encoded === '""') return null
    const index = definition.fields[field - 1]?.max === 1 ? '' : `[${repetition - 1}]`
    const path = `${definition.name}.${keysOf(definition.fields)[field - 1]}${index}`
    const address = `-${field}[${repetition}]`
    const type = fieldType(this.profile, definition, text, delimiters, {field, repetition})
    if (typeof type === 'string') return this.fail(encoded, type, path, address)
    const split = splitPowerIn(definition, field, type, encoded, delimiters)
    if (split && !split.certain) return this.fail(encoded, escapedUnit(split), path, address)
    return this.value(type, split?.escaped ?? encoded, 0, path, address)
  }

  value(type: DatatypeDefinition, encoded: string, depth: number, path: string, address: string): unknown {
    if (isBlank(encoded, this.spelling.dialect.delimiters)) return undefined
    if (encoded === '""') return null
    const primitive = primitiveOf(type)
    return this.attempt(path, address, () =>
      primitive ? primitive.decode(encoded, this.spelling) : this.composite(type, encoded, depth, path, address)
    )
  }

  private composite(type: DatatypeDefinition, encoded: string, depth: number, path: string, address: string): unknown {
    const {dialect} = this.spelling
    let pieces = this.trimmed(encoded, separatorAt(depth, dialect.delimiters))
    const at = (index: number): string => (depth < 2 ? `${address}.${index + 1}` : address)
    const known = this.faults.length
    let result: unknown
    if (isArrayType(type)) {
      const number = datatypeOf(this.profile, 'NM')
      result = pieces.map((piece, index) => this.value(number, piece, depth + 1, `${path}[${index}]`, at(index)))
    } else {
      if (type.name === 'SN') pieces = structuredNumericParts(pieces, encoded, dialect)
      if (type.name === 'ED' && pieces.slice(5).some((extra) => bareText(extra, dialect)))
        throw new ValueError(encoded, encapsulatedLayout)
      const keys = keysOf(type.components)
      const parts: Record<string, unknown> = {}
      for (const [index, piece] of pieces.entries()) {
        const key = keys[index]
        if (key === undefined || piece === '') continue
        const inner = `${path}.${key}`
        const value =
          isData(type, index) && piece !== '""'
            ? this.attempt(inner, at(index), () => decodeData(piece, parts.encoding, dialect))
            : this.value(
                datatypeOf(this.profile, type.components[index]?.datatype ?? ''),
                piece,
                depth + 1,
                inner,
                at(index)
              )
        if (value !== undefined) parts[key] = value
      }
      result = parts
    }
    // Half of a range or ratio would read as a whole other number.
    return type.name === 'SN' && this.faults.length > known ? undefined : result
  }

  /** The pieces up to the last that holds anything. */
  private trimmed(encoded: string, separator: string): string[] {
    const pieces = piecesOf(encoded, separator)
    return pieces.slice(0, pieces.findLastIndex((piece) => !isBlank(piece, this.spelling.dialect.delimiters)) + 1)
  }

  private attempt(path: string, address: string, read: () => unknown): unknown {
    try {
      return read()
    } catch (error) {
      if (!(error instanceof ValueError)) throw error
      return this.fail(error.found, error.expected, path, address)
    }
  }

  private fail(found: unknown, expected: string, path: string, address: string): undefined {
    this.faults.push({found, expected, path, address})
    return undefined
  }
}
