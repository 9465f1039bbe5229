import type {Profile, ProfilePlace} from '@rehl7/profile'
import {recordOf, tagProfile} from '@rehl7/profile/internal'
import {loadStandard, versions} from '@rehl7/standard'
import {checkOptions, type OptionKeys} from '@rehl7/syntax/internal'
import {checkShape} from './check-shape.js'
import {applyConstraints} from './constraints.js'
import {addDefinitions} from './definitions.js'
import {Draft} from './draft.js'
import {KeyPath} from './key-path.js'
import {addMessages, insertSegments} from './messages.js'
import {codeSchema} from './schema.js'
import type {FileTableSpec, ProfileSpec} from './spec.js'
import {applyRules} from './statements.js'
import {type CodeSource, defineTables} from './tables.js'

/** The options of `defineProfile`. */
export interface DefineOptions {
  /** Says where in a file the spec has these keys, for the place of a `ProfileError`. */
  readonly locate?: ((keys: readonly (string | number)[]) => ProfilePlace) | undefined
}

const keys: OptionKeys<DefineOptions> = {locate: true}

/**
 * Makes a profile from a spec that is written in code. It reads no files, so use `loadProfile` for a spec that names
 * any.
 *
 * @returns The profile, to pass as the `profile` option of `validate` and other functions.
 * @throws {ProfileError} When the spec is malformed or contradicts itself.
 * @example
 * ```ts
 * const profile = defineProfile({
 *   formatVersion: 1,
 *   name: 'Billing feed',
 *   extends: '2.5.1',
 *   messages: ['ORU^R01'],
 *   constraints: {'PID-18': 'R'}
 * })
 * validate(text, {profile}).map(({hl7Path}) => hl7Path) // ['PID[1]-18']
 * ```
 */
export function defineProfile(spec: ProfileSpec, options: DefineOptions = {}): Profile {
  checkOptions(options, keys)
  return compileSpec(spec, noFiles, new KeyPath(options.locate))
}

const noFiles: CodeSource = (file, _, at) => {
  throw at
    .to('file')
    .error(
      `Cannot read \`${file}\`, since \`defineProfile\` has no file system; expected the table's \`codes\`, or this spec in a file that \`loadProfile\` reads in Node.js`
    )
}

export function compileSpec(spec: ProfileSpec<FileTableSpec>, source: CodeSource, at: KeyPath): Profile {
  // A later format has keys that this one does not know, and its version is the better thing to report.
  if ((spec?.formatVersion ?? 1) !== 1)
    throw at.to('formatVersion').error(`Unexpected format version \`${spec.formatVersion}\`, expected the number 1`)
  checkShape(spec, codeSchema, at)
  const base = baseOf(spec, at)
  const version = spec.version?.toString() ?? base?.version
  if (version === undefined)
    throw at.error('Missing `extends`, such as `2.5.1`, or `version` for a profile that defines everything itself')
  const draft = new Draft(base, spec.allowsZSegments ?? (base?.kind === 'standard' || base?.allowsZSegments === true))

  defineTables(draft, spec.tables, source, at.to('tables'))
  const pending = addDefinitions(draft, spec, at)
  const sections = [{draft, spec, at}, ...addMessages(draft, spec, at.to('messages'))]
  for (const section of sections) insertSegments(section, section.spec.constraints, section.at.to('constraints'))
  for (const apply of pending) apply()
  for (const section of sections) applyConstraints(section, section.spec.constraints, section.at.to('constraints'))
  for (const section of sections) applyRules(section, section.spec.rules, section.at.to('rules'))

  let valueSets: Profile['valueSets'] | undefined
  return tagProfile({
    name: spec.name,
    kind: 'guide',
    version,
    ...(spec.description !== undefined && {description: spec.description}),
    messages: recordOf(draft.messages.map((message) => [message.id, message])),
    segments: recordOf(draft.segments),
    datatypes: recordOf(draft.datatypes),
    get valueSets() {
      valueSets ??= recordOf([...Object.entries(base?.valueSets ?? {}), ...draft.valueSets])
      return valueSets
    },
    ...(draft.functions.size > 0 && {functions: recordOf(draft.functions)}),
    allowsZSegments: draft.allowsZSegments
  })
}

function baseOf({extends: given}: Omit<ProfileSpec, 'tables'>, at: KeyPath): Profile | undefined {
  if (given === undefined || typeof given === 'object') return given
  if (versions.includes(String(given))) return loadStandard(String(given))
  throw at.to('extends').error(`Unknown base \`${given}\`, expected a loaded profile or one of ${versions.join(', ')}`)
}
