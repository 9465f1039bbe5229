export {annotate, rehl7Annotate} from '@rehl7/annotate'
export type {
  Component,
  ComponentData,
  Field,
  FieldData,
  FieldRepetition,
  FieldRepetitionData,
  Group,
  GroupData,
  Message,
  MessageData,
  Nodes,
  Root,
  RootData,
  Segment,
  SegmentData,
  StrayLine,
  Subcomponent,
  SubcomponentData
} from '@rehl7/ast'
export {messagesOf, segmentsOf, walk} from '@rehl7/ast'
export {conformanceRules, rehl7Conformance} from '@rehl7/conformance'
export type {Selected} from '@rehl7/edit'
// The everyday path functions are those that know message structures.
export {
  add,
  addRepetition,
  copy,
  get,
  getAll,
  getEncoded,
  insertAfter,
  insertBefore,
  moveAfter,
  moveBefore,
  remove,
  renumber,
  segmentsAfter,
  select,
  selectAll,
  set,
  setEncoded,
  walkPaths
} from '@rehl7/edit'
export type {Owners} from '@rehl7/group'
export {groupSegments, ownersOf, rehl7Group} from '@rehl7/group'
export type {Finding, Rule, Severity} from '@rehl7/lint'
export {applyFixes, defineRule, lintRules, presetRecommended, presetStrict, severityOf} from '@rehl7/lint'
export type {ParseOptions} from '@rehl7/parse'
export {parse, parseStream, rehl7Continuation, rehl7Parse} from '@rehl7/parse'
export type {Profile} from '@rehl7/profile'
export {ProfileError} from '@rehl7/profile'
export type {FileTableSpec, ProfileSpec} from '@rehl7/profile-define'
export type {StringifyOptions} from '@rehl7/stringify'
export {rehl7Stringify, rehl7ToBytes, stringify, toBytes} from '@rehl7/stringify'
export type {Limits, Rehl7Error} from '@rehl7/syntax'
export {isRehl7Error, LimitError} from '@rehl7/syntax'
export type {Preset} from 'unified'
export {loadProfile} from '#load-profile'
export {builtInProfiles} from './built-in-profiles.js'
export type {FixOptions} from './fix.js'
export {fix} from './fix.js'
export {rehl7} from './processor.js'
export type {ValidateOptions} from './rules.js'
export {builtInRules} from './rules.js'
export {validate} from './validate.js'
