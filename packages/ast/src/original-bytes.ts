/** Bytes that their text would not give again: invalid ones, or one of several spellings of a character. */
export interface OriginalBytes {
  readonly text: string
  readonly bytes: Uint8Array
}

// They are kept beside the tree, so that a copy of an edited tree holds no trace of the old values.
const originals = new WeakMap<object, OriginalBytes>()

export function keepOriginalBytes(node: object, original: OriginalBytes): void {
  originals.set(node, original)
}

export function originalBytesOf(node: object): OriginalBytes | undefined {
  return originals.get(node)
}
