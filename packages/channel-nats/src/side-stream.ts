// The streams beside a channel's queue. An account may forbid them or have no room for them, and the queue still runs.
import {
  JetStreamApiCodes,
  JetStreamApiError,
  type JetStreamManager,
  type StoredMsg,
  type StreamInfo
} from '@nats-io/jetstream'
import {maxBytesRequired} from './room.js'
import {findStream, refuseLaterFormat, type Wanted} from './streams.js'

/** For an account that demands a limit on each stream. */
const demandedSize = 16 * 2 ** 20
/** A long subject is read in this many parts at once. */
const lanes = 8

function isAbsence(error: unknown): boolean {
  return error instanceof JetStreamApiError && error.code === JetStreamApiCodes.StreamNotFound
}

export function isForbidden(error: unknown): boolean {
  return /permissions violation/i.test((error as Error).message)
}

/** Whether the server or the account has no storage left. */
export function isExhaustion(error: unknown): boolean {
  return /insufficient (storage )?resources|insufficient storage|resource limits exceeded/i.test(
    (error as Error).message
  )
}

/** Whether permissions, limits or too few nodes are the cause, so that asking again soon is of no use. */
export function isRefusal(error: unknown): boolean {
  return (
    isForbidden(error) ||
    isExhaustion(error) ||
    /maximum number of streams|no suitable peers|max bytes exceeds/i.test((error as Error).message)
  )
}

/** A stream that the first write makes. Until then it reads as empty. One of a later format is neither read nor changed. */
export class SideStream {
  readonly name: string
  private making: Promise<unknown> | undefined
  private checking: Promise<void> | undefined

  constructor(
    readonly manager: JetStreamManager,
    readonly wanted: Wanted
  ) {
    this.name = wanted.name
  }

  /** With `after`, it is refused unless that is the number of the subject's last message, or 0 for none. */
  async write(subject: string, data: Uint8Array | string, after?: number): Promise<number> {
    const options = after === undefined ? {} : {expect: {lastSubjectSequence: after}}
    const publish = async () => (await this.manager.jetstream().publish(subject, data, options)).seq
    await this.checkFormat()
    try {
      return await publish()
    } catch (error) {
      if (!/no responders|not enabled/i.test((error as Error).message)) throw error
      this.making ??= this.make().finally(() => {
        this.making = undefined
      })
      await this.making
      return publish()
    }
  }

  async info(subjects?: string): Promise<StreamInfo | undefined> {
    const options = subjects ? {subjects_filter: subjects} : undefined
    const info = await this.ifThere(this.manager.streams.info(this.name, options))
    try {
      if (info) refuseLaterFormat(info)
    } catch (error) {
      this.checking = undefined
      throw error
    }
    return info
  }

  /** Asks the server until the answer is good, and again once `info` has seen a later format. */
  checkFormat(): Promise<void> {
    this.checking ??= this.info().then(
      () => undefined,
      (error) => {
        // A user may be allowed to write to a stream and not to look at it.
        if (isForbidden(error)) return
        this.checking = undefined
        throw error
      }
    )
    return this.checking
  }

  async subjects(filter: string): Promise<string[]> {
    return Object.keys((await this.info(filter))?.state.subjects ?? {})
  }

  async last(subject: string): Promise<StoredMsg | undefined> {
    await this.checkFormat()
    return this.ifThere(this.manager.streams.getMessage(this.name, {last_by_subj: subject}))
  }

  async next(subject: string, seq: number): Promise<StoredMsg | undefined> {
    await this.checkFormat()
    const query = {seq, next_by_subj: subject}
    return this.ifThere(this.manager.streams.getMessage(this.name, query))
  }

  /** Oldest first. It makes no consumer, of which the queue may need all that the account allows. */
  async all(subject: string): Promise<StoredMsg[]> {
    const last = await this.last(subject)
    if (!last) return []
    const first = await this.between(subject, 1, last.seq, lanes)
    if (first.length < lanes) return [...first, last]
    const start = (first.at(-1) as StoredMsg).seq + 1
    const border = (lane: number) => start + Math.floor(((last.seq - start) * lane) / lanes)
    const rest = Array.from({length: lanes}, (_, lane) => this.between(subject, border(lane), border(lane + 1)))
    return [...first, ...(await Promise.all(rest)).flat(), last]
  }

  async delete(): Promise<void> {
    if (await this.info()) await this.ifThere(this.manager.streams.delete(this.name))
  }

  private async between(subject: string, from: number, before: number, most = Infinity): Promise<StoredMsg[]> {
    const found: StoredMsg[] = []
    for (let seq = from; seq < before && found.length < most; ) {
      const stored = await this.next(subject, seq)
      if (!stored || stored.seq >= before) break
      found.push(stored)
      seq = stored.seq + 1
    }
    return found
  }

  private async make(): Promise<void> {
    try {
      await findStream(this.manager, this.wanted)
    } catch (error) {
      if (!(error instanceof JetStreamApiError) || error.code !== maxBytesRequired) throw error
      await findStream(this.manager, {...this.wanted, max_bytes: demandedSize})
    }
  }

  private async ifThere<Result>(request: Promise<Result | null>): Promise<Result | undefined> {
    try {
      return (await request) ?? undefined
    } catch (error) {
      if (isAbsence(error)) return undefined
      throw error
    }
  }
}

/** Deletes a message and has the server overwrite it in its file. Gives `false` when it is gone already. */
export async function erase(manager: JetStreamManager, stream: string, seq: number): Promise<boolean> {
  try {
    return await manager.streams.deleteMessage(stream, seq, true)
  } catch (error) {
    if (isAbsence(error) || /no message found|sequence \d+ not found|stream store eof/i.test((error as Error).message))
      return false
    throw error
  }
}
