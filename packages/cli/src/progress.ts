import type {Input} from './inputs.js'

// In seconds of `process.uptime()`. The first use of `performance` loads nine modules of Node.
const interval = 1

/** A line on the terminal that says how far a long run has come. Elsewhere it shows nothing. */
export class Progress {
  private readonly total: number | undefined
  private done = 0
  private due = process.uptime() + interval
  private shown = false

  constructor(inputs: readonly Input[]) {
    const known = inputs.every(({size}) => size !== undefined)
    this.total = known ? inputs.reduce((sum, {size = 0}) => sum + size, 0) : undefined
  }

  /** The same input, whose reading moves the line on. */
  track(input: Input): Input {
    return process.stderr.isTTY ? {...input, chunks: () => this.count(input)} : input
  }

  /** Call before anything else is written to the terminal. */
  clear(): void {
    if (this.shown) process.stderr.write('\r\x1b[K')
    this.shown = false
  }

  private async *count(input: Input): AsyncGenerator<Uint8Array> {
    for await (const chunk of input.chunks()) {
      this.done += chunk.length
      if (process.uptime() >= this.due) this.show()
      yield chunk
    }
  }

  private show(): void {
    const {done, total} = this
    const megabytes = (bytes: number): string => `${Math.round(bytes / 1e6)} MB`
    // A gzip that is named as a plain file gives more than its size.
    const text =
      total && done <= total ? `${Math.floor((100 * done) / total)}% of ${megabytes(total)}` : megabytes(done)
    process.stderr.write(`\r\x1b[KRead ${text}`)
    this.shown = true
    this.due = process.uptime() + interval / 5
  }
}
