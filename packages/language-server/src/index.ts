export type {FieldEntry, PathAtResult} from './answers.js'
export type {ServerOptions} from './server.js'
export {startServer} from './server.js'
export type {InitializationOptions} from './setups.js'
