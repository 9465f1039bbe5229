// Cuts a log, or any plain text, into blocks that each start with a header.
import {cutFrame, FrameWatch, frameOf, hiddenHeader, innerHeadersIn} from '@rehl7/lint/internal'
import {opensFrame, partAt, skipFiller} from '@rehl7/syntax/internal'
import {Ambiguity, loneSegment} from './ambiguity.js'
import {type Block, damaged, readBlock} from './block.js'
import {isEncoded, isFullLine} from './encoded.js'
import {holdsSegment, isSegment} from './segments.js'
import {type Findings, type Origin, type Reader, tooLong, undoing} from './source.js'
import {isLogLine} from './surroundings.js'

// After so many lines of words, a message has ended, and the rest of a quiet log need not be held.
const mostOtherLines = 1000

// A frame may itself be cut before its delimiters are complete.
const frameStart = /\v(?=(?:MSH|[FB]HS)[^\w\s]{3}|M(?:SH?)?[^\w\s]{0,2}(?:\v|$))/g

export class LineReader implements Reader {
  private pending = ''
  private line: number
  private block: {lines: string[]; ends: string[]; at: number; origin: Origin; titled: boolean} | undefined
  private size = 0
  private otherLines = 0
  /** Whether the segments that follow have been reported. */
  private lost = false
  private skipping = false
  private hasFields = false
  private titled = false
  private coloured = false
  private inFrame = false
  private readonly frames = new FrameWatch<Block>((block, isCut) => this.read(block, isCut))

  /** Text that was `decoded` has other lines than the input, so its findings stay on the line of its origin. */
  constructor(
    private readonly findings: Findings,
    private readonly origin: Origin,
    private readonly decoded: boolean
  ) {
    this.line = origin.line
  }

  push(binary: string): void {
    const text = this.pending.endsWith('\r') ? `\r${binary}` : binary
    if (text !== binary) this.pending = this.pending.slice(0, -1)
    let done = 0
    for (const {0: end, index} of text.matchAll(/\r\n?|\n/g)) {
      if (end === '\r' && index === text.length - 1) break
      this.addLine(this.pending + text.slice(done, index), end)
      this.pending = ''
      done = index + end.length
    }
    this.pending += text.slice(done)
    if (this.pending.length <= this.findings.maximum) return
    if (!this.skipping) this.giveUp()
    this.skipping = true
    this.pending = this.pending.slice(-1)
  }

  end(): void {
    const {pending} = this
    if (pending.endsWith('\r')) this.addLine(pending.slice(0, -1), '\r')
    else if (pending !== '') this.addLine(pending, '')
    this.flush()
    this.frames.end()
  }

  /** The start of a frame ends the frame before it, in the middle of a line too. */
  private addLine(line: string, end: string): void {
    let done = 0
    for (const {index} of line.includes('\v') ? line.matchAll(frameStart) : []) {
      const before = line.slice(done, index)
      if (!this.isInFrame(before)) continue
      this.add(before, '')
      done = index
    }
    this.add(line.slice(done), end)
    if (!this.decoded) this.line++
  }

  /** Whether the text before the start of a frame belongs to an earlier frame, and is not the prefix of a log. */
  private isInFrame(text: string): boolean {
    if (skipFiller(text, 0) >= text.length) return text.includes('\x1c')
    if (text.includes('\v')) return true
    return this.inFrame && (!this.block || this.block.at <= 1 || isSegment(text, '|') || text.includes('\x1c'))
  }

