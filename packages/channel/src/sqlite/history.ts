// The history beside an embedded queue is a folder of databases, each for a stretch of time. A whole file goes when
// its time is up, which leaves no piece of a row behind and needs no vacuum. A file that is locked or damaged costs
// only its own stretch, since writing goes on in a new one.
import {existsSync, readdirSync, readFileSync, statfsSync, writeFileSync} from 'node:fs'
import {rm, rmdir, truncate} from 'node:fs/promises'
import {dirname, join} from 'node:path'
import type {History, HistoryQuery, HistoryRecord} from '../history/records.js'
import {createLike} from '../private-file.js'
import {HistoryFile} from './history-file.js'
import {sizeOf} from './reserve.js'

interface Stretch {
  readonly path: string
  readonly from: number
  /** Nothing is written to it after this time. */
  readonly to: number
  /** What it was written with, which counts once the history is off. */
  readonly retention: number
}

const hour = 3_600_000
const pageOfIds = 200
// The queue refuses messages at 32 MiB, and the history must never be what brings it there.
const diskMargin = 1 << 28
const faultPause = 5000

const folderOf = (queue: string): string => `${queue}.history`
const isLeftover = (name: string): boolean => /^(dropped|\d+-\d+-\d+\.db-(wal|shm|journal))$/.test(name)
const sizeWithLog = ({path}: Stretch): number => sizeOf(path) + sizeOf(`${path}-wal`) + sizeOf(`${path}-shm`)

function stretchesIn(folder: string): Stretch[] {
  if (!existsSync(folder)) return []
  const found = readdirSync(folder).flatMap((name) => {
    const [, from, to, retention] = /^(\d+)-(\d+)-(\d+)\.db$/.exec(name) ?? []
    return from ? [{path: join(folder, name), from: Number(from), to: Number(to), retention: Number(retention)}] : []
  })
  found.sort((a, b) => a.from - b.from || a.to - b.to)
  return found.map((each, index) => ({...each, to: Math.min(each.to, found[index + 1]?.from ?? Infinity)}))
}

// A file that a reader has open would keep its bytes when it is only unlinked. The log goes first, since nothing lists it.
async function erase({path}: Stretch): Promise<void> {
  for (const file of [`${path}-wal`, `${path}-journal`, `${path}-shm`, path]) {
    // The index of the log holds no message, and is mapped into the memory of its readers.
    if (!file.endsWith('-shm')) await truncate(file).catch(() => undefined)
    await rm(file, {force: true})
  }
}

/** A file of a later release is neither read nor erased, since its name may not mean what it does here. */
function laterFormatOf({path}: Stretch): string | undefined {
  let file: HistoryFile | undefined
  try {
    file = existsSync(path) ? new HistoryFile(path) : undefined
    return file?.later
  } catch {
    return undefined
  } finally {
    file?.close()
  }
}

/** For a history that has been turned off. Says whether some of it is left. */
export async function expireLeftovers(queue: string): Promise<boolean> {
  const folder = folderOf(queue)
  if (!existsSync(folder)) return false
  let fault: string | undefined
  for (const stretch of stretchesIn(folder)) {
    if (stretch.to >= Date.now() - stretch.retention) continue
    const later = laterFormatOf(stretch)
    if (later) fault ??= later
    else await erase(stretch)
  }
  if (fault) throw new Error(fault)
  if (stretchesIn(folder).length > 0) return true
  // A file with another name may be of a later release.
  for (const name of readdirSync(folder)) if (isLeftover(name)) await rm(join(folder, name), {force: true})
  if (readdirSync(folder).length === 0) await rmdir(folder)
  return false
}

export class SqliteHistory implements History {
  private readonly folder: string
  /** The time and the bytes after which a new file is begun. */
  private readonly span: number
  private readonly capacity: number
  private readonly files = new Map<string, HistoryFile>()
  private readonly bounds = new Map<string, readonly [string, string]>()
  /** The files that could not be read, and whether that is for good. */
  private readonly damaged = new Map<string, boolean>()
  private readonly later = new Map<string, string>()
  private written: string | undefined
  private failedAt = -Infinity
  private closed = false

