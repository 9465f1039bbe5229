// Fills in what a definition may leave out. What is malformed stays as it is, for the check of the settings to refuse.
import type {Channel, ChannelDefinition, Step, StepDefinition} from './model.js'
import {isObject} from './setting-checks.js'

export function stepOf(step: StepDefinition): Step {
  const {kind, filter, where} = Object(step)
  return isObject(step) && kind === undefined && (filter ?? where) !== undefined
    ? {...Object(step), kind: filter ? 'filter' : 'where'}
    : (step as Step)
}

/** A complete channel stays the same object, since that is the key to the file that it came from. */
export function channelOf(definition: ChannelDefinition): Channel {
  if (!isObject(definition)) return definition as Channel
  const routed = definition.routes === undefined ? {...definition, routes: []} : definition
  return withEach(withEach(routed, 'ingestion', stepOf), 'routes', (route) =>
    withEach(route, 'steps', stepOf)
  ) as Channel
}

/** Maps the list at a key, and copies its owner only if an item changes. */
function withEach<Owner>(owner: Owner, key: string, change: (item: never) => unknown): Owner {
  const list: never[] = Object(owner)[key]
  if (!Array.isArray(list)) return owner
  const changed = list.map(change)
  return changed.every((item, index) => item === list[index]) ? owner : {...owner, [key]: changed}
}
