import type {FileTableSpec, ProfileSpec} from '@rehl7/profile-define'
import {checkOptions, type OptionKeys, withCode} from '@rehl7/syntax/internal'
import {Document, isScalar, visit} from 'yaml'

/** The options of `stringifySpec`. */
export interface StringifySpecOptions {
  /** The format to write. The default is `yaml`. */
  readonly format?: 'yaml' | 'json' | undefined
}

const keys: OptionKeys<StringifySpecOptions> = {format: true}

/**
 * Writes a spec as the text of a file that `loadProfile` reads. In YAML, each constraint, field and code has one line.
 *
 * @throws {RangeError} When `format` is neither `yaml` nor `json`.
 * @example
 * ```ts
 * stringifySpec({formatVersion: 1, name: 'Ward', extends: '2.5.1'}) // 'formatVersion: 1\nname: Ward\nextends: 2.5.1\n'
 * ```
 */
export function stringifySpec(spec: ProfileSpec<FileTableSpec>, options: StringifySpecOptions = {}): string {
  checkOptions(options, keys)
  const {format = 'yaml'} = options
  if (format === 'json') return `${JSON.stringify(spec, undefined, 2)}\n`
  if (format !== 'yaml')
    throw withCode('invalid-option', new RangeError(`Unexpected format \`${format}\`, expected \`yaml\` or \`json\``))
  // With `merge`, a key `<<` is quoted, since profiles are read that way.
  const document = new Document(spec, {aliasDuplicateObjects: false, merge: true})
  visit(document, {
    Map(key, node, path) {
      const owner = path.at(-3)
      const isConstraint =
        owner !== undefined && 'key' in owner && isScalar(owner.key) && owner.key.value === 'constraints'
      node.flow = isConstraint || typeof key === 'number'
    },
    Seq(_, node) {
      node.flow = node.items.every(isScalar)
    }
  })
  return document.toString({lineWidth: 0, flowCollectionPadding: false})
}
