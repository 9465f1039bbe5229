// Who assigned an identifier: an HD, or the same three parts inside an EI or a CNN.
import type {Identifier} from 'fhir/r4.js'
import type {Source, Value} from '../source.js'
import {authoritySystemOf, type Designator} from '../systems.js'

/** Reads the three parts from `start`, without taking them. */
export function designatorOf(value: Value, start = 1): Designator {
  return {namespace: value.at(start).peek(), id: value.at(start + 1).peek(), type: value.at(start + 2).peek()}
}

/** The namespace and the universal id of the sending facility, or else of the application. */
export function senderNamesOf(header: Source): string[] {
  return facilityNamesOf(header.field(header.field(4).isEmpty ? 3 : 4))
}

function facilityNamesOf(value: Value): string[] {
  const {namespace, id} = designatorOf(value)
  return [namespace, id].filter((name) => name !== undefined)
}

function systemOf(designator: Designator, {context}: Value, facility?: Value): string | undefined {
  const {options, senderNames, nameUse} = context
  const sites = facility && !facility.isEmpty ? [...facilityNamesOf(facility), ...senderNames] : senderNames
  return authoritySystemOf(designator, options.authorities, sites, nameUse?.authorities)
}

/** What tells an authority from others in a key. It does not take the value. */
export function scopeOf(value: Value): string | undefined {
  const designator = designatorOf(value)
  return systemOf(designator, value) ?? designator.id ?? designator.namespace
}

/** An authority that has no URI is still named, as the assigner. `facility` is where it assigned the number. */
export function authorityOf(value: Value, start = 1, facility?: Value): Pick<Identifier, 'system' | 'assigner'> {
  const designator = designatorOf(value, start)
  const {namespace, id, type} = designator
  if (namespace === undefined && id === undefined) return {}
  for (let position = start; position < start + (id ? 3 : 1); position++) value.at(position).text()
  const system = systemOf(designator, value, facility)
  if (!system) value.context.nameUse?.addBare((id ?? namespace) as string, value.context.senderNames[0])
  const identifier = system || !id ? undefined : {type: type ? {text: type} : undefined, value: id}
  return {system, assigner: {identifier, display: namespace}}
}
