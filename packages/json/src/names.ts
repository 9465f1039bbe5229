// The keys of the named form. Writing and reading both take them from here, by what a document says of itself.
import {type Member, membersOf, type Profile, type StructureElement} from '@rehl7/profile'
import {findStructure, loadStandard, nearestVersion} from '@rehl7/standard'

/** Says in which order the members of a group stand, where that is not the order of its structure. */
export const orderKey = '_order'
/** Holds the lines that are no segment. */
export const strayKey = '_line'

export interface Vocabulary {
  /** The members of the message. */
  readonly structure: readonly StructureElement[] | undefined
  /** The version that defines a segment. */
  profileFor(segment: string): Profile
}

export function vocabularyOf(version: string, structure: string | undefined): Vocabulary {
  const profile = loadStandard(nearestVersion(version))
  const found = structure ? findStructure(profile.version, {structure}) : undefined
  return {
    structure: found?.definition.children,
    profileFor: (segment) => (profile.segments[segment] || !found ? profile : found.profile)
  }
}

export interface Place {
  readonly index: number
  readonly repeats: boolean
  /** The members of a group. */
  readonly children: readonly StructureElement[] | undefined
}

const places = new WeakMap<object, Map<string, Place>>()
const noPlaces = new Map<string, Place>()

/** The first place of each name among the members of a message or group. */
export function placesOf(children: readonly StructureElement[] | undefined): ReadonlyMap<string, Place> {
  let found = children ? places.get(children) : noPlaces
  if (found || !children) return found as Map<string, Place>
  found = new Map()
  const inRepeatingChoice = new Set<Member>(
    children.flatMap((child) => (child.kind === 'choice' && child.max > 1 ? membersOf(child.children) : []))
  )
  for (const [index, member] of membersOf(children).entries()) {
    const earlier = found.get(member.name)
    const repeats = member.max > 1 || inRepeatingChoice.has(member)
    const own = {index, repeats, children: member.kind === 'group' ? member.children : undefined}
    found.set(member.name, earlier ? {...earlier, repeats: true} : own)
  }
  places.set(children, found)
  return found
}

type Prefix = 'field' | 'component'

/** The keys of the fields of a segment, or of the components of a datatype. */
export class Keys {
  private readonly keys: string[] = []
  private readonly numbers = new Map<string, number>()

  constructor(
    private readonly prefix: Prefix,
    definitions: readonly {readonly name: string}[]
  ) {
    for (const {name} of definitions) {
      const key = camelCase(name)
      const number = this.keys.length + 1
      const usable = /^[a-z]/.test(key) && key !== 'raw' && this.numberOf(key) === undefined
      this.keys.push(usable ? key : prefix + number)
      if (usable) this.numbers.set(key.toLowerCase(), number)
    }
  }

  keyOf(number: number): string {
    return this.keys[number - 1] ?? this.prefix + number
  }

  /** `field5` always works, and neither does case matter. */
  numberOf(key: string): number | undefined {
    const known = this.numbers.get(key.toLowerCase())
    if (known !== undefined || !key.startsWith(this.prefix)) return known
    const digits = key.slice(this.prefix.length)
    return /^\d+$/.test(digits) ? Number(digits) : undefined
  }

  /** Keys to name in an error: those that start like the one that was given, or else the first. */
  suggest(key: string): string {
    const near = this.keys.filter((known) => known.startsWith(key.slice(0, 4)))
    const shown = [...(near.length > 0 ? near : this.keys).slice(0, 3), `${this.prefix}1`]
    return [...new Set(shown)].map((name) => `\`${name}\``).join(', ')
  }
}

const cache = new WeakMap<object, Keys>()
const unnamed = {field: new Keys('field', []), component: new Keys('component', [])}

export function keysOf(prefix: Prefix, definitions: readonly {readonly name: string}[] | undefined): Keys {
  if (!definitions?.length) return unnamed[prefix]
  let keys = cache.get(definitions)
  if (!keys) {
    keys = new Keys(prefix, definitions)
    cache.set(definitions, keys)
  }
  return keys
}

/** `Mother's Maiden Name` gives `mothersMaidenName`, and `Set ID - PID` gives `setId`. */
function camelCase(name: string): string {
  const words = name
    .replace(/^Set ID\b.*/i, 'Set ID')
    .replace(/['’]/g, '')
    .toLowerCase()
    .match(/[a-z\d]+/g)
  return (words ?? [])
    .map((word, index) => (index === 0 ? word : word.charAt(0).toUpperCase() + word.slice(1)))
    .join('')
}
