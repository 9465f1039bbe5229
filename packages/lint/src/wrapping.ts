// The signs that a log, an export or a web page has changed the text of a message.
import type {PartText} from '@rehl7/ast/internal'
import {type Delimiters, defaultDelimiters} from '@rehl7/syntax'
import {quote} from './finding.js'
import {findInnerSegment} from './inner-segment.js'

/** The source of a pattern for the ways in which tools show a CR or an LF. */
export const lineEndMark = String.raw`[<[{(](?:CR|LF|CRLF|cr|lf|(?:0?x)?0[DAda]|1[03])[>\]})]|<(?:br|BR) ?/?>|\^[MJ]|\\(?:[rn]|(?:x|u00)0[DAda]|01[25]|X0[DA]\\)|#01[25]|&#(?:1[03]|x0?[DAda]);|_x000[DAda]_|(?:%|0x)0[DAda]|=0[DA]|[␍␊␤¶↵⏎]`

/** The source of a pattern for the ways in which tools show the end of an MLLP frame. */
export const frameEndMark = String.raw`[<[{](?:FS|EB|fs|eb|(?:0?x)?1[Cc]|28)[>\]}]|\^\\|\\(?:(?:x|u00)1[Cc]|034)|#034|&#(?:28|x1[Cc]);|_x001[Cc]_|%1[Cc]|␜`

/** The source of a pattern for the segments that follow a header in nearly all messages. */
export const secondSegment = 'SFT|UAC|EVN|PID|PV1|MSA|ERR|QRD|QPD|MFI|SCH|ARQ|RF1|PRD|EQU|ORC|OBR|OBX|NTE'

