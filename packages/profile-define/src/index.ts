export type {DefineOptions} from './define-profile.js'
export {defineProfile} from './define-profile.js'
export type * from './spec.js'
