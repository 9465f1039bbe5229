import {type Finding, severityOf} from '@rehl7/lint'
import type {Presentation} from './rows.js'
import {sarifResult} from './sarif.js'
import type {SourceLines} from './source-lines.js'
import {formatText} from './text.js'

export const formats = ['text', 'jsonl', 'sarif'] as const
export type Format = (typeof formats)[number]

export function formatRow(
  finding: Finding,
  file: string,
  source: SourceLines,
  {format, colours}: Presentation
): string {
  if (format === 'text') return formatText(finding, file, source, colours)
  if (format === 'sarif') return sarifResult(finding, file)
  const {hl7Message: message = 1, line = 1, column = 1, hl7Path: path = '', ruleId: rule = '', reason} = finding
  return `${JSON.stringify({file, message, line, column, path, rule, severity: severityOf(finding), reason})}\n`
}
