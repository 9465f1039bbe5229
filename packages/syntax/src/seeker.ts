/**
 * Finds the next occurrence of a character, for a reader that moves forward. Each stretch of the text is searched once,
 * by `indexOf`, which passes over a long value some forty times faster than a loop.
 */
export class Seeker {
  private found = -1

  constructor(
    private readonly text: string,
    private readonly character: string
  ) {}

  /** The length of the text when there is none. */
  next(from: number): number {
    if (this.found < from) {
      const index = this.character === '' ? -1 : this.text.indexOf(this.character, from)
      this.found = index === -1 ? this.text.length : index
    }
    return this.found
  }
}
