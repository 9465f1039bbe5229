// Which segments a path leads to from one row. `group` says whose each segment is, so a row never shows a neighbour's.
import type {Segment} from '@rehl7/ast'
import type {Owners} from '@rehl7/group'
import {
  counterpartOf,
  type GroupMatch,
  hasPlaceFor,
  type MessageMatch,
  ownersIn,
  type SegmentMatch
} from '@rehl7/group/internal'
import {membersOf} from '@rehl7/profile'
import type {Path, Step} from '@rehl7/query'
import {passes} from '@rehl7/query/internal'
import type {Dialect} from '@rehl7/syntax'

type Match = GroupMatch | SegmentMatch

/** A segment or group that gets a row, and the groups around it, innermost first. */
export interface Subject {
  readonly match: Match
  readonly around: readonly GroupMatch[]
}

const roles = ['patient', 'commonOrder', 'order', 'dose', 'specimen', 'result'] as const

/** The index of the first match that stands after the segment at `index`. */
function firstAfter(matches: readonly Match[], index: number): number {
  let low = 0
  for (let high = matches.length; low < high; ) {
    const middle = (low + high) >> 1
    if ((matches[middle] as Match).index > index) high = middle
    else low = middle + 1
  }
  return low
}

export class Relations {
  private readonly root: GroupMatch
  private readonly owners: readonly Owners[]
  private readonly matchOf = new Map<Segment, SegmentMatch>()
  /** A message has as many rows as results, so what they all ask for is looked up once. */
  private readonly found = new Map<GroupMatch, Map<string, readonly Match[]>>()

  constructor(
    private readonly message: MessageMatch,
    private readonly dialect: Dialect
  ) {
    const children = message.segments.map(
      (_, index): SegmentMatch => ({kind: 'segment', definition: undefined, position: 0, instance: 1, index})
    )
    const definition = {id: '', structure: '', events: [], children: []}
    this.root = message.match?.root ?? {kind: 'group', definition, position: 0, instance: 1, index: 0, children}
    this.owners = ownersIn(message)
    const note = (match: Match): void => {
      if (match.kind === 'group') match.children.forEach(note)
      else this.matchOf.set(message.segments[match.index] as Segment, match)
    }
    note(this.root)
  }

  subjects(name: string, group = this.root, outer: readonly GroupMatch[] = []): Subject[] {
    const around = [group, ...outer]
    const counterpart = counterpartOf(this.message.definition, name)
    return group.children.flatMap((match) => {
      if (counterpart ? match.definition === counterpart : this.nameOf(match) === name) return {match, around}
      return match.kind === 'group' ? this.subjects(name, match, around) : []
    })
  }

  /** The indexes of the segments that a path leads to from a subject. */
  resolve(subject: Subject, {groups, segment}: Path): number[] {
    const rest = [...groups, segment as Step]
    const first = rest.shift() as Step
    const mine = this.ownersOf(subject.match)
    // A path that names a group may ask for another order, but never for another patient.
    const apart = groups.length > 0 ? (['patient'] as const) : (['patient', 'order'] as const)
    const name = this.nameOf(subject.match)
    const isDetail = groups.length === 0 && (name === 'OBX' || name === 'NTE')
    const later = name === 'NTE' ? (['order', 'result'] as const) : (['order'] as const)
    const isOwn = (match: Match): boolean => {
      const theirs = this.ownersOf(match)
      // A result or a note comes before the later owners, as a patient's weight does before the first order.
      if (isDetail && later.some((role) => theirs[role] && !mine[role])) return false
      return (
        match.kind === 'group' || apart.every((role) => !mine[role] || !theirs[role] || mine[role] === theirs[role])
      )
    }
    const pickBy = (step: Step, find: (name: string) => readonly Match[]): Match[] => {
      const counterpart = counterpartOf(this.message.definition, step.name)
      const matches = counterpart
        ? find(counterpart.name).filter(({definition}) => definition === counterpart)
        : find(step.name)
      return pick(matches, step, (match) => isOwn(match) && this.passes(match, step))
    }
    // A segment that stands for a group is that group's only member.
    const inside = (match: Match, name: string): readonly Match[] =>
      match.kind === 'group' ? this.within(match, name) : this.nameOf(match) === name ? [match] : []
    let matches = pickBy(first, (name) => this.near(subject, name))
    for (const step of rest) matches = matches.flatMap((match) => pickBy(step, (name) => inside(match, name)))
    return matches.filter(({kind}) => kind === 'segment').map(({index}) => index)
  }

  /** Whether a segment or group passes the filters of a step. */
  passes(match: Match, {name, filters}: Step): boolean {
    if (!filters) return true
    const segmentsIn = (inner: Match): Segment[] =>
      inner.kind === 'group' ? inner.children.flatMap(segmentsIn) : [this.message.segments[inner.index] as Segment]
    const children = segmentsIn(match)
    return passes(
      match.kind === 'group' || this.nameOf(match) !== name
        ? {type: 'group', name, children}
        : (children[0] as Segment),
      filters,
      this.dialect
    )
  }

