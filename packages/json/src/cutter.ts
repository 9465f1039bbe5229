// Finds the documents in a stream: objects in a row, as in JSON Lines, or the items of one list.

export interface CutListener {
  /** A document, which may be malformed, stands between two offsets. */
  cut(start: number, end: number): void
  /** Something else stands where a document should. Reading goes on at the next `{` that starts a line. */
  stray(expected: string, offset: number): void
}

const inString = /["\\\r\n]/g

export class Cutter {
  /** Where the open document starts. */
  start: number | undefined
  private depth = 0
  private quoted = false
  private escaped = false
  private skipping = false
  /** What may come next in the list around the documents. */
  private list: 'item or end' | 'item' | 'comma or end' | undefined
  private lineStart = true
  /** The line ends in the open document. */
  private lines = 0
  /** A document has stood on one line, so this is JSON Lines. */
  private linewise = false
  private previous = ''

  constructor(private readonly listener: CutListener) {}

  push(text: string, offset: number): void {
    for (let index = 0; index < text.length; index++) {
      if (this.quoted) {
        index = this.skipString(text, index, offset)
        continue
      }
      const character = text[index] as string
      if (character === '\n' || character === '\r') {
        if (!this.lineStart) this.lines++
        this.lineStart = true
        continue
      }
      if (character !== ' ' && character !== '\t' && (character !== '\ufeff' || this.start !== undefined)) {
        if (character === '{' && this.lineStart && !this.list) this.resume(offset + index)
        if (this.start !== undefined) this.inside(character, offset + index)
        else if (!this.skipping) this.between(character, offset + index)
        this.previous = character
      }
      this.lineStart &&= character === '\ufeff'
    }
  }

  end(offset: number): void {
    if (this.start !== undefined) this.finish(offset)
    else if (this.list && !this.skipping) this.listener.stray('`]`', offset)
  }

  /** A line of JSON Lines that was cut short must not swallow the lines after it. */
  private resume(offset: number): void {
    this.skipping = false
    const canNest = this.previous === '[' || this.previous === ',' || this.previous === ':'
    if (this.start !== undefined && (!canNest || (this.linewise && this.lines === 1))) this.finish(offset)
  }

  private skipString(text: string, index: number, offset: number): number {
    if (this.escaped && text[index] !== '\n' && text[index] !== '\r') {
      this.escaped = false
      return index
    }
    inString.lastIndex = index
    if (!inString.test(text)) return text.length
    const found = inString.lastIndex - 1
    this.escaped = text[found] === '\\'
    this.quoted = this.escaped
    if (this.escaped || text[found] === '"') return found
    this.finish(offset + found)
    this.skipping = true
    this.lineStart = true
    return found
  }

  private inside(character: string, offset: number): void {
    if (character === '"') this.quoted = true
    else if (character === '{' || character === '[') this.depth++
    else if ((character === '}' || character === ']') && --this.depth === 0) {
      this.linewise = this.lines === 0
      this.finish(offset + 1)
    }
  }

  private between(character: string, offset: number): void {
    const {list} = this
    if (character === '{' && list !== 'comma or end') {
      this.start = offset
      this.depth = 1
      this.lines = 0
      if (list) this.list = 'comma or end'
    } else if (character === '[' && !list) this.list = 'item or end'
    else if (character === ',' && list === 'comma or end') this.list = 'item'
    else if (character === ']' && list && list !== 'item') this.list = undefined
    else {
      this.skipping = true
      this.listener.stray(list === 'comma or end' ? '`,` or `]`' : 'the `{` that starts a message', offset)
    }
  }

  private finish(end: number): void {
    const start = this.start as number
    this.start = undefined
    this.listener.cut(start, end)
  }
}
