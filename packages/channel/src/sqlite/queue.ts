import type {DeadLetter, Entry, Queue, QueueContext, Worker} from '../queue.js'
import {Commits} from './commits.js'
import {Consumer} from './consumer.js'
import {type Connection, lockDelivery, openDatabase} from './database.js'
import {Tables} from './tables.js'

/** The embedded queue: one file, which one process delivers from and any may read. */
export class SqliteQueue implements Queue {
  private readonly database: Connection
  private readonly tables: Tables
  private readonly commits: Commits
  private readonly consumers = new Map<string, Consumer>()
  private unlock: (() => void) | undefined
  private pruner: NodeJS.Timeout | undefined
  private closed: Promise<void> | undefined

  constructor(
    private readonly path: string,
    maxSize: number | undefined,
    private readonly context: QueueContext
  ) {
    this.database = openDatabase(path, context.channel, maxSize)
    this.tables = new Tables(this.database)
    this.commits = new Commits(this.database)
  }

  async add(entry: Entry, routes: readonly string[], fingerprint?: string): Promise<'stored' | 'duplicate'> {
    const {tables, context} = this
    const result = await this.commits.write(() => {
      if (fingerprint && !tables.addReceipt(fingerprint, Date.now() - context.retention.resends)) return 'duplicate'
      tables.addEntry(entry, routes)
      return 'stored'
    })
    for (const route of routes) this.consumers.get(route)?.wake()
    return result
  }

  async consume(route: string, work: Worker, {concurrency}: {readonly concurrency: number}): Promise<void> {
    const {tables, commits, context} = this
    if (!this.unlock) {
      this.unlock = lockDelivery(this.path)
      const {resends, deadLetters} = context.retention
      this.pruner = setInterval(() => this.prune(), Math.min(60_000, resends, deadLetters))
      await this.prune()
    }
    this.consumers.set(route, new Consumer({tables, commits, onError: context.onError}, route, work, concurrency))
  }

  addDeadLetter(letter: DeadLetter): Promise<void> {
    return this.commits.write(() => this.tables.addDeadLetter(letter))
  }

  async *deadLetters(): AsyncGenerator<DeadLetter> {
    for (const id of this.tables.deadLetterIds()) {
      const letter = this.tables.deadLetter(id)
      if (letter) yield letter
    }
  }

  async deadLetter(id: string): Promise<DeadLetter | undefined> {
    return this.tables.deadLetter(id)
  }

  replay(id: string): Promise<boolean> {
    return this.commits.write(() => this.tables.replay(id))
  }

  async count(): ReturnType<Queue['count']> {
    return this.tables.count()
  }

  close(): Promise<void> {
    clearInterval(this.pruner)
    this.closed ??= Promise.all([...this.consumers.values()].map((consumer) => consumer.stop())).then(() => {
      this.commits.flush()
      this.database.close()
      this.unlock?.()
    })
    return this.closed
  }

  private async prune(): Promise<void> {
    const {retention, onError} = this.context
    const before = (age: number): number => Math.max(0, Date.now() - age)
    const some = (): boolean => this.tables.prune(before(retention.resends), before(retention.deadLetters))
    try {
      while (!this.closed && (await this.commits.write(some)));
    } catch (error) {
      onError(error)
    }
  }
}
