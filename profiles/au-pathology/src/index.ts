export {auPathology} from './profile.js'
