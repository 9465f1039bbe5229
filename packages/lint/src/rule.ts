import type {Message, Nodes, Root, RootContent, Segment, StrayLine, Tally} from '@rehl7/ast'
import type {Address, Dialect, Limits} from '@rehl7/syntax'
import type {Point, Position} from 'unist'
import type {ErrorCode, Fix, Severity} from './finding.js'

/** An element by the index of its segment in `segments`. It need not exist. */
export interface ElementTarget {
  readonly segment: number
  readonly address?: Address | undefined
}

/** What a finding is about: a path such as `PID-18`, a node, or an element. */
export type Target = string | Nodes | ElementTarget

export interface ReportOptions {
  /** The default for this finding, in place of the rule's. What the user sets goes before both. */
  readonly severity?: Severity | undefined
  readonly code?: ErrorCode | undefined
  readonly fix?: Fix | undefined
  /** Values that would be right. */
  readonly expected?: readonly string[] | undefined
  /** In place of the target's place and path. */
  readonly place?: Point | Position | undefined
  readonly path?: string | undefined
  /** For a check that several rules share: which of them reports. */
  readonly rule?: string | undefined
  /** Leave it out when the tree already has a finding with this reason. */
  readonly once?: boolean | undefined
  readonly profile?: string | undefined
  readonly statement?: string | undefined
}

/** A child of the root: a message, a segment of the batch envelope, or a line above the first message. */
export interface PartContext {
  readonly node: RootContent
  readonly dialect: Dialect
  /** The id and the encoded text of each segment, whatever groups they are in. */
  readonly names: readonly string[]
  readonly texts: readonly string[]
  /** All of `texts`, with line ends between them. */
  readonly text: string
  /** When set, every line is a segment that ends in this, with no indentation, blank line or bare line feed. */
  readonly ending: string | undefined
  /** Its segments and stray lines, whatever groups they are in. Reading `names` and `texts` is much cheaper. */
  readonly lines: readonly (Segment | StrayLine)[]
  readonly segments: readonly Segment[]
  /** What came before it in the file. */
  readonly tally: Tally
  readonly limits: Limits
  report(reason: string, target?: Target, options?: ReportOptions): void
  /** Whether a rule is on in this pass. */
  isOn(rule: string): boolean
}

export interface MessageContext extends PartContext {
  readonly message: Message
}

export interface FileContext {
  readonly root: Root
  /** All that the file holds. */
  readonly tally: Tally
  report(reason: string, place?: Point | Position, options?: ReportOptions): void
}

/** Input for a rule's tests and its page. `␍` and `␊` stand for CR and LF, and a line break for CR. */
export interface RuleExample {
  readonly input: string
  readonly options?: object
  /** The reason of each finding; none for good input. */
  readonly findings: readonly string[]
  /** The input after its fixes. */
  readonly fixed?: string
}

export interface RuleDefinition<Options = never> {
  readonly id: string
  /** One sentence on what it checks. */
  readonly summary: string
  /** Why, and what its options are, in Markdown. */
  readonly details?: string
  /** `warning` when left out. */
  readonly severity?: Severity
  /** Presets leave it off. */
  readonly optional?: boolean
  /** `207` when left out. */
  readonly code?: ErrorCode
  readonly url?: string
  readonly examples?: readonly RuleExample[]
  /** Runs for each message. */
  check?(context: MessageContext, options: Options | undefined): void
  /** Runs for each child of the root. */
  checkPart?(context: PartContext, options: Options | undefined): void
  /** Runs once, at the end of the file. */
  checkFile?(context: FileContext, options: Options | undefined): void
}

/** How a user sets a rule. `true` is its default severity, and a list adds the rule's options. */
export type RuleSetting<Options = unknown> = boolean | Severity | 'off' | readonly [boolean | Severity | 'off', Options]
