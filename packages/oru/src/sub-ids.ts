// OBX-4, which tells observations of one code apart and ties modifiers to what they modify.
import {type Data, isData} from './place.js'

/** OBX-4 has 20 characters, which is room for ten levels. */
export const mostLevels = 10

export const modifiersOf = ({modifiers}: Data): Data[] => (Array.isArray(modifiers) ? modifiers : [])

export function codeOf({code}: Data): unknown {
  return isData(code) ? (code.code ?? code.text) : code
}

/**
 * The sub-id of each of a list of siblings. A sub-id that is given is kept. Modifiers, what has them, and observations
 * whose code repeats get their position, or the next number that is free.
 */
export function deriveSubIds(siblings: readonly Data[], parent: string | undefined, all = false): unknown[] {
  const prefix = parent === undefined ? '' : `${parent}.`
  const given = siblings.flatMap(({subId}) => (typeof subId === 'string' ? subId : []))
  const taken = numbersTaken(given, prefix)
  const counts = new Map<unknown, number>()
  for (const sibling of siblings) counts.set(codeOf(sibling), (counts.get(codeOf(sibling)) ?? 0) + 1)
  let next = 0
  return siblings.map((sibling, index) => {
    if (sibling.subId !== undefined) return sibling.subId
    // Whoever gives sub-ids groups results with them, and one more would make a group that is not there.
    const repeats = given.length === 0 && counts.get(codeOf(sibling)) !== 1
    if (!(all || parent !== undefined || repeats || modifiersOf(sibling).length > 0)) return undefined
    next = Math.max(next, index) + 1
    while (taken.has(next)) next++
    return prefix + next
  })
}

function numbersTaken(subIds: readonly string[], prefix: string): Set<number> {
  return new Set(subIds.map((subId) => Number(subId.slice(prefix.length).split('.')[0])))
}

/** The sub-id for a position among siblings, or the next that none of these is or extends. */
export function freeSubId(position: number, parent: string | undefined, subIds: readonly string[]): string {
  const prefix = parent === undefined ? '' : `${parent}.`
  const taken = numbersTaken(
    subIds.filter((subId) => subId.startsWith(prefix)),
    prefix
  )
  let next = position
  while (taken.has(next)) next++
  return prefix + next
}

export function parentOf(subId: unknown): string | undefined {
  return typeof subId === 'string' ? /^(.+)\.\d+$/s.exec(subId)?.[1] : undefined
}

/** Puts modifiers under what they modify, and drops the sub-ids when they are all the derived ones. */
export function nestObservations(observations: readonly Data[]): Data[] {
  const counts = new Map<unknown, number>()
  for (const {subId} of observations) counts.set(subId, (counts.get(subId) ?? 0) + 1)
  const owners = new Map<unknown, {owner: Data; level: number}>()
  const roots: Data[] = []
  for (const observation of observations) {
    const parent = parentOf(observation.subId)
    // When several have the parent's sub-id, to choose one would be a guess.
    const above = parent !== undefined && counts.get(parent) === 1 ? owners.get(parent) : undefined
    const nests = above !== undefined && above.level < mostLevels
    if (nests) {
      above.owner.modifiers ??= []
      modifiersOf(above.owner).push(observation)
    } else roots.push(observation)
    owners.set(observation.subId, {owner: observation, level: nests ? above.level + 1 : 1})
  }
  if (areDerived(roots, undefined)) for (const observation of observations) delete observation.subId
  return roots
}

function areDerived(siblings: readonly Data[], parent: string | undefined): boolean {
  if (siblings.length === 0) return true
  const derived = deriveSubIds(
    siblings.map(({code, modifiers}) => ({code, modifiers})),
    parent
  )
  return siblings.every(
    (sibling, index) => sibling.subId === derived[index] && areDerived(modifiersOf(sibling), sibling.subId as string)
  )
}
