// For the other rehl7 packages. These names may change in any release.

export {formats} from './formats.js'
export {compilePattern} from './pattern.js'
