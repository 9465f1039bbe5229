import type {KeyPath} from './key-path.js'

/** The entries with each after the one that it extends, since the keys of JSON have no order. */
export function parentsFirst<Spec>(specs: Readonly<Record<string, Spec>>, at: KeyPath): [string, Spec][] {
  const ordered = new Map<string, Spec>()
  for (const start of Object.keys(specs)) {
    const chain = new Set<string>()
    let key: string | undefined = start
    while (key !== undefined && Object.hasOwn(specs, key) && !ordered.has(key)) {
      if (chain.has(key))
        throw at.to(key, 'extends').error(`Unexpected cycle of \`extends\`: ${[...chain, key].join(' → ')}`)
      chain.add(key)
      const parent: string | undefined = (specs[key] as {extends?: string | number} | null)?.extends?.toString()
      // One that extends its own id adds to the base's.
      key = parent === key ? undefined : parent
    }
    for (const link of [...chain].reverse()) ordered.set(link, specs[link] as Spec)
  }
  return [...ordered]
}
