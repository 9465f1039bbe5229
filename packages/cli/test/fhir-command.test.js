import {readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {folderWith, jsonLines, rehl7} from '../../../test/support/command.js'

const message = (type, ...segments) =>
  [`MSH|^~\\&|LAB|NORTH|||202407011015||${type}|1|P|2.5.1`, ...segments, ''].join('\r')
const pid = 'PID|1||123^^^NORTH^MR||Ode^Ann'
const person = (city) => message('ADT^A31', `${pid}||||||^^${city}`, 'ZPI|x')
const result = (value, status) =>
  message('ORU^R01', pid, 'OBR|1||F1^NORTH|K^^99LAB', `OBX|1|NM|K^^99LAB||${value}||||||${status}`)
const fhir = (input, flags, cwd) => rehl7(['fhir', ...flags], {input, cwd})

test('each message gives a line, and the unmapped fields are counted by path', () => {
  const {stdout, stderr, status} = fhir(person('Leeds') + person('York'), ['--offset', 'Europe/Dublin'])
  const bundle = {resourceType: 'Bundle', type: 'message', timestamp: '2024-07-01T10:15:00+01:00'}
  expect(jsonLines(stdout)).toMatchObject([bundle, bundle])
  expect(stderr).toMatch(/^ {2}ZPI-1 +2$/m)
  expect(status).toBe(0)
})

test('flags overrule the file of options', () => {
  const cwd = folderWith({'o.yaml': 'offset: +10:00\nbundle: collection\ncodingSystems: {99LAB: urn:oid:2.999.1}'})
  const {stdout} = fhir(result('5.60', 'F'), ['--options', 'o.yaml', '--bundle', 'transaction', '--indent', '2'], cwd)
  expect(JSON.parse(stdout)).toMatchObject({type: 'transaction', timestamp: '2024-07-01T10:15:00+10:00'})
  expect(stdout).toContain('"system": "urn:oid:2.999.1"')
  expect(stdout).toContain('"value": 5.60')
})

test('what is not mapped can be kept', () => {
  expect(fhir(person('Leeds'), ['--extension-base', 'https://example.org/v2']).stdout).toContain(
    '{"url":"https://example.org/v2/ZPI-1","valueString":"x"}'
  )
})

test('a handler that throws costs only its message', () => {
  const cwd = folderWith({'o.mjs': 'export default {segments: {ZPI() { throw new Error("No such pet") }}}'})
  const {stdout, stderr, status} = fhir(person('Leeds') + result('1', 'F'), ['--options', 'o.mjs'], cwd)
  expect([jsonLines(stdout).length, status]).toEqual([1, 1])
  expect(stderr).toContain('-:1: This message was left out. No such pet')
})

test.each([
  [['--offset', 'Nowhere'], 'Unexpected `Nowhere`'],
  [['--options', 'empty.yaml'], 'empty.yaml: Unexpected content'],
  [['--options', 'wrong.json'], 'wrong.json: '],
  [['--ndjson', 'used'], 'Patient.ndjson is there already'],
  [['--ndjson', 'new', '--indent', '2'], 'cannot be used with']
])('%j is refused before any output', (flags, reason) => {
  const cwd = folderWith({'empty.yaml': '', 'wrong.json': '{"sytems": {}}', 'used/Patient.ndjson': ''})
  expect(fhir(person('Leeds'), flags, cwd)).toMatchObject({
    stdout: '',
    status: 2,
    stderr: expect.stringContaining(reason)
  })
})

test('NDJSON has the last full version of each resource, and references that resolve', () => {
  const cwd = folderWith()
  const long = `York\u2028${'é'.repeat(100_000)}`
  const input = result('5.60', 'F') + person('Leeds') + person(long) + result('4.20', 'C')
  expect(fhir(input, ['--ndjson', 'out'], cwd)).toMatchObject({stdout: '', status: 0})
  const read = (name) => readFileSync(join(cwd, 'out', name), 'utf8')
  const patients = jsonLines(read('Patient.ndjson'))
  expect(patients).toMatchObject([{address: [{city: long}]}])
  expect(jsonLines(read('Observation.ndjson'))).toMatchObject([
    {status: 'corrected', subject: {reference: `Patient/${patients[0].id}`}}
  ])
  const all = readdirSync(join(cwd, 'out')).map(read).join('')
  expect(all).toContain('"value":4.20')
  const known = jsonLines(all).map(({resourceType, id}) => `${resourceType}/${id}`)
  expect(new Set(known).size).toBe(known.length)
  for (const [, reference] of all.matchAll(/"reference":"([^"]+)"/g)) expect(known).toContain(reference)
})

test('an authority without a URI that two senders name is warned of, and so are unused entries', () => {
  const from = (sender) => message('ADT^A28', 'PID|1||99^^^HOSP^MR').replace('NORTH', sender)
  const input = from('NORTH') + from('SOUTH') + result('1', 'F')
  const cwd = folderWith({
    'o.yaml':
      'authorities: {SOUTH/HOSP: urn:oid:2.999.2, HSOP: urn:oid:2.999.1}\ncodingSystems: {99LAB: urn:oid:2.999.3, 99X: urn:oid:2.999.4}'
  })
  const bare = fhir(input, [])
  expect(bare.stderr.match(/The senders.*?,/g)).toEqual([
    'The senders `NORTH` and `SOUTH` both name the authority `HOSP`,'
  ])
  expect(bare.status).toBe(0)
  expect(fhir(input, ['--options', 'o.yaml'], cwd).stderr.match(/^(?:The senders|No message).*/gm)).toEqual([
    'No message used these entries of `authorities`: `HSOP`',
    'No message used these entries of `codingSystems`: `99X`'
  ])
})

test('a patient under whose number two people come is listed, and one with a new name is not', () => {
  const mention = (type, number, details) => message(type, `PID|1||${number}^^^NORTH^MR||${details}`)
  const input = [
    ['ADT^A28', 1, 'Ode^Ann||19800214|F'],
    ['ADT^A31', 1, 'van Vale^Io||19900101|F'],
    ['ORU^R01', 2, ''],
    ['ORU^R01', 2, 'Ode^Ann|||F'],
    ['ORU^R01', 2, 'Ode^Ben|||M'],
    ['ADT^A28', 3, 'Ode^Ann||19800214|F'],
    ['ADT^A31', 3, 'Vale^Ann||19800214|F'],
    ['ADT^A28', 4, 'Ode^Ann||19800214|F'],
    ['ADT^A31', 4, 'Ode^Ann||19800215|M']
  ].map((parts) => mention(...parts))
  const cwd = folderWith({})
  const {stderr, status} = fhir(input.join(''), ['--ndjson', 'out'], cwd)
  const listed = jsonLines(readFileSync(join(cwd, 'out/Patient.ndjson'), 'utf8')).filter(({id}) =>
    stderr.includes(`  Patient/${id}`)
  )
  expect(stderr).toContain('A later message gave 2 patients another name')
  expect([listed.map(({identifier}) => identifier[0].value).sort(), status]).toEqual([['1', '2'], 0])
})

test.each([
  ['1^^^H&2.999.1&ISO^MR', 'give `H` the URI `urn:oid:2.999.1` in `authorities`'],
  ['7^^^A^MR~1^^^H^MR', 'Some patients’ ids rest on the `MR` of `H`, and others’ on the `MR` of `A`']
])('a run with %s and the bare number warns of two patients, until the authority has a URI', (numbers, warning) => {
  const input = message('ADT^A28', 'PID|1||1^^^H^MR') + message('ADT^A28', `PID|1||${numbers}`)
  const cwd = folderWith({'o.yaml': 'authorities: {H: urn:oid:2.999.1}'})
  expect(fhir(input, []).stderr).toContain(warning)
  expect(fhir(input, ['--options', 'o.yaml'], cwd).stderr).not.toContain('two patients')
})
