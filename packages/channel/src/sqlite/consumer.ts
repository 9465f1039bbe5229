import {setTimeout as sleep} from 'node:timers/promises'
import type {Verdict, Worker} from '../queue.js'
import type {Commits} from './commits.js'
import type {Head, Tables} from './tables.js'

// Another process may replay a dead letter, and nothing tells this one.
const pollTime = 250

export interface Store {
  readonly tables: Tables
  readonly commits: Commits
  onError(error: unknown): void
}

/** Delivers one route. */
export class Consumer {
  private readonly busy = new Set<number>()
  private readonly running = new Set<Promise<void>>()
  private timer: NodeJS.Timeout | undefined
  private timerDue = Infinity
  private woken = false
  private stopped = false

  constructor(
    private readonly store: Store,
    private readonly route: string,
    private readonly work: Worker,
    private readonly concurrency: number
  ) {
    this.poll()
  }

  /** Looks for work once the callers of a commit have all had their turn. */
  wake(): void {
    if (this.woken) return
    this.woken = true
    process.nextTick(() => {
      this.woken = false
      this.take()
    })
  }

  async stop(): Promise<void> {
    this.stopped = true
    clearTimeout(this.timer)
    await Promise.all(this.running)
  }

  private poll(): void {
    const now = Date.now()
    this.timerDue = Infinity
    this.pollAt(now + pollTime)
    this.take()
    try {
      this.pollAt(this.store.tables.nextDue(this.route, now))
    } catch (error) {
      this.store.onError(error)
    }
  }

  private pollAt(due: number): void {
    if (this.stopped || due >= this.timerDue) return
    clearTimeout(this.timer)
    this.timerDue = due
    this.timer = setTimeout(() => this.poll(), due - Date.now())
  }

  private take(): void {
    const {busy, running, store} = this
    if (this.stopped || busy.size >= this.concurrency) return
    try {
      for (const head of store.tables.heads(this.route, busy, this.concurrency - busy.size)) {
        busy.add(head.seq)
        const delivery = this.deliver(head).then(() => void running.delete(delivery))
        running.add(delivery)
      }
    } catch (error) {
      store.onError(error)
    }
  }

  // The next entry of a key starts only when this one's verdict is on disk. So a crash repeats at most one entry of
  // each key, and never an older one after a newer.
  private async deliver(head: Head): Promise<void> {
    const verdict = await this.work(head.entry, head.attempts + 1)
    for (;;) {
      try {
        await this.store.commits.writeSoon(() => this.record(head, verdict))
        break
      } catch (error) {
        this.store.onError(error)
        if (this.stopped) break
        await sleep(1000)
      }
    }
    this.busy.delete(head.seq)
    this.wake()
  }

  private record(head: Head, verdict: Verdict): void {
    const {tables} = this.store
    if (verdict.kind === 'retry') {
      const due = Math.ceil(Date.now() + verdict.delay)
      tables.postpone(head, due)
      this.pollAt(due)
      return
    }
    tables.settle(this.route, head)
    if (verdict.kind === 'dead') tables.addDeadLetter(verdict.letter)
  }
}
