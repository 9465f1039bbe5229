import type {Code, ValueSet} from '@rehl7/profile'
import {requirePattern} from './assertion.js'
import {type Draft, freeId} from './draft.js'
import type {KeyPath} from './key-path.js'
import {parentsFirst} from './parents-first.js'
import type {CodeSpec, ConstraintSpec, FileTableSpec, ProfileSpec} from './spec.js'

/** Gives the codes in the `file` of a table. */
export type CodeSource = (file: string, columns: FileTableSpec['columns'], at: KeyPath) => Code[]

export function defineTables(
  draft: Draft,
  tables: ProfileSpec<FileTableSpec>['tables'],
  source: CodeSource,
  at: KeyPath
): void {
  for (const [key, given] of parentsFirst(tables ?? {}, at)) {
    const isList = Array.isArray(given)
    const spec = (isList ? {codes: given} : given) as Partial<FileTableSpec>
    const id = /^\d{4}$/.test(key) ? `HL7${key}` : key
    const parent = spec.extends === undefined ? undefined : draft.valueSet(spec.extends, at.to(key, 'extends'))
    if (spec.file === undefined && !spec.codes) throw at.to(key).error('Missing key `codes` or `file`')
    if (spec.file === undefined && spec.columns)
      throw at.to(key, 'columns').error('Missing `file`, whose columns these are')
    const filed = spec.file === undefined ? [] : source(spec.file, spec.columns, at.to(key))
    const own = readCodes(spec.codes ?? [], isList ? at.to(key) : at.to(key, 'codes'))
    const codes = overlay(overlay(parent?.codes ?? [], filed), own)
    const name = spec.name ?? parent?.name
    draft.valueSets.set(id, {id, ...(name && {name}), codes})
  }
}

function overlay(earlier: readonly Code[], later: readonly Code[]): Code[] {
  const values = new Set(later.map(({value}) => value))
  return [...earlier.filter(({value}) => !values.has(value)), ...later]
}

function readCodes(specs: readonly CodeSpec[], at: KeyPath): Code[] {
  const seen = new Set<string>()
  return specs.map((spec, index) => {
    const code: Code = typeof spec === 'object' ? {...spec, value: String(spec.value)} : {value: String(spec)}
    if (code.pattern !== undefined) requirePattern(code.pattern, at.to(index, 'pattern'))
    const key = JSON.stringify([code.value, code.system])
    if (seen.has(key)) throw at.to(index).error(`Unexpected second code \`${code.value}\`, expected each once`)
    seen.add(key)
    return code
  })
}

/** The value sets that a constraint names, or the one that its `codes` make. */
export function valueSetsOf(
  draft: Draft,
  {table, codes, checkTable}: ConstraintSpec,
  label: string,
  at: KeyPath
): ValueSet[] {
  if (codes) {
    if (table !== undefined) throw at.to('codes').error('Unexpected `codes` beside `table`, expected one of the two')
    const id = freeId(label, {has: (id) => draft.valueSets.has(id) || Object.hasOwn(draft.base?.valueSets ?? {}, id)})
    const valueSet = {id, codes: readCodes(codes, at.to('codes'))}
    draft.valueSets.set(id, valueSet)
    return [valueSet]
  }
  return [table ?? []].flat().map((id) => {
    const valueSet = draft.valueSet(id, at.to('table'))
    if (checkTable === false || valueSet.codes.length > 0) return valueSet
    throw at
      .to('table')
      .error(`Table \`${valueSet.id}\` has no codes to check by, expected them in \`tables\`, or \`checkTable: false\``)
  })
}
