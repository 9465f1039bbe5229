// Says when a channel runs other code than its files hold: in its log, its dead letters, and to other processes.
import {mkdirSync, readFileSync, renameSync, rmSync, writeFileSync} from 'node:fs'
import {hostname} from 'node:os'
import {dirname, relative, resolve} from 'node:path'
import {besideQueue} from '../beside-queue.js'
import {laterFormat} from '../later-format.js'
import type {Logger} from '../logger.js'
import type {Channel} from '../model.js'
import type {Entry} from '../queue.js'
import {CodeFiles} from './code-files.js'

type Located = Pick<Channel, 'name' | 'queue' | 'directory'>

const maxRemembered = 10_000

const recordOf = (channel: Located): string => besideQueue(channel, 'code.json')

function laterRecord(file: string): string | undefined {
  try {
    const {formatVersion} = JSON.parse(readFileSync(file, 'utf8'))
    return laterFormat(file, formatVersion, 1, 'delete it if that has stopped')
  } catch {
    return undefined
  }
}

export function namesOf(paths: readonly string[], {directory = '.'}: Located): string[] {
  return paths.map((path) => relative(resolve(directory), path))
}

function noticeOf(files: CodeFiles, channel: Located, watching: boolean): string | undefined {
  const names = namesOf(files.changed(), channel)
  if (names.length === 0) return undefined
  const list = names.length > 3 ? `${names.slice(0, 3).join(', ')} and ${names.length - 3} more` : names.join(', ')
  const remedy = watching
    ? "The channel's log says when it has reloaded, or why it cannot"
    : 'Restart the channel, or serve it with --watch'
  return `The running code is the old one: ${list} changed after it was loaded. ${remedy}`
}

export class RunningCode {
  private readonly startedAt = new Date().toISOString()
  private readonly buried = new Set<string>()
  private told: string | undefined

  constructor(
    public files: CodeFiles,
    private readonly channel: Located,
    private readonly logger: Logger,
    private readonly watching: boolean
  ) {}

  notice(): string | undefined {
    return noticeOf(this.files, this.channel, this.watching)
  }

  /** Logs a change once. */
  inspect(): void {
    const notice = this.watching ? undefined : this.notice()
    if (notice && notice !== this.told) this.logger.warn(notice)
    this.told = notice
  }

  gaveUpOn({id}: Entry): void {
    this.buried.add(id)
    if (this.buried.size > maxRemembered) this.buried.delete(this.buried.values().next().value as string)
  }

  /** A queue does not mark a replay, but that was given up on by this process, or came before it started. */
  routing(entry: Entry, route: string): void {
    if (this.buried.has(entry.id) || entry.receivedAt < this.startedAt) this.replaying(entry, route)
  }

  replaying({id}: Entry, route: string): void {
    const notice = this.notice()
    if (notice) this.logger.warn({id, route}, notice)
  }

  /** Lets `oldCodeNotice` know what this process runs. */
  publish(): void {
    const file = recordOf(this.channel)
    const later = laterRecord(file)
    if (later) return void this.logger.warn(later)
    const {pid} = process
    const record = {formatVersion: 1, host: hostname(), pid, watching: this.watching, files: [...this.files.digests]}
    try {
      mkdirSync(dirname(file), {recursive: true, mode: 0o700})
      writeFileSync(`${file}.${pid}.tmp`, JSON.stringify(record), {mode: 0o600})
      renameSync(`${file}.${pid}.tmp`, file)
    } catch {
      // With a queue in NATS, a channel needs no disk that it can write to. No record is better than an old one.
      this.withdraw()
    }
  }

  withdraw(): void {
    const file = recordOf(this.channel)
    try {
      const {formatVersion, pid} = JSON.parse(readFileSync(file, 'utf8'))
      if (formatVersion === 1 && pid === process.pid) rmSync(file)
    } catch {
      // The record of a process that has ended is ignored.
    }
  }
}

/** A sentence for the operator when a process on this machine runs the channel with other code than its files hold. */
export function oldCodeNotice(channel: Located): string | undefined {
  try {
    const {formatVersion, host, pid, watching, files} = JSON.parse(readFileSync(recordOf(channel), 'utf8'))
    if (formatVersion !== 1) return laterRecord(recordOf(channel))
    if (host !== hostname() || !isRunning(pid)) return undefined
    return noticeOf(new CodeFiles(new Map(files)), channel, watching)
  } catch {
    return undefined
  }
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch (error) {
    return Object(error).code === 'EPERM'
  }
}
