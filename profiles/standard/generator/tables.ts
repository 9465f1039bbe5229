import type {PackedCode, PackedTable} from '../src/packed.js'
import {type Concept, client, conceptsOf, dictionary} from './sources.js'

const catalogue = new Map(conceptsOf('tables').map((concept) => [concept.code, concept]))

/** The tables that have codes in a version or are `linked` from it, by their four digits. */
export function draftTables(version: string, linked: readonly string[]): Map<string, PackedTable> {
  const codes = client.TABLES[version] ?? {}
  const tables = new Map<string, PackedTable>()
  for (const number of [...new Set([...Object.keys(codes), ...linked])].sort()) {
    const entry = catalogue.get(number)
    const name = entry?.display ?? dictionary.tables[Number(number)]?.desc
    if (name) tables.set(number, [`HL7${number}`, name.trim(), typeOf(entry), describe(number, codes[number] ?? [])])
  }
  return tables
}

function typeOf(entry: Concept | undefined): PackedTable[2] {
  const type = entry?.property?.find(({code}) => code === 'v2-table-type')?.valueCode
  if (type === 'HL7' || type === 'HL7-EXT') return 'hl7'
  // A table of unknown type must not give errors.
  return type === 'Externally defined' || type === 'Imported' ? 'external' : 'user'
}

function describe(number: string, values: readonly string[]): PackedCode[] {
  const displays = new Map([
    ...Object.entries(dictionary.tables[Number(number)]?.values ?? {}),
    ...conceptsOf(number).flatMap(({code, display}) => (display ? [[code, display] as const] : []))
  ])
  return [...new Set(values)].map((value) => [value, displays.get(value)?.trim() ?? ''])
}
