// Values that a path gives only a part of, because the sender broke them up.
import {linesOf, type Message} from '@rehl7/ast'
import type {Path} from '@rehl7/query'
import {readElement} from '@rehl7/syntax'
import {findSplitResult, findSplitUnit, isCodedType} from '@rehl7/syntax/internal'
import {textOfUnedited} from '../unedited-text.js'
import type {Warning} from '../warnings.js'
import {findDamage} from '../wrapped-input.js'

/** The first cut of each kind in a message that concerns these paths. */
export function cutsIn(message: Message, paths: readonly Path[]): Warning[] {
  const {names, texts, dialect, ending} = textOfUnedited(message)
  const cuts: Warning[] = []
  const stray = ending === undefined ? linesOf(message).find(({type}) => type === 'stray-line') : undefined
  // The reader has told of a line that may have been wrapped.
  if (stray && !findDamage({type: 'root', children: [message]})) {
    const reason = 'This line is no segment, so no path finds it. It may be the rest of a value, or a damaged segment'
    cuts.push({line: stray.position?.start.line ?? 1, reason})
  }
  const {delimiters} = dialect
  const read = (text: string, field: number): string => readElement(text, delimiters, {field, repetition: 1})
  for (const [at, what, isSplit] of [
    [
      5,
      'A result such as `>10^5 CFU/mL`',
      (text: string) => isCodedType(read(text, 2)) && findSplitResult(read(text, 5), delimiters)
    ],
    [6, 'A unit such as `10^9/L`', (text: string) => findSplitUnit(read(text, 6), delimiters)]
  ] as const) {
    if (!paths.some(({segment, field, component}) => segment?.name === 'OBX' && field === at && component)) continue
    if (!texts.some((text, index) => names[index] === 'OBX' && isSplit(text))) continue
    const reason = `${what} has a \`^\` that is not escaped, so its components are cut: \`OBX-${at}\` gives it whole`
    cuts.push({line: message.position?.start.line ?? 1, reason, hasRemedy: true})
  }
  return cuts
}
