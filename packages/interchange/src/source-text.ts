import type {Point} from 'unist'

/** The stretch of a file that is being read. It knows the line and column of each offset. */
export class SourceText {
  /** The offsets in the file at which the stretch starts and ends. */
  start = 0
  end = 0
  private chunks: string[] = []
  /** The offset of column 1 of each line, from line `firstLine` on. */
  private lineStarts = [0]
  private firstLine = 1
  private latest = 0
  private afterCr = false

  append(chunk: string): void {
    if (chunk === '') return
    const passed = this.lineIndex(this.start)
    if (passed > 0) this.lineStarts = this.lineStarts.slice(passed)
    this.firstLine += passed
    this.latest = 0
    const {lineStarts, end} = this
    // Editors do not count a byte order mark as a column.
    if (end === 0 && chunk[0] === '\ufeff') lineStarts[0] = 1
    if (this.afterCr && chunk[0] === '\n') lineStarts.pop()
    const lineEnd = /\r\n?|\n/g
    while (lineEnd.test(chunk)) lineStarts.push(end + lineEnd.lastIndex)
    this.afterCr = chunk.endsWith('\r')
    this.chunks.push(chunk)
    this.end += chunk.length
  }

  point(offset: number): Point {
    const index = this.lineIndex(offset)
    return {line: this.firstLine + index, column: Math.max(offset - (this.lineStarts[index] as number), 0) + 1, offset}
  }

  slice(from: number, to: number): string {
    let text = ''
    let start = this.start
    for (const chunk of this.chunks) {
      if (start >= to) break
      text += chunk.slice(Math.max(from - start, 0), to - start)
      start += chunk.length
    }
    return text
  }

  /** Forgets the text before an offset. */
  drop(offset: number): void {
    while (this.start < offset && this.chunks.length > 0) {
      const chunk = this.chunks[0] as string
      const count = Math.min(offset - this.start, chunk.length)
      if (count === chunk.length) this.chunks.shift()
      else this.chunks[0] = chunk.slice(count)
      this.start += count
    }
  }

  // Most questions are about the same line as the one before, or the next.
  private lineIndex(offset: number): number {
    const {lineStarts, latest} = this
    const near = (lineStarts[latest] as number) <= offset && offset < (lineStarts[latest + 2] ?? Infinity)
    let low = near ? latest : 0
    let high = Math.min(near ? latest + 1 : Infinity, lineStarts.length - 1)
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if ((lineStarts[middle] as number) <= offset) low = middle
      else high = middle - 1
    }
    this.latest = low
    return low
  }
}
