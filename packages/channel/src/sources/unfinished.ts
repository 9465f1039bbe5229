import {findEncoding} from '@rehl7/syntax'
import {sniffEncoding} from '@rehl7/syntax/internal'

const emptyBlock = Buffer.alloc(512)

/** Some copiers set the size of a file first, and what they have not yet written reads as NULs. */
export function isUnfinished(file: Uint8Array, given: string | undefined): boolean {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  if (bytes.includes(emptyBlock)) return true
  const encoding = findEncoding(given ?? '') ?? sniffEncoding(bytes)?.encoding ?? ''
  const width = encoding.startsWith('utf-32') ? 4 : encoding.startsWith('utf-16') ? 2 : 1
  // One NUL after the last line is how C ends a string, and has no room for a segment.
  const terminated = width === 1 && (bytes.at(-2) === 0x0d || bytes.at(-2) === 0x0a)
  return !terminated && bytes.subarray(-width).every((byte) => byte === 0)
}

const archiveStarts = ['\x1f\x8b\x08', 'PK\x03\x04']

/** Whether a gzip or zip file starts on a later line, as after `cat a.hl7 b.hl7.gz`. Such a file mostly ends in NULs too. */
export function hasArchiveAppended(file: Uint8Array): boolean {
  const bytes = Buffer.from(file.buffer, file.byteOffset, file.length)
  // Without a line end before them, the same bytes could be those of a value.
  const befores = bytes.at(-1) === 0 ? [''] : ['\r', '\n']
  return archiveStarts.some((start) => befores.some((before) => bytes.includes(before + start, 0, 'latin1')))
}
