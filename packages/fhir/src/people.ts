// Who has which number in a message. Two mentions of a number are one person only if nothing says otherwise.
import type {Identifier, Patient, Practitioner} from 'fhir/r4.js'
import {PerMessage} from './per-message.js'
import {present, type Value} from './source.js'

type Person = Patient | Practitioner

export interface Identity {
  readonly key: string[]
  /** What finds the person on a server. */
  readonly match: Identifier | undefined
}

export interface Traits {
  readonly type: string
  /** The family name and the first given name of each name. */
  readonly names: readonly (readonly [string, string])[]
  readonly birth: string
  readonly sex: string
}

interface Holder {
  readonly identity: Identity
  readonly mentions: Map<string, Traits>
}

const holdersByMessage = new PerMessage<Map<string, Holder[]>>()

/** The code of table 0203, or the empty string. */
export function typeOf(identifier: Identifier): string {
  return identifier.type?.coding?.[0]?.code ?? ''
}

/**
 * The identity of a person among those whom the message has given the same number. `own` is the one that `number` gives
 * by itself, and `at` is the place for a finding. A person who is kept apart loses the system of that number.
 */
export function identityAmong(person: Person, number: Identifier, own: Identity, at: Value): Identity {
  const {context} = at
  const scoped = context.keyOf(number)
  const byNumber = holdersByMessage.get(context) ?? new Map<string, Holder[]>()
  holdersByMessage.set(context, byNumber)
  const holders = byNumber.get(person.resourceType + scoped) ?? []
  byNumber.set(person.resourceType + scoped, holders)
  const traits = traitsOf(person, number)
  const text = JSON.stringify(traits)
  let holder =
    holders.find(({mentions}) => mentions.has(text)) ??
    holders.find(({mentions}) => [...mentions.values()].every((other) => !differenceOf(traits, other)))
  if (!holder) {
    // A server tells identifiers apart by their system and value, and not by their type.
    const rival = holders.find(({identity}) => number.system || identity.key.join() === own.key.join())
    if (rival)
      warnOfRival(
        person,
        [...rival.mentions.values()].map((other) => differenceOf(traits, other)),
        at
      )
    holder = {identity: rival ? {key: [...own.key, text], match: undefined} : own, mentions: new Map()}
    holders.push(holder)
  }
  holder.mentions.set(text, traits)
  if (holder !== holders[0] && number.system)
    person.identifier = person.identifier?.map((one) => (context.keyOf(one) === scoped ? withoutSystem(one) : one))
  return holder.identity
}

function warnOfRival({resourceType}: Person, differences: (string | undefined)[], at: Value): void {
  const reason = `An earlier ${resourceType.toLowerCase()} of this message has the same number and another ${present(...differences)[0]}, so this one is a separate ${resourceType}, which a message with that number alone does not reach. Ask the sender whose number it is`
  at.context.findings.add('fhir-assumed', reason, at)
}

function withoutSystem({system, ...rest}: Identifier): Identifier {
  return {...rest, assigner: {...rest.assigner, identifier: {value: system}}}
}

export function traitsOf({name = [], birthDate = '', gender = 'unknown'}: Person, number: Identifier = {}): Traits {
  const letters = (text = ''): string =>
    text
      .normalize('NFKD')
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, '')
  return {
    type: typeOf(number),
    names: name.map(({family, given}) => [letters(family), letters(given?.[0])]),
    birth: birthDate,
    sex: gender === 'unknown' ? '' : gender
  }
}

/** Between messages, people marry and clerks correct a date, so it takes another name and a second difference. */
export function areTwoPeople(one: Traits, other: Traits): boolean {
  return differenceOf(one, other) === 'name' && differenceOf({...one, names: []}, other) !== undefined
}

/** What is missing, an initial and a date that is less exact contradict nothing. A shared name outweighs the type. */
function differenceOf(one: Traits, other: Traits): string | undefined {
  const differ = (a: string, b: string): boolean => a !== '' && b !== '' && a !== b
  const overlap = (a: string, b: string): boolean => a.startsWith(b) || b.startsWith(a)
  const shareName = one.names.some(([family, given]) =>
    other.names.some((name) => !differ(family, name[0]) && overlap(given, name[1]))
  )
  if (!shareName && one.names.length > 0 && other.names.length > 0) return 'name'
  if (!overlap(one.birth, other.birth)) return 'birth date'
  if (differ(one.sex, other.sex)) return 'sex'
  return !shareName && differ(one.type, other.type) ? 'type of identifier' : undefined
}
