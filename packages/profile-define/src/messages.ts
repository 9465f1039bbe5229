// The messages that a profile covers, and their structures.
import {type MessageDefinition, membersOf, type Profile, parseStructure} from '@rehl7/profile'
import {messageName} from '@rehl7/profile/internal'
import {findStructure} from '@rehl7/standard'
import type {Container, Draft, DraftElement, DraftMessage, DraftReference} from './draft.js'
import {type KeyPath, listed} from './key-path.js'
import {allPlaces, lastOf, messagesOf, requirePlaces, type Section} from './places.js'
import {readReference} from './reference.js'
import {shiftRules} from './shift-rules.js'
import type {ConstraintSpec, Constraints, MessageSpec, ProfileSpec} from './spec.js'

export interface MessageSection extends Section {
  readonly spec: MessageSpec
  readonly at: KeyPath
}

const isEvent = (key: string): boolean => /^[A-Z][A-Z\d]{2}(\^\w+)?$/.test(key)
const copy = (definition: MessageDefinition): DraftMessage => structuredClone(definition) as DraftMessage

export function addMessages(
  draft: Draft,
  {messages, keepOtherMessages}: Omit<ProfileSpec, 'tables'>,
  at: KeyPath
): MessageSection[] {
  const inherited = draft.base ? messagesOfBase(draft.base) : []
  const entries: [string, MessageSpec, KeyPath][] = Array.isArray(messages)
    ? messages.map((key, index) => [key, {}, at.to(index)])
    : Object.entries(messages ?? {}).map(([key, spec]) => [key, (spec ?? {}) as MessageSpec, at.to(key)])
  const sections = entries.map(([key, spec, at]) => {
    if (draft.messages.some(({id}) => id === key)) throw at.error(`Unexpected second message \`${key}\``)
    const message = defineMessage(draft, inherited, key, spec, at)
    draft.messages.push(message)
    return {draft, message, spec, at}
  })
  if (messages === undefined || keepOtherMessages) {
    // A message that MSH-21 names stands beside the base's. Any other takes its events over.
    const taken = new Set(
      entries.flatMap(([, spec], index) => (spec.identifiers ? [] : (draft.messages[index]?.events ?? [])))
    )
    for (const definition of inherited) {
      const events = definition.events.filter((event) => !taken.has(event))
      const replaced =
        entries.some(([key]) => key === definition.id) || events.length < Math.sign(definition.events.length)
      if (!replaced) draft.messages.push({...copy(definition), events})
    }
  }
  if (draft.messages.length === 0) throw at.error('Missing `messages`, expected at least one message to cover')
  return sections
}

/** The standard lists a few events under two structures, where a guide needs one answer. */
function messagesOfBase({kind, version, messages}: Profile): MessageDefinition[] {
  if (kind !== 'standard') return Object.values(messages)
  return Object.values(messages).map((definition) => ({
    ...definition,
    events: definition.events.filter((known) => {
      const [type, event] = known.split('^')
      return !event || findStructure(version, {type, event})?.definition.id === definition.id
    })
  }))
}

function defineMessage(
  draft: Draft,
  inherited: readonly MessageDefinition[],
  key: string,
  spec: MessageSpec,
  at: KeyPath
): DraftMessage {
  const wanted = spec.extends ?? key
  const parent = findParent(inherited, wanted, at)
  if (!parent && (spec.structure === undefined || spec.extends !== undefined)) {
    const sameType = inherited.flatMap(({events}) => events).filter((event) => event.startsWith(wanted.slice(0, 3)))
    const known = listed(sameType.length > 0 ? sameType : inherited.map(({id}) => id))
    throw at
      .to('extends')
      .error(`Unknown message \`${wanted}\`, expected a \`structure\` for it${known ? `, or one of ${known}` : ''}`)
  }
  const events =
    spec.events ?? (isEvent(key) && parent?.id !== key ? [key] : wanted.includes('^') ? [wanted] : parent?.events)
  if (!events) throw at.error(`Missing \`events\` for \`${key}\`, expected a list such as \`[ORU^R01]\``)
  const message: DraftMessage = {
    ...(parent ? copy(parent) : {children: []}),
    id: key,
    structure: spec.structureId ?? parent?.structure ?? (events[0] as string).replace('^', '_'),
    events
  }
  const [type = '', event = ''] = events.length === 1 ? (events[0] as string).split('^') : []
  const description = spec.description ?? (parent && draft.base && messageName(draft.base, parent, type, event))
  if (description !== undefined) message.description = description
  if (spec.identifiers) message.identifiers = spec.identifiers.map(String)
  if (spec.structure !== undefined) setStructure(draft, message, spec.structure, at.to('structure'))
  return message
}

