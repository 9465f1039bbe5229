// Tells the user of an input that a log, an export or a web page has changed, where a command would misread it.
import type {Root, RootContent, StrayLine} from '@rehl7/ast'
import {linesOf, segmentsOf} from '@rehl7/ast'
import {isFromMarkup, type PartText, partText} from '@rehl7/ast/internal'
import type {RuleSettings} from '@rehl7/lint/internal'
import {
  afterFrame,
  cutFrame,
  extractAdvice,
  findWrapping,
  hiddenHeader,
  innerHeadersIn,
  resendAdvice,
  segmentAfterFrame,
  wrappingLevel
} from '@rehl7/lint/internal'
import {isCutShort} from './cut-frames.js'
import type {Piece} from './piece.js'
import {textOfUnedited} from './unedited-text.js'

export interface Damage {
  readonly line: number
  /** With the advice. It quotes no value, since `deidentify` prints it too. */
  readonly reason: string
  /** Whether no value of the message can be trusted. */
  readonly throughout: boolean
  /** The rule `wrapping` is set below `error`, so the message is used, and the command does not fail. */
  readonly isAllowed?: boolean
}

/** Gives back a damage that the rule `wrapping` reports, if it is an error in this segment. */
type Judge = (damage: Damage, segment: string) => Damage | undefined

/** The first sign in a tree that a value may be wrong or missing. `piece` is what the tree was parsed from. */
export function findDamage(tree: Root, piece?: Piece, rules?: RuleSettings): Damage | undefined {
  // What XML or JSON spelt out element by element has no pipe text to be damaged.
  if (isFromMarkup(tree)) return undefined
  let allowed: Damage | undefined
  const judge: Judge = (damage, segment) => {
    const level = wrappingLevel(rules, segment)
    if (level === 'error') return damage
    if (level !== 'off') allowed ??= {...damage, throughout: false, isAllowed: true}
    return undefined
  }
  const cut =
    piece && isCutShort(piece) && judge(damageAt(tree.children[0] ?? tree, cutFrame, resendAdvice, true), 'MSH')
  if (cut) return cut
  for (const node of tree.children) {
    const damage =
      node.type === 'message'
        ? inMessage(node, judge)
        : node.type === 'stray-line'
          ? hidden(node)
          : glued(node, partText(node))
    if (damage) return damage
  }
  return allowed
}

function inMessage(message: Extract<RootContent, {type: 'message'}>, judge: Judge): Damage | undefined {
  const part = textOfUnedited(message)
  const lone = segmentAfterFrame(message, part)
  const mixed = lone && judge(damageAt(lone, afterFrame, resendAdvice, true), lone.name)
  if (mixed) return mixed
  const found = findWrapping(part)
  const wrapping =
    found &&
    judge(
      damageAt(segmentsOf(message)[found.segment] ?? message, found.reason, found.advice, found.throughout),
      part.names[found.segment] ?? 'MSH'
    )
  const header = wrapping?.throughout ? undefined : glued(message, part)
  if (header?.throughout || (!wrapping && part.ending !== undefined)) return header
  const lines = linesOf(message)
  const last = lines.findLastIndex(({type}) => type === 'segment')
  const strays = lines.filter((line) => line.type === 'stray-line')
  // The segments below such a line are those of the message in it.
  const inner = strays.find((line) => innerHeadersIn(line.value).length > 0)
  if (inner && lines.indexOf(inner) < last && !wrapping?.throughout) return hidden(inner, true)
  if (wrapping) return wrapping
  if (header) return header
  for (const stray of strays) {
    const damage = hidden(stray)
    if (damage) return damage
  }
  // Below a message and a blank line stands a title or a remark, unless it has fields or follows a note.
  const apart = !/^NTE/.test(part.texts.at(-1) ?? '') && /\x1c|\n\s*\n|\r\s*\r/.test(lines[last]?.after ?? '')
  const cut = lines.find(
    (line, index) =>
      line.type === 'stray-line' &&
      !isRemark(line) &&
      (index < last || (index === last + 1 && !apart) || line.value.includes(part.dialect.delimiters.field))
  )
  const reason = 'Unexpected line that is no segment, so the segment above may have been wrapped and cut'
  // `extract` cannot tell where such a line belongs, unless several were cut at one width.
  return cut && damageAt(cut, reason, '`rehl7 lint` shows each such line')
}

/** A bare `MSH` has no value to lose either. */
function isRemark({value}: StrayLine): boolean {
  return /^(?:MSH$|#+ |\/\/ |[-=*_#]{3,}$)/.test(value)
}

function hidden(line: StrayLine, throughout = false): Damage | undefined {
  return hiddenHeader.test(line.value) || innerHeadersIn(line.value).length > 0
    ? damageAt(line, 'Unexpected message inside other text, which was not read', extractAdvice, throughout)
    : undefined
}

/** A header inside a segment. Any lines below it would count for the wrong message. */
function glued(node: Exclude<RootContent, StrayLine>, {text, texts}: PartText): Damage | undefined {
  const [inner] = innerHeadersIn(text)
  if (!inner) return undefined
  const index = texts.findIndex((line) => innerHeadersIn(line).length > 0)
  const reason = `Unexpected start of \`${inner.start.slice(0, 3)}\` inside \`${texts[index]?.slice(0, 3)}\`, so two messages or files may have run together`
  const segment = segmentsOf(node)[index] ?? node
  return damageAt(segment, reason, resendAdvice, node.type === 'message' && linesOf(node).at(-1) !== segment)
}

function damageAt({position}: Pick<Root, 'position'>, reason: string, advice: string, throughout = false): Damage {
  return {line: position?.start.line ?? 1, reason: `${reason}; ${advice}`, throughout}
}
