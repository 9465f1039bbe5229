// For the other rehl7 packages. These names may change in any release.
export {cloneNode, createSegment} from './create.js'
export {segmentHandles} from './get.js'
export {isGrouped} from './resolve.js'
export {setExisting} from './set.js'
