export type {FieldEntry, PathAtResult} from './features.js'
export type {ServerOptions} from './server.js'
export {startServer} from './server.js'
export type {InitializationOptions} from './setups.js'
