import {type Finding, severityOf} from 'rehl7'
import type {Context} from './context.js'

const maxLogged = 30

/** Logs the findings of a step that do not refuse the message. A reason may quote it, and so needs `logContent`. */
export function logFindings(
  all: readonly Finding[],
  context: Context,
  logContent: boolean,
  plainReasonOf?: (finding: Finding) => string | undefined,
  fixedLevel?: 'debug'
): void {
  const remarks = all.filter(({fatal}) => !fatal)
  if (remarks.length === 0) return
  const findings = remarks.slice(0, maxLogged).map((finding) => ({
    severity: severityOf(finding),
    rule: finding.ruleId,
    path: finding.hl7Path,
    reason: logContent ? finding.reason : plainReasonOf?.(finding)
  }))
  const level = fixedLevel ?? (remarks.some(({fatal}) => fatal === false) ? 'warn' : 'info')
  context.logger[level]({count: remarks.length, findings}, 'A step has findings')
}
