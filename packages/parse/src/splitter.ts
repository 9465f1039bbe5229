import type {Decoding, Tally} from '@rehl7/ast'
import {countPart, emptyTally} from '@rehl7/ast/internal'
import {type Limits, readDelimiters} from '@rehl7/syntax'
import {
  type ChunkKind,
  checkOptions,
  chunkKind,
  decodeBytesLoosely,
  isWide,
  joinBytes,
  type OptionKeys,
  requireEncoding,
  resolveLimits,
  sniffEncoding,
  wholeCharacters
} from '@rehl7/syntax/internal'
import type {Point} from 'unist'
import {Cutter, countLineEnds} from './cutter.js'
import {type Decoded, declarationOf, decode, type Evidence, headerOf} from './decode.js'
import {decodeLike, type PlacedCut, WaitingHeaders} from './envelope-encoding.js'

/** How pipe text is read. */
export interface ParseOptions {
  /**
   * The encoding of bytes, as a name of table 0211 or one such as `windows-1252`. By default, a byte order mark, MSH-18
   * and the bytes themselves decide. It has no effect on a string.
   */
  readonly encoding?: string | undefined
  /** Limits to use in place of the defaults, which `Limits` gives. Input that is past a limit is refused. */
  readonly limits?: Partial<Limits> | undefined
  /**
   * Joins each ADD segment to the segment that it continues, so that the tree writes the joined text. The default is
   * `false`.
   */
  readonly joinContinuations?: boolean | undefined
}

export const parseKeys: OptionKeys<ParseOptions> = {encoding: true, limits: true, joinContinuations: true}

/** One message, one segment of a batch envelope, or the text above the first. Plain data, which `parse` takes. */
export interface Excerpt {
  /** The id of its first segment, unless it is the text above the first header. */
  readonly name: 'MSH' | 'FHS' | 'BHS' | 'BTS' | 'FTS' | undefined
  readonly text: string
  /** Its place in the file. */
  readonly start: Point
  /** What came before it. */
  readonly tally: Tally
  readonly last: boolean
  readonly decoding?: Decoding
  /** Its bytes, when encoding the text might give others. */
  readonly bytes?: Uint8Array
  /** The `messageSize` limit that it is past. Its text was not kept, and `parse` throws. */
  readonly exceeds?: number
}

/**
 * Splits text or bytes that arrive in chunks of any size.
 *
 * This is plumbing that rehl7's own packages share. A program or a plugin seldom needs it. To read a stream, use
 * `parseStream`.
 */
export class Splitter {
  private readonly cutter: Cutter
  private readonly headers = new WaitingHeaders()
  private readonly maximum: number
  private known: Evidence | undefined
  private kind: ChunkKind | undefined
  private sniffed = false
  /** Bytes that cannot be read until more have come. */
  private pending: Uint8Array = new Uint8Array(0)
  private start: Point = {line: 1, column: 1, offset: 0}
  private tally = emptyTally

  constructor(options: ParseOptions = {}) {
    checkOptions(options, parseKeys)
    this.maximum = resolveLimits(options.limits).messageSize
    this.cutter = new Cutter(this.maximum)
    if (options.encoding !== undefined) this.known = {encoding: requireEncoding(options.encoding), evidence: 'option'}
  }

  /** Returns the excerpts that this chunk completes. */
  push(chunk: string | Uint8Array): Excerpt[] {
    return this.read(chunk, false)
  }

  /** Returns the remaining excerpts. Even empty input has one. */
  end(chunk?: string | Uint8Array): Excerpt[] {
    return this.read(chunk ?? (this.kind === 'bytes' ? new Uint8Array(0) : ''), true)
  }

  private read(chunk: string | Uint8Array, last: boolean): Excerpt[] {
    this.kind = chunkKind(chunk, this.kind)
    const text = typeof chunk === 'string' ? chunk : this.characters(chunk, last)
    const arrived = this.cutter.push(text, this.kind === 'bytes' && !this.wide(), last)
    const cuts = this.kind === 'bytes' && !this.known ? this.headers.push(arrived, last) : arrived
    return cuts.map((cut, index) => this.excerpt(cut, last && index === cuts.length - 1))
  }

  private wide(): Evidence | undefined {
    return this.known && isWide(this.known.encoding) ? this.known : undefined
  }

  // CR and LF are never part of a longer character, UTF-16 and UTF-32 aside. So bytes are cut into messages first,
  // and each message is then decoded by its own MSH-18.
  private characters(chunk: Uint8Array, last: boolean): string {
    const bytes = this.pending.length === 0 ? chunk : joinBytes([this.pending, chunk])
    if (!this.sniffed && (last || bytes.length >= 4)) {
      this.sniffed = true
      const sniffed = sniffEncoding(bytes)
      // `utf-16` as an option leaves the order of the bytes to the file.
      if (!this.known) this.known = sniffed
      else if (this.wide() && sniffed?.encoding.startsWith(this.known.encoding.slice(0, 6))) {
        this.known = {encoding: sniffed.encoding, evidence: 'option'}
      }
    }
    const encoding = this.wide()?.encoding
    const whole = !this.sniffed ? 0 : encoding && !last ? wholeCharacters(bytes, encoding) : bytes.length
    if (whole < bytes.length || this.pending.length > 0) this.pending = Uint8Array.from(bytes.subarray(whole))
    return decodeBytesLoosely(whole === bytes.length ? bytes : bytes.subarray(0, whole), encoding ?? 'iso-8859-1')
  }

  private excerpt({text: cut, name, dropped, message}: PlacedCut, last: boolean): Excerpt {
    const {start, tally} = this
    const decoded = (message && decodeLike(cut, message)) || this.decode(cut)
    const {text} = decoded
    const lines = dropped?.lines ?? countLineEnds(text)
    const indent = text.length - Math.max(text.lastIndexOf('\r'), text.endsWith('\r') ? -1 : text.lastIndexOf('\n'))
    this.start = {
      line: start.line + lines,
      column: lines === 0 ? start.column + text.length - (start.offset === 0 && text[0] === '\ufeff' ? 1 : 0) : indent,
      offset: (start.offset ?? 0) + (dropped?.size ?? text.length)
    }
    if (name) this.tally = countPart(tally, name)
    if (name === 'FHS' || name === 'BHS') {
      this.tally = {
        ...this.tally,
        delimiters: readDelimiters(text.slice(text.indexOf(name)).split(/[\r\n]/, 1)[0] ?? '')
      }
    }
    return {name, start, tally, last, ...decoded, ...(dropped && {exceeds: this.maximum})}
  }

  private decode(text: string): Decoded | {text: string} {
    if (this.kind === 'text') return {text}
    const wide = this.wide()
    if (!wide) return decode(text, this.known)
    return {
      text,
      decoding: {...wide, declared: declarationOf(headerOf(text)), ...(text.includes('\ufffd') && {lossy: true})}
    }
  }
}
