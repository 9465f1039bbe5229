export type {Conventions} from './conventions.js'
export {createVmdbProfile, vmdb} from './profile.js'