/** A header in other text: plain, with escaped delimiters, in Base64 or in hexadecimal. */
export const hiddenHeader =
  /(?:MSH|FHS|BHS)(?:\|(?:[^\w\s|]{3}|\^~\\u)|([^\w\s])\^~\\|%7[Cc](?:%5[Ee]|\^)|&#(?:124|x7[Cc]);)|(?<![\w+/^|])(?:(?:77u\/)?(?:TVNI|RkhT|QkhT)f[A-Za-z]|C01TSH|(?:0x|\\x)?(?:0[Bb])?4[Dd]53487[Cc])/

export const extractAdvice = '`rehl7 extract` gives the clean messages'

/** The source of a pattern for the other signs that `extract` removes when one of them ends every line. */
export const lineEndSign = '[!#$%*;@]'

// `extract` undoes only what was done to a whole message, since a single mark or segment id could be part of a value.
export const resendAdvice = 'correct the file, or ask the sender for the message again'

// A segment inside another is only ever a judgement.
export const overrideAdvice = 'if the message is sound, set the rule `wrapping` to `warning` or `off`'

export interface Wrapping {
  readonly reason: string
  readonly advice: string
  /** The index of the segment that shows it. */
  readonly segment: number
  /** Whether it spoils the whole message, and not only some of its values. */
  readonly throughout: boolean
}

const markInHeader = new RegExp(`(?:${lineEndMark})+(?=[A-Z][A-Z\\d]{2}\\||\\s*$)`)
const removableMark = new RegExp(`${lineEndMark}|${lineEndSign}`)
const frameEnd = new RegExp(`(?:${frameEndMark})(?:${lineEndMark})*$`)
const segmentInHeader = new RegExp(`^(?:[^|]*\\|){11}.*?(${secondSegment})\\|`)

// `^M` and `\r` are left out, since values have them.
const marksInSegment = ['<CR>', '[CR]', '<0x0D>', '#015', '&#13;', '_x000D_']
const markInSegment = new RegExp(`(${marksInSegment.join('|').replace(/[[\]]/g, '\\$&')})[A-Z][A-Z\\d]{2}\\|`)

const longValue = 4096

export function findWrapping({dialect, texts, text}: PartText): Wrapping | undefined {
  const {delimiters} = dialect
  const header = delimiters.field === '|' ? dialect.header : dialect.header.replaceAll(delimiters.field, '|')
  const mark = markInHeader.exec(header)?.[0] ?? signAtEveryEnd(header, texts)
  // `^M` at the end of one line may be a component.
  if (mark && (mark !== '^M' || !header.endsWith(mark) || texts.slice(1, -1).every((line) => line.endsWith(mark))))
    return {
      reason: `Unexpected ${quote(mark)} as a mark for a line end`,
      advice: removableMark.test(mark) ? extractAdvice : resendAdvice,
      segment: 0,
      throughout: true
    }
  const second = texts.length === 1 ? segmentInHeader.exec(header)?.[1] : undefined
  if (second) return {reason: runTogether(second, 'MSH'), advice: extractAdvice, segment: 0, throughout: true}
  const escaped = delimiters === defaultDelimiters ? undefined : /^MSH\|[^|]*?(&amp;|&#\w+;|\\\\|\\u00..)/.exec(header)
  if (escaped) {
    const kind = escaped[1]?.[0] === '&' ? 'HTML entities' : 'backslash escapes'
    return {
      reason: `Unexpected ${kind}, as ${quote(escaped[1] as string)} in \`MSH-2\` shows`,
      advice: extractAdvice,
      segment: 0,
      throughout: false
    }
  }
  const last = texts.length - 1
  const end = frameEnd.exec(texts[last]?.slice(-24) ?? '')?.[0]
  if (end && end !== '^\\')
    return {
      reason: `Unexpected ${quote(end)} as a mark for the end of a frame`,
      advice: extractAdvice,
      segment: last,
      throughout: false
    }
  const searched = withoutLongValues(withUsualDelimiters(text, delimiters))
  // Searching for each mark is several times as fast as the pattern.
  const later = marksInSegment.some((mark) => searched.includes(mark)) && markInSegment.exec(searched)
  if (later) {
    const segment = segmentAt(searched, later.index, texts)
    return {
      reason: `Unexpected ${quote(later[1] as string)} as a mark for a line end`,
      advice: resendAdvice,
      segment,
      throughout: false
    }
  }
  const inner = findInnerSegment(searched)
  if (!inner) return undefined
  const segment = segmentAt(searched, inner.index, texts)
  const reason = runTogether(inner.id, texts[segment]?.slice(0, 3) ?? '')
  return {reason, advice: `${resendAdvice}; ${overrideAdvice}`, segment, throughout: false}
}

/** The text with `|` and `^` in place of its own separators of fields and components, and nowhere else. */
function withUsualDelimiters(text: string, {field, component}: Delimiters): string {
  if (field === '|' && component === '^') return text
  return text.replace(/[^\w\s]/g, (sign) =>
    sign === field ? '|' : sign === component ? '^' : sign === '|' || sign === '^' ? '?' : sign
  )
}

/** Which segment has this place of the text. A value may have line feeds. */
function segmentAt(text: string, index: number, texts: readonly string[]): number {
  let above = text.slice(0, index).split(/\r\n?|\n/).length - 1
  return texts.findIndex((segment) => {
    above -= segment.split('\n').length
    return above < 0
  })
}

/**
 * The text without the middle of each long value. A mark or a segment id counts only just before a `|`, and the search
 * for them took up to 6 ms in an attachment of 5 MB.
 */
function withoutLongValues(text: string): string {
  let kept = ''
  let from = 0
  for (let at = longValue; at < text.length; at += longValue) {
    const next = text.indexOf('|', at)
    if (next === -1) break
    if (next - at < longValue) continue
    kept += text.slice(from, at)
    at = from = next - 64
  }
  return from === 0 ? text : kept + text.slice(from)
}

/** Any sign that ends every line is a mark, such as the `$` of `cat -E`. */
function signAtEveryEnd(header: string, texts: readonly string[]): string | undefined {
  const sign = /[^\p{L}\d\s|^~&"]$/u.exec(header.slice(-1))?.[0]
  return sign && texts.length > 1 && texts.slice(1, texts.length > 2 ? -1 : 2).every((line) => line.endsWith(sign))
    ? sign
    : undefined
}

export const lostLineEnd = 'so a line end may be lost'

function runTogether(inner: string, outer: string): string {
  return `Unexpected start of \`${inner}\` inside \`${outer}\`, ${lostLineEnd}`
}
