// Chooses the encoding of one message. Order of evidence: an option, a byte order mark, MSH-18, then the bytes.
import type {Decoding} from '@rehl7/ast'
import {decodeBytes, encodeBytes, readDelimiters} from '@rehl7/syntax'
import {
  declaredCharacterSets,
  declaredEncoding,
  decodeBytesLoosely,
  isAscii,
  isMostlyUtf8,
  isWide,
  multiByteEncodings
} from '@rehl7/syntax/internal'

export interface Decoded {
  readonly text: string
  readonly decoding: Decoding
  /** The bytes, when encoding the text might give others. */
  readonly bytes?: Uint8Array
}

export type Evidence = Pick<Decoding, 'encoding' | 'evidence'>

/** The first line of a message, from the `M` of `MSH`; empty for anything else. */
export function headerOf(text: string): string {
  return /^[^A-Za-z\d]*(MSH[^\r\n]*)/.exec(text)?.[1] ?? ''
}

export function declarationOf(header: string): string {
  return declaredCharacterSets(header, readDelimiters(header))
}

/** `binary` has one character for each byte. `known` is what the option or the start of the file says. */
export function decode(binary: string, known: Evidence | undefined): Decoded {
  const header = headerOf(binary)
  if (isAscii(binary) && !binary.includes('\x1b')) {
    const {encoding, evidence} = known ?? declaration(header) ?? {encoding: 'utf-8', evidence: 'bytes'}
    return {text: binary, decoding: {encoding, evidence, declared: declarationOf(header)}}
  }
  const bytes = encodeBytes(binary, 'iso-8859-1') as Uint8Array
  const marked = known ?? (/^[\0- ]*\xef\xbb\xbf/.test(binary) ? utf8Mark : undefined)
  const declared = declaration(header)
  const decoded = ({encoding, evidence}: Evidence, text: string, lossy: boolean): Decoded => ({
    text,
    decoding: {encoding, evidence, declared: declarationOf(headerOf(text)), ...(lossy && {lossy})},
    ...((lossy || multiByteEncodings.includes(encoding)) && {bytes})
  })
  for (const candidate of candidates(binary, marked, declared)) {
    const text = decodeBytes(bytes, candidate.encoding)
    if (text !== undefined) return decoded(candidate, text, false)
  }
  const chosen = bestOfInvalid(bytes, marked, declared)
  const text = decodeBytesLoosely(bytes, chosen.encoding)
  return decoded(chosen, text, chosen.encoding !== 'windows-1252')
}

const utf8Mark: Evidence = {encoding: 'utf-8', evidence: 'byte-order-mark'}
const guess = (encoding: string): Evidence => ({encoding, evidence: 'bytes'})

function declaration(header: string): Evidence | undefined {
  // A byte of a name in MSH-3 to MSH-8 can look like a separator, and then MSH-18 shows only once that is decoded.
  if (/[^\0-\x1a\x1c-\x7f]/.test(header)) {
    const bytes = encodeBytes(header, 'iso-8859-1') as Uint8Array
    const plain = declaredEncoding(header, readDelimiters(header))
    for (const encoding of plain ? [] : ['utf-8', ...multiByteEncodings]) {
      const text = decodeBytesLoosely(bytes, encoding)
      if (declaredEncoding(text, readDelimiters(text)) === encoding) return {encoding, evidence: 'declaration'}
    }
  }
  const encoding = declaredEncoding(header, readDelimiters(header))
  // A header that can be read one byte a character is not in UTF-16, whatever it says.
  return encoding && !isWide(encoding) ? {encoding, evidence: 'declaration'} : undefined
}

/** The encodings to try. The first in which the bytes are valid wins. */
function candidates(binary: string, marked: Evidence | undefined, declared: Evidence | undefined): Evidence[] {
  if (marked?.evidence === 'option') return [marked]
  const found = marked ? [marked] : []
  if (/\x1b\$(?:[@B]|\(D)/.test(binary) && declared?.encoding !== 'iso-2022-jp') found.unshift(guess('iso-2022-jp'))
  // 8859/1 has only control characters at 80 to 9F: those bytes are the quotes and dashes of Windows, or UTF-8.
  if (declared?.encoding === 'iso-8859-1' && /[\x80-\x9f]/.test(binary)) {
    return [...found, guess('utf-8'), guess('windows-1252')]
  }
  if (declared) found.push(declared)
  found.push(guess('utf-8'))
  if (declared?.encoding === 'iso-2022-jp') found.push(guess('euc-jp'), guess('shift_jis'))
  return found
}

function bestOfInvalid(bytes: Uint8Array, marked: Evidence | undefined, declared: Evidence | undefined): Evidence {
  if (marked) return marked
  if (declared && declared.encoding !== 'utf-8' && declared.encoding !== 'ascii') return declared
  if (!isMostlyUtf8(bytes)) return guess('windows-1252')
  return declared?.encoding === 'utf-8' ? declared : guess('utf-8')
}
