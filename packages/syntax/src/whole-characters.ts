import {isWide, multiByteEncodings} from './encodings.js'

/** How many of the bytes can be decoded without knowing those that follow. */
export function wholeCharacters(bytes: Uint8Array, encoding: string): number {
  const {length} = bytes
  if (encoding.startsWith('utf-32')) return length - (length % 4)
  if (isWide(encoding)) {
    const even = length - (length % 2)
    const high = bytes[encoding.endsWith('le') ? even - 1 : even - 2] ?? 0
    return high >= 0xd8 && high <= 0xdb ? even - 2 : even
  }
  if (encoding === 'iso-2022-jp') {
    // Only text after a switch back to ASCII means the same on its own.
    const switched = bytes.lastIndexOf(0x1b)
    if (switched === -1 || (bytes[switched + 1] === 0x28 && bytes[switched + 2] === 0x42)) return length
    return bytes.findLastIndex((byte, at) => byte === 0x42 && bytes[at - 1] === 0x28 && bytes[at - 2] === 0x1b) + 1
  }
  // No byte below that of `0` is part of a longer character, and neither is `>`.
  if (multiByteEncodings.includes(encoding)) return bytes.findLastIndex((byte) => byte < 0x30 || byte === 0x3e) + 1
  for (let index = length - 1; index >= 0 && index >= length - 3; index--) {
    if ((bytes[index] as number) < 0x80) break
    if ((bytes[index] as number) >= 0xc0) return index
  }
  return length
}
