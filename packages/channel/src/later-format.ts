/** Says that `place` was written by a later release, when `version` is past the one that this release writes. */
export function laterFormat(place: string, version: unknown, known: number, otherwise?: string): string | undefined {
  if (typeof version !== 'number' || version <= known) return undefined
  const remedy = `use the later rehl7 that wrote it${otherwise ? `, or ${otherwise}` : ''}`
  return `Unexpected format ${version} of ${place}, expected ${known}; ${remedy}`
}
