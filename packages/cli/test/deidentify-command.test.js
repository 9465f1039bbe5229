import {spawn} from 'node:child_process'
import {once} from 'node:events'
import {existsSync, readdirSync, readFileSync, statSync, symlinkSync} from 'node:fs'
import {join, sep} from 'node:path'
import {expect, test, vi} from 'vitest'
import {bin, folderWith, rehl7} from '../../../test/support/command.js'
import {skipOnWindows} from '../../../test/support/programs.js'

vi.setConfig({testTimeout: 30_000})

const key = ['--key', 'a key for these tests only']
const header = 'MSH|^~\\&|LAB||REGISTRY||20240305||ORU^R01^ORU_R01|C1|P|2.5.1\r'
const report = `${header}PID|1||A77B^^^ELM^MR||Quillon^Mara\rOBR|1|||2951-2^^LN\rOBX|1|NM|2951-2^Wexcombe^LN||8675309||||||F\r`
const run = (cwd, args, options) => rehl7(['deidentify', ...key, ...args], {cwd, ...options})
const filesIn = (...path) =>
  readdirSync(join(...path), {recursive: true})
    .filter((name) => name.startsWith('.') || statSync(join(...path, name)).isFile())
    .map((name) => name.replaceAll(sep, '/'))
    .sort()

test('it sums up what it kept unchecked, and `strict` of the configuration removes nothing', () => {
  const cwd = folderWith({'a.hl7': report + report, 'c.json': '{"strict": true}'})
  expect(run(cwd, ['a.hl7', '--config', 'c.json'])).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('Wexcombe'),
    stderr: `Kept unchecked, so read these before you share the output, or use --strict:
  text of codes, in 2 fields: OBX-3 (2)
  numbers without units, in 2 fields: OBX-5 (2)
`
  })
  const {stdout, stderr} = run(cwd, ['a.hl7', '--strict'])
  expect(stdout).toContain('OBX|1|NM|2951-2^^LN||||||||F')
  expect(stderr).toBe('Withheld all or part of 2 fields: OBX-5 (2)\n')
})

test.each([[[]], [['--strict']]])('it counts the redacted results by field, and shows no value, with %j', (flags) => {
  const text = `${header}OBX|1|TX|2951-2^^LN||Wexcombe was not||see Fernby\rOBX|2|TX|2951-2^^LN||detected\rNTE|1||Fasted\r`
  expect(run(folderWith({'a.hl7': text + text}), ['a.hl7', ...flags])).toMatchObject({
    status: 0,
    stderr: 'Redacted results or comments in 8 fields: OBX-5 (4), OBX-7 (2), NTE-3 (2)\n'
  })
})

test('it counts the clinical details that it removed, and does not take them for names', () => {
  const text = `${header}AL1|1||^Peanuts\rTQ1|1||Q6H||||||||Hold if drowsy\rOBX|1|CE|2951-2^^LN||^Mixed flora\r`
  expect(run(folderWith({'a.hl7': text}), ['a.hl7'])).toMatchObject({
    status: 0,
    stderr: `Redacted results or comments in 1 field: OBX-5 (1)
Removed clinical codes, timing or text from 2 fields: AL1-3 (1), TQ1-11 (1)
`
  })
})

