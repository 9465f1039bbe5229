import type {Identifier, Organization, Reference} from 'fhir/r4.js'
import {present, type Value} from '../source.js'
import {universalUri, uriSystem} from '../systems.js'
import {designatorOf, scopeOf} from './authority.js'
import {assignedIdentifier, isPlaceholder} from './identifier.js'

/** `details` is what other fields say of the organization, such as its address. */
export function organizationOf(value: Value, details?: Partial<Organization>): Reference | undefined {
  const {context, segment} = value
  const name = value.at(1).as('ST')
  const identifier = assignedIdentifier(value.at(value.at(10).isEmpty ? 3 : 10), value.at(6), value.at(7), value.at(8))
  if (!name && !identifier) return undefined
  if (value.at(3).peek() === identifier?.value) value.at(3).text()
  const match = identifier && !isPlaceholder(identifier) ? identifier : undefined
  const key = match ? [match] : [context.placeKey(context.header), name]
  const organization: Organization = {resourceType: 'Organization', identifier: present(identifier), name, ...details}
  const reference = context.add(segment, organization, {key, match, shared: true, write: 'create'})
  return {...reference, display: name}
}

export function facilityOf(value: Value): Reference | undefined {
  const scope = scopeOf(value)
  if (scope === undefined) return undefined
  const name = value.text()
  const organization: Organization = {
    resourceType: 'Organization',
    identifier: present(universalIdentifier(value)),
    name
  }
  const reference = value.context.add(value.segment, organization, {key: ['HD', scope], shared: true, write: 'create'})
  return {...reference, display: name}
}

/** The universal id of an HD, as the identifier of the thing that it names. */
export function universalIdentifier(value: Value): Identifier | undefined {
  const {id, type} = designatorOf(value)
  if (id === undefined) return undefined
  for (const position of [2, 3]) value.at(position).text()
  const uri = universalUri(id, type)
  return uri ? {system: uriSystem, value: uri} : {type: {text: type}, value: id}
}
