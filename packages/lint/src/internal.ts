// For the other rehl7 packages. These names may change in any release.
export {builtInRule} from './built-in.js'
export type {CheckSettings} from './check-settings.js'
export {ControlIds} from './control-ids.js'
export {rulePlugin} from './define-rule.js'
export {createFinding, docsUrl, limitFinding} from './finding.js'
export {tryFixes} from './fix.js'
export {innerHeadersIn} from './inner-header.js'
export type {Frame} from './open-frames.js'
export {cutFrame, FrameWatch, frameOf, openFrame} from './open-frames.js'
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
  resendAdvice,
  secondSegment
} from './wrapping.js'
