import type {Finding} from './finding.js'

/** Applies the fixes of findings to the tree that they were found in, and returns how many there were. */
export function applyFixes(findings: readonly Finding[]): number {
  const fixes = findings.flatMap(({fix}) => fix ?? [])
  for (const fix of fixes) fix.apply()
  return fixes.length
}
