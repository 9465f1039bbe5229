// Which segments belong with one result. A row must show its own patient and order, and never a neighbour's.
import type {GroupMatch, MessageMatch, SegmentMatch} from '@rehl7/group/internal'
import {membersOf, type StructureElement} from '@rehl7/profile'
import type {Path, Step} from '@rehl7/query'

type Match = GroupMatch | SegmentMatch

/** A segment or group that gets a row, and the groups around it, innermost first. */
export interface Subject {
  readonly match: Match
  readonly around: readonly GroupMatch[]
}

const definedNames = new WeakMap<object, Set<string>>()

/** The segments and groups that can stand in a group, at any depth. */
function namesIn(children: readonly StructureElement[]): Set<string> {
  let names = definedNames.get(children)
  if (!names) {
    const members = membersOf(children)
    names = new Set(
      members.flatMap((member) => [member.name, ...(member.kind === 'group' ? namesIn(member.children) : [])])
    )
    definedNames.set(children, names)
  }
  return names
}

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
  /** A message has as many rows as results, so what they all ask for is looked up once. */
  private readonly found = new Map<GroupMatch, Map<string, readonly Match[]>>()

  constructor(private readonly message: MessageMatch) {
    const children = message.segments.map(
      (_, index): SegmentMatch => ({kind: 'segment', definition: undefined, position: 0, instance: 1, index})
    )
    const definition = {id: '', structure: '', events: [], children: []}
    this.root = message.match?.root ?? {kind: 'group', definition, position: 0, instance: 1, index: 0, children}
  }

  subjects(name: string, group = this.root, outer: readonly GroupMatch[] = []): Subject[] {
    const around = [group, ...outer]
    return group.children.flatMap((match) => {
      if (this.nameOf(match) === name) return {match, around}
      return match.kind === 'group' ? this.subjects(name, match, around) : []
    })
  }

  /** The indexes of the segments that a path leads to from a subject. */
  resolve(subject: Subject, {groups, segment}: Path): number[] {
    const rest = [...groups, segment as Step]
    const first = rest.shift() as Step
    let matches = pick(this.near(subject, first.name), first)
    for (const step of rest) {
      matches = matches.flatMap((match) => (match.kind === 'group' ? pick(this.within(match, step.name), step) : []))
    }
    const indexes = matches.filter(({kind}) => kind === 'segment').map(({index}) => index)
    // A PID that the structure has no place for still starts another patient.
    const patient = this.latest('PID', subject.match.index)
    if (patient?.position !== 0) return indexes
    const firstPatient = (this.all('PID')[0] as Match).index
    return indexes.filter((index) => index >= patient.index || index < firstPatient)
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
    // Where a PID or an OBR is out of place, the groups around it cannot be trusted.
    if (
      (name === 'PID' || name === 'OBR') &&
      this.lookUp(this.root, `odd ${name}`, () => this.all(name).filter(({position}) => position === 0)).length > 0
    ) {
      const latest = this.latest(name, match.index)
      if (latest && (name === 'PID' || this.nameOf(match) === 'OBX' || this.nameOf(match) === 'NTE')) return [latest]
    }
    let branch: Match | undefined
    for (const group of match.kind === 'group' ? [match, ...around] : around) {
      if (group !== match) branch ??= match
      const inner = branch?.kind === 'group' ? branch.definition : undefined
      const members = membersOf(group.definition.children).filter((member) => member !== inner)
      const places = members.filter((member) => member.name === name).length
      const matches = this.within(group, name, inner)
      const defined = members.some((member) => member.kind === 'group' && namesIn(member.children).has(name))
      if (places > 0 || defined || matches.length > 0) {
        const clear =
          places <= 1 && this.lookUp(group, `unexpected ${name}`, () => this.unexpected(group, name)).length === 0
        return clear || !branch ? matches : this.bySequence(group, branch, name, matches)
      }
      branch = group
    }
    return []
  }

  private all(name: string): readonly Match[] {
    return this.lookUp(this.root, `all ${name}`, () => this.subjects(name).map(({match}) => match))
  }

  private latest(name: string, index: number): Match | undefined {
    return this.all(name)[firstAfter(this.all(name), index) - 1]
  }

  private unexpected({children}: GroupMatch, name: string): Match[] {
    return children.filter((child) => child.position === 0 && this.nameOf(child) === name)
  }

  /** A group's own members of that name or, where it can have none, those of the groups in it other than `except`. */
  private within(group: GroupMatch, name: string, except?: object): readonly Match[] {
    return this.lookUp(group, `${name} ${except && 'name' in except ? except.name : ''}`, () => {
      const direct = group.children.filter((child) => this.nameOf(child) === name)
      if (direct.length > 0 || membersOf(group.definition.children).some((member) => member.name === name))
        return direct
      return group.children.flatMap((child) =>
        child.kind === 'group' && child.definition !== except ? this.within(child, name) : []
      )
    })
  }

  /**
   * Where the structure does not say what belongs together, the order does. What comes before the first row, as PID and
   * OBR do, goes with the rows after it. Anything else, and a note always, goes with the row before it.
   */
  private bySequence(group: GroupMatch, branch: Match, name: string, matches: readonly Match[]): readonly Match[] {
    const next = (wanted: string, index: number): number =>
      this.all(wanted)[firstAfter(this.all(wanted), index)]?.index ?? Infinity
    const peers = this.within(group, this.nameOf(branch))
    const at = firstAfter(matches, branch.index)
    if (name !== 'NTE' && (matches[0]?.index ?? Infinity) < (peers[0]?.index ?? 0)) {
      const last = matches[at - 1]
      if (!last) return []
      // A new patient, or a second order, ends what came before, unless that is above all of them.
      const patient = (this.all('PID')[0]?.index ?? Infinity) < last.index ? next('PID', last.index) : Infinity
      const order = name === 'ORC' ? next('OBR', next('OBR', last.index)) : Infinity
      if (Math.min(patient, order) <= branch.index) return []
      let from = at - 1
      while (name !== 'PID' && name !== 'OBR' && matches[from - 1]?.index === (matches[from] as Match).index - 1) from--
      return matches.slice(from, at)
    }
    const peer = peers[firstAfter(peers, branch.index)]?.index ?? Infinity
    const own = this.nameOf(branch)
    const ends = [
      'PID',
      ...(own === 'PID' || own === 'ORC' ? [] : ['ORC', 'OBR']),
      ...(name === 'NTE' ? ['OBR', 'OBX'] : [])
    ]
    const end = Math.min(peer, ...ends.map((boundary) => next(boundary, branch.index)))
    return matches.slice(at, firstAfter(matches, end - 1))
  }

  private lookUp(group: GroupMatch, key: string, find: () => readonly Match[]): readonly Match[] {
    const known = this.found.get(group) ?? new Map<string, readonly Match[]>()
    this.found.set(group, known)
    const matches = known.get(key) ?? find()
    known.set(key, matches)
    return matches
  }
}

function pick(matches: readonly Match[], {index}: Step): readonly Match[] {
  return index === '*' ? matches : matches.slice(index - 1, index)
}
