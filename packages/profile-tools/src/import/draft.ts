// A spec in the making, which remembers the row that each of its parts came from.

import type {Profile} from '@rehl7/profile'
import {ProfileError} from '@rehl7/profile'
import {defineProfile, type ProfileSpec} from '@rehl7/profile-define'
import type {Place, Problems} from './problems.js'

type Keys = readonly string[]

interface Entry {
  readonly keys: Keys
  readonly value: unknown
  readonly place: Place
}

const mostRefusals = 100
const isList = (key: string | undefined): boolean => key === 'fields' || key === 'components'

export class Draft {
  private entries: Entry[] = []

  /** Under `fields` and `components`, the last key only tells the items of a list apart. */
  set(keys: Keys, value: unknown, place: Place): void {
    this.entries.push({keys, value, place})
  }

  private assemble(head: ProfileSpec): {spec: ProfileSpec; origins: Map<string, Entry>} {
    const spec = {...head}
    const origins = new Map<string, Entry>()
    const define = (object: object, key: string, value: unknown): unknown => {
      // Assignment would take the id `__proto__` for something else.
      Object.defineProperty(object, key, {value, enumerable: true, writable: true, configurable: true})
      return value
    }
    for (const entry of this.entries) {
      const parents = entry.keys.slice(0, -1)
      const parent = parents.reduce<object>(
        (object, key, depth) =>
          Object.hasOwn(object, key)
            ? Reflect.get(object, key)
            : define(object, key, depth === 2 && isList(key) ? [] : {}),
        spec
      )
      const key = Array.isArray(parent) ? String(parent.length) : (entry.keys.at(-1) as string)
      define(parent, key, structuredClone(entry.value))
      origins.set(JSON.stringify([...parents, key]), entry)
    }
    return {spec, origins}
  }

  /** A spec that compiles. Each part that the compiler refuses is reported at its row, and left out. */
  finish(head: ProfileSpec, base: Profile, problems: Problems): ProfileSpec {
    for (let count = 0; ; count++) {
      const {spec, origins} = this.assemble(head)
      let culprit: Entry | undefined
      const locate = (keys: readonly (string | number)[]) => {
        culprit = keys
          .map((_, index) => origins.get(JSON.stringify(keys.slice(0, index + 1).map(String))))
          .findLast(Boolean)
        return culprit?.place ?? {}
      }
      try {
        defineProfile({...spec, extends: base}, {locate})
        return spec
      } catch (error) {
        if (!(error instanceof ProfileError) || !culprit || count === mostRefusals) throw error
        const {keys, place} = culprit
        problems.error(place, `${error.reason}; \`${keys.slice(1).join(' > ')}\` was not imported`)
        this.entries = this.entries.filter((entry) => !keys.every((key, index) => entry.keys[index] === key))
      }
    }
  }
}
