// What senders write where they have no identifier.

/** Zeros, signs or a word. The people and visits that have it in common are not one. */
export function isPlaceholderId(value: string): boolean {
  return /^(?:[0\s\p{P}]*|999-99-9999|unk(?:nown)?|n\/?a|none|null)$/iu.test(value)
}

/** Immunization messages also have 9999 where there was no order, as for every refusal. */
export function isPlaceholderOrder(value: string): boolean {
  return value === '9999' || isPlaceholderId(value)
}