function findParent(
  inherited: readonly MessageDefinition[],
  wanted: string,
  at: KeyPath
): MessageDefinition | undefined {
  const tests: ((definition: MessageDefinition) => boolean)[] = [
    ({id}) => id === wanted,
    ({events}) => events.includes(wanted),
    ({events}) => events.includes(wanted.split('^')[0] as string),
    ({structure}) => structure === wanted
  ]
  const found = tests.map((test) => inherited.filter(test)).find(({length}) => length > 0) ?? []
  if (found.length > 1)
    throw at.error(
      `Several messages of the base fit \`${wanted}\`, expected the id of one: ${listed(found.map(({id}) => id))}`
    )
  return found[0]
}

// The rules of a message or group name its members by number.
function refuseReplacing(containers: readonly Container[], at: KeyPath): void {
  if (containers.some(({rules}) => Object.values(rules ?? {}).some(({length}) => length > 0))) {
    throw at.error(
      'Cannot replace this structure, since rules of the base depend on its order; expected `constraints` on its segments, with `after` for a new one'
    )
  }
}

function setStructure(draft: Draft, message: DraftMessage, notation: string, at: KeyPath): void {
  const before = allPlaces(message).map(lastOf)
  refuseReplacing(
    before.map(({parent}) => parent),
    at
  )
  try {
    message.children = parseStructure(notation) as DraftElement[]
  } catch (error) {
    throw at.error(`In the structure: ${(error as Error).message}`)
  }
  const [first] = message.children
  if (first?.kind !== 'segment' || first.name !== 'MSH' || first.min !== 1)
    throw at.error('Unexpected start of the structure, expected `MSH`')
  for (const {member} of allPlaces(message).map(lastOf)) {
    if (member.kind === 'group' || member.name === 'Hxx') continue
    const earlier = before.flatMap((step) =>
      step.member.kind === 'segment' && step.member.name === member.name ? (step.member.segment ?? member.name) : []
    )
    linkSegment(draft, member, earlier, at)
  }
}

function linkSegment(draft: Draft, reference: DraftReference, earlier: readonly string[], at: KeyPath): void {
  const {name} = reference
  const ids =
    earlier.length > 0
      ? [...new Set(earlier)]
      : draft.segments.has(name)
        ? [name]
        : draft.segmentsCalled(name).map(({id}) => id)
  const [id] = ids
  if (id === undefined)
    throw at.error(
      `Unknown segment \`${name}\`, expected one ${draft.base ? `of ${draft.base.name} or ` : ''}from \`segments\``
    )
  if (ids.length > 1) throw at.error(`Cannot tell which \`${name}\` of the base is meant: ${listed(ids)}`)
  if (id !== name) reference.segment = id
}

/** Gives segments with `after` their places. That comes before any rule, since it moves what follows. */
export function insertSegments(section: Section, constraints: Constraints | undefined, at: KeyPath): void {
  const {draft} = section
  for (const [name, spec] of Object.entries(constraints ?? {})) {
    const {after} = spec as ConstraintSpec
    if (after === undefined) continue
    const own = at.to(name, 'after')
    const anchor = readReference(draft, after, own)
    if (anchor.positions.length > 0 || !/^[A-Z][A-Z\d]{2}$/.test(name))
      throw own.error('Unexpected `after`, expected it on a segment id, naming a segment or group')
    // From the last place to the first, so that the positions of those still to come stay true.
    for (const place of requirePlaces(messagesOf(section), anchor, own).reverse()) {
      const {parent, member, choice} = lastOf(place)
      const reference: DraftReference = {kind: 'segment', name, usage: 'O', min: 0, max: 1}
      linkSegment(draft, reference, [], at.to(name))
      const index = parent.children.indexOf(choice ?? member) + 1
      parent.children.splice(index, 0, reference)
      const insertion = [
        ...place.slice(0, -1).map(({position}) => position),
        membersOf(parent.children.slice(0, index)).length + 1
      ]
      for (const [depth, {parent: holder}] of place.entries()) {
        if (holder.rules) holder.rules = shiftRules(holder.rules, insertion.slice(depth))
      }
    }
  }
}
