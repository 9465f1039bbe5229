import {
  type Group,
  linesOf,
  type Message,
  type MessageContent,
  messagesOf,
  type Root,
  type Segment,
  type StrayLine,
  segmentsOf
} from '@rehl7/ast'
import {
  allowsZSegments,
  type ChosenDefinition,
  checkDefinitionOptions,
  chooseDefinition,
  type DefinitionOptions
} from './choose.js'
import {counterpartOf} from './counterparts.js'
import type {GroupMatch, StructureMatch} from './match.js'
import {keepMatch} from './shared-match.js'

export interface MessageMatch extends ChosenDefinition {
  readonly segments: readonly Segment[]
  /** Left out when there is no definition. Its indexes are those of `segments`. */
  readonly match: StructureMatch | undefined
}

/** Matches a message to its structure without changing it. Groups that it already has make no difference. */
export function matchMessage(message: Message, options?: DefinitionOptions): MessageMatch {
  const chosen = chooseDefinition(message, options)
  const segments = segmentsOf(message)
  const {definition, profile} = chosen
  const names = segments.map(({name}) => name)
  const match = definition && keepMatch(message, definition, names, allowsZSegments(profile))
  return Object.assign(chosen, {segments, match})
}

/**
 * A new message node with groups, around the same segment nodes. The message itself is not changed.
 *
 * This is plumbing that rehl7's own packages share. A program or a plugin seldom needs it. To group a tree, use
 * `groupSegments`.
 */
export function withGroups(message: Message, options?: DefinitionOptions): Message {
  return {...message, ...nested(message, options)}
}

/** Like `withGroups`, with a group of each of these names around what the message's version has in its place. */
export function withGroupsNamed(message: Message, names: readonly string[], options?: DefinitionOptions): Message {
  return {...message, ...nested(message, options, names)}
}

function nested(
  message: Message,
  options?: DefinitionOptions,
  names: readonly string[] = []
): {structure: string; children: MessageContent[]} {
  const {definition, match} = matchMessage(message, options)
  const lines = linesOf(message)
  if (!definition || !match) return {structure: '', children: lines}
  const foreign = new Set(names.filter((name) => counterpartOf(definition, name)))
  let next = 0
  const withStrays = (nodes: MessageContent[]): MessageContent[] => {
    while (next < lines.length && lines[next]?.type === 'stray-line') nodes.push(lines[next++] as StrayLine)
    return nodes
  }
  const nest = ({children}: GroupMatch, nodes: MessageContent[]): MessageContent[] => {
    for (const child of children) {
      const start = nodes.length
      if (child.kind === 'group') {
        nodes.push(groupOf('name' in child.definition ? child.definition.name : '', nest(child, [])))
      } else {
        nodes.push(lines[next++] as Segment)
        withStrays(nodes)
      }
      for (const name of foreign)
        if (child.definition === counterpartOf(definition, name)) nodes.push(groupOf(name, nodes.splice(start)))
    }
    return nodes
  }
  return {structure: definition.structure, children: nest(match.root, withStrays([]))}
}

function groupOf(name: string, children: MessageContent[]): Group {
  const start = children[0]?.position?.start
  const end = children.at(-1)?.position?.end
  return start && end ? {type: 'group', name, children, position: {start, end}} : {type: 'group', name, children}
}

const groupings = new WeakMap<Message, DefinitionOptions>()

/** The options with which `groupSegments` last grouped a message. A copy of the message has none. */
export function groupedBy(message: Message): DefinitionOptions | undefined {
  return groupings.get(message)
}

/**
 * Nests the segments of each message in the groups of its structure, in place. No segment is lost, and none changes
 * order. A message whose structure is unknown stays flat.
 *
 * @param options The guide, structure or version to use. By default, MSH-9 and MSH-12 choose from the standard.
 * @throws {RangeError} When `messageId` names no definition.
 * @example
 * ```ts
 * groupSegments(tree)
 * messagesOf(tree)[0]?.children.map(({type}) => type) // ['segment', 'group']
 * ```
 */
export function groupSegments(tree: Root | Message, options?: DefinitionOptions): void {
  checkDefinitionOptions(options)
  const {profile, messageId, version} = options ?? {}
  for (const message of messagesOf(tree)) {
    const {children, structure} = nested(message, options)
    message.children = children
    message.structure = structure
    groupings.set(message, {profile, messageId, version})
  }
}
