// What stands for a group in a version that has none of that name.
import {type Member, type MessageDefinition, membersOf, type StructureElement} from '@rehl7/profile'
import {loadStandard, versions} from '@rehl7/standard'

/** A member of a structure, followed by the groups around it. */
export type MemberPlace = readonly [Member, ...Member[]]

const repeats = ({max}: Member): boolean => max > 1

export function placesIn(children: readonly StructureElement[], around: readonly Member[] = []): MemberPlace[] {
  return membersOf(children).flatMap((member) => {
    const place: MemberPlace = [member, ...around]
    return [place, ...(member.kind === 'group' ? placesIn(member.children, place) : [])]
  })
}

function firstSegment(member: Member | undefined): string {
  return member?.kind === 'group' ? firstSegment(membersOf(member.children)[0]) : (member?.name ?? '')
}

/** Such as `OBX ORC PID`: what each repeating level starts with, which a version that renames a group leaves alone. */
const shapeOf = (place: MemberPlace): string => place.filter(repeats).map(firstSegment).join(' ')

const known = new WeakMap<MessageDefinition, Map<string, Member | undefined>>()

/**
 * The member of a structure that another version has as a repeating group of this name. The PATIENT_RESULT of an ORU is
 * RESPONSE in 2.3, and the OBSERVATION of an MDM is a bare OBX there. A name that the structure has itself has none.
 */
export function counterpartOf(definition: MessageDefinition | undefined, name: string): Member | undefined {
  if (!definition || name.length === 3) return undefined
  const byName = known.get(definition) ?? new Map<string, Member | undefined>()
  if (!byName.has(name)) known.set(definition, byName.set(name, findCounterpart(definition, name)))
  return byName.get(name)
}

function findCounterpart({children, structure}: MessageDefinition, name: string): Member | undefined {
  const places = placesIn(children)
  if (places.some(([member]) => member.name === name)) return undefined
  for (const version of versions) {
    const others = placesIn(loadStandard(version).messages[structure]?.children ?? [])
    const other = others.find(([member]) => member.name === name && repeats(member))
    if (!other) continue
    const alike = places.filter((place) => repeats(place[0]) && shapeOf(place) === shapeOf(other))
    return alike.length === 1 ? alike[0]?.[0] : undefined
  }
  return undefined
}
