import type {
  Component,
  Field,
  FieldRepetition,
  Group,
  Message,
  MessageContent,
  Root,
  RootContent,
  Segment,
  Subcomponent
} from './nodes.js'

// Each builder takes its own children, or anything smaller, which it wraps. A string is text, never encoded text.

export function root(...children: RootContent[]): Root {
  return {type: 'root', children}
}

export function message(...children: MessageContent[]): Message {
  return {type: 'message', children}
}

export function group(name: string, ...children: MessageContent[]): Group {
  return {type: 'group', name, children}
}

/** For a header, the first two fields are the delimiters: `segment('MSH', '|', '^~\\&', …)`. */
export function segment(name: string, ...fields: (Field | FieldRepetition | Component | string)[]): Segment {
  const children = fields.map((child) => (typeof child !== 'string' && child.type === 'field' ? child : field(child)))
  return {type: 'segment', name, children}
}

export function field(...repetitions: (FieldRepetition | Component | string)[]): Field {
  const children = unlessEmpty(repetitions).map((child) =>
    typeof child !== 'string' && child.type === 'field-repetition' ? child : repetition(child)
  )
  return {type: 'field', children}
}

export function repetition(...components: (Component | string)[]): FieldRepetition {
  const children = unlessEmpty(components).map((child) => (typeof child === 'string' ? component(child) : child))
  return {type: 'field-repetition', children}
}

export function component(...subcomponents: (Subcomponent | string)[]): Component {
  const children = unlessEmpty(subcomponents).map((child) => (typeof child === 'string' ? subcomponent(child) : child))
  return {type: 'component', children}
}

export function subcomponent(value: string): Subcomponent {
  return {type: 'subcomponent', value}
}

function unlessEmpty<Child>(children: Child[]): Child[] {
  return children.length === 1 && children[0] === '' ? [] : children
}
