export type {GuideFile} from './read-guide.js'
export {readGuide} from './read-guide.js'
