import type {Connection} from './database.js'

interface Write {
  run(): unknown
  resolve(result: unknown): void
  reject(error: unknown): void
}

/** Gathers the writes of one turn of the event loop into one transaction, so that they share one sync. */
export class Commits {
  private writes: Write[] = []

  constructor(private readonly database: Connection) {}

  /** Resolves once the transaction is on disk. */
  write<Result>(run: () => Result): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.writes.push({run, resolve, reject}) === 1) setImmediate(() => this.flush())
    })
  }

  flush(): void {
    if (this.writes.length > 0) this.commit(this.writes.splice(0))
  }

  private commit(writes: readonly Write[]): void {
    const {database} = this
    let began = false
    try {
      if (!database.open) throw new Error('The queue is closed')
      database.exec('BEGIN IMMEDIATE')
      began = true
      const results = writes.map(({run}) => run())
      database.exec('COMMIT')
      for (const [index, {resolve}] of writes.entries()) resolve(results[index])
    } catch (error) {
      if (began && database.inTransaction) database.exec('ROLLBACK')
      // A message that does not fit must not take with it the deletions that would make room.
      if (began && writes.length > 1) for (const write of writes) this.commit([write])
      else for (const {reject} of writes) reject(error)
    }
  }
}
