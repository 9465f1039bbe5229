export type {ChosenDefinition, DefinitionOptions} from './choose.js'
export {chooseDefinition} from './choose.js'
export {groupSegments, rehl7Group, withGroups} from './nest.js'
export {nextSegments} from './next-segments.js'
