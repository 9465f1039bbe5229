// The order in which dead letters are replayed, so that an older result does not follow a newer one.
import type {History} from '../history/records.js'
import {wholeIdOf} from '../message-id.js'
import type {Queue} from '../queue.js'
import type {Told} from './told.js'
import {arrivalsIn} from './tracer.js'

/** The id of the message that came from the sender, since a resend or a correction is as old as that. */
async function firstIdOf(id: string, history: History | undefined): Promise<string> {
  // A dead letter can be replayed while the history is broken.
  const records = ((await history?.read(id).catch(() => undefined)) ?? []) as Told[]
  const [earlier] = arrivalsIn(records).flatMap(({facts}) => facts.correctionOf ?? facts.resendOf ?? [])
  return earlier && earlier < id ? firstIdOf(earlier, history) : id
}

/** Sorts the ids of dead letters by when their messages were received, and the parts of one by their numbers. */
export async function inOrderOfReceipt(queue: Queue, ids: Iterable<string>): Promise<string[]> {
  const places: {id: string; place: string}[] = []
  for (const id of ids) {
    const entry = (await queue.deadLetter(id))?.entry
    const first = entry && (await firstIdOf(entry.resend?.of ?? wholeIdOf(entry.id), queue.history))
    places.push({id, place: entry ? `${first} ${entry.id}` : ''})
  }
  return places.sort((a, b) => (a.place < b.place ? -1 : Number(a.place > b.place))).map(({id}) => id)
}
