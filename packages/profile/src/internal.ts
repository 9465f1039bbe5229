// For the other rehl7 packages. These names may change in any release.
export {recordOf, tagProfile} from './create.js'
export {usageNames} from './usage-names.js'
