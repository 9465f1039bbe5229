// The condition of a step. It is judged on a message made of one place and what belongs to it.
import {type Message, type Segment, segmentsOf} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import {type Condition, parseLoneCondition} from '@rehl7/profile-define/internal'
import {type Path, parsePath} from '@rehl7/query'
import {numberedSteps, withoutFilters, writtenRepetition} from '@rehl7/query/internal'
import {withCode} from '@rehl7/syntax/internal'
import {compileSearch} from '../condition/compile-condition.js'
import {broadestStandard} from '../condition/definitions.js'
import {refusal} from '../condition/refusal.js'
import {holds, type Verdict} from '../condition/verdict.js'
import type {ElementSpot, Spot, Target} from '../spots.js'
import type {Scene} from './scene.js'

interface Mention {
  readonly path: Path
  readonly isCounted: boolean
}

function mentionsIn(condition: Condition): Mention[] {
  if ('conditions' in condition) return condition.conditions.flatMap(mentionsIn)
  const own = {path: parsePath(condition.path), isCounted: condition.kind === 'count'}
  const test = condition.kind === 'test' ? condition.test : undefined
  if (test?.kind === 'holds') return [own, ...mentionsIn(test.condition)]
  return test?.kind === 'compare' && test.isPath ? [own, {path: parsePath(test.value), isCounted: false}] : [own]
}

const nameOf = ({segment, groups}: Path): string => (segment ?? groups.at(-1))?.name ?? ''

export class When {
  readonly paths: readonly Path[]
  private readonly test: (message: Message) => Verdict
  private readonly mentions: readonly Mention[]
  private readonly names: readonly string[]
  /** The groups and segments that the condition counts or gives a number, for which it must see more than one. */
  private readonly numbered = new Set<string>()

  constructor(text: string, definitions: DefinitionOptions) {
    this.test = compileSearch(text, definitions).judge
    this.mentions = mentionsIn(parseLoneCondition(text, () => definitions.profile ?? broadestStandard(), refusal))
    this.paths = this.mentions.map(({path}) => path)
    const filtered = this.paths.flatMap(({groups}) => groups.flatMap(({filters = []}) => filters))
    this.names = [
      ...new Set([...this.paths.map(({segment}) => segment?.name), ...filtered.map(({segment}) => segment)])
    ].filter((name) => name !== undefined)
    for (const {path, isCounted} of this.mentions) {
      const steps = [...path.groups, path.segment]
      for (const [index, has] of numberedSteps(path).entries()) if (has) this.numbered.add(steps[index]?.name ?? '')
      if (isCounted && !path.address) this.numbered.add(nameOf(path))
    }
  }

  /** Throws for a condition that could never see what it counts, since each place is judged alone. */
  check({path, isNumbered}: Target): void {
    const name = nameOf(path)
    const isMixed = this.looksInto(path) && this.about(path).some(needsAllRepetitions)
    if (!isMixed && (isNumbered || !this.numbered.has(name) || name === 'MSH')) return
    const what = isMixed ? `repetition of \`${name}-${path.field}\`` : `\`${name}\``
    const reason = `Unexpected number or count in the condition: the step judges each ${what} on its own, and sees no other`
    throw withCode('invalid-condition', new SyntaxError(reason))
  }

  /** Whether the condition is about the field of a path, so that each of its repetitions is to be judged. */
  looksInto(path: Path): boolean {
    return typeof path.repetition !== 'number' && !this.about(path).every(needsAllRepetitions)
  }

  holdsFor(message: Message): boolean {
    return holds(this.test(message))
  }

  /** @param places The place that is changed with its path, and then that of a value that is copied to it. */
  holdsAt(scene: Scene, ...places: (readonly [Spot, Target])[]): boolean {
    return holds(this.judgeAt(scene, ...places))
  }

  judgeAt(scene: Scene, ...places: (readonly [Spot, Target])[]): Verdict {
    const [[spot, {path}]] = places as [[Spot, Target]]
    const isAlone = ([, target]: readonly [Spot, Target]): boolean => !this.numbered.has(nameOf(target.path))
    const shown = new Map<Segment, Segment>()
    for (const [each, target] of places.toReversed())
      if (each.address?.repetition && this.looksInto(target.path))
        shown.set(each.segment, scene.narrowed([each as ElementSpot]))
    const view = (segments: readonly Segment[]): Message => ({
      type: 'message',
      children: segments.map((segment) => shown.get(segment) ?? segment)
    })
    if (this.numbered.has(nameOf(path))) return this.test(view(segmentsOf(scene.message)))
    const hasGroups = this.paths.some(({groups}) => groups.length > 0)
    if (!hasGroups && !spot.group && this.names.every((name) => name === 'MSH' || name === spot.segment.name))
      return this.test(view([...new Set([scene.header, spot.segment])]))

    const {surroundings} = scene
    const alone = places.filter(isAlone).map(([each]) => each)
    const depth = ({segment}: Spot): number => Object.keys(surroundings.ownersOf(segment)).length
    const inner = alone.reduce((best, each) => (depth(each) > depth(best) ? each : best))
    const own = (name: string): Segment[] =>
      surroundings.related(alone.find(({segment}) => segment.name === name) ?? inner, name)
    const seen = new Set([scene.header, ...this.names.flatMap(own)])
    // Groups are found only in a message that has the segments which open them.
    if (hasGroups) {
      const openers = this.paths.some(({segment}) => !segment) ? surroundings.segments.map(({name}) => name) : []
      for (const name of new Set([inner.segment.name, ...openers])) for (const segment of own(name)) seen.add(segment)
      for (const segment of seen) for (const owner of Object.values(surroundings.ownersOf(segment))) seen.add(owner)
    }
    return this.test(view([...seen].sort((a, b) => surroundings.indexOf(a) - surroundings.indexOf(b))))
  }

  private about({segment, field}: Path): Mention[] {
    return this.mentions.filter(({path}) => field && path.field === field && path.segment?.name === segment?.name)
  }
}

function needsAllRepetitions({path, isCounted}: Mention): boolean {
  return isCounted || /\d/.test(withoutFilters(writtenRepetition(path)))
}
