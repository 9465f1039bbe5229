// UTF-16 and UTF-32, for which the platform has no encoder, and for UTF-32 no decoder either.

export function decodeUtf32(bytes: Uint8Array, encoding: string, loose: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
  let text = ''
  for (let offset = 0; offset < bytes.length; offset += 4) {
    const point = offset + 4 <= bytes.length ? view.getUint32(offset, encoding.endsWith('le')) : Infinity
    const valid = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)
    if (!valid && !loose) throw new TypeError('Not UTF-32')
    text += String.fromCodePoint(valid ? point : 0xfffd)
  }
  return text
}

export function encodeWide(text: string, encoding: string): Uint8Array {
  const little = encoding.endsWith('le')
  if (encoding.startsWith('utf-16')) {
    const view = new DataView(new ArrayBuffer(text.length * 2))
    for (let index = 0; index < text.length; index++) view.setUint16(index * 2, text.charCodeAt(index), little)
    return new Uint8Array(view.buffer)
  }
  const view = new DataView(new ArrayBuffer(text.length * 4))
  let size = 0
  for (const character of text) {
    view.setUint32(size, character.codePointAt(0) ?? 0, little)
    size += 4
  }
  return new Uint8Array(view.buffer.slice(0, size))
}
