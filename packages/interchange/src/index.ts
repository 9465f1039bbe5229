export type {Parsed, Unreadable} from './assembler.js'
export type {ReadOptions} from './reader.js'
export {SourceError} from './source-error.js'
