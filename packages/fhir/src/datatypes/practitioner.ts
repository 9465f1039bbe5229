import type {HumanName, Identifier, Practitioner, Reference} from 'fhir/r4.js'
import {identityAmong, typeOf} from '../people.js'
import {present, type Value} from '../source.js'
import {authorityOf} from './authority.js'
import {tableConcept} from './codeable-concept.js'
import {humanNameOf} from './human-name.js'
import {assignedIdentifier, isPlaceholder} from './identifier.js'

const layout = {family: 2, suffixes: [5, 21], use: 10, range: 17, start: 19}
/** A CNN ends before the parts that it lacks, but its tenth is a part of the authority. */
const simpleLayout = {...layout, use: 12}

export function practitionerOf(value: Value): Reference | undefined {
  const identifier = assignedIdentifier(value.at(1), value.at(9), value.at(13), value.at(14))
  return addPractitioner(value, identifier, humanNameOf(value, layout))
}

export function simplePractitionerOf(value: Value): Reference | undefined {
  const number = value.text()
  const identifier = number === undefined ? undefined : {value: number, ...authorityOf(value, 9)}
  return addPractitioner(value, identifier, humanNameOf(value, simpleLayout))
}

function addPractitioner(
  value: Value,
  identifier: Identifier | undefined,
  name: HumanName | undefined
): Reference | undefined {
  if (!identifier && !name) return undefined
  const {context, segment} = value
  const degree = tableConcept(value.at(7), '0360')
  const practitioner: Practitioner = {
    resourceType: 'Practitioner',
    identifier: present(identifier),
    name: present(name),
    qualification: degree && [{code: degree}]
  }
  const display = present(...(name?.given ?? []), name?.family).join(' ')
  const scoped = identifier && !isPlaceholder(identifier) && context.keyOf(identifier)
  // A name alone is one person within a message, and says nothing of who that is in another.
  const {key, match} = scoped
    ? identityAmong(practitioner, identifier, {key: [scoped, typeOf(identifier)], match: identifier}, value)
    : {key: [context.placeKey(context.header), display, name?.suffix?.join() ?? ''], match: undefined}
  const reference = context.add(segment, practitioner, {key, match, shared: true, write: 'create'})
  return {...reference, display}
}
