// A guide as blocks of plain text, which each format escapes in its own way.

export type Inline =
  | string
  /** A link to the block with this anchor, or plain text when the guide has none. */
  | {readonly text: string; readonly to: string}
  /** The signs of HL7's notation, which never come from a profile. */
  | {readonly signs: string}

export type Line = Inline | readonly Inline[]

export interface Heading {
  readonly kind: 'heading'
  readonly level: 1 | 2 | 3 | 4
  readonly text: string
  readonly anchor?: string
}

export interface Table {
  readonly kind: 'table'
  readonly style: 'message' | 'attributes' | 'hl7' | 'user' | 'other'
  readonly caption?: string
  readonly head: readonly string[]
  readonly rows: readonly (readonly Line[])[]
}

export type Block =
  | Heading
  | Table
  | {readonly kind: 'paragraph' | 'components'; readonly text: Line}
  | {readonly kind: 'list'; readonly items: readonly Line[]}

export const heading = (level: Heading['level'], text: string, anchor?: string): Heading => ({
  kind: 'heading',
  level,
  text,
  anchor
})
export const paragraph = (...text: Inline[]): Block => ({kind: 'paragraph', text})

/** No table at all, when there are no rows. */
export function otherTable(caption: string | undefined, head: readonly string[], rows: Table['rows']): Block[] {
  return rows.length > 0 ? [{kind: 'table', style: 'other', caption, head, rows}] : []
}

/** Safe in an attribute and in a URL, and different for different ids. */
export function anchorOf(kind: 'message' | 'segment' | 'field' | 'datatype' | 'table', id: string): string {
  return `${kind}-${id.replace(/[^\w-]/g, (sign) => `.${sign.charCodeAt(0).toString(16)}.`)}`
}

export function anchorsIn(blocks: readonly Block[]): Set<string | undefined> {
  return new Set(blocks.map((block) => (block.kind === 'heading' ? block.anchor : undefined)))
}

export function joined(items: readonly Inline[], separator: string): Inline[] {
  return items.flatMap((item, index) => (index > 0 ? [separator, item] : [item]))
}

/** Line breaks would end a row of a table, and other controls could steer a terminal. */
export const oneLine = (text: string): string => text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]+/gu, ' ')
