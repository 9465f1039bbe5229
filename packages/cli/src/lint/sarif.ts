// SARIF 2.1.0, written as the findings come: the results stand before the tool's rules.
import {isAbsolute, sep} from 'node:path'
import {pathToFileURL} from 'node:url'
import {type Finding, severityOf} from '@rehl7/lint'
import {builtInRules} from 'rehl7'

export const sarifStart =
  '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{' +
  '"columnKind":"utf16CodeUnits","newlineSequences":["\\r\\n","\\r","\\n"],"results":[\n'

export function sarifResult(finding: Finding, file: string): string {
  const {line = 1, column = 1, place, hl7Path, hl7Message, hl7Code, hl7Profile, hl7Statement} = finding
  const severity = severityOf(finding)
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join('/')
  const end = place && 'end' in place ? place.end : {line, column}
  const region = {startLine: line, startColumn: column, endLine: end.line, endColumn: end.column}
  return JSON.stringify({
    ruleId: finding.ruleId,
    level: severity === 'info' ? 'note' : severity,
    message: {text: finding.reason},
    locations: [
      {physicalLocation: {artifactLocation: {uri}, region}, ...(hl7Path && {logicalLocations: [{name: hl7Path}]})}
    ],
    properties: {message: hl7Message, hl7Code, profile: hl7Profile, statement: hl7Statement}
  })
}

export function sarifEnd(ids: Iterable<string>): string {
  const rules = [...ids].map((id) => {
    const known = builtInRules.find((rule) => rule.id === id)
    return known ? {id, shortDescription: {text: known.summary}, helpUri: known.url} : {id}
  })
  return `\n],"tool":${JSON.stringify({driver: {name: 'rehl7', rules}})}}]}\n`
}
