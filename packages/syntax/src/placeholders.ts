// What senders write where they have no identifier.

/**
 * Zeros, nines, signs, a word or a dummy SSN. The people and visits that have it in common are not one. Without its
 * hyphens, a dummy SSN may be a real number of another kind, so it counts only with `isSocial`.
 */
export function isPlaceholderId(value: string, isSocial = false): boolean {
  if (/^(?:[0\s\p{P}]*|9{9,}|unk(?:nown)?|n\/?a|none|null)$/iu.test(value)) return true
  if (!isSocial && !/^\d{3}-\d\d-\d{4}$/.test(value)) return false
  return /^(?:(\d)\1{8}|123456789|987654321)$/.test(value.replace(/[ -]/g, ''))
}

/** Immunization messages also have 9999 where there was no order, as for every refusal. */
export function isPlaceholderOrder(value: string): boolean {
  return value === '9999' || isPlaceholderId(value)
}
