import type {Message, Root, RootContent, Tally} from '@rehl7/ast'
import {countPart, emptyTally} from '@rehl7/ast/internal'
import {isEnvelopeName, type PartName} from '@rehl7/syntax/internal'
import type {Finding} from './finding.js'
import {Part} from './part.js'
import type {FileContext} from './rule.js'
import {type Check, findingOf, type RuleSet, refusePromise} from './rule-set.js'

/** Runs rules over a tree. The findings of each message are in the order of its text. */
export function runRules(tree: Root | Message, rules: RuleSet): Finding[] {
  const root: Root = tree.type === 'root' ? tree : {type: 'root', children: [tree]}
  const findings: Finding[] = []
  const said: string[] = []
  const ends = root.excerpt?.last ?? true
  let tally = root.excerpt?.tally ?? emptyTally
  // A file that is not HL7 at all gets one finding, not one for each of its lines.
  const foreign = ends && (root.position?.start.offset ?? 0) === 0 && !root.children.some(partName)
  for (const node of foreign ? [] : root.children) {
    for (const finding of new Part(node, tally, rules, said).run()) findings.push(finding)
    const name = partName(node)
    if (name) tally = countPart(tally, name)
  }
  if (ends) for (const check of rules.ofFiles) checkFile(check, root, tally, findings)
  return findings
}

function checkFile(check: Check, root: Root, tally: Tally, findings: Finding[]): void {
  const report: FileContext['report'] = (reason, place, options = {}) => {
    const finding = findingOf(check, reason, place, options)
    if (finding) findings.push(Object.assign(finding, {hl7Message: Math.max(tally.messages, 1)}))
  }
  refusePromise(check.first.definition.checkFile?.({root, tally, report}, check.options), check)
}

function partName(node: RootContent): PartName | undefined {
  if (node.type === 'message') return 'MSH'
  return node.type === 'segment' && isEnvelopeName(node.name) ? (node.name as PartName) : undefined
}
