// Every ```js block of the READMEs and docs runs, and prints the ```text block that follows it.
import {execFile} from 'node:child_process'
import {cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync} from 'node:fs'
import {dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {promisify} from 'node:util'
import {describe, expect, test} from 'vitest'
import {folderWith} from './support/command.js'

const root = fileURLToPath(new URL('..', import.meta.url))
const under = (folder) => readdirSync(join(root, folder)).map((name) => `${folder}/${name}`)
const pages = [
  'README.md',
  'CONTRIBUTING.md',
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

describe.each(pages)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8')
  const examples = [...text.matchAll(/^```js\n(.*?)^```\n(?:\n```text\n(.*?)^```\n)?/gms)]

  test.each(examples.map(([, code, output], index) => [index + 1, code, output]))(
    'example %i',
    async (_, code, output) => {
      const cwd = folderWith()
      cpSync(join(root, 'examples'), join(cwd, 'examples'), {
        recursive: true,
        filter: (path) => !path.includes('node_modules')
      })
      symlinkSync(join(root, 'test/node_modules'), join(cwd, 'node_modules'))
      writeFileSync(join(cwd, 'example.mjs'), code)
      const {stdout, stderr} = await promisify(execFile)(process.execPath, ['example.mjs'], {
        cwd,
        env: {...process.env, NO_COLOR: '1'}
      })
      if (output === undefined) expect(stderr).toBe('')
      else expect(stdout.replace(/\r\n?/g, '\n').trimEnd()).toBe(output.trimEnd())
    }
  )

  test('its links lead somewhere', () => {
    const links = [...text.replace(/```.*?```|`[^`\n]*`/gs, '').matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]+))?\)/g)]
    const broken = links.filter(([, path, anchor]) => {
      const target = path ? join(root, dirname(page), path) : join(root, page)
      return !existsSync(target) || (anchor && !anchorsOf(readFileSync(target, 'utf8')).includes(anchor))
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })
})
