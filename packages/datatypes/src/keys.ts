import type {ComponentDefinition} from '@rehl7/profile'

/** A field or component of an own definition, which brings its key. A position that it skips has none. */
export interface OwnElement extends ComponentDefinition {
  readonly key?: string | undefined
  readonly default?: unknown
}

const cache = new WeakMap<object, readonly (string | undefined)[]>()

/** The property name of each field or component. A name that is taken gets its position added. */
export function keysOf(elements: readonly OwnElement[]): readonly (string | undefined)[] {
  const known = cache.get(elements)
  if (known) return known
  const keys: (string | undefined)[] = []
  for (const element of elements) {
    const key = 'key' in element ? element.key : camelCase(element.name)
    keys.push(key !== undefined && keys.includes(key) ? `${key}${keys.length + 1}` : key)
  }
  cache.set(elements, keys)
  return keys
}

/** `Set ID - PID` is `setId`, and `Mother's Maiden Name` is `mothersMaidenName`. */
function camelCase(name: string): string {
  const words = name.replace(/ - [A-Z][A-Z\d]{2}$|['’]/g, '').match(/[A-Za-z\d]+/g) ?? ['value']
  const key = words
    .map((word, index) =>
      index === 0 ? word.toLowerCase() : word.charAt(0).toUpperCase() + word.slice(1).toLowerCase()
    )
    .join('')
  return /^\d/.test(key) ? `_${key}` : key
}
