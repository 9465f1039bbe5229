// `rehl7 listen` has no channel file, so it notes beside its queue how long it keeps a history.
import {mkdir, readFile, rename, rm, writeFile} from 'node:fs/promises'
import {dirname, join} from 'node:path'
import type {Duration} from '@rehl7/channel'
import {laterFormat, milliseconds} from '@rehl7/channel/internal'
import {InvalidArgumentError} from 'commander'

const noteIn = (folder: string): string => join(folder, '.rehl7', 'listen.json')
const isPeriod = (text: unknown): text is Duration => typeof text === 'string' && milliseconds(text as Duration) > 0

export function parseHistory(text: string): Duration {
  if (!isPeriod(text)) throw new InvalidArgumentError('Expected a time such as 12h or 7d.')
  return text
}

/** Gives `null` for a damaged note, and throws for one of a later release. */
async function readNote(folder: string): Promise<Duration | undefined | null> {
  const file = noteIn(folder)
  try {
    const {formatVersion, history} = Object(JSON.parse(await readFile(file, 'utf8')))
    const later = laterFormat(file, formatVersion, 1, 'delete it')
    if (later) throw new Error(later)
    if (formatVersion === 1 && isPeriod(history)) return history
  } catch (error) {
    if (Object(error).code === 'ENOENT') return undefined
    if (!(error instanceof SyntaxError)) throw error
  }
  return null
}

export async function notedHistory(folder: string): Promise<Duration | undefined> {
  const history = await readNote(folder)
  if (history !== null) return history
  throw new Error(`${noteIn(folder)}: unexpected content; start \`rehl7 listen\` again to have it written`)
}

/** A listener that cannot start, as when another has the folder, leaves the note as it found it. */
export async function withHistoryNoted(
  folder: string,
  history: Duration | undefined,
  listen: () => Promise<void>
): Promise<void> {
  const earlier = await readNote(folder).catch((error) => {
    // A note that the system cannot read is written anew, like a damaged one.
    if (error.syscall) return null
    throw error
  })
  if (earlier === history) return listen()
  await note(folder, history)
  try {
    await listen()
  } catch (error) {
    await note(folder, earlier ?? undefined)
    throw error
  }
}

async function note(folder: string, history: Duration | undefined): Promise<void> {
  const file = noteIn(folder)
  if (history === undefined) return rm(file, {force: true})
  await mkdir(dirname(file), {recursive: true, mode: 0o700})
  const temporary = `${file}.${process.pid}.tmp`
  await writeFile(temporary, JSON.stringify({formatVersion: 1, history}), {mode: 0o600, flush: true})
  await rename(temporary, file)
}
