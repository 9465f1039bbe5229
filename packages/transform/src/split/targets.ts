// Which places of a structure the name in `by` stands for.
import {counterpartOf, type MemberPlace, placesIn} from '@rehl7/group/internal'
import type {Member, MessageDefinition, Profile} from '@rehl7/profile'
import {loadStandard, versions} from '@rehl7/standard'
import {nearMiss, withCode} from '@rehl7/syntax/internal'

/** These stand in a group of their own, and speak for the repeating group around that. */
const farReaching = new Set(['PID', 'ORC', 'OBR'])

const repeats = ({max}: Member): boolean => max > 1

/** A group is its own target. So is a segment that repeats, and any other stands for the group that repeats with it. */
function targetAt(place: MemberPlace): Member | undefined {
  const [member] = place
  if (member.kind === 'group') return member
  return (farReaching.has(member.name) ? place : place.slice(0, 2)).find(repeats)
}

const known = new WeakMap<MessageDefinition, Map<string, ReadonlySet<Member>>>()

export function targetsOf(definition: MessageDefinition, by: string): ReadonlySet<Member> {
  const byName = known.get(definition) ?? new Map<string, ReadonlySet<Member>>()
  known.set(definition, byName)
  const targets = byName.get(by) ?? new Set(findTargets(definition, by))
  byName.set(by, targets)
  return targets
}

function findTargets(definition: MessageDefinition, by: string): Member[] {
  const counterpart = counterpartOf(definition, by)
  if (counterpart) return [counterpart]
  return placesIn(definition.children).flatMap((place) => (place[0].name === by && targetAt(place)) || [])
}

const usable = new WeakMap<Profile, ReadonlySet<string>>()

function namesIn(profile: Profile): ReadonlySet<string> {
  let names = usable.get(profile)
  if (!names) {
    const places = Object.values(profile.messages).flatMap(({children}) => placesIn(children))
    names = new Set(places.filter((place) => place.some(repeats) && targetAt(place)).map(([{name}]) => name))
    usable.set(profile, names)
  }
  return names
}

/** Throws for a name that repeats in no structure, since it would leave every message whole. */
export function checkTarget(by: unknown, guides: readonly Profile[]): void {
  if (typeof by !== 'string' || by === '') {
    const reason = 'Missing `by`, expected a group such as `ORDER_OBSERVATION`, or a segment such as `OBR`'
    throw withCode('invalid-option', new TypeError(reason))
  }
  const likely = [...guides, loadStandard('2.5.1')]
  const has = (profile: Profile): boolean => namesIn(profile).has(by)
  if (likely.some(has) || versions.some((version) => has(loadStandard(version)))) return
  const meant = nearMiss(
    by.toUpperCase(),
    likely.flatMap((profile) => [...namesIn(profile)])
  )
  const expected = meant ? `\`${meant}\`` : 'one such as `ORDER_OBSERVATION`'
  const where = guides.length > 0 ? 'the guide or the standard' : 'the standard'
  throw withCode(
    'unknown-definition',
    new RangeError(`Unknown group or segment \`${by}\`, expected ${expected}. It repeats in no structure of ${where}`)
  )
}
