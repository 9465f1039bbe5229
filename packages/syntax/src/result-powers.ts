// The powers in coded results, such as `>10^5 CFU/mL`. More is asked of them than of those in units, since any code may
// end in 10 and any text may start with a digit, as in `10^5 years^L` and `5-10^5-10 per field^L`.
import type {Delimiters} from './delimiters.js'
import {type Caret, joinPowers, type SplitPower} from './powers.js'

/** Whether a field holds the result of an observation. */
export function holdsResult(segment: string, field: number): boolean {
  return segment === 'OBX' && field === 5
}

/** Whether a datatype is a code, its text and its coding system. */
export function isCodedType(name: string): boolean {
  return name === 'CE' || name === 'CWE' || name === 'CNE' || name === 'CF'
}

/** `undefined` for an encoded repetition in which no caret looks like that of a power. */
export function findSplitResult(encoded: string, delimiters: Delimiters): SplitPower | undefined {
  if (!encoded.includes('10^') && !encoded.includes('m^')) return undefined
  let certain = delimiters.escape !== ''
  let inCode = false
  let inText = false
  const parts = joinPowers(encoded, delimiters, (caret) => {
    const verdict = judge(caret)
    if (verdict === undefined) return false
    if (verdict === 'likely') certain = false
    if (caret.followsCode) inCode = true
    else inText = true
    return true
  })
  if (!parts) return undefined
  const [, text, system] = parts
  // In `>10^5 CFU/mL^L`, the last part may be the text or the coding system.
  const mayBeSystem = inCode && !inText && Boolean(text) && !system
  return {escaped: parts.join('^'), certain: certain && !mayBeSystem}
}

const exponent = /^[Ee]?(?:-[1-9]|\+?[2-9]|[+-]?1[0-8])(?![.,]?\d)/

// What stands before the exponent: `2.5x10`, `>10`, any 10 by itself, and the `4-10` of `10^4-10^5`.
const factor = /\d *[xX×*] *10$/
const limit = /[<>≤≥]=? *10$/
const ten = /(?:^|[\s(=])[xX×*]?10$/
const upToTen = /^ *(?:[-–]|to) *10$/

// What follows it: a count of organisms, in several languages, or the words after the number of an ordinary answer.
const count =
  /^ *(?:(?:cfu|ufc|kbe|kve|pfu)s?\b|(?:(?:col|org|bact|cop|cell)[a-z.]* *)?(?:\/|per ) *(?:[mµμu]?l|cc|g)\b)/i
const ordinary =
  /^ *(?:[-–+%/×]|(?:or|and|to|of|x|by|times|(?:year|yr|month|week|day|hour|hr|minute|min)s?|h|[mk]?g|m?l|[cm]?m)\b)/i

function judge({before, after, next, followsCode, followsPower}: Caret): 'certain' | 'likely' | undefined {
  if (/\/ ?(?:1[.,]73 ?)?[cm]?m$/.test(before) && /^[23](?:$|[ )])/.test(after)) return 'certain'
  if (!exponent.test(after)) return undefined
  const rest = after.replace(exponent, '').trimEnd()
  const [isFactor, isLimit] = [factor.test(before), limit.test(before)]
  if (followsPower && upToTen.test(before.replace(exponent, ''))) return 'certain'
  if (!isFactor && !isLimit && !ten.test(before)) return undefined
  if (count.test(rest) || (upToTen.test(rest) && exponent.test(next))) return 'certain'
  if ((isFactor || isLimit) && /^ *\/[A-Za-z]/.test(rest)) return 'certain'
  // A score is its own text, as in `10^10`, and `2BH` is a name.
  if (after === before || /^\w/.test(rest) || ordinary.test(rest)) return undefined
  if (isFactor || (isLimit && rest === '')) return 'certain'
  // With a coding system after them, they are a code and its text.
  return followsCode && next !== '' ? undefined : 'likely'
}
