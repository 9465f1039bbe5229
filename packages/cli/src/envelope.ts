import type {Root} from '@rehl7/ast'

/** Whether a segment of this name stands around messages, and not in one. */
export function isEnvelope(name = ''): boolean {
  return /^[FB][HT]S$/.test(name)
}

/** Tells a batch without messages, which is how a sender says that it has none, from a file that is no HL7. */
export class EmptyBatch {
  private closed = false
  private other = false

  add({children}: Root): void {
    for (const node of children) {
      if (node.type !== 'segment' || !isEnvelope(node.name)) this.other = true
      else this.closed = node.name.endsWith('TS')
    }
  }

  get found(): boolean {
    return this.closed && !this.other
  }
}
