export {annotate, rehl7Annotate} from './annotate.js'
export type {CodeAnnotation, ElementAnnotation, PlaceAnnotation} from './data.js'
