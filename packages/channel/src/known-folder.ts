// A folder may be on a share. While that is not mounted, what is written under its mount point is hidden by the next mount.

import {mkdir, readFile, realpath, rename, stat, writeFile} from 'node:fs/promises'
import {dirname} from 'node:path'
import {besideQueue} from './beside-queue.js'
import {messageOf} from './channel-error.js'
import {laterFormat} from './later-format.js'
import {kindOf} from './logger.js'
import type {Runtime} from './runtime.js'

/** The folders that a channel has had, each with the mount point of its file system if that is not the record's own. */
type Known = Record<string, {readonly mount?: string | undefined}>

/** Says why the folder cannot be used just now, in words that may be logged. */
export type Absence = () => Promise<string | undefined>

/** Makes a folder, but only at the first start that has its path, and notes where it is mounted. */
export async function prepareFolder(folder: string, runtime: Runtime, create = true): Promise<Absence> {
  const file = besideQueue({...runtime.channel, directory: runtime.directory}, 'folders.json')
  const known = await readRecord(file)
  if (create && !known[folder]) await mkdir(folder, {recursive: true, mode: 0o700})
  let mount = known[folder]?.mount
  const absence: Absence = async () => {
    try {
      if (mount !== undefined && !(await isMountPoint(mount))) {
        return `Nothing is mounted at ${mount}; mount it, or delete ${file} and restart to do without it`
      }
      return (await stat(folder)).isDirectory() ? undefined : `Unexpected file at ${folder}, expected a folder`
    } catch (error) {
      return `Cannot find the folder ${folder} (${kindOf(error)}); mount or make it`
    }
  }
  const fault = await absence()
  if (fault) {
    runtime.logger.warn({error: fault}, 'Waiting for a folder')
    return absence
  }
  try {
    await mkdir(dirname(file), {recursive: true, mode: 0o700})
    const found = await mountPointOf(folder)
    mount = found === (await mountPointOf(dirname(file))) || found === dirname(found) ? undefined : found
    if (!known[folder] || known[folder].mount !== mount) {
      const temporary = `${file}.${process.pid}.tmp`
      await writeFile(temporary, JSON.stringify({formatVersion: 1, folders: {...known, [folder]: {mount}}}), {
        mode: 0o600,
        flush: true
      })
      await rename(temporary, file)
    }
  } catch (error) {
    // With a queue in NATS, a channel needs no disk that it can write to.
    runtime.logger.warn({error: messageOf(error)}, 'Could not note a folder, so the next start takes it for a new one')
  }
  return absence
}

async function readRecord(file: string): Promise<Known> {
  const remedy = 'delete it while all shares are mounted'
  let later: string | undefined
  try {
    const {formatVersion, folders} = Object(JSON.parse(await readFile(file, 'utf8')))
    later = laterFormat(file, formatVersion, 1, remedy)
    if (formatVersion !== 1) throw new SyntaxError('Unexpected `formatVersion`, expected 1')
    return Object(folders)
  } catch (cause) {
    if (!(cause instanceof SyntaxError)) return {}
    throw new Error(later ?? `Unexpected content in ${file}; ${remedy}`, {cause})
  }
}

async function isMountPoint(path: string): Promise<boolean> {
  // The `.` makes an automounter mount it.
  return path === dirname(path) || (await stat(`${path}/.`)).dev !== (await stat(dirname(path))).dev
}

async function mountPointOf(folder: string): Promise<string> {
  let path = await realpath(folder)
  while (!(await isMountPoint(path))) path = dirname(path)
  return path
}
