// For the other rehl7 packages. These names may change in any release.
export {NameUse} from './name-use.js'
export {checkFhirOptions, keys as fhirOptionKeys} from './options.js'
export {fhirChanges} from './patches.js'
export {areTwoPeople, type Traits, traitsOf} from './people.js'
export {convertMessage} from './to-fhir.js'
