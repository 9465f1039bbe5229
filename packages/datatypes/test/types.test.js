import {spawnSync} from 'node:child_process'
import {createRequire} from 'node:module'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect, test} from 'vitest'

test('the generated and inferred types accept right code, and refuse wrong code', () => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc')
  const project = fileURLToPath(new URL('fixtures', import.meta.url))
  const {stdout, status} = spawnSync(process.execPath, [tsc, '-p', project], {encoding: 'utf8'})
  expect({stdout, status}).toEqual({stdout: '', status: 0})
})
