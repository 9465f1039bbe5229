export type {Playground, PlaygroundOptions} from './server.js'
export {servePlayground} from './server.js'
