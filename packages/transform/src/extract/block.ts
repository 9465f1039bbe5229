// Takes the wrapping off one message: the line that holds its header, and the lines up to the next.
import {
  afterFrame,
  findWrapping,
  hiddenHeader,
  indexAfterFrame,
  innerHeadersIn,
  lineEndSign,
  wrappingLevel
} from '@rehl7/lint/internal'
import {readDialect} from '@rehl7/syntax'
import {isEnvelopeName, isFiller, skipFiller} from '@rehl7/syntax/internal'
import {loneHeader, refuse} from './ambiguity.js'
import {decodeEncoded, isEncoded} from './encoded.js'
import {
  decodeBackslashes,
  decodeEntities,
  decodePercents,
  hasBackslashes,
  hasEntities,
  isPercentEncoded,
  untilQuote
} from './escapes.js'
import {unwrap} from './hard-wraps.js'
import {beforeFrameEnd, cutAtMarks, framesOf, markOf, shown, withoutEndMarks, withoutFrameStart} from './marks.js'
import {cutRunTogether} from './run-together.js'
import {endsInText, holdsSegment, isSegment} from './segments.js'
import {type Findings, type Origin, undoing} from './source.js'
import {
  checkBelow,
  checkBelowText,
  closerOf,
  isLogLine,
  isSuffix,
  withoutPrefix,
  withoutSuffix,
  withoutSuffixes
} from './surroundings.js'

export interface Block {
  readonly lines: readonly string[]
  /** The line end after each line. */
  readonly ends: readonly string[]
  /** Where the header starts in the first line. */
  readonly at: number
  readonly origin: Origin
  /** Whether other lines stand above it. */
  readonly titled?: boolean
}

const isBlank = (line: string): boolean => skipFiller(line, 0) >= line.length

const textOf = ({lines, ends}: Pick<Block, 'lines' | 'ends'>): string =>
  lines.map((line, index) => line + ends[index]).join('')

function prefixOf({lines, at}: Block): string {
  const prefix = (lines[0] as string).slice(0, at)
  return isBlank(prefix.replace(/^\xef\xbb\xbf/, '')) ? '' : withoutFrameStart(prefix).replace(/\v$/, '')
}

