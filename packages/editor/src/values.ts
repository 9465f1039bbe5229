import type {Element} from '@rehl7/ast'

/** The node and its first descendants, which all start with the same value. */
export function leadingNodes(node: Element | undefined): Element[] {
  return !node ? [] : [node, ...(node.type === 'subcomponent' ? [] : leadingNodes(node.children[0]))]
}

/** What the first of these nodes that holds a known code means by it. */
export function meaningOf(nodes: readonly Element[]): string | undefined {
  return nodes.map((node) => (node.type === 'field' ? undefined : node.data?.code?.display)).find(Boolean)
}

const longest = 500

/** An attachment is megabytes long. */
export function shorten(value: string): string {
  if (value.length <= longest) return value
  return `${value.slice(0, longest).replace(/[\ud800-\udbff]$/, '')}… (${value.length} characters)`
}
