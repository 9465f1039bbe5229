// Stores entries and dead letters, within the limits of the server and of each stream.
import type {JetStreamManager, StoredMsg} from '@nats-io/jetstream'
import type {DeadLetter, Entry} from '@rehl7/channel'
import type {HistoryRoom} from './history-room.js'
import type {Letters} from './letters.js'
import {Publisher} from './publisher.js'
import {readLetter, writeEntry, writeLetter} from './records.js'
import type {Requests} from './requests.js'
import type {Room} from './room.js'
import type {SizeLimits} from './size-limits.js'
import type {Layout} from './streams.js'

export interface Rooms {
  readonly entries: Room
  readonly letters: Room
}

interface Parts {
  readonly manager: JetStreamManager
  readonly layout: Layout
  readonly requests: Requests
  readonly limits: SizeLimits
  readonly rooms: Rooms
  readonly historyRoom: HistoryRoom
  readonly letters: Letters
}

export class Writes {
  private readonly publisher: Publisher

  constructor(private readonly parts: Parts) {
    this.publisher = new Publisher(parts.manager, parts.layout.entries)
  }

  /** Gives `false` when an earlier replay has queued the letter, so that `entry` is not stored. */
  async requeue(stored: StoredMsg, entry: Entry): Promise<boolean> {
    const {layout} = this.parts
    const {id, route} = readLetter(stored.data)
    const subject = layout.entrySubject(route, layout.partitionOf(entry.key))
    // In this order and with this id, a replay that is cut short and run again neither loses nor doubles the message.
    // The time is in it because a stream that is made again counts from 1.
    const identity = `replay ${id} ${stored.seq} ${stored.time.getTime()}`
    let tries = 0
    const result = await this.parts.requests.patiently(() => {
      tries++
      return this.publishOnce(subject, writeEntry(entry), identity)
    })
    await this.parts.letters.purge(stored)
    // After a request that got no answer, the duplicate is its own.
    return result === 'stored' || tries > 1
  }

  publish(subject: string, data: Uint8Array, id: string, margin?: number): Promise<'stored' | 'duplicate'> {
    return this.parts.requests.patiently(() => this.publishOnce(subject, data, id, margin))
  }

  private async publishOnce(
    subject: string,
    data: Uint8Array,
    id: string,
    margin?: number
  ): Promise<'stored' | 'duplicate'> {
    await this.parts.limits.check(this.parts.layout.entries, data.length, margin)
    return this.parts.historyRoom.whileYielding(() =>
      this.parts.rooms.entries.take(data.length, () => this.publisher.publish(subject, data, id))
    )
  }

  async publishLetter(letter: DeadLetter): Promise<void> {
    const data = writeLetter(letter)
    await this.parts.limits.check(this.parts.layout.letters, data.length)
    await this.parts.historyRoom.whileYielding(() =>
      this.parts.rooms.letters.take(data.length, () =>
        this.parts.manager.jetstream().publish(this.parts.layout.letterSubject(letter.id), data)
      )
    )
  }
}
