// What every loader of a profile needs.
import type {Profile} from './model.js'

/** A record without a prototype: its keys come from messages, so `constructor` must find nothing. */
export function recordOf<Value>(entries: Iterable<readonly [string, Value]> = []): Record<string, Value> {
  const record: Record<string, Value> = Object.create(null)
  for (const entry of entries) record[entry[0]] = entry[1]
  return record
}

/**
 * When a plugin is used again, unified merges the new options into the old, deeply and in place. That would write one
 * profile into another. It leaves an object with a tag whole.
 */
export function tagProfile(profile: Profile): Profile {
  return Object.defineProperty(profile, Symbol.toStringTag, {value: 'Profile'})
}