export function readBlock(given: Block, findings: Findings): void {
  const separator = (given.lines[0] as string)[given.at + 3] ?? '|'
  const block = isEncoded((given.lines[0] as string).slice(given.at)) ? given : joinLines(given, separator)
  const {lines, ends, at, origin} = block
  const prefix = prefixOf(block)
  const body = (lines[0] as string).slice(at)
  const outer = prefix === '' ? origin : undoing(origin, 'log prefixes')
  const below = (from: number, closed: boolean): void => checkBelow(lines.slice(from), prefix, closed)

  if (isEncoded(body)) {
    const decoded = decodeEncoded([body, ...lines.slice(1)])
    below(decoded.lines, true)
    findings.inner(decoded.binary, {...undoing(outer, decoded.name), unicode: false})
  } else if (isPercentEncoded(body)) {
    below(1, false)
    findings.inner(decodePercents(body), undoing(outer, 'percent-encoding'))
  } else if (hasBackslashes(body) && /^["']$/.test(closerOf(prefix) ?? '') && !isSegment(lines[1] ?? '', separator)) {
    below(1, true)
    findings.inner(decodeBackslashes(untilQuote(body, closerOf(prefix) as string)), undoing(outer, 'backslash escapes'))
  } else if (hasBackslashes(body) && prefix.endsWith('\t') && body.includes('\t')) {
    // A row of PostgreSQL's COPY, where a tab inside a value is escaped.
    const cell = body.slice(0, body.indexOf('\t'))
    const rest = body.slice(cell.length)
    if (!/[^\\](?:\\\\)*\\[rn]$/.test(cell) || holdsSegment(rest) || hiddenHeader.test(rest))
      refuse('Cannot tell whether a tab ends this message; if the file is a table, put a title row above it')
    below(1, true)
    findings.inner(decodeBackslashes(cell), undoing(origin, 'CSV cells', 'backslash escapes'))
  } else if (hasEntities(body)) {
    const text = decodeEntities((lines[0] as string).slice(0, at), textOf(block).slice(at))
    findings.inner(text, undoing(origin, 'HTML entities'))
  } else if (hasBackslashes(body)) {
    const count =
      Math.max(
        lines.findLastIndex((line) => isSegment(line, separator)),
        0
      ) + 1
    const escaped = textOf({lines: lines.slice(0, count), ends}).slice(at)
    // Whatever left the line ends as they are has not escaped a tab or a line end inside a value.
    if (count > 1 && /\\[tvfb]|\\[rn](?!\\n|[\r\n]|$)/.test(escaped.replaceAll('\\\\', '')))
      refuse('Cannot tell whether a lone `\\` is an escape, in a message whose MSH-2 has its `\\` doubled')
    const text = decodeBackslashes(
      escaped.replace(/(?<!\\)((?:\\\\)*)(?:\\r)?(?:\\n)?(?=\r\n?|\n)/g, count > 1 ? '$1' : '$&')
    )
    const rest = textOf({lines: lines.slice(count), ends: ends.slice(count)})
    findings.inner((lines[0] as string).slice(0, at) + text + rest, undoing(origin, 'backslash escapes'))
  } else readPlain(block, separator, findings)
}

/** Makes one line of each segment, where every line has a prefix, lines were wrapped, or a value has a line feed. */
function joinLines(block: Block, separator: string): Block {
  const {lines, ends, origin} = block
  if (lines.every((line, index) => index === 0 || isSegment(line, separator) || isBlank(line))) return block
  const prefix = prefixOf(block)
  if (prefix !== '' && withoutPrefix(lines[1] as string, prefix, separator)) {
    const bare = lines.map((line, index) => (index > 0 && withoutPrefix(line, prefix, separator)) || line)
    const count = bare.findLastIndex((line, index) => line !== lines[index]) + 1
    const trimmed = withoutSuffixes(bare.slice(0, count), separator)
    if (!trimmed) return {...block, lines: bare}
    checkBelow(bare.slice(count), prefix, false)
    trimmed[0] = (trimmed[0] as string).slice(block.at)
    return {lines: trimmed, ends, at: 0, origin: undoing(origin, 'log prefixes', 'log suffixes')}
  }
  if (ends[0] === '\r') return withLineFeeds(block, prefix, separator)
  const unwrapped = unwrap(lines, prefix, separator)
  if (!unwrapped) return block
  const step = `lines wrapped at ${unwrapped.width} characters`
  return {...block, lines: unwrapped.lines, ends: unwrapped.lines.map(() => '\n'), origin: undoing(origin, step)}
}

/** Where segments end in CR, a bare LF before the next CR is data. */
function withLineFeeds(block: Block, prefix: string, separator: string): Block {
  const lines: string[] = []
  const ends: string[] = []
  const lastCr = block.ends.lastIndexOf('\r')
  for (const [index, line] of block.lines.entries()) {
    const isData = ends.at(-1) === '\n' && index <= lastCr && !isSegment(line, separator) && !isLogLine(line, prefix)
    lines.push(isData ? lines.pop() + (ends.pop() as string) + line : line)
    ends.push(block.ends[index] as string)
  }
  const [one = '', two = '', three] = lines.length < block.lines.length ? textOf(block).split('\n', 3) : []
  if (three && one.length === two.length)
    refuse('Cannot tell whether the line feeds in this message are data, or wrap it')
  return {...block, lines, ends}
}

function readPlain(block: Block, separator: string, findings: Findings): void {
  const {lines, ends, at} = block
  const prefix = prefixOf(block)
  const first = lines[0] as string
  const name = first.slice(at, at + 3)
  const steps = prefix === '' ? [] : ['log prefixes']
  const stray = lines.findIndex((line, index) => index > 0 && !isSegment(line, separator) && !isBlank(line))
  const rest = lines.slice(0, stray === -1 ? undefined : stray).findLastIndex((line) => !isBlank(line)) + 1
  let segments = [first.slice(at), ...lines.slice(1, rest).filter((line) => !isBlank(line))]
  let below = lines.slice(rest)
  if (below.some((line) => isSegment(line, separator)))
    refuse('Unexpected line that is no segment inside this message; cannot tell how it joins the segment above')

  const frames = rest === 1 ? framesOf(segments[0] as string) : []
  if (frames.length > 1) {
    const tail = below.length > 0 ? `\n${below.join('\n')}` : ''
    const origin = undoing(block.origin, ...steps, 'marks for frame bytes')
    for (const [index, frame] of frames.entries())
      findings.inner(index < frames.length - 1 ? `${frame}<FS>` : frame + tail, origin)
    return
  }
  const opened = withoutFrameStart(first.slice(0, at)) !== first.slice(0, at)
  const last = segments.at(-1) as string
  const unframed = beforeFrameEnd(last, opened)
  const endsBelow = unframed === undefined && below[0] !== undefined && beforeFrameEnd(below[0], true) === ''
  if (unframed !== undefined) segments[segments.length - 1] = unframed
  if (endsBelow) below = below.slice(1)
  const framed = unframed !== undefined || endsBelow
  if (opened && !framed) refuse('Missing mark for the end of the frame, so the message may have been cut short')
  if (framed) steps.push('marks for frame bytes')
  const next = below[0] ?? ''
  const isTerminated =
    ends[0] === '\r' && ends[rest - 1] === '\r' && rest > 1 && (isBlank(next) || isLogLine(next, prefix))
  let closed =
    framed || isTerminated || /^\s*\x1c/.test(next) || (prefix !== '' && rest > 1 && isSuffix(next, prefix, separator))
  if (!closed && last.includes('\x1c') && (prefix !== '' || isFiller(last.charCodeAt(last.length - 1)))) {
    if (prefix !== '') segments[segments.length - 1] = last.slice(0, last.indexOf('\x1c'))
    closed = true
  }

  const header = segments[0] as string
  const mark = markOf(header, separator) ?? signOf(segments)
  let isCut = false
  if (
    mark &&
    segments.length > 1 &&
    header.trimEnd().endsWith(mark.trimEnd()) &&
    header.indexOf(mark) >= header.trimEnd().length - mark.length
  ) {
    closed ||= (segments.at(-1) as string).trimEnd().endsWith(mark)
    segments = withoutEndMarks(segments, mark)
  } else if (mark) {
    if (segments.length > 1) refuse(`Unexpected mix of line ends and ${shown(mark)}`)
    const cut = cutAtMarks(header, mark, prefix, framed)
    segments = cut.segments
    closed ||= cut.closed
    isCut = true
  } else if (segments.length === 1 && name === 'MSH') {
    segments = cutRunTogether(header) ?? segments
    if (segments.length > 1) steps.push('segments run together')
  }
  if (mark) steps.push(`${shown(mark.trimEnd())} for line ends`)

  if (prefix !== '' && !closed) {
    const whole = segments.pop() as string
    segments.push(withoutSuffix(whole, prefix, separator))
    closed = closerOf(prefix) !== undefined
    if (closed) steps.push('log suffixes')
  }
  checkBelow(below, prefix, closed || isEnvelopeName(name) || (ends[0] === '\r' && ends[rest - 1] === '\r\n'))
  if (!framed && !isCut && prefix === '' && endsInText(last, separator)) checkBelowText(below)
  const isClean = steps.length === 0
  let origin = undoing(block.origin, ...steps, ...(block.titled || (stray !== -1 && !endsBelow) ? ['other lines'] : []))
  const text = `${segments.join('\r')}\r`
  if ((closerOf(prefix) === "'" || prefix.split("'").length % 2 === 0) && text.includes("''"))
    refuse("Cannot tell whether `''` between single quotes is one apostrophe or two")
  // One line may have held several messages, or those of a batch.
  if ((isCut || rest === 1) && segments.slice(1).some((segment) => /^(?:MSH|[BF][HT]S)/.test(segment))) {
    findings.inner(text, origin)
    return
  }
  if (closerOf(prefix) === '"' && text.includes('""'))
    refuse('Cannot tell whether `""` between quotes is the HL7 null or one quote')
  if (name === 'MSH' && segments.length === 1 && origin.undone.length > 0) refuse(loneHeader)
  if (name === 'MSH') {
    const written = lines.join('\r').slice(at)
    const lone = indexAfterFrame(written, separator)
    if (lone !== undefined) origin = damaged(origin, afterFrame, written.slice(lone - 3, lone), findings)
    origin = checkMessage(segments, text, origin, findings)
  }
  checkInnerHeaders(text)
  const kept = stray === -1 ? lines.length : rest
  const asRead = isClean && block.origin.undone.length === 0
  findings.message(asRead ? textOf({lines: lines.slice(0, kept), ends}) : text, origin)
}

const signAtEnd = new RegExp(`(?:\\^M)?${lineEndSign}$`)

/** A sign of no known kind that ends every line, as the `$` of `cat -E` does. */
function signOf(segments: readonly string[]): string | undefined {
  const sign = signAtEnd.exec(segments[0] as string)?.[0]
  return sign && segments.length > 1 && segments.every((segment) => segment.endsWith(sign)) ? sign : undefined
}

function checkMessage(segments: readonly string[], text: string, origin: Origin, findings: Findings): Origin {
  const header = segments[0] as string
  const wrapping = findWrapping({dialect: readDialect(header), names: [], texts: segments, text, ending: undefined})
  return wrapping
    ? damaged(origin, wrapping.reason, segments[wrapping.segment]?.slice(0, 3) ?? 'MSH', findings)
    : origin
}

/** Leaves the message out, unless the rule `wrapping` is set below `error` for this segment. */
export function damaged(origin: Origin, reason: string, segment: string, {rules}: Findings): Origin {
  const level = wrappingLevel(rules, segment)
  if (level === 'error') refuse(reason)
  return level === 'off' ? origin : {...origin, warning: reason}
}

function checkInnerHeaders(text: string): void {
  const inner = hiddenHeader.exec(text.slice(4))
  if ((inner && !isEncoded(inner[0])) || innerHeadersIn(text).length > 0)
    refuse('Cannot tell whether a header inside a segment starts a message or is part of a value')
}
