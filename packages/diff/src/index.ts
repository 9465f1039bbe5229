export type {Difference, DiffOptions, Side} from './diff.js'
export {diff} from './diff.js'
