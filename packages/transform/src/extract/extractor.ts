// The search in a stream: bytes in, and messages and doubts out, in the order of the input.
import type {RuleSettings} from '@rehl7/lint/internal'
import {hiddenHeader} from '@rehl7/lint/internal'
import {encodeBytes, type Limits, readDelimiters} from '@rehl7/syntax'
import {
  checkOptions,
  chunkKind,
  declaredEncoding,
  decodeBytesLoosely,
  isAscii,
  isWide,
  joinBytes,
  type OptionKeys,
  requireEncoding,
  resolveLimits,
  sniffEncoding,
  wholeCharacters
} from '@rehl7/syntax/internal'
import {loneHeader, loneSegment} from './ambiguity.js'
import {binaryOf, bytesOf, fromUtf8, toUtf8} from './binary.js'
import {readerFor} from './container.js'
import {holdsSegment} from './segments.js'
import type {Findings, Origin, Reader} from './source.js'

/** The options of `extract`. */
export interface ExtractOptions {
  /** The encoding of the file, such as `windows-1252`. Without it, the bytes of each message stay as they are. */
  readonly encoding?: string | undefined
  /** Of these, `messageSize` bounds a message with what is around it. */
  readonly limits?: Partial<Limits> | undefined
}

const keys: OptionKeys<ExtractOptions> = {encoding: true, limits: true}

/** A message or a segment of a batch envelope. */
export interface Found {
  readonly bytes: Uint8Array
  readonly isMessage: boolean
  /** Whether the bytes are UTF-8, whatever MSH-18 says. */
  readonly unicode: boolean
  /** The encoding that MSH-18 names, when the bytes are UTF-8 in spite of it. */
  readonly contradicts: string | undefined
  /** Whether its MLLP frame has no end, in an input that does not show whether it should. */
  readonly inOpenFrame: boolean
  /** Damage that the settings make a warning. */
  readonly warning?: string | undefined
  readonly line: number
  readonly undone: readonly string[]
}

/** A place where a message was left out, since it could be read in more than one way, or is not whole. */
export interface ExtractDoubt {
  /** The line of the input on which the message, or the row or string that holds it, starts. */
  readonly line: number
  readonly reason: string
}

// The kind of a file is told from so many bytes.
const sample = 1 << 16
const deepest = 12
const joinAdvice =
  'If each record holds one line, as in a Docker log, join them first: `jq -j .log FILE | rehl7 extract`'

export class Extractor {
  private readonly findings: Findings
  private encoding: string | undefined
  private reader: Reader | undefined
  private pending: Uint8Array = new Uint8Array(0)
  private results: (Found | ExtractDoubt)[] = []
  private depth = 0
  private isText = false
  /** Whether the last finding was a header alone in a JSON string, whose segments are in the strings after it. */
  private isScattered = false
  private hasAdvised = false

  constructor(options: ExtractOptions = {}, rules?: RuleSettings) {
    checkOptions(options, keys)
    if (options.encoding !== undefined) this.encoding = requireEncoding(options.encoding)
    this.findings = {
      rules,
      maximum: resolveLimits(options.limits).messageSize,
      message: (binary, origin) => this.results.push({...this.found(binary, origin), warning: origin.warning}),
      doubt: (reason, origin) => this.doubt(reason, origin),
      inner: (binary, origin) => this.inner(binary, origin)
    }
  }

  /** Returns what this chunk completes. */
  push(chunk: Uint8Array): (Found | ExtractDoubt)[] {
    return this.read(chunk, false)
  }

  /** Returns the rest. A string must be the whole input. */
  end(chunk: string | Uint8Array = new Uint8Array(0)): (Found | ExtractDoubt)[] {
    this.isText = chunkKind(chunk, undefined) === 'text'
    if (this.isText) this.encoding = 'utf-8'
    return this.read(typeof chunk === 'string' ? new TextEncoder().encode(chunk) : chunk, true)
  }

  private read(chunk: Uint8Array, last: boolean): (Found | ExtractDoubt)[] {
    const bytes = this.pending.length === 0 ? chunk : joinBytes([this.pending, chunk])
    if (!this.reader && !last && bytes.length < sample) {
      this.pending = Uint8Array.from(bytes)
      return []
    }
    const sniffed = this.reader ? undefined : sniffEncoding(bytes)?.encoding
    if (sniffed && isWide(sniffed) && (!this.encoding || isWide(this.encoding))) this.encoding = sniffed
    const {encoding} = this
    const isRecoded = encoding !== undefined && encoding !== 'utf-8'
    const whole = isRecoded && !last ? wholeCharacters(bytes, encoding) : bytes.length
    this.pending = Uint8Array.from(bytes.subarray(whole))
    let binary = isRecoded ? toUtf8(decodeBytesLoosely(bytes.subarray(0, whole), encoding)) : binaryOf(bytes)
    if (!this.reader) {
      if (isRecoded) binary = binary.replace(/^\xef\xbb\xbf/, '')
      const origin = {line: 1, undone: isRecoded ? [`the encoding ${encoding}`] : [], unicode: encoding !== undefined}
      this.reader = readerFor(binary.slice(0, sample), this.findings, origin, false)
    }
    this.reader.push(binary)
    if (last) this.reader.end()
    return this.results.splice(0)
  }

  private doubt(reason: string, {line, undone}: Origin): void {
    if (this.isScattered && reason === loneSegment) return
    this.isScattered = reason === loneHeader && undone.includes('JSON strings')
    const advises = this.isScattered && !this.hasAdvised
    this.hasAdvised ||= advises
    this.results.push({line, reason: advises ? `${reason}. ${joinAdvice}` : reason})
  }

  private inner(binary: string, origin: Origin): void {
    if (!hiddenHeader.test(binary) && !holdsSegment(binary)) return
    if (this.depth >= deepest) {
      this.findings.doubt(`Unexpected text that is wrapped more than ${deepest} times`, origin)
      return
    }
    this.depth++
    const reader = readerFor(binary.slice(0, sample), this.findings, origin, true)
    reader.push(binary)
    reader.end()
    this.depth--
  }

  /** What a log or an export holds as UTF-8 goes back into the character set that its MSH-18 names. */
  private found(binary: string, {line, undone, unicode, inOpenFrame = false}: Origin): Found {
    this.isScattered = false
    const header = /^[^A-Z]*(MSH[^\r\n]*)/.exec(binary)?.[1]
    const isKept = undone.length === 0 ? !unicode : !unicode && undone.some((step) => /^(?:Base64|hex)/.test(step))
    const text = isKept || isAscii(binary) ? undefined : fromUtf8(binary)
    const declared = text === undefined || !header ? undefined : declaredEncoding(header, readDelimiters(header))
    const recoded = text !== undefined && declared && !isWide(declared) && !this.isText && encodeBytes(text, declared)
    return {
      bytes: recoded || bytesOf(binary),
      isMessage: header !== undefined,
      unicode: text !== undefined && !recoded,
      contradicts: recoded || declared === 'utf-8' ? undefined : declared,
      inOpenFrame,
      line,
      undone: [...new Set(undone)]
    }
  }
}
