// For the other rehl7 packages. These names may change in any release.
export {afterFrame, indexAfterFrame, segmentAfterFrame} from './after-frame.js'
export {builtInRule} from './built-in.js'
export type {CheckSettings} from './check-settings.js'
export {ControlIds} from './control-ids.js'
export {rulePlugin} from './define-rule.js'
export {createFinding, docsUrl, limitFinding} from './finding.js'
export {tryFixes} from './fix.js'
export {innerHeadersIn} from './inner-header.js'
export type {Frame} from './open-frames.js'
export {cutFrame, FrameWatch, frameOf, frameOfExcerpt, openFrame} from './open-frames.js'
export {levelAt, pathLevelsOf, ruleOfKey, withoutIndexes} from './path-settings.js'
export {positionOfSegment} from './plain-lines.js'
export {checkRuleIds} from './rule-set.js'
export {runRulesAsRead} from './run.js'
export {
  extractAdvice,
  findWrapping,
  frameEndMark,
  hiddenHeader,
  lineEndMark,
  lineEndSign,
  lostLineEnd,
  overrideAdvice,
  resendAdvice,
  secondSegment
} from './wrapping.js'
export {type RuleSettings, wrappingLevel} from './wrapping-level.js'