  constructor(
    private readonly queue: string,
    private readonly retention: number,
    private readonly maxSize: number
  ) {
    this.folder = folderOf(queue)
    this.span = Math.ceil(Math.max(Math.min(retention / 32, hour), retention / 256, 1000))
    this.capacity = Math.max(maxSize / 16, 1 << 15)
  }

  async write(records: readonly HistoryRecord[]): Promise<void> {
    this.requireRoom()
    let [some, size]: [HistoryRecord[], number] = [[], 0]
    for (const record of records) {
      const fits = (record.content?.bytes.length ?? 0) <= this.maxSize / 8
      some.push(fits ? record : {...record, content: undefined})
      size += (fits ? (record.content?.bytes.length ?? 0) : 0) + 512
      if (size < this.capacity / 2) continue
      await this.writeSome(some)
      await this.makeRoom()
      ;[some, size] = [[], 0]
    }
    if (some.length > 0) await this.writeSome(some)
  }

  async read(id: string): Promise<HistoryRecord[]> {
    const since = Date.now() - this.retention
    return this.stretches().flatMap((stretch) => {
      const [least, greatest] = this.boundsOf(stretch)
      if (id[0] !== '_' && (id < least || id > greatest)) return []
      return this.reading(stretch, (file) => file.read(id, since)) ?? []
    })
  }

  async *find(query: HistoryQuery): AsyncGenerator<string> {
    for (let before = query.before ?? '_'; ; ) {
      let [ids, from]: [string[], string] = [[], query.from ?? '']
      for (const stretch of this.stretches().reverse()) {
        const [least, greatest] = this.boundsOf(stretch)
        if (least >= before || greatest < from) continue
        const found = this.reading(stretch, (file) => file.find(query, from, before, pageOfIds)) ?? []
        ids = [...new Set([...ids, ...found])].sort().reverse().slice(0, pageOfIds)
        from = ids[pageOfIds - 1] ?? from
      }
      yield* ids
      if (ids.length < pageOfIds) return
      before = from
    }
  }

  async extent(): ReturnType<History['extent']> {
    const all = this.stretches()
    for (const stretch of all)
      if (this.damaged.has(stretch.path) || !this.bounds.has(stretch.path)) this.boundsOf(stretch)
    const dropped = join(this.folder, 'dropped')
    return {
      size: all.reduce((sum, stretch) => sum + sizeWithLog(stretch), 0),
      // When the note was cut short, the oldest file tells as much.
      since: existsSync(dropped) ? Number(readFileSync(dropped, 'utf8')) || all[0]?.from : undefined,
      damaged: all
        .filter(({path}) => this.damaged.has(path))
        .map((each) => ({from: each.from, to: Math.min(each.to, Date.now()), reason: this.laterFormat(each)}))
    }
  }

  async expire(): Promise<void> {
    for (const stretch of this.stretches())
      if (stretch.to < Date.now() - this.retention && !this.laterFormat(stretch)) await this.drop(stretch)
  }

  close(): void {
    this.closed = true
    for (const path of [...this.files.keys()]) this.forget(path)
  }

  private async writeSome(records: readonly HistoryRecord[]): Promise<void> {
    const now = Date.now()
    const newest = this.stretches().at(-1)
    const retention = Math.min(Math.ceil(this.retention), Number.MAX_SAFE_INTEGER)
    if (newest?.retention === retention && now < Math.min(newest.to, newest.from + this.span)) {
      try {
        const file = this.open(newest.path)
        if (file.size < this.capacity) return this.writeTo(newest.path, records)
      } catch (error) {
        this.forget(newest.path)
        // A fault that follows the writer from file to file must not fill the folder.
        if (performance.now() - this.failedAt < faultPause) throw error
        this.failedAt = performance.now()
      }
    }
    const from = Math.max(now, (newest?.from ?? 0) + 1)
    const path = join(this.folder, `${from}-${from + this.span}-${retention}.db`)
    createLike(path, this.queue)
    try {
      this.writeTo(path, records)
    } catch (error) {
      this.failedAt = performance.now()
      await this.drop({path, from, to: from, retention})
      throw error
    }
    await this.makeRoom()
  }

