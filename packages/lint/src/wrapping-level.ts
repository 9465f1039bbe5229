// The setting of the rule `wrapping`, for the commands that look for the same damage without running rules.
import {type Level, levelAt, pathLevelsOf} from './path-settings.js'
import type {RuleSetting} from './rule.js'

export type RuleSettings = Readonly<Record<string, RuleSetting | undefined>>

/** The level of a finding in the segment with this id. */
export function wrappingLevel(rules: RuleSettings | undefined, segment: string): Level {
  if (!rules) return 'error'
  const setting = levelAt(pathLevelsOf(rules).get('wrapping'), segment) ?? [rules.wrapping].flat()[0]
  if (setting === false) return 'off'
  return setting === 'off' || setting === 'info' || setting === 'warning' ? setting : 'error'
}
