import {randomUUID} from 'node:crypto'
import {open, realpath, rename, rm, stat} from 'node:fs/promises'
import {basename, dirname, join} from 'node:path'

/**
 * Writes a file's new content beside it, and puts that in its place in one step, so that a reader or a crash never
 * meets half a file. When `produce` gives `false` or throws, the file stays as it was.
 */
export async function replaceFile(
  path: string,
  produce: (write: (bytes: Uint8Array) => Promise<void>) => Promise<boolean>
): Promise<void> {
  const before = await stat(path)
  if (!before.isFile()) throw new Error(`${path}: cannot change a pipe or a device, expected a file`)
  const target = await realpath(path)
  const temporary = join(dirname(target), `.${basename(target).slice(0, 100)}.${randomUUID()}`)
  const file = await open(temporary, 'wx', 0o600)
  try {
    if (!(await produce((bytes) => file.writeFile(bytes)))) return
    const now = await stat(target)
    if (now.mtimeMs !== before.mtimeMs || now.size !== before.size)
      throw new Error(`${path} changed while it was being read`)
    // Only the owner, or root, may give a file away. For others it stays theirs, as with any editor.
    await file.chown(before.uid, before.gid).catch(() => undefined)
    await file.chmod(before.mode)
    await file.sync()
    await rename(temporary, target)
  } finally {
    await file.close()
    await rm(temporary, {force: true})
  }
}
