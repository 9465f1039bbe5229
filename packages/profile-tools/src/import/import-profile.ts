import {type Profile, ProfileError} from '@rehl7/profile'
import type {ProfileSpec} from '@rehl7/profile-define'
import {loadStandard, versions} from '@rehl7/standard'
import {decodeFile} from '@rehl7/syntax'
import {checkOptions, findMisreading, type OptionKeys} from '@rehl7/syntax/internal'
import type {Context} from './differences.js'
import {Draft} from './draft.js'
import {type ImportProblem, Problems} from './problems.js'
import {readSpecification} from './read-specification.js'
import {readTables} from './tables.js'
import {datatypeIdsOf, writeDatatypes, writeMessages, writeSegments, writeTables} from './write-spec.js'

export interface TableFile {
  /** For the places of problems. It also names a table that has no caption, as `PID.csv` does. */
  readonly name?: string | undefined
  /** Markdown or CSV. */
  readonly content: string | Uint8Array
}

/** The options of `importProfile`. */
export interface ImportOptions {
  /** The name of the profile. The default is the one that the tables state, or else `Imported profile`. */
  readonly name?: string | undefined
  /** The version of the standard that the tables change. The default is the one that they state, or else 2.5.1. */
  readonly version?: string | undefined
}

const keys: OptionKeys<ImportOptions> = {name: true, version: true}

export interface ImportResult {
  /** What `defineProfile` takes. It has all but the rows that `problems` names. */
  readonly spec: ProfileSpec
  readonly problems: readonly ImportProblem[]
}

/**
 * Reads the message, attribute and value tables of an interface specification, in Markdown or CSV, as a profile.
 *
 * @returns A `spec` for `defineProfile` or `stringifySpec`, and the `problems` with rows that it could not take.
 * @throws {ProfileError} When the input has no tables to make a profile of, or the version is unknown.
 * @example
 * ```ts
 * import {readFile} from 'node:fs/promises'
 *
 * const {spec, problems} = importProfile(await readFile('ward.csv'), {name: 'Ward system'})
 * defineProfile(spec).name // 'Ward system'
 * ```
 */
export function importProfile(
  input: string | Uint8Array | readonly TableFile[],
  options: ImportOptions = {}
): ImportResult {
  checkOptions(options, keys)
  const files = typeof input === 'string' || input instanceof Uint8Array ? [{content: input}] : input
  const problems = new Problems()
  const tables = files.flatMap(({name, content}: TableFile) => {
    const misread = typeof content === 'string' ? undefined : findMisreading(content)
    if (misread) problems.warn({file: name, line: misread.line}, misread.reason)
    const found = readTables(typeof content === 'string' ? content : decodeFile(content), name, problems)
    if (found.length === 0) problems.error({file: name, line: 1}, noTables)
    return found
  })
  if (tables.length === 0) throw new ProfileError(noTables, {file: (files[0] as TableFile | undefined)?.name})
  const specification = readSpecification(tables, problems)
  const version = options.version ?? specification.version ?? '2.5.1'
  if (!versions.includes(version))
    throw new ProfileError(`Unknown version \`${version}\`, expected one of ${versions.join(', ')}`)
  const base: Profile = loadStandard(version)
  const holders = [...specification.holders.values()]
  const context: Context = {
    base,
    specification,
    problems,
    datatypeIds: datatypeIdsOf(holders),
    missingTables: new Set()
  }

  const draft = new Draft()
  const flavoured = writeSegments(
    context,
    draft,
    holders.filter(({kind}) => kind === 'segment')
  )
  writeMessages(context, draft, flavoured)
  writeDatatypes(
    context,
    draft,
    holders.filter(({kind}) => kind === 'datatype')
  )
  writeTables(context, draft)
  const head: ProfileSpec = {
    formatVersion: 1,
    name: options.name || specification.name || 'Imported profile',
    extends: version,
    ...(specification.allowsZSegments === false && {allowsZSegments: false})
  }
  const {messages, constraints, segments, datatypes, tables: valueSets} = draft.finish(head, base, problems)
  const parts = Object.entries({messages, constraints, segments, datatypes, tables: valueSets}).filter(
    ([, value]) => value
  )
  const order = (problem: ImportProblem): number => files.findIndex(({name}: TableFile) => name === problem.file)
  // A flavour is compared with the base once for each of its places.
  const distinct = new Map(problems.list.map((problem) => [JSON.stringify(problem), problem]))
  return {
    spec: {...head, ...Object.fromEntries(parts)},
    problems: [...distinct.values()].sort((a, b) => order(a) - order(b) || a.line - b.line)
  }
}

const noTables =
  'Missing tables, expected a header such as `ADT^A01^ADT_A01, Description`, `SEQ, LEN, DT, OPT, RP/#, TBL#, ELEMENT NAME` or `Value, Description`'
