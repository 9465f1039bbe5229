import {type EditorDocument, fieldsAt, type OutlineItem, outlineOf, type Span} from '@rehl7/editor'
import {element, note} from './dom.js'

interface Row {
  readonly item: OutlineItem
  /** The indexes that lead to it, which outlast most edits. */
  readonly key: string
  readonly level: number
  readonly expanded: boolean | undefined
}

/** The message at the cursor as a tree, in which the element at the cursor is selected. */
export class Tree {
  readonly root = element('div', {role: 'tree', 'aria-label': 'Structure of the message'})
  /** What the user has opened or closed. */
  private readonly toggled = new Map<string, boolean>()
  private rows: Row[] = []
  private selected = ''
  private source: EditorDocument | undefined
  private cursor = 0
  /** Set while the cursor moves because a row was chosen. */
  private choosing = false

  constructor(private readonly select: (span: Span) => void) {
    this.root.addEventListener('keydown', (event) => this.onKey(event))
  }

  show(source: EditorDocument, cursor: number): HTMLElement {
    if (this.choosing) return this.root
    this.source = source
    this.cursor = cursor
    this.toggled.clear()
    this.selected = ''
    let items: readonly OutlineItem[] = outlineOf(source, source.partAt(cursor))
    for (;;) {
      const index = items.findLastIndex(({from, to}) => from <= cursor && cursor <= to)
      const item = items[index]
      if (!item) break
      this.selected += `/${index}`
      this.toggled.set(this.selected, true)
      items = this.childrenOf(item)
    }
    this.draw()
    return this.rows.length > 0 ? this.root : note('Paste a message, or choose a sample.')
  }

  /** Scrolls the panel alone: on a phone, the page must stay with the editor. */
  reveal(): void {
    const row = this.root.querySelector('[aria-selected="true"]')?.getBoundingClientRect()
    const panel = this.root.parentElement
    if (!row || !panel) return
    const {top, bottom, height} = panel.getBoundingClientRect()
    if (row.top < top || row.bottom > bottom) panel.scrollTop += row.top - top - height / 2
  }

  private childrenOf(item: OutlineItem): readonly OutlineItem[] {
    return item.kind === 'segment' ? fieldsAt(this.source as EditorDocument, item.from) : item.children
  }

  private rowsOf(items: readonly OutlineItem[], above: string, level: number): Row[] {
    return items.flatMap((item, index) => {
      const key = `${above}/${index}`
      const isParent = item.kind === 'segment' || item.children.length > 0
      const expanded = isParent
        ? (this.toggled.get(key) ?? (item.kind === 'message' || item.kind === 'group'))
        : undefined
      return [{item, key, level, expanded}, ...(expanded ? this.rowsOf(this.childrenOf(item), key, level + 1) : [])]
    })
  }

  private draw(): void {
    const source = this.source as EditorDocument
    this.rows = this.rowsOf(outlineOf(source, source.partAt(this.cursor)), '', 1)
    const stop = this.rows.find(({key}) => key === this.selected) ?? this.rows[0]
    this.root.replaceChildren(...this.rows.map((row) => this.rowElement(row, row === stop)))
  }

  private rowElement(row: Row, isTabStop: boolean): HTMLElement {
    const {item, key, level, expanded} = row
    // A closed composite shows its text, so that a segment can be read without opening each field.
    const preview = item.kind === 'element' && expanded === false && this.source?.text.slice(item.from, item.to)
    const node = element(
      'div',
      {
        role: 'treeitem',
        class: `row ${item.kind}`,
        style: `--level: ${level - 1}`,
        tabindex: isTabStop ? '0' : '-1',
        'aria-level': String(level),
        'aria-selected': String(key === this.selected),
        'aria-expanded': expanded?.toString()
      },
      element('span', {class: 'label'}, item.label),
      element('span', {class: 'name'}, item.name),
      item.value && element('span', {class: 'value'}, item.value),
      preview && element('span', {class: 'value preview'}, preview.slice(0, 200)),
      item.meaning && element('span', {class: 'meaning'}, item.meaning)
    )
    node.addEventListener('click', () => this.choose(row, key === this.selected ? !expanded : true))
    return node
  }

  private choose(row: Row | undefined, expand?: boolean): void {
    if (!row) return
    if (expand !== undefined) this.toggled.set(row.key, expand)
    this.selected = row.key
    this.choosing = true
    this.select(row.item)
    this.choosing = false
    this.draw()
    this.root.querySelector<HTMLElement>('[aria-selected="true"]')?.focus()
  }

  private onKey(event: KeyboardEvent): void {
    const {rows} = this
    const index = [...this.root.children].indexOf(event.target as Element)
    const row = rows[index]
    if (!row) return
    const parent = rows.slice(0, index).findLast(({level}) => level < row.level)
    const moves: Record<string, () => void> = {
      ArrowDown: () => this.choose(rows[index + 1]),
      ArrowUp: () => this.choose(rows[index - 1]),
      ArrowRight: () => (row.expanded ? this.choose(rows[index + 1]) : this.choose(row, true)),
      ArrowLeft: () => (row.expanded ? this.choose(row, false) : this.choose(parent)),
      Enter: () => this.choose(row, !row.expanded),
      Home: () => this.choose(rows[0]),
      End: () => this.choose(rows.at(-1))
    }
    const move = moves[event.key]
    if (move) event.preventDefault()
    move?.()
  }
}
