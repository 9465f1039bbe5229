import {dialectOf, type Message, type Root} from '@rehl7/ast'
import {toBytes} from '@rehl7/stringify'
import {declaredEncoding, isWide, requireEncoding} from '@rehl7/syntax/internal'

/** The encoding of a connection, for a name that a user gave. */
export function connectionEncoding(name: string): string {
  const encoding = requireEncoding(name)
  if (!isWide(encoding)) return encoding
  throw new RangeError(`Unexpected encoding \`${name}\` for MLLP, expected one whose characters hold no frame bytes`)
}

/** A message as a receiver expects it: segments end in CR, and the bytes are in the character set that MSH-18 names. */
export function wireBytes(tree: Root | Message, encoding: string | undefined): Uint8Array {
  const write = (encoding: string | undefined): Uint8Array => toBytes(tree, {normalize: true, encoding})
  const message = tree.type === 'message' ? tree : tree.children.find((child) => child.type === 'message')
  if (encoding || !message) return write(encoding)
  const {header, delimiters} = dialectOf(message)
  const declared = declaredEncoding(header, delimiters)
  const read = message.decoding?.encoding ?? 'utf-8'
  if (declared && !isWide(declared) && !message.decoding?.lossy) {
    try {
      return write(declared)
    } catch (error) {
      // MSH-18 was wrong already when this was read, so it goes out as it came in.
      if (!message.decoding) throw error
    }
  }
  return write(isWide(read) ? 'utf-8' : read)
}
