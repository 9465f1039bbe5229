import type {Excerpt} from '@rehl7/parse'
import type {Linter, LinterOptions} from 'rehl7/config'
import type {Tinypool} from 'tinypool'
import type {Piece} from '../read.js'
import {lintPieces, type Presentation, type Report} from './rows.js'
import type {Batch, Task} from './worker.js'

// A thread takes about a third of a second to start and warm up, so it pays only for input that takes longer.
const worthThreads = 16 << 20
// Small files go to a thread together.
const taskSize = 1 << 18

/** Lints pieces here, or on a pool of threads once the input is large, and delivers the reports in their order. */
export class Scheduler {
  private pool: Tinypool | undefined
  private seen = 0
  private gathered: Batch[] = []
  private gatheredSize = 0
  private readonly running: Promise<Report[]>[] = []

  /** `expected` is the size of all input, as far as that is known. */
  constructor(
    private readonly threads: number,
    private readonly expected: number,
    private readonly presentation: Presentation,
    private readonly deliver: (report: Report) => Promise<void>
  ) {}

  async add(file: string, linter: Linter, options: LinterOptions, pieces: readonly Piece[]): Promise<void> {
    if (pieces.length === 0) return
    const size = pieces.reduce((sum, {text}) => sum + text.length, 0)
    this.seen += size
    // A tree costs more to copy to a thread than to lint.
    if (
      this.threads < 2 ||
      Math.max(this.expected, this.seen) < worthThreads ||
      pieces.some((piece) => 'tree' in piece)
    ) {
      await this.drain()
      await this.deliver(await lintPieces(linter, file, pieces, this.presentation))
      return
    }
    this.gathered.push({file, options, excerpts: pieces as Excerpt[]})
    this.gatheredSize += size
    if (this.gatheredSize < taskSize / 2) return
    await this.dispatch()
    // Reading waits for the threads, so memory stays flat.
    while (this.running.length > this.threads * 3) await this.deliverNext()
  }

  /** Delivers all that has been added. */
  async drain(): Promise<void> {
    await this.dispatch()
    while (this.running.length > 0) await this.deliverNext()
  }

  async close(): Promise<void> {
    await this.pool?.destroy()
  }

  private async dispatch(): Promise<void> {
    if (this.gathered.length === 0) return
    const task: Task = {batches: this.gathered, presentation: this.presentation}
    this.gathered = []
    this.gatheredSize = 0
    this.pool ??= new (await import('tinypool')).Tinypool({
      filename: new URL('worker.js', import.meta.url).href,
      minThreads: this.threads,
      maxThreads: this.threads,
      concurrentTasksPerWorker: 2,
      resourceLimits: {maxYoungGenerationSizeMb: 24}
    })
    const result = this.pool.run(task)
    // Its failure is met when its turn comes.
    result.catch(() => undefined)
    this.running.push(result)
  }

  private async deliverNext(): Promise<void> {
    for (const report of await (this.running.shift() as Promise<Report[]>)) await this.deliver(report)
  }
}
