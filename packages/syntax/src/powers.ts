// Senders write `10^9/L` and `>10^5 CFU/mL` without escaping the caret, which makes the exponent a component of its own.
import type {Delimiters} from './delimiters.js'

export interface SplitPower {
  /** The repetition as it should have been sent. */
  readonly escaped: string
  /** Nothing else can be meant. In `10^9/L^UCUM`, the last part may be the text or the coding system. */
  readonly certain: boolean
}

/** A caret of a coded value, with what is on each side of it. */
export interface Caret {
  readonly before: string
  readonly after: string
  /** What follows the next caret. */
  readonly next: string
  /** `before` is in a code, so `after` could be the text of that code. */
  readonly followsCode: boolean
  /** `before` starts with the exponent of another power. */
  readonly followsPower: boolean
}

/** The components of a coded value that hold a code, and those that hold a text, from 0. */
const codePlaces = [0, 3]
const textPlaces = [1, 4, 8]

/** The components of a coded value with the carets of its powers escaped, or `undefined` when it has none. */
export function joinPowers(
  encoded: string,
  {component, escape: mark}: Delimiters,
  isPower: (caret: Caret) => boolean
): string[] | undefined {
  if (component !== '^' || encoded.length > 500 || !/\^[Ee]?[+-]?\d/.test(encoded)) return undefined
  const pieces = encoded.split('^')
  const parts: string[] = []
  let followsPower = false
  for (const [index, after] of pieces.entries()) {
    const followsCode = codePlaces.includes(parts.length - 1)
    followsPower =
      (followsCode || textPlaces.includes(parts.length - 1)) &&
      isPower({before: pieces[index - 1] as string, after, next: pieces[index + 1] ?? '', followsCode, followsPower})
    parts.push(followsPower ? `${parts.pop()}${mark || '\\'}S${mark || '\\'}${after}` : after)
  }
  return parts.length < pieces.length ? parts : undefined
}

/** What a reader or a finding says that it expected of a unit, or of a result such as `>10^5 CFU/mL`. */
export function escapedUnit({escaped}: SplitPower): string {
  return `\`${escaped}\`, since the \`^\` of a power separates components unless it is escaped`
}
