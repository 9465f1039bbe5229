// From one step as it is written to one that runs. Whatever can be wrong with it is refused here, with its key.
import {chooseDefinition, type DefinitionOptions} from '@rehl7/group'
import {own} from '@rehl7/profile/internal'
import type {KeyPath} from '@rehl7/profile-define/internal'
import type {Path} from '@rehl7/query'
import {loadStandard, versions} from '@rehl7/standard'
import {isRehl7Error} from '@rehl7/syntax'
import {nearMiss} from '@rehl7/syntax/internal'
import {checkSplitOptions, splitChecked} from '../split/split.js'
import {elementTarget, everyRepetition, nodeSpots, type Target, targetOf, unsuitable} from '../spots.js'
import type {CodeMap} from '../translate/code-map.js'
import type {TranslateSettings} from '../translate/translate-element.js'
import {translateSpots} from '../translate/translate-spots.js'
import {upgrade} from '../upgrade/upgrade.js'
import {copyStep} from './copy-step.js'
import {type Removal, removeStep} from './remove-step.js'
import type {Step} from './scene.js'
import {encodedWriter, setStep, textWriter} from './set-step.js'
import type {MappingStep} from './spec.js'
import {When} from './when.js'

/** `table` is that of a step that translates. */
export function compileStep(
  step: MappingStep,
  table: CodeMap | undefined,
  at: KeyPath,
  definitions: DefinitionOptions
): Step {
  const checking = <Result>(keys: string | (string | number)[], make: () => Result): Result => {
    try {
      return make()
    } catch (error) {
      throw isRehl7Error(error) ? at.to(...[keys].flat()).error(error.reason) : error
    }
  }
  const when = checking('when', () => {
    const compiled = step.when === undefined ? undefined : new When(step.when, definitions)
    for (const path of compiled?.paths ?? []) checkSegment(path, definitions)
    return compiled
  })
  const source = (keys: Parameters<typeof checking>[0], text: string, read = elementTarget): Target =>
    checking(keys, () => {
      const found = read(text, definitions)
      checkSegment(found.path, definitions)
      return found
    })
  const target: typeof source = (...given) => {
    const found = source(...given)
    checking('when', () => when?.check(found))
    return found
  }

  if ('set' in step) {
    if ('value' in step === 'encoded' in step) throw at.error('Expected either `value` or `encoded` with `set`')
    const to = target('set', step.set)
    const write =
      'value' in step
        ? textWriter(String(step.value))
        : checking('encoded', () => encodedWriter(String(step.encoded), to))
    return setStep(to, write, when, 'value' in step && String(step.value).includes('^'))
  }
  if ('copy' in step) return copyStep({from: source('copy', step.copy), to: target('to', step.to), when})
  if ('remove' in step) {
    const removals = [step.remove].flat().map((text, index): Removal => {
      const keys = Array.isArray(step.remove) ? ['remove', index] : 'remove'
      if (/^Z[A-Z\d]?\*$/.test(text)) return text.slice(0, -1)
      const found = target(keys, text, targetOf)
      if (found.path.address || found.path.segment?.name !== 'MSH') return found
      throw at.to(...[keys].flat()).error('Cannot remove `MSH`, which declares the delimiters')
    })
    return removeStep(removals, when, (name) => targetOf(name, definitions))
  }
  if ('translate' in step) return translateStep(target('translate', step.translate), table as CodeMap, step, when)
  const whole =
    (run: Step): Step =>
    (scene) =>
      when?.holdsFor(scene.message) === false ? undefined : run(scene)
  if ('split' in step) {
    const options = {...definitions, by: step.split, renumber: step.renumber}
    checking('split', () => checkSplitOptions(options))
    return whole(({message, findings, splits}) => {
      const parts = splitChecked(message, {...options, onFinding: (finding) => findings.push(finding)})
      splits?.see(message, step.split, definitions, parts !== undefined)
      return parts
    })
  }
  const [to, from] = (['upgrade', 'from'] as const).map((key) =>
    step[key] === undefined ? undefined : checking(key, () => loadStandard(String(step[key])).version)
  ) as [string, string | undefined]
  return whole(({message, findings}) => {
    for (const finding of upgrade(message, {to, from, keep: step.keep})) findings.push(finding)
    return undefined
  })
}

function translateStep(target: Target, table: CodeMap, settings: TranslateSettings, when: When | undefined): Step {
  return (scene) => {
    const {message, definitions, report} = scene
    const {profile} = chooseDefinition(message, definitions)
    const spots = nodeSpots(message, target, definitions)
      .flatMap(({segment}) => everyRepetition(message, segment, target.path))
      .filter((spot) => when?.holdsAt(scene, [spot, target]) !== false)
    translateSpots(message, target, spots, {table, settings, profile, report}, when !== undefined)
    return undefined
  }
}

/** A misspelt segment would make a step do nothing, for ever. */
function checkSegment(path: Path, {profile}: DefinitionOptions): void {
  const name = path.segment?.name ?? 'Z'
  const usual = loadStandard('2.5.1').segments
  if (name[0] === 'Z' || own(usual, name) || Object.values(profile?.segments ?? {}).some((each) => each.name === name))
    return
  if (versions.some((version) => own(loadStandard(version).segments, name))) return
  const meant = nearMiss(name, Object.keys(usual))
  throw unsuitable(
    path,
    `since no version has the segment \`${name}\`; expected ${meant ? `\`${meant}\`` : 'a Z segment, or one of a guide that is given'}`
  )
}
