export {readReport} from './read-report.js'
export type {
  Address,
  Attachment,
  Authority,
  Clinician,
  Coded,
  EntityId,
  Identifier,
  Name,
  Note,
  Observation,
  Order,
  Patient,
  RawValue,
  Report,
  ReportInput,
  ReportProblem,
  Specimen,
  StructuredNumber,
  Visit
} from './report.js'
export {valueText} from './value-text.js'
