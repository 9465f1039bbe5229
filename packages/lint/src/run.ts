import {
  countPart,
  dialectOf,
  emptyTally,
  linesOf,
  type Message,
  type Root,
  type RootContent,
  type Segment,
  type StrayLine,
  segmentText,
  type Tally
} from '@rehl7/ast'
import {
  checkElements,
  type Dialect,
  defaultDialect,
  isHeaderName,
  LimitError,
  type Limits,
  type PartName
} from '@rehl7/syntax'
import type {Point, Position} from 'unist'
import {createFinding, type Finding} from './finding.js'
import {Locator} from './locate.js'
import {type MessageContext, type ReportOptions, ruleUrl, type Target} from './rule.js'
import type {Check, RuleSet} from './rule-set.js'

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
  for (const check of ends ? rules.checks : []) {
    const report = (reason: string, place?: Point | Position, options: ReportOptions = {}): void => {
      const finding = findingOf(check, reason, place, options)
      if (finding) findings.push(Object.assign(finding, {hl7Message: Math.max(tally.messages, 1)}))
    }
    check.first.definition.checkFile?.({root, tally, report}, check.options)
  }
  return findings
}

function partName(node: RootContent): PartName | undefined {
  if (node.type === 'message') return 'MSH'
  return node.type === 'segment' && isEnvelopeName(node.name) ? (node.name as PartName) : undefined
}

export function isEnvelopeName(name: string): boolean {
  return (isHeaderName(name) && name !== 'MSH') || name === 'BTS' || name === 'FTS'
}

/** The finding for a message that is past a limit. */
export function limitFinding(error: LimitError, place: Point | undefined, message: number): Finding {
  const finding = createFinding(error.message, 'limit', 'error', place)
  return Object.assign(finding, {hl7Code: '207' as const, hl7Message: message, url: ruleUrl('limit')})
}

function findingOf(
  check: Check,
  reason: string,
  place: Point | Position | undefined,
  options: ReportOptions
): Finding | undefined {
  const rule = options.rule === undefined ? check.first : check.rules.get(options.rule)
  if (!rule) return undefined
  const {definition} = rule
  const severity = rule.severity ?? options.severity ?? definition.severity ?? 'warning'
  const finding = createFinding(reason, definition.id, severity, place)
  finding.url = definition.url
  finding.hl7Path = options.path
  finding.hl7Code = options.code ?? definition.code ?? '207'
  finding.hl7Profile = options.profile
  finding.hl7Statement = options.statement
  finding.fix = options.fix
  if (options.expected) finding.expected = [...options.expected]
  return finding
}

function byPlace(a: Finding, b: Finding): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0)
}

class Part implements MessageContext {
  readonly dialect: Dialect
  readonly lines: readonly (Segment | StrayLine)[]
  readonly segments: Segment[] = []
  readonly texts: string[] = []
  readonly limits: Limits
  private readonly findings: Finding[] = []
  private current: Check | undefined
  private locator: Locator | undefined

  constructor(
    readonly node: RootContent,
    readonly tally: Tally,
    private readonly rules: RuleSet,
    private readonly said: string[]
  ) {
    this.dialect = node.type === 'stray-line' ? defaultDialect : dialectOf(node)
    this.lines = node.type === 'message' ? linesOf(node) : [node]
    this.limits = rules.limits
  }

  get message(): Message {
    return this.node as Message
  }

  // A trailer counts with the message before it, and anything else with the one after.
  private get number(): number {
    const trailer = this.node.type === 'segment' && /^[BF]TS$/.test(this.node.name)
    return Math.max(this.tally.messages + (trailer ? 0 : 1), 1)
  }

  run(): Finding[] {
    const {findings, dialect} = this
    try {
      for (const line of this.lines) {
        if (line.type !== 'segment') continue
        const text = segmentText(line, dialect)
        checkElements(text, dialect.delimiters, this.limits.elements, line.position?.start.line)
        this.segments.push(line)
        this.texts.push(text)
      }
      for (const check of this.rules.checks) {
        const {definition} = check.first
        this.current = check
        definition.checkPart?.(this, check.options)
        if (this.node.type === 'message') definition.check?.(this, check.options)
      }
    } catch (error) {
      if (!(error instanceof LimitError)) throw error
      return [...findings.sort(byPlace), limitFinding(error, this.node.position?.start, this.number)]
    }
    return findings.length < 2 ? findings : findings.sort(byPlace)
  }

  // These two are properties, so that a rule can take them out of its context.
  readonly isOn = (rule: string): boolean => this.rules.ids.has(rule)

  readonly report = (reason: string, target?: Target, options: ReportOptions = {}): void => {
    const check = this.current as Check
    if (options.rule !== undefined && !check.rules.has(options.rule)) return
    if (options.once && this.said.includes(reason)) return
    if (options.once) this.said.push(reason)
    const {findings, limits} = this
    if (findings.length >= limits.findings)
      throw new LimitError('findings', limits.findings, this.node.position?.start.line)
    this.locator ??= new Locator(this.segments)
    const {place, path} = this.locator.locate(target ?? this.lines[0] ?? this.node)
    const finding = findingOf(check, reason, options.place ?? place ?? this.node.position?.start, options) as Finding
    finding.hl7Path ??= path
    finding.hl7Message = this.number
    findings.push(finding)
  }
}
