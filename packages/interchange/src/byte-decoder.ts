import {decodeBytes} from '@rehl7/syntax'
import {decodeBytesLoosely, joinBytes, requireEncoding, sniffEncoding, wholeCharacters} from '@rehl7/syntax/internal'

/** Enough for a byte order mark and an XML declaration. */
const headSize = 256

export interface Decoded {
  readonly text: string
  /** Says why the bytes that follow `text` cannot be read. */
  readonly fault?: string
}

/**
 * Decodes a file that arrives in chunks, by the evidence that `decodeFile` uses for a whole one: an option, a byte order
 * mark, what the file declares, and last whether its first bytes outside ASCII are UTF-8.
 */
export class ByteDecoder {
  /** Unknown for as long as the file declares nothing and is all ASCII. */
  private encoding: string | undefined
  private started = false
  private guessed = false
  private pending: Uint8Array = new Uint8Array(0)

  constructor(
    option?: string,
    private readonly declaredIn?: (head: string) => string | undefined
  ) {
    this.encoding = option === undefined ? undefined : requireEncoding(option)
  }

  /** The encoding that is in use for want of any evidence. */
  get guess(): string | undefined {
    return this.guessed ? this.encoding : undefined
  }

  decode(chunk: Uint8Array, last: boolean): Decoded {
    const all = this.pending.length === 0 ? chunk : joinBytes([this.pending, chunk])
    if (!this.started && (last || all.length >= headSize)) {
      this.started = true
      try {
        this.encoding = this.choose(all)
      } catch (error) {
        return {text: '', fault: (error as Error).message}
      }
    }
    const whole = last ? all.length : this.started ? wholeCharacters(all, this.encoding ?? 'utf-8') : 0
    this.pending = Uint8Array.from(all.subarray(whole))
    const bytes = all.subarray(0, whole)
    const unicode = this.guessed ? decodeBytes(bytes, 'utf-8') : undefined
    if (unicode !== undefined && unicode.length < bytes.length) {
      const fault = 'Unexpected UTF-8 after bytes that were read as windows-1252, expected one encoding in a file'
      return {text: unicode.slice(0, unicode.search(/[^\0-\x7f]/)), fault}
    }
    const text = decodeBytes(bytes, this.encoding ?? 'utf-8')
    if (text !== undefined) {
      if (text.length < bytes.length) this.encoding ??= 'utf-8'
      return {text}
    }
    const loose = decodeBytesLoosely(bytes, this.encoding ?? 'utf-8')
    if (this.encoding === undefined && !/[^\0-\x7f\ufffd]/.test(loose)) {
      this.encoding = 'windows-1252'
      this.guessed = true
      return {text: decodeBytesLoosely(bytes, this.encoding)}
    }
    return {
      text: loose.slice(0, Math.max(loose.indexOf('\ufffd'), 0)),
      fault: `Unexpected bytes that are not valid ${this.encoding ?? 'utf-8'}`
    }
  }

  private choose(bytes: Uint8Array): string | undefined {
    const sniffed = sniffEncoding(bytes)?.encoding
    // `utf-16` as an option leaves the order of the bytes to the file.
    if (this.encoding) return sniffed?.startsWith(this.encoding.slice(0, 6)) ? sniffed : this.encoding
    if (sniffed) return sniffed
    const name = this.declaredIn?.(String.fromCharCode(...bytes.subarray(0, headSize)))
    const declared = name === undefined ? 'ascii' : requireEncoding(name)
    // A declaration that can be read one byte a character is not in UTF-16, and programs write `UTF-8` by habit.
    if (declared === 'ascii' || declared.startsWith('utf-')) return undefined
    return declared === 'iso-8859-1' ? 'windows-1252' : declared
  }
}
