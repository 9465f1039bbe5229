// What stands above a table and could name it.

/** Headings and captions, and then what is less sure: sentences, and the name of the file. In each, the nearest first. */
export type Captions = readonly [labels: readonly string[], hints: readonly string[]]

/** `MRN is required` names no segment, and `Table values follow below` no table. */
function isSentence(text: string): boolean {
  return !/^(\S+ ){1,4}[-–—:] |^\S+( \S+)?: /.test(text) && / \p{Ll}.* \p{Ll}/u.test(text)
}

/** The lines since the last table. */
export class LinesAbove {
  private readonly lines: {readonly text: string; readonly level: number | undefined}[] = []

  /** A heading, which has a `level`, ends the sections that are not above it. */
  add(text: string, level?: number): void {
    if (level) this.lines.splice(0, this.lines.findLastIndex((line) => (line.level ?? 0) >= level) + 1)
    this.lines.unshift({text, level})
  }

  captions(fileName: string | undefined): Captions {
    const labels = this.lines.filter(({text, level}) => level || !isSentence(text)).map(({text}) => text)
    const sentences = this.lines.filter(({text, level}) => !level && isSentence(text)).map(({text}) => text)
    return [labels, fileName ? [...sentences, fileName] : sentences]
  }
}
