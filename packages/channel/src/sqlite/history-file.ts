// One file of the history, with the records that were written during a stretch of time.
import Database from 'libsql'
import type {HistoryQuery, HistoryRecord} from '../history/records.js'
import {laterFormat} from '../later-format.js'
import {type Connection, checkpoint, pragma} from './database.js'

const formatVersion = 1
// `HL7h`.
const applicationId = 0x484c3768
// Terms and details are JSON, since libsql cuts text at a NUL.
const schema = `
  PRAGMA journal_mode = WAL;
  BEGIN IMMEDIATE;
  CREATE TABLE IF NOT EXISTS records (
    seq INTEGER PRIMARY KEY, id TEXT NOT NULL, at INTEGER NOT NULL, slot TEXT, details TEXT NOT NULL, bytes BLOB
  );
  CREATE UNIQUE INDEX IF NOT EXISTS records_by_id ON records (id, slot);
  CREATE TABLE IF NOT EXISTS terms (term TEXT NOT NULL, id TEXT NOT NULL, PRIMARY KEY (term, id)) WITHOUT ROWID;
  PRAGMA application_id = ${applicationId};
  PRAGMA user_version = ${formatVersion};
  COMMIT
`
// A call into libsql costs more than the row that it inserts.
const rowsAtOnce = 32

const termKey = (kind: 'p' | 'c' | 't', term: string): string => kind + JSON.stringify(term)

export class HistoryFile {
  private readonly database: Connection
  private readonly statements = new Map<string, ReturnType<Connection['prepare']>>()
  private hasTables = false
  private writing = false

  /** The file must exist. It waits only briefly for a lock, since the channel waits too. */
  constructor(private readonly path: string) {
    this.database = new Database(path, {timeout: 20})
  }

  get size(): number {
    return (this.rows<[number]>('SELECT page_count * page_size FROM pragma_page_count, pragma_page_size')[0] ?? [0])[0]
  }

  /** What to tell of a file that a later release has written. */
  get later(): string | undefined {
    if (pragma(this.database, 'application_id') !== applicationId) return undefined
    return laterFormat(this.path, pragma(this.database, 'user_version'), formatVersion, 'delete it')
  }

  /** `capacity` is the size that the file is meant to reach. */
  write(records: readonly HistoryRecord[], capacity: number): void {
    const {database} = this
    if (!this.writing) {
      database.exec(`PRAGMA synchronous = NORMAL; PRAGMA temp_store = MEMORY`)
      if (!this.isReady()) database.exec(schema)
      const pages = Math.min(2000, Math.ceil(capacity / 8192))
      database.exec(`PRAGMA cache_size = -16000; PRAGMA wal_autocheckpoint = ${pages}`)
      database.exec(`PRAGMA journal_size_limit = ${pages * 5000}`)
      this.writing = true
    }
    const [rows, keys]: [unknown[], string[]] = [[], []]
    for (const {id, at, slot, facts, content, terms} of records) {
      const form = content && {format: content.format, encoding: content.encoding, delimiter: content.delimiter}
      rows.push(id, at, slot ?? null, JSON.stringify({facts, form, terms}), content?.bytes ?? null)
      for (const term of terms?.patients ?? []) keys.push(termKey('p', term), id)
      for (const term of terms?.controlIds ?? []) keys.push(termKey('c', term), id)
      for (const term of terms?.types ?? []) keys.push(termKey('t', term), id)
    }
    database.exec('BEGIN IMMEDIATE')
    try {
      this.insert('REPLACE INTO records (id, at, slot, details, bytes)', 5, rows)
      this.insert('INSERT OR IGNORE INTO terms', 2, keys)
      database.exec('COMMIT')
    } finally {
      if (database.inTransaction) database.exec('ROLLBACK')
    }
  }

  read(id: string, since: number): HistoryRecord[] {
    if (!this.isReady()) return []
    const sql = 'SELECT at, slot, details, bytes FROM records WHERE id = ? AND at >= ? ORDER BY seq'
    return this.rows<[number, string | null, string, ArrayBuffer | null]>(sql, id, since).map(
      ([at, slot, details, bytes]) => {
        const {form, ...rest} = JSON.parse(details)
        const content = form && {...form, bytes: Buffer.from(bytes ?? new ArrayBuffer(0))}
        return {id, at, ...(slot && {slot}), ...rest, ...(content && {content})}
      }
    )
  }

  /** The greatest ids, by the most telling term of the query. */
  find({patient, controlId, type}: HistoryQuery, from: string, before: string, count: number): string[] {
    if (!this.isReady()) return []
    const [kind, term] = patient
      ? ['p' as const, patient]
      : controlId
        ? ['c' as const, controlId]
        : ['t' as const, type]
    const range = 'id >= ? AND id < ? ORDER BY id DESC LIMIT ?'
    const rows = term
      ? this.rows<[string]>(
          `SELECT id FROM terms WHERE term = ? AND ${range}`,
          termKey(kind, term),
          from,
          before,
          count
        )
      : this.rows<[string]>(`SELECT DISTINCT id FROM records WHERE ${range}`, from, before, count)
    return rows.map(([id]) => id)
  }

  /** The least and the greatest id of a message. */
  bounds(): readonly [string, string] {
    if (!this.isReady()) return ['', '']
    const sql = "SELECT (SELECT min(id) FROM records), (SELECT max(id) FROM records WHERE id < '_')"
    const [least, greatest] = this.rows<[string | null, string | null]>(sql)[0] ?? []
    return [least ?? '', greatest ?? '']
  }

  /** Takes away the log of a file that is finished, unless somebody is reading it. */
  seal(): void {
    checkpoint(this.database, 'TRUNCATE')
    this.database.exec('PRAGMA busy_timeout = 0; PRAGMA cache_size = -256; PRAGMA journal_mode = DELETE')
  }

  close(): void {
    if (this.database.open) this.database.close()
  }

  /** A file has no tables for a moment after it is made, and for good if its maker died then. */
  private isReady(): boolean {
    if (this.hasTables) return true
    const [version, application] = [pragma(this.database, 'user_version'), pragma(this.database, 'application_id')]
    if (version === 0) return false
    if (version !== formatVersion || application !== applicationId)
      throw new Error(this.later ?? `Unexpected history format ${version}, expected ${formatVersion}`)
    if (!this.writing) this.database.exec('PRAGMA cache_size = -256; PRAGMA temp_store = MEMORY')
    this.hasTables = true
    return true
  }

  private insert(into: string, width: number, values: readonly unknown[]): void {
    const row = `(${Array(width).fill('?')})`
    const [many, one] = [`${into} VALUES ${Array(rowsAtOnce).fill(row)}`, `${into} VALUES ${row}`]
    for (let start = 0; start < values.length; ) {
      const isMany = values.length - start >= width * rowsAtOnce
      const end = start + (isMany ? width * rowsAtOnce : width)
      this.statement(isMany ? many : one).run(values.slice(start, end))
      start = end
    }
  }

  private rows<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.statement(sql).all(values) as Row[]
  }

  private statement(sql: string): ReturnType<Connection['prepare']> {
    const statement = this.statements.get(sql) ?? this.database.prepare(sql)
    if (!this.statements.has(sql) && sql.startsWith('SELECT')) statement.raw()
    this.statements.set(sql, statement)
    return statement
  }
}
