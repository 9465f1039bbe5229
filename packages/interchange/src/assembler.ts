import type {Message, Root, Segment, StrayLine} from '@rehl7/ast'
import {countPart, emptyTally} from '@rehl7/ast/internal'
import {defaultDelimiters, LimitError, type Limits} from '@rehl7/syntax'
import {isHeaderName, type PartName, sameDelimiters} from '@rehl7/syntax/internal'
import type {Point} from 'unist'
import {SegmentBuilder, type SegmentDraft} from './segment-draft.js'
import {SourceError} from './source-error.js'
import type {SourceText} from './source-text.js'

/** One message or one segment of a batch envelope, with the text that its positions point into. */
export interface Parsed {
  readonly tree: Root
  readonly text: string
  /** The place of `text` in the file. */
  readonly start: Point
  /** What it was read as, when its bytes were no UTF-8 and nothing named their encoding. */
  readonly guessedEncoding?: string
}

/** Stands in for a message that could not be read. */
export interface Unreadable {
  readonly error: SourceError | LimitError
  readonly place: Point
  /** The number of the message in its file, from 1. */
  readonly message: number
}

interface Part {
  readonly name: PartName | undefined
  readonly start: Point
  readonly builder: SegmentBuilder
  readonly lines: (Segment | StrayLine)[]
  error?: SourceError | LimitError
}

/** Sorts the segments that a reader finds into messages, as the parser does with lines, and applies the limits. */
export class Assembler {
  private tally = emptyTally
  private part: Part | undefined
  private ready: (Parsed | Unreadable)[] = []

  constructor(
    private readonly source: SourceText,
    private readonly limits: Limits
  ) {}

  /** Whether what is found now belongs to a message. */
  get inMessage(): boolean {
    return this.part?.name === 'MSH'
  }

  /** Says that a line starts. A header or a trailer ends the message before it. */
  startLine(name: string, start: Point): void {
    const starts = isHeaderName(name) || name === 'BTS' || name === 'FTS'
    if (starts) this.endPart(start.offset ?? 0)
    if (this.part) return
    const builder = new SegmentBuilder(
      {delimiters: this.tally.delimiters ?? defaultDelimiters, header: ''},
      this.limits
    )
    this.part = {name: starts ? (name as PartName) : undefined, start, builder, lines: []}
  }

  /** Completes the line that was started. Gives its node, unless its message has been refused. */
  addLine(line: SegmentDraft | Segment | StrayLine): Segment | StrayLine | undefined {
    const part = this.part as Part
    if (part.error) return undefined
    try {
      const {segments} = this.limits
      if (part.lines.length >= segments) throw new LimitError('segments', segments, part.start.line)
      this.checkSize(line.position?.end.offset ?? 0)
      if (part.error) return undefined
      const node = 'type' in line ? line : part.builder.build(line)
      part.lines.push(node)
      return node
    } catch (error) {
      this.refuse(error)
      return undefined
    }
  }

  /** Gives up the current message. What stands outside any message counts as one of its own. */
  refuse(error: unknown): void {
    if (!(error instanceof SourceError || error instanceof LimitError)) throw error
    const alone = !this.part
    if (alone) this.startLine('MSH', error instanceof SourceError ? error.place : this.source.point(this.source.start))
    const part = this.part as Part
    part.error ??= error
    part.lines.length = 0
    if (alone) this.endPart(this.source.start)
  }

  /** Gives up the current message, and ends it. Where reading cannot go on, that is said whatever else was wrong. */
  abandon(error: unknown): void {
    if (this.part?.error) this.endPart(this.source.start)
    this.refuse(error)
    this.endPart(this.source.start)
  }

  /** Says that all before an offset has been handed in, so that text which no message needs can be forgotten. */
  reach(offset: number): void {
    this.checkSize(offset)
    if (!this.part || this.part.error) this.source.drop(offset)
  }

  /** Ends the current message, whose text reaches to an offset. Gives its node. */
  endPart(offset: number): Message | undefined {
    const {part, source, tally} = this
    if (!part) return undefined
    const {name, lines, error} = part
    const start = source.point(source.start)
    const text = error ? '' : source.slice(source.start, offset)
    const {delimiters} = part.builder.dialect
    source.drop(offset)
    this.part = undefined
    if (name) this.tally = countPart(tally, name)
    if (name === 'FHS' || name === 'BHS') this.tally = {...this.tally, delimiters}
    if (error) {
      this.ready.push({
        error,
        place: error instanceof SourceError ? error.place : part.start,
        message: tally.messages + 1
      })
      return undefined
    }

    const position = {start: part.start, end: lines.at(-1)?.position?.end ?? part.start}
    const message: Message | undefined = name === 'MSH' ? {type: 'message', children: lines, position} : undefined
    // Outside a message, no header says how to write a segment again.
    for (const line of message || sameDelimiters(delimiters, defaultDelimiters) ? [] : lines) {
      if (line.type === 'segment' && !isHeaderName(line.name)) line.delimiters = delimiters
    }
    const whole = {start, end: source.point(source.start)}
    const children = message ? [message] : lines
    this.ready.push({tree: {type: 'root', children, position: whole, excerpt: {tally, last: false}}, text, start})
    return message
  }

  /** The finished parts. The newest waits until it is known whether it is the last. Even empty input has one. */
  take(last: boolean): (Parsed | Unreadable)[] {
    if (!last) return this.ready.splice(0, this.ready.length - (this.part ? 0 : 1))
    const parts = this.ready
    this.ready = []
    if (parts.length === 0) {
      const start = {line: 1, column: 1, offset: 0}
      const excerpt = {tally: this.tally, last}
      parts.push({tree: {type: 'root', children: [], position: {start, end: start}, excerpt}, text: '', start})
    }
    const final = parts.at(-1) as Parsed | Unreadable
    if ('tree' in final) final.tree.excerpt = {tally: final.tree.excerpt?.tally ?? this.tally, last}
    return parts
  }

  private checkSize(offset: number): void {
    const {part, limits} = this
    if (part && !part.error && offset - (part.start.offset ?? 0) > limits.messageSize) {
      this.refuse(new LimitError('messageSize', limits.messageSize, part.start.line))
    }
  }
}
