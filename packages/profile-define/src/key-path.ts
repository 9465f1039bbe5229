import {ProfileError, type ProfilePlace} from '@rehl7/profile'

export type Keys = readonly (string | number)[]

/** A place in a spec, which is what every refusal names. */
export class KeyPath {
  constructor(
    private readonly locate: ((keys: Keys) => ProfilePlace) | undefined,
    private readonly keys: Keys = []
  ) {}

  to(...keys: Keys): KeyPath {
    return new KeyPath(this.locate, [...this.keys, ...keys])
  }

  error(reason: string): ProfileError {
    const path = this.keys.map((key, index) => (typeof key === 'number' ? `[${key}]` : index > 0 ? ` > ${key}` : key))
    return new ProfileError(path.length > 0 ? `${reason} (at ${path.join('')})` : reason, this.locate?.(this.keys))
  }
}

/** Names for a reason, cut short when they are many. */
export function listed(names: Iterable<string>): string {
  const all = [...new Set(names)]
  return all.slice(0, 24).join(', ') + (all.length > 24 ? ', …' : '')
}
