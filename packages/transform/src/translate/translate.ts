import {type Message, messagesOf, type Root} from '@rehl7/ast'
import {messagesBefore} from '@rehl7/ast/internal'
import {chooseDefinition, type DefinitionOptions} from '@rehl7/group'
import {chooseGuide, withGuideSettings} from '@rehl7/group/internal'
import type {Finding} from '@rehl7/lint'
import {checkOptions, type OptionKeys, withCode} from '@rehl7/syntax/internal'
import type {Plugin} from 'unified'
import {reporter} from '../element-findings.js'
import {elementTarget, everyRepetition, nodeSpots, type Target} from '../spots.js'
import type {CodeMap} from './code-map.js'
import type {TranslateSettings} from './translate-element.js'
import {translateSpots} from './translate-spots.js'

/** The options of `translate`. */
export interface TranslateOptions extends TranslateSettings, DefinitionOptions {
  /** The old codes with their new ones, such as `parseCodeMap` gives. */
  readonly table: CodeMap
}

const keys: OptionKeys<TranslateOptions> = {
  table: true,
  keepOriginal: true,
  unknown: true,
  profile: true,
  messageId: true,
  version: true
}

export const unknownLevels = ['off', 'info', 'warning', 'error'] as const

/**
 * Replaces the codes at a path by those of a table, in place. In a coded element, the text and the coding system change
 * with the code. With OBX-3, the OBR-26.1 that names the result changes too.
 *
 * @param path Such as `PID-8` or `OBX-3`. It means every segment and repetition, unless it names one.
 * @returns The findings, such as for a code that the table lacks, which stays as it is.
 * @throws {RangeError} When the path names no field or part of one.
 * @example
 * ```ts
 * const table = parseCodeMap('From,To,Text,System\n2951-2,NA,Sodium,L\n2823-3,K,Potassium,L\n')
 * translate(tree, 'OBX-3', {table}) // []
 * get(tree, 'OBX[2]-3') // 'K^Potassium^L'
 * ```
 */
export function translate(tree: Root | Message, path: string, options: TranslateOptions): Finding[] {
  const target = checked(path, options)
  const findings: Finding[] = []
  const {profile: guide, messageId, version} = options
  const definitions = {profile: guide, messageId, version}
  for (const [index, message] of messagesOf(tree).entries()) {
    const {profile} = chooseDefinition(message, definitions)
    const report = reporter(message, messagesBefore(tree) + index + 1, findings)
    const spots = nodeSpots(message, target, definitions).flatMap(({segment}) =>
      everyRepetition(message, segment, target.path)
    )
    translateSpots(message, target, spots, {table: options.table, settings: options, profile, report})
  }
  return findings
}

function checked(path: string, options: TranslateOptions): Target {
  checkOptions(options, keys)
  if (typeof options?.table?.get !== 'function')
    throw withCode(
      'invalid-option',
      new TypeError(`Missing \`table\` for \`${path}\`, expected one from \`parseCodeMap\``)
    )
  if (!unknownLevels.includes(options.unknown ?? 'warning'))
    throw withCode(
      'invalid-option',
      new RangeError(`Unexpected \`${options.unknown}\` for \`unknown\`, expected one of ${unknownLevels.join(', ')}`)
    )
  return elementTarget(path, options)
}

/**
 * A plugin that translates the codes at each path, as `translate` does, and adds the findings to the file. The options
 * are by path because unified merges those of a plugin that is used twice. The guide and the version come from the
 * processor's settings.
 *
 * @throws {TypeError} When there is no path, or a path has no `table`.
 * @example
 * ```ts
 * const sexes = parseCodeMap('From,To\nF,2\nM,1\n')
 * const processor = rehl7().use(rehl7Translate, {'PID-8': {table: sexes}})
 * get(await processor.run(tree), 'PID-8') // '2'
 * ```
 */
export const rehl7Translate: Plugin<[Readonly<Record<string, Omit<TranslateOptions, keyof DefinitionOptions>>>], Root> =
  function (paths) {
    const entries = Object.entries(paths ?? {})
    if (entries.length === 0 || 'table' in paths)
      throw withCode(
        'invalid-option',
        new TypeError("Missing paths for `rehl7Translate`, expected `{'PID-8': {table}}`")
      )
    const settings = withGuideSettings({}, this.data('settings'))
    for (const [path, options] of entries) checked(path, {...chooseGuide(settings), ...options})
    return (tree, file) => {
      for (const [index, message] of messagesOf(tree).entries())
        for (const [path, options] of entries)
          for (const finding of translate(message, path, {...chooseGuide(settings, message), ...options}))
            file.messages.push(
              Object.assign(finding, {hl7Message: messagesBefore(tree) + index + 1, file: file.path ?? ''})
            )
    }
  }
