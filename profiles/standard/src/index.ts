export {findStructure, type MessageHeader, type StructureMatch} from './find-structure.js'
export {loadStandard} from './load-standard.js'
export {nearestVersion, versions} from './versions.js'
