// What shows that a message of a file or a request is not as it was sent.
import type {Root} from '@rehl7/ast'
import {partText} from '@rehl7/ast/internal'
import {afterFrame, innerHeadersIn, segmentAfterFrame} from '@rehl7/lint/internal'
import type {Excerpt} from '@rehl7/parse'

/** Only what is certain. The reason quotes no value. */
export function damageIn({name, text}: Excerpt, tree: Root): string | undefined {
  // Only a message is lost in a segment of the envelope, as `BTS|2FHS|` shows.
  const isEnvelope = name !== undefined && name !== 'MSH'
  if (isEnvelope ? !text.includes('MSH') : name === undefined) return undefined
  for (const node of tree.children) {
    const part = partText(node)
    const inner = innerHeadersIn(part.text).find(({start}) => !isEnvelope || start.startsWith('MSH'))
    if (inner)
      return `Unexpected start of \`${inner.start.slice(0, 3)}\` inside a segment, so two messages or files have run together`
    if (node.type === 'message' && segmentAfterFrame(node, part)) return afterFrame
  }
  return undefined
}

/** Follows the envelope of a file, to tell where a trailer is missing. */
export class Trailers {
  private inFile = false
  private inBatch = false

  /** The trailer that should have come before this part, or before the end if there is no `name`. */
  missingBefore(name?: string): 'BTS' | 'FTS' | undefined {
    const endsFile = name === undefined || name === 'FHS'
    // A file's trailer shows that its last batch is whole.
    const missing = this.inBatch && (endsFile || name === 'BHS') ? 'BTS' : this.inFile && endsFile ? 'FTS' : undefined
    if (name !== 'MSH') this.inBatch = name === 'BHS'
    if (endsFile || name === 'FTS') this.inFile = name === 'FHS'
    return missing
  }
}
