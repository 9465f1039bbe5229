// Every ```ts block of the READMEs and docs passes a strict type check, runs, and prints the ```text block after it.
// One that needs a server or would never end is marked ```ts no-run, and is only checked.
import {execFile} from 'node:child_process'
import {cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {promisify} from 'node:util'
import {transformSync} from 'esbuild'
import {describe, expect, test} from 'vitest'
import {folderWith} from './support/command.js'
import {typeErrorsIn} from './support/type-check.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const under = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`)
const pages = [
  'README.md',
  'CHANGELOG.md',
  'CONTRIBUTING.md',
  'SECURITY.md',
  ...under('docs'),
  ...[...under('packages'), ...under('profiles')].map((folder) => `${folder}/README.md`)
].filter((page) => page.endsWith('.md'))

function anchorsOf(text) {
  return [...text.matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\p{L}\d _-]/gu, '')
      .replaceAll(' ', '-')
  )
}

const examplesIn = (text) => [...text.matchAll(/^```(ts|ts no-run)\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms)]

// The formatter indents and escapes them, so Git does not see them.
test('no page holds the marks of a merge conflict', () => {
  const marked = pages.filter((page) =>
    /^\s*(?:<{7} |\\?={7}$|(?:> ?){7})/m.test(readFileSync(join(root, page), 'utf8'))
  )
  expect(marked).toEqual([])
})

// The declarations are those of the last build.
test('the examples pass a strict type check', async () => {
  const files = pages.flatMap((page) =>
    examplesIn(readFileSync(join(root, page), 'utf8')).map(([, , code], index) => [
      `${page}/example-${index + 1}.mts`,
      code
    ])
  )
  expect(await typeErrorsIn(Object.fromEntries(files))).toBe('')
})

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8')

  test.each(
    examplesIn(text)
      .filter(([, language]) => language !== 'ts no-run')
      .map(([, , code, output], index) => [index + 1, code, output])
  )('example %i', async (_, code, output) => {
    const cwd = folderWith()
    cpSync(join(root, 'examples'), join(cwd, 'examples'), {
      recursive: true,
      filter: (path) => !path.includes('node_modules')
    })
    symlinkSync(join(root, 'test/node_modules'), join(cwd, 'node_modules'), 'junction')
    writeFileSync(join(cwd, 'example.mjs'), transformSync(code, {loader: 'ts'}).code)
    const {stdout, stderr} = await promisify(execFile)(process.execPath, ['example.mjs'], {
      cwd,
      env: {...process.env, NO_COLOR: '1'}
    })
    if (output === undefined) expect(stderr).toBe('')
    else expect(stdout.replace(/\r\n?/g, '\n').trimEnd()).toBe(output.trimEnd())
  })

  test('has no example that escapes the type check', () => expect(text).not.toMatch(/^```(js|javascript)$/m))

  test('its links lead somewhere', () => {
    const links = [...text.replace(/```.*?```|`[^`\n]*`/gs, '').matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)]
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(root, dirname(page), path) : join(root, page)
      return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })
})