  private writeTo(path: string, records: readonly HistoryRecord[]): void {
    const {written} = this
    this.open(path).write(records, this.capacity)
    this.written = path
    if (written === undefined || written === path) return
    try {
      this.files.get(written)?.seal()
    } catch {
      // It keeps its log, which goes with it.
    }
    this.forget(written)
  }

  /** Leaves room for the newest file to fill up, with its log. */
  private async makeRoom(): Promise<void> {
    const earlier = this.stretches()
    const newest = earlier.pop()
    const room = Math.max(2 * this.capacity, newest ? sizeWithLog(newest) : 0)
    let size = earlier.reduce((sum, stretch) => sum + sizeWithLog(stretch), room)
    for (const stretch of earlier) {
      if (size <= this.maxSize) return
      size -= sizeWithLog(stretch)
      if (this.laterFormat(stretch)) continue
      const note = join(this.folder, 'dropped')
      createLike(note, this.queue)
      writeFileSync(note, String(stretch.to))
      await this.drop(stretch)
    }
  }

  private requireRoom(): void {
    let disk: ReturnType<typeof statfsSync> | undefined
    try {
      disk = statfsSync(existsSync(this.folder) ? this.folder : dirname(this.folder))
    } catch {
      // Some file systems do not tell.
    }
    if (!disk?.blocks) return
    const [free, size] = [Number(disk.bavail) * Number(disk.bsize), Number(disk.blocks) * Number(disk.bsize)]
    if (free < Math.min(diskMargin, size / 2)) throw new Error('The disk is nearly full, and the rest is for the queue')
  }

  private stretches(): Stretch[] {
    if (this.closed) throw new Error('The history is closed')
    const all = stretchesIn(this.folder)
    const paths = new Set(all.map(({path}) => path))
    for (const path of this.files.keys()) if (!paths.has(path)) this.forget(path)
    return all
  }

  private boundsOf(stretch: Stretch): readonly [string, string] {
    const known = this.damaged.has(stretch.path) ? undefined : this.bounds.get(stretch.path)
    const bounds = known ?? this.reading(stretch, (file) => file.bounds())
    // A writer that chose the file a moment before its end may not be done.
    if (bounds && stretch.to < Date.now() - faultPause) this.bounds.set(stretch.path, bounds)
    return bounds ?? ['', '']
  }

  private reading<Result>({path}: Stretch, read: (file: HistoryFile) => Result): Result | undefined {
    try {
      const result = read(this.open(path))
      if (this.damaged.get(path) === false) this.damaged.delete(path)
      return result
    } catch (error) {
      this.forget(path)
      const isPassing = /^SQLITE_(BUSY|CANTOPEN|IOERR)/.test(Object(error).code)
      this.damaged.set(path, this.damaged.get(path) || !isPassing)
      return undefined
    }
  }

  private laterFormat(stretch: Stretch): string | undefined {
    const later = this.later.get(stretch.path) ?? laterFormatOf(stretch)
    if (later) this.later.set(stretch.path, later)
    return later
  }

  private open(path: string): HistoryFile {
    const file = this.files.get(path) ?? new HistoryFile(path)
    this.files.set(path, file)
    return file
  }

  private forget(path: string): void {
    this.files.get(path)?.close()
    this.files.delete(path)
    this.bounds.delete(path)
  }

  private drop(stretch: Stretch): Promise<void> {
    this.forget(stretch.path)
    this.damaged.delete(stretch.path)
    return erase(stretch)
  }
}