test('it follows the guide of a flag or the configuration, and names a conflict', () => {
  const constraints = {'MSH-5.1': {value: 'REGISTRY'}, 'PID-3.1': {value: 'A77B'}}
  const guide = JSON.stringify({name: 'Registry', extends: '2.5.1', messages: ['ORU^R01'], constraints})
  const cwd = folderWith({'a.hl7': report, 'guide.json': guide, 'c.json': '{"profile": "./guide.json"}'})
  const {stdout, stderr} = run(cwd, ['a.hl7', '--profile', './guide.json'])
  expect(stdout).toContain('|REGISTRY|')
  expect(stderr).toMatch(/^a.hl7:2: The output breaks the guide's rule `constant` at `PID\[1]-3\[1].1`/)
  expect(stdout + stderr).not.toContain('A77B')
  expect(run(cwd, ['a.hl7', '--config', 'c.json']).stdout).toBe(stdout)
  expect(run(cwd, ['a.hl7', '--config', 'c.json', '--message-id', 'NO'])).toMatchObject({status: 2, stdout: ''})
})

test('--out keeps relative paths, and no output replaces another', () => {
  const cwd = folderWith({'in/a/x.hl7': report, 'in/a/x.txt': header, 'in/b/x.hl7': header})
  expect(run(cwd, ['in', '--out', 'one'])).toMatchObject({status: 0, stdout: ''})
  expect(filesIn(cwd, 'one')).toEqual(['a/x.hl7', 'a/x.txt', 'b/x.hl7'])
  expect(readFileSync(join(cwd, 'one/a/x.hl7'), 'utf8')).toBe(run(cwd, ['in/a/x.hl7']).stdout)
  run(cwd, ['./in/a/', 'in/a/../b/x.hl7', '-', '--out', 'two', '--to', 'xml'], {input: header})
  expect(filesIn(cwd, 'two')).toEqual(['a/x-2.xml', 'a/x.xml', 'b/x.xml', 'stdin.xml'])
})

test('--out replaces no input, and follows no link', () => {
  const cwd = folderWith({'in/a/x.hl7': report, 'out/note': '', 'elsewhere/note': ''})
  expect(run(cwd, ['in', '--out', 'in'])).toMatchObject({status: 2, stderr: expect.stringContaining('x.hl7 exists')})
  expect(filesIn(cwd, 'in')).toEqual(['a/x.hl7'])
  expect(readFileSync(join(cwd, 'in/a/x.hl7'), 'utf8')).toBe(report)
  symlinkSync(join(cwd, 'elsewhere'), join(cwd, 'out/a'), 'junction')
  expect(run(cwd, ['in', '--out', 'out']).status).toBe(2)
  expect(filesIn(cwd, 'elsewhere')).toEqual(['note'])
})

test('a name of a file that holds dots and separators stays inside the folder', () => {
  skipOnWindows('backslashes in file names')
  const cwd = folderWith({'in/..\\..\\x.hl7': report})
  expect(run(cwd, ['in/..\\..\\x.hl7', '--out', 'deep/out']).status).toBe(0)
  expect(filesIn(cwd, 'deep')).toEqual(['out/x.hl7'])
})

test('no file or folder gets the name of a device of Windows', () => {
  skipOnWindows('files of these names')
  const cwd = folderWith({'in/aux/NUL.hl7': report, 'in/console.hl7': report})
  expect(run(cwd, ['in', '--out', 'out']).status).toBe(0)
  expect(filesIn(cwd, 'out')).toEqual(['aux_/NUL_.hl7', 'console.hl7'])
})

test('names of files and folders that may identify someone get pseudonyms', () => {
  const cwd = folderWith({
    'in/quillonm/ack.hl7': header,
    'in/quillonm/result.hl7': report,
    'in/lab/a77b.hl7': report,
    'in/lab/8675309.hl7': header,
    'in/lab/x.1980-02-03': header
  })
  run(cwd, ['in', '--out', 'out'])
  const files = filesIn(cwd, 'out')
  expect(files.map((name) => name.replace(/X\w{12}|\d{15}/, '*'))).toEqual([
    '*/ack.hl7',
    '*/result.hl7',
    ...Array(3).fill('lab/*.hl7')
  ])
  expect(files[0].split('/')[0]).toBe(files[1].split('/')[0])
  run(cwd, ['in', '--out', 'strict', '--strict'])
  expect(
    filesIn(cwd, 'strict')
      .join(' ')
      .replace(/X\w{12}|\d{15}/g, '*')
  ).toBe(Array(5).fill('*/*.hl7').join(' '))
})

test('an input that fails leaves no file, and the others are written', () => {
  const cwd = folderWith({'in/a.hl7': header + report, 'in/b.hl7': header})
  expect(run(cwd, ['in', '--out', 'out', '--limit', 'segments=2']).status).toBe(1)
  expect(filesIn(cwd, 'out')).toEqual(['b.hl7'])
})

test('an interrupted run leaves nothing', async () => {
  skipOnWindows('SIGINT')
  const out = join(folderWith(), 'out')
  const child = spawn(process.execPath, [bin, 'deidentify', '-', '--out', out])
  child.stdin.write(report.repeat(3))
  await vi.waitUntil(() => existsSync(out) && filesIn(out).length === 2, {timeout: 20_000})
  child.kill('SIGINT')
  await once(child, 'exit')
  expect(filesIn(out)).toEqual([])
})
