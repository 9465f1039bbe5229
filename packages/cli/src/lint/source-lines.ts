import type {Point} from 'unist'

/** The lines of a piece of a file, by their numbers in that file. */
export class SourceLines {
  private lines: string[] | undefined

  constructor(
    private readonly text: string,
    private readonly start: Point
  ) {}

  /** The line, and the column at which its text starts. */
  at(line: number): {text: string; column: number} | undefined {
    this.lines ??= this.text.replace(/^\ufeff/, this.start.offset ? ' ' : '').split(/\r\n?|\n/)
    const text = this.lines[line - this.start.line]
    return text === undefined ? undefined : {text, column: line === this.start.line ? this.start.column : 1}
  }
}
