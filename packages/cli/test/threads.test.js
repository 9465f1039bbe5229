import {spawn, spawnSync} from 'node:child_process'
import {createHash} from 'node:crypto'
import {once} from 'node:events'
import {existsSync, rmSync} from 'node:fs'
import {join} from 'node:path'
import {gzipSync} from 'node:zlib'
import {describe, expect, test} from 'vitest'
import {bin, folderWith} from '../../../test/support/command.js'
import {admission, header, lines, patient, report} from '../../../test/support/messages.js'

const many = (count, make) => Array.from({length: count}, (_, id) => make(id).replace('|C1|', `|C${id}|`)).join('')
const usual = (count) => many(count, (id) => (id % 3 ? report : admission))
const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')))

const oddities = [
  admission.replace('Quillon', 'Qu\xefllon'),
  admission.replace('19800203', '19800231'),
  admission.replace('Quillon', 'Qui\rllon'),
  report.replace('2.5.1', '2.5.1||||||UNICODE UTF-8').replace('Mara', 'M\xc3\xa4r\xc3\xa4 \xff'),
  report.replace('LAB|ELM', 'RAD|ASH').replaceAll('ELM&1.2.3&ISO', 'ELM'),
  report.replaceAll('\r', '<CR>').concat('\r'),
  report.replaceAll('\r', '\r\n'),
  lines(header(), patient, 'NK1|1|Ode', 'NK1|2|Ash', 'ZLB|x')
]

// Threads start at 16 MB. A message that is past the limit gets there at little cost.
const files = {
  'a.hl7': bytes(
    lines('FHS|^~\\&', 'BHS|^~\\&'),
    ...oddities.map((odd) => usual(60) + odd),
    lines('BTS|488', 'BHS|^~\\&'),
    usual(200),
    lines('BTS|7')
  ),
  'b.hl7': usual(300).trimEnd(),
  'c.hl7': 'No message',
  'd.hl7.gz': gzipSync(usual(900)).subarray(0, -20),
  'e.json': '{"format":"rehl7-positional","formatVersion":1,"segments":[["MSH","|","^~\\\\&","LAB"]]}\n{"a":1}\n',
  'f.hl7': bytes(
    usual(300),
    lines(header(), `NTE|1||${'x'.repeat(17e6)}`),
    (usual(10) + oddities[0] + oddities[2]).repeat(8)
  ),
  'map.yaml': 'formatVersion: 1\nsteps:\n  - {set: MSH-5, value: CLINIC}\n  - {split: ORDER_OBSERVATION}\n',
  'fhir.yaml': 'authorities: {OAK: "https://oak.example/ids", FIR: "https://fir.example/ids"}\n'
}
const inputs = [...Object.keys(files).slice(0, 6), '--limit', 'messageSize=100000']

const watcher = {'watch.cjs': "process.on('worker', () => require('fs').writeFileSync('threaded', ''))"}
const commandLine = (args, threads) => ['--require', './watch.cjs', bin, ...args, '--threads', threads]

function run(args, threads, cwd, input) {
  rmSync(join(cwd, 'threaded'), {force: true})
  const {status, stdout, stderr} = spawnSync(process.execPath, commandLine(args, threads), {
    cwd,
    input,
    maxBuffer: 1 << 28
  })
  const output = `${stdout.length} ${createHash('sha256').update(stdout).digest('hex')}`
  return {status, output, talk: `${stderr}`, threaded: existsSync(join(cwd, 'threaded'))}
}

const key = ['--key', 'a secret of sixteen bytes']

describe('several threads give the output, talk and exit code of one', () => {
  test.each([
    [['get', 'MSH-10', 'PID-3.1', 'PID-7', 'NK1-2', 'PDI-1', '--iso', '--source', '-f', 'csv']],
    [['get', '--each', 'OBX', 'MSH-10', 'OBX-5', '--where', 'OBX-5 = 135']],
    [['count', 'MSH-9.1', 'OBX[*]-3.1', 'NK1-2']],
    [['count', 'PID[*]-3.1', 'OBX[*]-3.1', '--where', 'PID-7 < 1990']],
    [['filter', 'MSH-9.1 = ORU']],
    [['filter', 'NK1-2 = Nobody']],
    [['convert', '--to', 'json']],
    [['convert', '--to', 'xml', '--version', '2.4']],
    [['convert', '--to', 'hl7', '--charset', 'ASCII', '--where', 'MSH-9.1 = ORU']],
    [['set', 'PID-5.1=Doe', 'BHS-3=LAB']],
    [['upgrade', '--to', '2.3']],
    [['transform', 'map.yaml']],
    [['transform', 'map.yaml', '--dry-run']],
    [['split', '--by', 'OBR', '--where', 'MSH-10 != C7']],
    [['fhir', '--options', 'fhir.yaml']],
    [['deidentify', ...key]],
    [['print']]
  ])('%j', {timeout: 120_000}, (args) => {
    const cwd = folderWith({...files, ...watcher})
    const one = run([...args, ...inputs], '1', cwd)
    expect(one).toMatchObject({status: 2, threaded: false, talk: expect.stringContaining('messageSize')})
    expect(run([...args, ...inputs], '3', cwd)).toEqual({...one, threaded: true})
  })
})

test('small input starts no thread', () => {
  const cwd = folderWith({'a.hl7': usual(2000), ...watcher})
  expect(run(['get', 'MSH-10', 'a.hl7'], '3', cwd)).toMatchObject({status: 0, threaded: false})
})

const longFeed = many(2300, () => report.replace('Salt', 'x'.repeat(8000)))

test('without a key, every thread gives a patient the same pseudonym', {timeout: 120_000}, () => {
  const cwd = folderWith({...files, ...watcher})
  const args = commandLine(['deidentify', 'f.hl7', '--limit', 'messageSize=100000'], '3')
  const {stdout} = spawnSync(process.execPath, args, {cwd, encoding: 'utf8', maxBuffer: 1 << 28})
  const ids = stdout.match(/(?<=\rPID\|1\|\|)[^^]+/g)
  expect([ids.length, new Set(ids).size]).toEqual([396, 1])
})

test.each([
  [['convert', '--to', 'json'], 0, ''],
  [['filter', 'MSH-9.1 = ORU'], 0, ''],
  [['get', 'NTE-3', 'c.hl7'], 1, 'c.hl7: no HL7 v2 message, expected a line that starts with MSH\n']
])('a closed pipe ends %j quietly, with the code so far', {timeout: 120_000}, async (args, status, talk) => {
  const cwd = folderWith({'a.hl7': longFeed + oddities[5], 'c.hl7': 'No message', ...watcher})
  for (const threads of ['1', '3']) {
    const child = spawn(process.execPath, commandLine([...args, 'a.hl7'], threads), {cwd})
    const said = child.stderr.toArray()
    await once(child.stdout, 'data')
    child.stdout.destroy()
    const [code] = await once(child, 'close')
    expect([code, (await said).join(''), existsSync(join(cwd, 'threaded'))]).toEqual([status, talk, threads === '3'])
  }
})

test('results do not wait for the next message of a live feed', {timeout: 120_000}, async () => {
  const cwd = folderWith(watcher)
  const child = spawn(process.execPath, commandLine(['filter', 'MSH-9.1 = ADT'], '2'), {cwd})
  child.stdin.write(longFeed + admission + report.repeat(2))
  expect(`${await once(child.stdout, 'data')}`).toBe(admission)
  child.stdin.end()
  expect(await once(child, 'close')).toEqual([0, null])
  expect(existsSync(join(cwd, 'threaded'))).toBe(true)
})
