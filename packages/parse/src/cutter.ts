import {isFiller, opensFrame, type PartName, partAt, partLookahead, skipFiller} from '@rehl7/syntax/internal'

/** A header or trailer with the lines after it, or what stands above the first. */
export interface Cut {
  /** Empty when the part is past the size limit. */
  readonly text: string
  readonly name: PartName | undefined
  /** The characters and line ends of a part that was too large to keep. */
  readonly dropped?: {readonly size: number; readonly lines: number}
}

// How far back from a header the start of its line is looked for.
const lookbehind = 1024

/** Cuts arriving text before each header and trailer, in time and memory that are linear in one part. */
export class Cutter {
  private parts: string[] = []
  private size = 0
  private droppedLines = 0
  private name: PartName | undefined
  /** Inside a message that has no MLLP frame, the start of one is data. */
  private framed = true
  /** Nothing but filler has come yet. */
  private blank = true
  /** The end of the text, which is not yet assigned to a part, and how much of it has been searched. */
  private tail = ''
  private searched = 0
  private tailStartsFile = true

  constructor(private readonly maximum: number) {}

  /** `binary` text has one character for each byte, so a byte order mark is three characters in it. */
  push(chunk: string, binary: boolean, last: boolean): Cut[] {
    const cuts: Cut[] = []
    const text = this.tail + chunk
    const limit = last ? text.length : Math.max(this.searched, text.length - partLookahead)
    const pattern = /MSH|[FB][HT]S/g
    pattern.lastIndex = this.searched
    let done = 0
    for (let match = pattern.exec(text); match && match.index < limit; match = pattern.exec(text)) {
      const name = partAt(text, match.index)
      const cut = name ? this.startOfLine(text, match.index, binary) : -1
      if (cut === -1) continue
      this.keep(text.slice(done, Math.max(done, cut)), binary)
      if (!this.blank) cuts.push(this.flush())
      this.name = name
      this.framed = name !== 'MSH' || opensFrame(text.slice(cut, match.index))
      done = Math.max(done, cut)
    }
    let held = last ? text.length : Math.max(done, limit - lookbehind)
    if (held > done && !last && text[held - 1] === '\r') held--
    this.keep(text.slice(done, held), binary)
    this.tail = text.slice(held)
    this.searched = limit - held
    this.tailStartsFile &&= held === 0
    if (last) cuts.push(this.flush())
    return cuts
  }

  /** Where the line of the header at `index` starts, or -1 when that is in the middle of a line. */
  private startOfLine(text: string, index: number, binary: boolean): number {
    let frameStart = -1
    let frameEnd = -1
    for (let at = index; at > 0; at--) {
      const code = text.charCodeAt(at - 1)
      if (code === 0x0d || code === 0x0a) return frameEnd === -1 ? at : frameEnd
      if (code === 0x0b && this.framed) frameStart = at - 1
      else if (code === 0x1c && frameEnd === -1) frameEnd = at
      // What stands before the end of a frame is decoded with the part above, in which these bytes may be no filler.
      else if (binary && frameEnd !== -1 && code > 0x7f) return frameStart
      else if (binary && text.endsWith('\xef\xbb\xbf', at)) at -= 2
      else if (binary && text.endsWith('\xc2\xa0', at)) at -= 1
      else if (!isFiller(code)) return frameStart
    }
    return this.tailStartsFile ? 0 : frameStart
  }

  private keep(text: string, binary: boolean): void {
    if (text === '') return
    if (this.blank) {
      const content = binary ? text.replace(/\xef\xbb\xbf|\xc2\xa0/g, '') : text
      this.blank = this.name === undefined && skipFiller(content, 0) === content.length
    }
    this.parts.push(text)
    this.size += text.length
    if (this.size <= this.maximum) return
    for (const part of this.parts) this.droppedLines += countLineEnds(part)
    this.parts = []
  }

  private flush(): Cut {
    const {name, size, droppedLines: lines} = this
    const cut = size > this.maximum ? {text: '', name, dropped: {size, lines}} : {text: this.parts.join(''), name}
    this.parts = []
    this.size = 0
    this.droppedLines = 0
    return cut
  }
}

export function countLineEnds(text: string): number {
  let count = 0
  for (let index = text.indexOf('\r'); index !== -1; index = text.indexOf('\r', index + 1)) count++
  for (let index = text.indexOf('\n'); index !== -1; index = text.indexOf('\n', index + 1)) {
    if (index === 0 || text[index - 1] !== '\r') count++
  }
  return count
}
