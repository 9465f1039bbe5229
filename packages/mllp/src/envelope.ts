import type {Nodes} from '@rehl7/ast'

/** Whether a node is a header or a trailer of a file or a batch. */
export function isEnvelope(node: Nodes): boolean {
  return node.type === 'segment' && /^[FB][HT]S$/.test(node.name)
}
