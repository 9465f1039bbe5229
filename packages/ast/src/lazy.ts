/** The text behind a node, which makes the node's children when they are first asked for. */
export interface Source<Child> {
  /** The children, once the node has been opened. */
  nodes: Child[] | undefined
  owner: object | undefined
  open(): Child[]
}

// A symbol that is not enumerable: copies leave it out, and unlike a private field it can be read through a Proxy.
// It is registered, so that two copies of this package understand each other's nodes.
const key = Symbol.for('rehl7.source')

interface Lazy {
  [key]?: Source<unknown>
}

// One descriptor for all nodes lets them share a hidden class; an accessor made per node was several times slower.
const children: PropertyDescriptor & ThisType<Required<Lazy>> = {
  enumerable: true,
  configurable: true,
  get(): unknown[] {
    const source = this[key]
    source.nodes ??= source.open()
    return source.nodes
  },
  set(nodes: unknown[]): void {
    this[key].nodes = nodes
  }
}

/** Gives a node an own, enumerable `children` that is made on first use. */
export function withLazyChildren<Parent extends {children: unknown[]}>(
  node: Omit<Parent, 'children'>,
  source: Source<Parent['children'][number]>
): Parent {
  source.owner = node
  Object.defineProperty(node, key, {value: source, writable: true, configurable: true})
  return Object.defineProperty(node, 'children', children) as Parent
}

/** A draft of a node, as Immer makes, has no source: an edit of that would show in the original. */
export function sourceOf<Kind extends Source<unknown>>(node: object): Kind | undefined {
  const source = (node as Lazy)[key] as Kind | undefined
  return source?.owner === node ? source : undefined
}
