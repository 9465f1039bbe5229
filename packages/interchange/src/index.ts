export type {Parsed, Unreadable} from './assembler.js'
export type {OutlineOptions} from './outline.js'
export type {ReadOptions} from './reader.js'
export {SourceError} from './source-error.js'