  private add(written: string, end: string): void {
    if (this.inFrame ? written.includes('\x1c') : written.includes('\v')) this.inFrame = opensFrame(written)
    if (/^\vM(?:SH?)?$/.test(written)) {
      this.flush()
      this.frames.end()
      this.findings.doubt('Unexpected end of an MLLP frame within the id of its header', this.here())
      return
    }
    // In a message whose header has no colour codes, they are data.
    const isColoured = written.includes('\x1b[') && (this.coloured || !isSegment(written, '|'))
    const line = isColoured ? written.replace(/\x1b\[[\d;]*[mK]/g, '') : written
    const at = this.skipping ? -1 : this.headerIn(line)
    this.skipping = false
    if (at !== -1) {
      this.flush()
      this.coloured = isColoured
      const origin = isColoured ? undoing(this.here(), 'colour codes') : this.here()
      this.block = {lines: [], ends: [], at, origin, titled: this.titled}
      this.hasFields = !isEncoded(line.slice(at))
      this.titled = false
      this.lost = false
    }
    if (this.block) {
      this.block.lines.push(line)
      this.block.ends.push(end)
      this.size += line.length + end.length
      this.otherLines = line.includes('|') || /^\S+$/.test(line) ? 0 : this.otherLines + 1
      if (this.size > this.findings.maximum) this.giveUp()
      else if (this.otherLines > mostOtherLines) this.flush()
    } else if (!this.lost && holdsSegment(line)) {
      this.findings.doubt(loneSegment, this.here())
      this.lost = true
    }
    this.titled ||= !this.block && /\w/.test(line)
  }

  private headerIn(line: string): number {
    const start = skipFiller(line, line.startsWith('\xef\xbb\xbf') ? 3 : 0)
    if (partAt(line, start)) return start
    if (this.block && isSegment(line, '|')) return -1
    const at = line.search(hiddenHeader)
    if (at === -1 || !this.block) return at
    // A value may quote a header, and Base64 may go on with the same letters that start one.
    const above = this.block.lines.at(-1) ?? ''
    const goesOn =
      isEncoded(line.slice(at)) &&
      ((at === start && isFullLine(above)) ||
        (this.hasFields && above !== '' && !isLogLine(line, '') && !isLogLine(above, '')))
    return goesOn || holdsSegment(`${line.slice(0, at)}|`) ? -1 : at
  }

  private here(): Origin {
    return {...this.origin, line: this.line}
  }

  private giveUp(): void {
    this.frames.end()
    this.findings.doubt(tooLong(this.findings), this.block?.origin ?? this.here())
    this.block = undefined
    this.lost = true
  }

  private flush(): void {
    const {block} = this
    this.block = undefined
    this.size = 0
    this.otherLines = 0
    if (!block) return
    const [first = ''] = block.lines
    const before = first.slice(0, block.at)
    const frame =
      before.includes('\v') && first.startsWith('MSH', block.at)
        ? frameOf(before, block.lines.join('').slice(block.at))
        : undefined
    this.frames.push(frame === 'open' ? {...block, origin: {...block.origin, inOpenFrame: true}} : block, frame)
  }

  private read(block: Block, isCut: boolean): void {
    try {
      const origin = isCut ? damaged(block.origin, cutFrame, 'MSH', this.findings) : block.origin
      readBlock({...block, origin}, this.findings)
    } catch (error) {
      if (!(error instanceof Ambiguity)) throw error
      this.findings.doubt(error.message, block.origin)
      // Each further message in these lines is lost with the first. After an envelope, the first doubt is for one.
      const others = furtherHeaders(block).slice(partAt(block.lines[0] as string, block.at)?.endsWith('S') ? 1 : 0)
      for (const index of others)
        this.findings.doubt(error.message, {...block.origin, line: block.origin.line + (this.decoded ? 0 : index)})
    }
  }
}

/** The index of the line of each MSH after the header of a block. */
function furtherHeaders({lines, at}: Block): number[] {
  return lines.flatMap((line, index) => {
    const text = index === 0 ? line.slice(at) : ` ${line}`
    const plain = new Set(innerHeadersIn(text).map((header) => header.index))
    return [...text.matchAll(/(?!^)MSH/g)]
      .filter((id) => plain.has(id.index) || text.slice(id.index, id.index + 16).search(hiddenHeader) === 0)
      .map(() => index)
  })
}
