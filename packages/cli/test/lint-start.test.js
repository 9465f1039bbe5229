import {readdirSync, readFileSync, statSync} from 'node:fs'
import {basename, dirname, join} from 'node:path'
import {fileURLToPath} from 'node:url'
import {expect, test} from 'vitest'
import {bin, folderWith, jsonLines, rehl7} from '../../../test/support/command.js'

const admission = (characterSet, name) =>
  `MSH|^~\\&|A|B|C|D|20310304||ADT^A01^ADT_A01|1|P|2.5.1||||||${characterSet}\rEVN||20310304\rPID|1||701||${name}\rPV1|1|I\r`

/** Lints `a.hl7` among these files, and has V8 tell which scripts ran. */
function lint(files, ...args) {
  const [cwd, counts] = [folderWith(files), folderWith()]
  const env = {...process.env, NODE_OPTIONS: '', NODE_V8_COVERAGE: counts}
  const {status, stdout} = rehl7(['lint', 'a.hl7', '--format', 'jsonl', ...args], {cwd, env})
  const scripts = readdirSync(counts)
    .flatMap((name) => JSON.parse(readFileSync(join(counts, name), 'utf8')).result)
    .flatMap(({url}) => (url.startsWith('file:') ? fileURLToPath(url) : []))
  const unbundled = scripts.filter((path) => dirname(path) !== dirname(bin) || !/^(bin\.|lint-)/.test(basename(path)))
  return {status, findings: jsonLines(stdout).map(({rule, path}) => `${rule} ${path}`), scripts, unbundled}
}

test('a plain run loads a few files of the bundle, and no other code', () => {
  const {status, scripts, unbundled} = lint({'a.hl7': admission('ASCII', 'Ode')})
  expect({status, unbundled}).toEqual({status: 0, unbundled: []})
  expect(scripts).toContain(bin)
  expect(scripts.length).toBeLessThanOrEqual(8)
  expect(scripts.reduce((size, path) => size + statSync(path).size, 0)).toBeLessThan(650_000)
})

test('the tables of a character set are there when a message needs them', () => {
  const bytes = Buffer.from(admission('BIG-5', '\xb3\x5c^\xa4\x40'), 'latin1')
  expect(lint({'a.hl7': bytes})).toMatchObject({status: 0, findings: [], unbundled: []})
})

test('regular expressions are there when a profile needs them', () => {
  const profile = 'name: Own\nextends: 2.5.1\nconstraints:\n  PID-5.1: {pattern: "[A-Z]+"}\n'
  const run = (name) => lint({'a.hl7': admission('ASCII', name), 'own.yaml': profile}, '--profile', 'own.yaml')
  expect(run('ODE')).toMatchObject({status: 0, findings: [], unbundled: []})
  expect(run('Ode')).toMatchObject({status: 1, findings: ['constraint PID[1]-5[1].1.1']})
})
