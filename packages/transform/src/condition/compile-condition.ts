import type {Message, Scope} from '@rehl7/ast'
import {chooseDefinition, type DefinitionOptions} from '@rehl7/group'
import {checkDefinitionOptions, counterpartOf, groupedBy, withGroupsNamed} from '@rehl7/group/internal'
import {parseLoneCondition} from '@rehl7/profile-define/internal'
import type {Path} from '@rehl7/query'
import {isGrouped} from '@rehl7/query/internal'
import {withCode} from '@rehl7/syntax/internal'
import {broadestStandard, Definitions} from './definitions.js'
import {compileJudge} from './judge.js'
import {refusal} from './refusal.js'
import {holds, some, type Verdict} from './verdict.js'

/**
 * Makes a test of messages from a condition, in the language that profiles have. Where a path finds several values, a
 * test holds when some value passes, and `!=`, `not in` and `not matches` hold when none does.
 *
 * @param text Such as `PID-3.1 = 123` or `some OBX (OBX-3.1 = 2823-3 and OBX-5 > 5.5)`.
 * @param options The definitions that give datatypes and groups. Without them, each message is read by its own version.
 * @returns A test that changes nothing. A root passes when one of its messages does. In a group or segment, paths find
 *   only what is inside it.
 * @throws {SyntaxError} With the code `invalid-condition` and `place.column`, when the condition is malformed.
 * @example
 * ```ts
 * const isHigh = compileCondition('some OBX (OBX-3.1 = 2823-3 and OBX-5 > 5.5)')
 * isHigh(tree) // true
 * ```
 */
export function compileCondition(text: string, options: DefinitionOptions = {}): (node: Scope) => boolean {
  const {judge} = compileSearch(text, options)
  return (node) => holds(judge(node))
}

export interface Search {
  judge(node: Scope): Verdict
  readonly paths: readonly Path[]
}

/** Like `compileCondition`, with the paths that the condition names and the doubts about each answer. */
export function compileSearch(text: string, options: DefinitionOptions): Search {
  if (typeof text !== 'string')
    throw withCode(
      'invalid-input',
      new TypeError(`Unexpected condition \`${text}\`, expected text such as \`PID-8 = F\``)
    )
  checkDefinitionOptions(options)
  const condition = parseLoneCondition(text, () => options.profile ?? broadestStandard(), refusal)
  const paths: Path[] = []
  const judge = compileJudge(condition, {definitions: new Definitions(options), paths})
  const names = paths.flatMap(({groups}) => groups.map(({name}) => name))
  const judgeNode = (node: Scope): Verdict => {
    if (node.type === 'root') return some(node.children, (child) => child.type === 'message' && judgeNode(child))
    return judge(names.length > 0 && node.type === 'message' ? groupedFor(node, names, options) : node)
  }
  return {judge: judgeNode, paths}
}

/** The groups that a message has are followed, unless its version has another name for one of these. */
function groupedFor(message: Message, names: readonly string[], options: DefinitionOptions): Message {
  if (!isGrouped(message)) return withGroupsNamed(message, names, options)
  const own = groupedBy(message) ?? options
  const {definition} = chooseDefinition(message, own)
  return names.some((name) => counterpartOf(definition, name)) ? withGroupsNamed(message, names, own) : message
}
