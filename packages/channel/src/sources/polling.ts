// Takes files from a folder, on this machine or on another.
import {setTimeout as sleep} from 'node:timers/promises'
import {messageOf} from '../channel-error.js'
import {milliseconds} from '../duration.js'
import type {Receive} from '../ingestion.js'
import {kindOf} from '../logger.js'
import {nextMessageId} from '../message-id.js'
import type {Polling} from '../model.js'
import type {Runtime} from '../runtime.js'
import {arrivalsIn} from './arrivals.js'
import {oldestFirst} from './file-order.js'
import {type Listener, reportFault} from './source.js'
import {hasArchiveAppended, isUnfinished} from './unfinished.js'
import {unpackFile} from './unpack-file.js'

export interface File {
  readonly name: string
  readonly size: number
  readonly modified: number
}

export interface Folder {
  /** Plain files only. */
  list(): Promise<File[]>
  stat(name: string): Promise<File>
  read(name: string): Promise<Uint8Array>
  /** Into the folder of files that are done. */
  move(name: string, newName: string): Promise<void>
  /** Fails the request in hand, where that is possible. */
  close(): void
}

// A file that is gone or forbidden, to the system and to SFTP.
const faultsOfOneFile = new Set<unknown>(['ENOENT', 'EACCES', 'EPERM', 'NO_SUCH_FILE', 'PERMISSION_DENIED'])

const stopTime = 2000

const stateOf = ({name, size, modified}: File): string => `${size} ${modified} ${name}`

export function poll(folder: Folder, source: Polling, receive: Receive, runtime: Runtime): Listener {
  const {extensions, maxSize = 256 * 1024 * 1024} = source
  const stopping = new AbortController()
  /** Files by their state: those of the last look, those that are stored and not yet moved, and those reported. */
  let seen = new Set<string>()
  const stored = new Set<string>()
  const reported = new Set<string>()

  const wanted = ({name}: File): boolean =>
    !name.startsWith('.') &&
    (extensions?.some((extension) => name.toLowerCase().endsWith(extension.toLowerCase())) ??
      !/\.(tmp|part|filepart)$/i.test(name))

  const report = (file: File, fault: string, text: string, error?: unknown): void => {
    if (reported.has(stateOf(file))) return
    reported.add(stateOf(file))
    // The names of files often hold the names of patients.
    reportFault(runtime, fault, text, {error: error && kindOf(error), ...(runtime.logContent && {file: file.name})})
  }

  /** Gives `false` when later files must wait for this one. */
  const take = async (file: File): Promise<boolean> => {
    const state = stateOf(file)
    const unchanged = async (): Promise<boolean> => stateOf(await folder.stat(file.name)) === state
    if (!stored.has(state)) {
      let bytes: Uint8Array
      try {
        bytes = await folder.read(file.name)
        if (bytes.length !== file.size || !(await unchanged())) return false
      } catch (error) {
        if (faultsOfOneFile.has(Object(error).code)) throw error
        // After an outage the next file may well be read, and it may correct this one.
        report(file, 'file', 'Could not read a file; the later ones wait for it', error)
        return false
      }
      const unpacked = await unpackFile(file.name, bytes, maxSize)
      if (typeof unpacked === 'string') {
        report(file, 'file-archive', `Left an archive. ${unpacked}`)
        return true
      }
      if (!unpacked && (source.format ?? 'hl7') === 'hl7' && hasArchiveAppended(bytes)) {
        report(file, 'file-archive', 'Left a file with an archive after its text; put the two in separate files')
        return true
      }
      if (!unpacked && !source.padded && isUnfinished(bytes, source.encoding)) {
        report(file, 'file-unfinished', 'Left a file with NULs in place of content; set `padded` if it is whole')
        return true
      }
      for (const [index, part] of (unpacked ?? [{name: file.name, bytes}]).entries()) {
        for (const arrival of arrivalsIn(part.bytes, source, part.name, unpacked ? `${state}/${index}` : state)) {
          if (stopping.signal.aborted || (await receive(arrival)).outcome === 'unstored') return false
        }
      }
      stored.add(state)
    }
    // The id keeps a second file of the same name from replacing the first.
    const name = `${nextMessageId().id}-${[...file.name].slice(-50).join('')}`
    if (await unchanged()) await folder.move(file.name, name)
    stored.delete(state)
    seen.delete(state)
    return true
  }

  /** Gives whether all went well. */
  const look = async (): Promise<boolean> => {
    const files = oldestFirst((await folder.list()).filter(wanted))
    const before = seen
    seen = new Set(files.map(stateOf))
    for (const known of [stored, reported]) for (const state of known) if (!seen.has(state)) known.delete(state)
    for (const file of files) {
      // A writer may have made the file and not yet begun on it.
      if (file.size === 0) continue
      if (stopping.signal.aborted || !before.has(stateOf(file))) break
      try {
        if (file.size > maxSize) report(file, 'file-size', `Left a file of more than ${maxSize} bytes`)
        else if (!(await take(file))) break
      } catch (error) {
        report(file, 'file', 'Could not read or move a file', error)
      }
    }
    return ![...reported].some((state) => seen.has(state))
  }

  const loop = async (): Promise<void> => {
    let lastFault: string | undefined
    while (!stopping.signal.aborted) {
      try {
        runtime.trouble.source = (await look()) ? 0 : Infinity
        lastFault = undefined
      } catch (error) {
        runtime.trouble.source = Infinity
        if (lastFault !== messageOf(error))
          reportFault(runtime, 'folder', `Cannot list the folder: ${messageOf(error)}`)
        lastFault = messageOf(error)
      }
      await sleep(milliseconds(source.interval ?? '2s'), undefined, {signal: stopping.signal}).catch(() => undefined)
    }
    folder.close()
  }
  const running = loop()
  return {
    close() {
      stopping.abort()
      // A server that hangs must not hold up the stop. A file that is stored and not moved is recognised next time.
      const timer = setInterval(() => folder.close(), stopTime)
      return running.finally(() => clearInterval(timer))
    }
  }
}
