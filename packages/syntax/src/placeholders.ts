// What senders write where they have no identifier.

/** Zeros, signs or a word. The people and visits that have it in common are not one. */
export function isPlaceholderId(value: string): boolean {
  return /^(?:[0\s\p{P}]*|999-99-9999|unk(?:nown)?|n\/?a|none|null)$/iu.test(value)
}

/**
 * Nines, or an SSN that clerks make up. It must not join two people, and yet it may be one person's real number. Without
 * its hyphens, such an SSN counts only with `isSocial`.
 */
export function isDummyId(value: string, isSocial: boolean): boolean {
  if (/^9{9,}$/.test(value)) return true
  if (!isSocial && !/^\d{3}-\d\d-\d{4}$/.test(value)) return false
  return /^(?:(\d)\1{8}|123456789|987654321)$/.test(value.replace(/[ -]/g, ''))
}

/** Immunization messages also have 9999 where there was no order, as for every refusal. */
export function isPlaceholderOrder(value: string): boolean {
  return value === '9999' || isPlaceholderId(value)
}