  private ownersOf({index}: Match): Owners {
    return this.owners[index] as Owners
  }

  private nameOf(match: Match): string {
    if (match.kind === 'segment') return this.message.segments[match.index]?.name ?? ''
    return 'name' in match.definition ? match.definition.name : ''
  }

  /**
   * The nearest group whose definition has a place for the name decides, also when that place is empty: a result without
   * a note does not get that of its order.
   */
  private near({match, around}: Subject, name: string): readonly Match[] {
    const own = [match, ...around].find((candidate) => this.nameOf(candidate) === name)
    if (own) return [own]
    const mine = this.ownersOf(match)
    const segment = roles.map((role) => mine[role]).find((owner) => owner?.name === name)
    const owner = segment && (this.matchOf.get(segment) as SegmentMatch)
    // Where a group may have several, as of RXA in RAS^O17, `[n]` chooses among them.
    const isOneOfSeveral = name !== 'OBX' && (owner?.definition?.max ?? 1) > 1
    if (owner && !isOneOfSeveral && (match.kind === 'segment' || !hasPlaceFor(match.definition, name))) return [owner]
    let branch: Match | undefined
    for (const group of match.kind === 'group' ? [match, ...around] : around) {
      if (group !== match) branch ??= match
      const inner = branch?.kind === 'group' ? branch.definition : undefined
      const members = membersOf(group.definition.children).filter((member) => member !== inner)
      const places = members.filter((member) => member.name === name).length
      const matches = this.within(group, name, inner)
      const defined = members.some((member) => member.kind === 'group' && hasPlaceFor(member, name))
      if (places > 0 || defined || matches.length > 0) {
        const clear =
          places <= 1 && this.lookUp(group, `unexpected ${name}`, () => this.unexpected(group, name)).length === 0
        return clear || !branch ? matches : this.bySequence(group, branch, name, matches, mine)
      }
      branch = group
    }
    return []
  }

  private unexpected({children}: GroupMatch, name: string): Match[] {
    return children.filter((child) => child.position === 0 && this.nameOf(child) === name)
  }

  /** A group's own members of that name or, where it can have none, those of the groups in it other than `except`. */
  private within(group: GroupMatch, name: string, except?: object): readonly Match[] {
    return this.lookUp(group, `${name} ${except && 'name' in except ? except.name : ''}`, () => {
      const hasOwn = membersOf(group.definition.children).some((member) => member.name === name)
      return group.children.flatMap((child) => {
        if (this.nameOf(child) === name) return child
        return !hasOwn && child.kind === 'group' && child.definition !== except ? this.within(child, name) : []
      })
    })
  }

  /**
   * Where the structure does not say what belongs together, the order does. What comes before the first row, as PID and
   * OBR do, goes with the rows after it. Anything else, and a note always, goes with the row before it.
   */
  private bySequence(group: GroupMatch, branch: Match, name: string, matches: readonly Match[], mine: Owners): Match[] {
    const peers = this.within(group, this.nameOf(branch))
    const at = firstAfter(matches, branch.index)
    const shares = (match: Match | undefined, role: keyof Owners): boolean =>
      match !== undefined && this.ownersOf(match)[role] === mine[role]
    if (name !== 'NTE' && (matches[0]?.index ?? Infinity) < (peers[0]?.index ?? 0)) {
      const isAbove = (match: Match): boolean =>
        roles.every((role) => role === 'result' || shares(match, role) || !this.ownersOf(match)[role])
      const last = matches[at - 1]
      if (!last || !isAbove(last)) return []
      let from = at - 1
      while (matches[from - 1]?.index === (matches[from] as Match).index - 1 && isAbove(matches[from - 1] as Match))
        from--
      return matches.slice(from, at)
    }
    const end = peers[firstAfter(peers, branch.index)]?.index ?? Infinity
    const isPatient = this.nameOf(branch) === 'PID'
    const below: (keyof Owners)[] = name === 'NTE' ? ['order', 'result'] : isPatient ? [] : ['order']
    return matches
      .slice(at, firstAfter(matches, end - 1))
      .filter((match) => shares(match, 'patient') && below.every((role) => shares(match, role)))
  }

  private lookUp(group: GroupMatch, key: string, find: () => readonly Match[]): readonly Match[] {
    const known = this.found.get(group) ?? new Map<string, readonly Match[]>()
    this.found.set(group, known)
    const matches = known.get(key) ?? find()
    known.set(key, matches)
    return matches
  }
}

function pick(matches: readonly Match[], {index}: Step, isOwn: (match: Match) => boolean): Match[] {
  if (index === '*') return matches.filter(isOwn)
  let count = 0
  const found = matches.find((match) => isOwn(match) && ++count === index)
  return found ? [found] : []
}
