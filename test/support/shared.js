import {existsSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {fileURLToPath} from 'node:url'

/** Other people's messages and guides, which are read in place. Tests use `test.skipIf(!hasData)`. */
export const data = fileURLToPath(new URL('../../../shared/data', import.meta.url))
export const hasData = existsSync(data)

/** The rows of `index.tsv`, each with the `bytes` of its file. */
export function publicFiles(prefix = 'messages/') {
  const [head, ...rows] = readFileSync(join(data, 'index.tsv'), 'utf8')
    .trim()
    .split('\n')
    .map((row) => row.split('\t'))
  return rows
    .map((row) => Object.fromEntries(head.map((name, column) => [name, row[column]])))
    .filter(({path}) => path.startsWith(prefix))
    .map((row) => ({...row, bytes: readFileSync(join(data, row.path))}))
}
