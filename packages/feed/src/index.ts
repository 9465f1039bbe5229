export type {Coverage, CoverageCounter, CoverageRow, MessageCoverage} from './coverage.js'
export {createCoverageCounter, measureCoverage} from './coverage.js'
export type {InferOptions, ProfileInference} from './infer.js'
export {createProfileInference, inferProfile} from './infer.js'
