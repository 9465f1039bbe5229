// Tries the packages as a stranger gets them: packed, checked, and installed in an empty folder outside the checkout.
// With `--git`, it also installs the committed repository by its address.
import {execFileSync} from 'node:child_process'
import {cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync} from 'node:fs'
import {tmpdir} from 'node:os'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {checkPackage, createPackageFromTarballData} from '@arethetypeswrong/core'
import {publint} from 'publint'
import {formatMessage} from 'publint/utils'
import {conclude, published} from './packages.mjs'
import {root} from './workspace.mjs'

const scratch = mkdtempSync(join(tmpdir(), 'rehl7-install-'))
const tool = (name) => join(root, 'node_modules/.bin', name)
const run = (cwd, command, ...args) =>
  execFileSync(command, args, {cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe']})
const problems = []

function project(name, ...dependencies) {
  const folder = join(scratch, name)
  mkdirSync(folder)
  writeFileSync(join(folder, 'package.json'), '{"private": true, "type": "module"}')
  cpSync(join(root, 'examples'), join(folder, 'examples'), {
    recursive: true,
    filter: (path) => !path.includes('node_modules')
  })
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...dependencies)
  return folder
}

async function pack({folder, manifest}) {
  const tarball = join(scratch, `${manifest.name.replace(/\W/g, '-')}.tgz`)
  run(folder, tool('pnpm'), 'pack', '--out', tarball)
  const bytes = new Uint8Array(readFileSync(tarball))
  const {messages, pkg} = await publint({pack: {tarball: bytes.buffer}, level: 'warning'})
  problems.push(...messages.map((message) => `${manifest.name}: ${formatMessage(message, pkg)}`))
  const analysis = await checkPackage(createPackageFromTarballData(bytes))
  // The packages are ES modules, and an entry for Node alone is not for a bundler to find.
  const matters = ({resolutionKind, entrypoint}) =>
    !['node10', 'node16-cjs'].includes(resolutionKind) &&
    !(resolutionKind === 'bundler' && manifest.exports?.[entrypoint]?.node)
  problems.push(
    ...(analysis.problems ?? []).filter(matters).map((problem) => `${manifest.name}: ${JSON.stringify(problem)}`)
  )
  return tarball
}

function tryCommand(folder) {
  const expect = (expected, ...args) => {
    const output = run(folder, join(folder, 'node_modules/.bin/rehl7'), ...args)
    if (!output.includes(expected))
      problems.push(`rehl7 ${args.join(' ')} printed ${JSON.stringify(output)}, expected ${expected}`)
  }
  const message = 'examples/messages/result.hl7'
  expect('PID-18', 'lint', message, '--profile', 'examples/profiles/billing.yaml', '--rule', 'usage=warning')
  expect('Quillon', 'get', 'PID-5.1', message)
  expect('<OBX.5>140</OBX.5>', 'convert', message, '--to', 'xml')
  expect('MSA|AA|MSG0001', 'ack', message)
  expect('ORU^R01', 'render', 'oru-r01', 'examples/templates/record.json')
  // Each command loads its own dependencies.
  const help = run(folder, join(folder, 'node_modules/.bin/rehl7'), '--help')
  for (const [, name] of help.split('Commands:')[1].matchAll(/^ {2}(?!help)([a-z-]+)/gm))
    expect('Usage', name, '--help')
}

function tryLibrary(folder) {
  const [, code, printed] = /^```js\n(.*?)^```\n\n```text\n(.*?)^```/ms.exec(
    readFileSync(join(root, 'README.md'), 'utf8')
  )
  writeFileSync(join(folder, 'example.js'), code)
  const output = run(folder, process.execPath, 'example.js')
  if (output.trim() !== printed.trim()) problems.push(`The README's example printed ${JSON.stringify(output)}`)

  const entries = published.flatMap(({manifest: {name, exports = {}}}) =>
    Object.keys(exports)
      .filter((key) => !/\*|\.json$/.test(key))
      .map((key) => name + key.slice(1))
  )
  const imports = entries.map((entry, index) => `export * as entry${index} from '${entry}'`).join('\n')
  writeFileSync(join(folder, 'entries.js'), imports)
  run(folder, process.execPath, 'entries.js')
  writeFileSync(join(folder, 'typed.ts'), `${code}\n${imports}\n`)
  run(folder, tool('tsc'), '--noEmit', '--strict', '--module', 'nodenext', '--types', 'node', 'typed.ts')
}

try {
  const tarballs = []
  for (const entry of published) tarballs.push(await pack(entry))
  const folder = project('tarballs', ...tarballs, '@types/node@20')
  tryCommand(folder)
  tryLibrary(folder)
  if (process.argv.includes('--git')) tryCommand(project('git', `git+${pathToFileURL(root).href.replace(/\/$/, '')}`))
} catch (error) {
  problems.push(`${error.message}\n${error.stdout ?? ''}`)
} finally {
  rmSync(scratch, {recursive: true, force: true})
}
conclude(problems, `${published.length} packages install and run`)
