// The powers in units of measure, such as `10^9/L` and `kg/m^2`.
import type {Delimiters} from './delimiters.js'
import {type Caret, joinPowers, type SplitPower} from './powers.js'

/** What may be raised to a power; the exponents that leave no doubt; and those that a text could start with too. */
const powers: readonly (readonly [base: RegExp, plain: RegExp, worded?: RegExp])[] = [
  [/(?<![\d.])10$/, /^[Ee]?(?:-[1-9]|\+?[2-9]|[+-]?1[0-8])(?:$| ?[/)])/, /^[Ee]?(?:[3-69]|12) ?[A-Za-zµμ[{(]/],
  [/(?:(?<![A-Za-z])(?:[kcdmuµμn]?m|in|ft|s|sec)|1[.,]73)$/i, /^[2-4](?:$| ?[/)]|[.*][A-Za-z])/, /^[23] ?[A-Za-z{(]/],
  [/[A-Za-z]$/, /^-[1-5](?:$|[ /)]|[.*][A-Za-z])/]
]

/** Whether a field holds a unit of measure, by its name, as OBX-6 and RXA-7 do. */
export function holdsUnits(name: string): boolean {
  return /\bunits$/i.test(name)
}

/** `undefined` for an encoded repetition in which no caret looks like that of a power. */
export function findSplitUnit(encoded: string, delimiters: Delimiters): SplitPower | undefined {
  const parts = joinPowers(encoded, delimiters, isPower)
  if (!parts) return undefined
  const [, text = '', system] = parts
  const mayBeSystem = !system && /^(?:[A-Z\d][A-Z\d+._-]*|ucum|iso\+|local)$/.test(text)
  const hasLooseExponent = parts.some((part) => /^(?:[2-9]|1[0-8])\//.test(part))
  return {escaped: parts.join('^'), certain: delimiters.escape !== '' && !mayBeSystem && !hasLooseExponent}
}

function isPower({before, after, next, followsPower}: Caret): boolean {
  // In `10^10^9/L`, either caret may be that of the power.
  if (followsPower && /^\d+$/.test(before)) return false
  // Before a coding system, `10^3 days^L` is a code and its text.
  return powers.some(
    ([base, plain, worded]) => base.test(before) && (plain.test(after.trimEnd()) || (!next && worded?.test(after)))
  )
}
