// OBX-5, and the OBX-2 that goes with it.
import {toBase64} from '@exodus/bytes/base64.js'
import {createSchema, ValueError} from '@rehl7/datatypes'
import {structuredNumericParts} from '@rehl7/datatypes/internal'
import {decodeText, defaultDelimiters, defaultDialect} from '@rehl7/syntax'
import {
  bareEncoded,
  comparators,
  findSplitResult,
  formats,
  isBlank,
  joinPieces,
  numberSeparators,
  pieceOf,
  piecesOf,
  readData
} from '@rehl7/syntax/internal'
import {attachmentsOf, type Pieces} from './attachments.js'
import {composite, readValue, writeValue} from './codec.js'
import type {Codec, Reading} from './codec-model.js'
import {authority, coded} from './layouts.js'
import {compact, type Data, type Place} from './place.js'
import {date, formattedText, moment, number, oneOf, respellField, text, time, withPowers} from './primitives.js'
import type {StructuredNumber} from './report.js'
import {leaveInRepetitions} from './unread.js'

const structuredParts = composite({
  comparator: [1, oneOf(comparators)],
  first: [2, number],
  separator: [3, oneOf(numberSeparators)],
  second: [4, number]
})

const structured: Codec = {
  leave: structuredParts.leave,
  read(encoded, reading, depth) {
    const {dialect} = reading
    const {component} = dialect.delimiters
    return structuredParts.read(
      structuredNumericParts(piecesOf(encoded, component), encoded, dialect).join(component),
      reading,
      depth
    )
  },
  write(value, place, slot) {
    const known = place.writing.faults.count
    const encoded = structuredParts.write(value, place, slot)
    const {first, separator, second} = value as StructuredNumber
    if (first === undefined) place.at('first').rejectKey('Missing', 'a number')
    if (second !== undefined && !separator)
      place.at('separator').rejectKey('Missing', `one of ${numberSeparators.join(' ')}`)
    if (second === undefined && separator && separator !== '+') place.at('second').rejectKey('Missing', 'a number')
    // A null can stand where a number must.
    if (place.writing.faults.count === known) structuredNumericParts(encoded.split('^'), encoded, defaultDialect)
    return encoded
  }
}

const base64: Codec = {
  read: text.read,
  write(value) {
    const bytes = typeof value === 'string' ? readData(value, 'base64') : value
    if (!(bytes instanceof Uint8Array)) throw new ValueError(value, 'Base64 or a Uint8Array')
    return toBase64(bytes as Uint8Array<ArrayBuffer>)
  }
}

const attachmentLayout = {source: [1, authority], type: [2, text], subtype: [3, text]} as const
const attachmentLabel = composite(attachmentLayout)
const attachmentParts = composite({...attachmentLayout, encoding: [4, text], data: [5, base64]})

/** Reads all but the data, which `attachmentsOf` adds. */
const attachment: Codec = {
  read: attachmentLabel.read,
  leave: attachmentParts.leave,
  write(value, place, slot) {
    const parts = place.object(value, ['source', 'type', 'subtype', 'data'])
    for (const key of ['type', 'data']) if (!parts[key]) place.at(key).rejectKey('Missing', 'a value')
    return attachmentParts.write({...parts, encoding: 'Base64'}, place, slot)
  }
}

// Table 0136.
const answers = new Map([
  [true, 'Y^Yes^HL70136'],
  [false, 'N^No^HL70136']
])

/** By the parts that are read, so that a version of the coding system after them makes no difference. */
function answerOf(value: Data | null): boolean | undefined {
  const {code, text, system, ...rest} = value ?? {}
  if (Object.keys(rest).length > 0) return undefined
  return [...answers].find(([, encoded]) => encoded === `${code}^${text}^${system}`)?.[0]
}

const boolean: Codec = {
  read: coded.read,
  write(value) {
    const encoded = answers.get(value as boolean)
    if (!encoded) throw new ValueError(value, 'true or false')
    return encoded
  }
}

/** For each key of a value: its codec, and the datatypes that are read as it. */
const kinds: Readonly<Record<string, readonly [Codec, ...string[]]>> = {
  number: [number, 'NM'],
  structured: [structured, 'SN'],
  coded: [withPowers(coded, findSplitResult), 'CE', 'CWE', 'CNE'],
  boolean: [boolean],
  text: [formattedText, 'ST', 'TX', 'FT'],
  date: [date, 'DT'],
  dateTime: [moment, 'TS', 'DTM'],
  time: [time, 'TM'],
  attachment: [attachment, 'ED']
}

export const valueKeys = [...Object.keys(kinds), 'raw']

const keyOfType = new Map(Object.entries(kinds).flatMap(([key, [, ...types]]) => types.map((type) => [type, key])))

