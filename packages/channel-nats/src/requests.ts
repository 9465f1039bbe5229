// Requests to the streams of a queue, which are made again if somebody has deleted them.
import {patiently} from './patience.js'
import type {Room} from './room.js'

export class Requests {
  private restoring: Promise<void> | undefined

  constructor(
    private readonly rooms: readonly Room[],
    private readonly signal: AbortSignal,
    private readonly onError: (error: unknown) => void
  ) {}

  patiently<Result>(request: () => Promise<Result>): Promise<Result> {
    return patiently(() => this.once(request))
  }

  /** A request that fails as if a stream were gone has the streams looked for, so that the next one may succeed. */
  async once<Result>(request: () => Promise<Result>): Promise<Result> {
    try {
      return await request()
    } catch (error) {
      // The client takes a subject that no stream listens to for a server without JetStream.
      if (/stream not found|no responders|not enabled/i.test((error as Error).message) && !this.signal.aborted) {
        this.restoring ??= this.restoreStreams().finally(() => {
          this.restoring = undefined
        })
        await this.restoring
      }
      throw error
    }
  }

  private async restoreStreams(): Promise<void> {
    for (const room of this.rooms) {
      if (!(await room.restore())) continue
      this.onError(new Error(`Stream ${room.wanted.name} was deleted with all that it held, and has been made again`))
    }
  }
}
