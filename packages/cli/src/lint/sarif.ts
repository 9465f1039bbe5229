// SARIF 2.1.0, written as the findings come: the results stand before the tool's rules.
import {isAbsolute, sep} from 'node:path'
import {pathToFileURL} from 'node:url'
import {type Finding, type RuleDefinition, severityOf} from '@rehl7/lint'
import {builtInRules} from 'rehl7/internal'

export const sarifStart =
  '{"$schema":"https://json.schemastore.org/sarif-2.1.0.json","version":"2.1.0","runs":[{' +
  '"columnKind":"utf16CodeUnits","newlineSequences":["\\r\\n","\\r","\\n"],"results":[\n'

/** GitHub's code scanning refuses a run with more. */
export const mostSarifResults = 25_000

/** By 3.11.5, `{0}` is a placeholder unless its braces are doubled. By 3.11.6, `[text](target)` is a link. */
function messageFor(text: string): {text: string} {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text
  return {text: unlinked.replace(/[{}]/g, '$&$&')}
}

export function sarifResult(finding: Finding, file: string): string {
  const {line = 1, column = 1, place, hl7Path, hl7Message, hl7Code, hl7Profile, hl7Statement} = finding
  const severity = severityOf(finding)
  const uri = isAbsolute(file) ? pathToFileURL(file).href : file.split(sep).map(encodeURIComponent).join('/')
  const end = place && 'end' in place ? place.end : {line, column}
  const region = {startLine: line, startColumn: column, endLine: end.line, endColumn: end.column}
  return JSON.stringify({
    ruleId: finding.ruleId,
    level: severity === 'info' ? 'note' : severity,
    message: messageFor(finding.reason),
    locations: [
      {physicalLocation: {artifactLocation: {uri}, region}, ...(hl7Path && {logicalLocations: [{name: hl7Path}]})}
    ],
    properties: {message: hl7Message, hl7Code, profile: hl7Profile, statement: hl7Statement}
  })
}

/** `failures` say what could not be checked. Without them, a reader would take the results for all that there are. */
export function sarifEnd(
  ids: Iterable<string>,
  failures: readonly string[],
  own: ReadonlyMap<string, RuleDefinition>
): string {
  const rules = [...ids].map((id) => {
    const known = own.get(id) ?? builtInRules.find((rule) => rule.id === id)
    // A rule may have no page, so its details go into the log.
    const details = own.has(id) || !known?.url ? known?.details : undefined
    return {
      id,
      shortDescription: known?.summary ? messageFor(known.summary) : undefined,
      help: details ? {...messageFor(details), markdown: details.replace(/[{}]/g, '$&$&')} : undefined,
      helpUri: known?.url
    }
  })
  const notifications = failures.map((text) => ({level: 'error', message: messageFor(text)}))
  const invocation =
    failures.length === 0
      ? {executionSuccessful: true}
      : {executionSuccessful: false, toolExecutionNotifications: notifications}
  return `\n],"invocations":${JSON.stringify([invocation])},"tool":${JSON.stringify({driver: {name: 'rehl7', rules}})}}]}\n`
}
