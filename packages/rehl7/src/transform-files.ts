import {readFileSync, statSync} from 'node:fs'
import {dirname, isAbsolute, join} from 'node:path'
import type {DefinitionOptions} from '@rehl7/group'
import {type Mapping, MappingError} from '@rehl7/transform'
import {asMappingError, compileMapping} from '@rehl7/transform/internal'
import {readSpecFile} from './spec-file.js'
import {usingFile} from './used-files.js'

const isFile = (path: string): boolean => statSync(path, {throwIfNoEntry: false})?.isFile() === true

/**
 * Loads a mapping from YAML or JSON, with its tables, whose paths start from the mapping's folder.
 *
 * @param options The guide whose groups and segments the steps name, as for `defineMapping`.
 * @throws {MappingError} With the file, line and column of a bad key, path, condition, version or table.
 * @example
 * ```ts
 * const findings = transform(tree, await loadMapping('clinic.yaml'))
 * get(tree, 'MSH-5') // 'CLINIC'
 * ```
 */
export async function loadMapping(file: string, options?: DefinitionOptions): Promise<Mapping> {
  if (!isFile(usingFile(file))) throw new MappingError('Cannot find the mapping, expected a YAML or JSON file', {file})
  const {value, locate} = await readSpecFile(file, {asTyped: true, sureText: true}).catch((error) => {
    throw asMappingError(error)
  })
  const open = (name: string) => {
    const table = isAbsolute(name) ? name : join(dirname(file), name)
    return {file: table, bytes: isFile(usingFile(table)) ? readFileSync(table) : undefined}
  }
  return compileMapping(value, options, {locate, open})
}