/** The key and value for an OBX. A value that is malformed in any part is kept whole, as `raw`. */
export function readObservationValue(fields: readonly string[], reading: Reading, path: string, split: Pieces): Data {
  const {dialect} = reading
  const {delimiters} = dialect
  const type = decodeText(pieceOf(fields[1] ?? '', delimiters.component, 0), dialect).trim()
  const found = fields[4] ?? ''
  const raw = (): Data => compact({type: type || undefined, encoded: respellField(found, dialect, defaultDelimiters)})
  const key = keyOfType.get(type)
  if (isBlank(key === 'text' ? found : found.trim(), delimiters)) return {}
  try {
    if (type === '' && found !== '""') throw new ValueError(found, 'its datatype in `OBX-2`')
    if (key === undefined) return {raw: raw()}
    const codec = type === 'ST' || type === 'TX' ? text : (kinds[key]?.[0] as Codec)
    const all = piecesOf(found, delimiters.repetition)
    const pieces = all.slice(0, all.findLastIndex((piece) => !isBlank(piece, delimiters)) + 1)
    const read = pieces.map((piece) => readValue(codec, piece, reading))
    // An empty repetition of text is a blank line. Among other values it holds a place, which only `raw` can show.
    const values =
      key === 'attachment'
        ? attachmentsOf(pieces, read, split, reading)
        : read.map((value) => (key === 'text' && value === undefined ? '' : value))
    if (values.includes(undefined)) return {raw: raw()}
    const answer = key === 'coded' && values.length === 1 ? answerOf(values[0] as Data | null) : undefined
    if (answer !== undefined) return {boolean: answer}
    return {[key]: values.length === 1 ? values[0] : values}
  } catch (error) {
    if (!(error instanceof ValueError)) throw error
    reading.problems.push({hl7Path: `${path}-5`, found, expected: error.expected})
    return {raw: {...raw(), malformed: true}}
  }
}

/** Tells of the parts of OBX-5 that the value of an observation does not have. A `raw` one has all. */
export function leaveInValue(values: Data, encoded: string, reading: Reading, path: string): void {
  const key = valueKeys.find((name) => values[name] !== undefined)
  const codec = kinds[key === 'boolean' ? 'coded' : (key ?? '')]?.[0]
  if (codec) leaveInRepetitions(codec, encoded, reading, path)
}

/** OBX-2 and OBX-5. */
export function writeObservationValue(observation: Data, owner: Place): [type: string, encoded: string] {
  const [key, second] = valueKeys.filter((name) => observation[name] !== undefined)
  if (key === undefined) return ['', '']
  if (second) owner.at(second).rejectKey('Unexpected', `one value, and there is \`${key}\` already`)
  const value = observation[key]
  const place = owner.at(key)
  if (key === 'raw') return writeRaw(value, place)
  const items: [unknown, Place][] = Array.isArray(value) && key !== 'boolean' ? place.items(value) : [[value, place]]
  const datatype = typeFor(
    key,
    items.map(([item]) => item),
    place
  )
  const slot = {definition: {name: 'Observation Value', datatype, usage: 'O'}, depth: 0} as const
  const pieces = items.map(([item, at]) => writeValue(kinds[key]?.[0] as Codec, item, at, slot))
  return [datatype, joinPieces(pieces, '~')]
}

function typeFor(key: string, values: readonly unknown[], {writing: {standard}}: Place): string {
  const modern = standard.version >= '2.6'
  if (key === 'coded' || key === 'boolean') {
    const needsCwe =
      standard.datatypes.CWE && values.some((value) => (value as Data | null)?.originalText !== undefined)
    return modern || needsCwe ? 'CWE' : 'CE'
  }
  if (key === 'dateTime') return modern ? 'DTM' : 'TS'
  if (key !== 'text') return kinds[key]?.[1] as string
  // Only FT may break lines, and ST is short and has no leading spaces.
  if (values.some((value) => /[\r\n]/.test(String(value)))) return 'FT'
  return values.length > 1 || /^\s|^.{200}/s.test(String(values[0])) ? 'TX' : 'ST'
}

function writeRaw(value: unknown, place: Place): [string, string] {
  const {standard} = place.writing
  const {type, encoded = '', malformed} = place.object(value, ['type', 'encoded', 'malformed'])
  if (malformed) throw place.unexpected(encoded, 'a value that is not `malformed`')
  if (type === undefined && encoded === '""') return ['', encoded]
  const types = standard.valueSets.HL70125?.codes.map((code) => code.value) ?? []
  const known = place.at('type').choice(
    type,
    types.filter((name) => standard.datatypes[name])
  )
  if (typeof encoded !== 'string' || /[|\p{Cc}]/u.test(encoded.replaceAll('\t', ''))) {
    throw place.at('encoded').unexpected(encoded, 'the encoded text of one field')
  }
  if (!known) return ['', encoded]
  const written = formats.has(type as string) || type === 'SN' ? withoutPadding(encoded) : encoded
  const typed = createSchema(standard.version)
  try {
    for (const piece of written.split('~')) typed.decode(type as string, piece)
  } catch (error) {
    throw error instanceof ValueError ? place.at('encoded').unexpected(error.found, error.expected) : error
  }
  return [type as string, written]
}

/** Readers pass over the spaces around a number or a time, but its format has none. */
function withoutPadding(encoded: string): string {
  return encoded.replace(/[^^~]+/g, (part) => bareEncoded(part, defaultDialect))
}
