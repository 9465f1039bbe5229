// FHS and BHS have no field for a character set, so their bytes are read in that of the message after them.
import {decodeBytes, encodeBytes} from '@rehl7/syntax'
import {isAscii} from '@rehl7/syntax/internal'
import type {Cut} from './cutter.js'
import {type Decoded, decode} from './decode.js'

/** A cut, and for a header of an envelope that is not ASCII, the bytes of the message after it. */
export interface PlacedCut extends Cut {
  readonly message?: string
}

/** Holds such a header, and a BHS after it, until the next part has come. */
export class WaitingHeaders {
  private held: Cut[] = []

  push(cuts: readonly Cut[], last: boolean): PlacedCut[] {
    const ready: PlacedCut[] = []
    for (const cut of cuts) {
      if (this.held.length > 0 && !(cut.name === 'BHS' && this.held.at(-1)?.name === 'FHS'))
        for (const header of this.held.splice(0))
          ready.push(cut.name === 'MSH' && isForeign(header) ? {...header, message: cut.text} : header)
      if (this.held.length > 0 || isForeign(cut)) this.held.push(cut)
      else ready.push(cut)
    }
    return last ? [...ready, ...this.held.splice(0)] : ready
  }
}

function isForeign({name, text}: Cut): boolean {
  return (name === 'FHS' || name === 'BHS') && !isAscii(text)
}

/** A header in the character set that MSH-18 of `message` names, if the bytes of both fit that. */
export function decodeLike(header: string, message: string): Decoded | undefined {
  // Bytes of GB 18030 can be valid UTF-8 by chance. Those that the message has too are its own.
  const isCopied = header.match(/[^\0-\x7f]+/g)?.every((run) => message.includes(run))
  if (!isCopied && decodeBytes(encodeBytes(header, 'iso-8859-1') as Uint8Array, 'utf-8') !== undefined) return undefined
  const {encoding, evidence} = decode(message, undefined).decoding
  // As for a message, the bytes 80 to 9F are not those of 8859/1.
  if (evidence !== 'declaration' || (encoding === 'iso-8859-1' && /[\x80-\x9f]/.test(header))) return undefined
  const decoded = decode(header, {encoding, evidence})
  return decoded.decoding.lossy ? undefined : decoded
}
