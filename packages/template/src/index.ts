export {TemplateError} from './template-error.js'
export type {Helper, TemplateOptions, Templates} from './templates.js'
export {createTemplates} from './templates.js'
