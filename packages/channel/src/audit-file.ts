import {open} from 'node:fs/promises'
import type {AuditRecord} from './history/records.js'
import {createLike} from './private-file.js'

/** Each line has its own version, since one log may have those of several releases. A line without one is of format 1. */
export const auditLineOf = (record: AuditRecord): string => JSON.stringify({formatVersion: 1, ...record})

/** Adds a line, and resolves once it is on disk. `like` is a file or folder of the user that runs the channel. */
export async function appendAudit(path: string, like: string, record: AuditRecord): Promise<void> {
  createLike(path, like)
  const file = await open(path, 'a+', 0o600)
  try {
    // A full disk may have cut the last line short, which must not take this one with it.
    const {size} = await file.stat()
    const isCut = size > 0 && (await file.read(Buffer.alloc(1), 0, 1, size - 1)).buffer[0] !== 10
    await file.appendFile(`${isCut ? '\n' : ''}${auditLineOf(record)}\n`)
    await file.datasync()
  } finally {
    await file.close()
  }
}
