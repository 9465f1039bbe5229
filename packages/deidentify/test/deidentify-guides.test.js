import {existsSync, readdirSync, readFileSync} from 'node:fs'
import {join} from 'node:path'
import {deidentify, rehl7Deidentify} from '@rehl7/deidentify'
import {defineProfile} from '@rehl7/profile-define'
import {get, getAll, loadProfile, parse, stringify, validate} from 'rehl7'
import {unified} from 'unified'
import {VFile} from 'vfile'
import {expect, test} from 'vitest'
import {jsonLines} from '../../../test/support/command.js'
import {data, hasData} from '../../../test/support/shared.js'

const key = 'a key for these tests only'
const lines = {
  MSH: 'MSH|^~\\&|LAB|ELM|REGISTRY|OAK|20240305101500||ORU^R01^ORU_R01|C1|P|2.5.1',
  PID: 'PID|1||7019283^^^ELM^MR||Quillon^Mara||19800203|F|||12 Alder Way^^Fernby^VT^40417^^^^50007',
  ZWD: '',
  ORC: 'ORC|RE|AB-123456',
  OBR: 'OBR|1|AB-123456||2951-2^Sodium^LN|||20240301',
  OBX: 'OBX|1|NM|2951-2^Sodium^LN||140|mmol/L|||||F'
}
const textOf = (changes) =>
  `${Object.values({...lines, ...changes})
    .filter(Boolean)
    .join('\r')}\r`
const guideWith = (spec) => defineProfile({name: 'Registry', extends: '2.5.1', messages: ['ORU^R01'], ...spec})
const faultsOf = (tree, options) =>
  validate(tree, options)
    .filter(({fatal, ruleId}) => fatal || ruleId === 'length')
    .map(({ruleId, hl7Path}) => `${ruleId} ${hl7Path}`)

function scrub(spec, changes, options) {
  const profile = guideWith(spec)
  const input = parse(textOf(changes))
  expect(faultsOf(input, {profile})).toEqual([])
  const conflicts = []
  const tree = deidentify(input, {key, profile, onConflict: (conflict) => conflicts.push(conflict), ...options})
  expect(faultsOf(tree, {profile})).toEqual(conflicts.map(({rule, path}) => `${rule} ${path}`))
  return {tree, conflicts}
}

test('required elements keep a value, and constants hold', () => {
  const {tree, conflicts} = scrub({
    tables: {States: ['NH', 'VT']},
    constraints: {
      'MSH-5.1': {value: 'REGISTRY'},
      'PID-11': 'R',
      'PID-11.3': {usage: 'R', length: '1..6'},
      'PID-11.4': {usage: 'R', table: 'States'},
      'PID-11.5': {usage: 'R', pattern: '\\d{5}'}
    }
  })
  expect(conflicts).toEqual([])
  expect(get(tree, 'MSH-5')).toBe('REGISTRY')
  expect([1, 3, 4, 5].map((component) => get(tree, `PID-11.${component}`))).toEqual([
    'REDACTED',
    'REDACT',
    'VT',
    '00000'
  ])
})

test.each([{length: '1..10'}, {pattern: '[A-Z]{2}-\\d{6}'}])('a pseudonym fits %j wherever it stands', (constraint) => {
  const {tree, conflicts} = scrub({constraints: {'ORC-2.1': constraint}})
  expect(conflicts).toEqual([])
  expect(get(tree, 'OBR-2')).toBe(get(tree, 'ORC-2'))
  expect(stringify(tree)).not.toContain('123456')
})

test('a month stays in order with a day in it, whatever the shift', () => {
  const spec = {rules: [{id: 'T-1', assert: 'OBR-7 <= OBR-8'}]}
  for (let id = 1000; id < 1012; id++) {
    const changes = {PID: `PID|1||${id}||Quillon`, OBR: 'OBR|1|||2951-2^^LN|||202402|20240202'}
    const {tree, conflicts} = scrub(spec, changes)
    expect(conflicts).toEqual([])
    expect(`${get(tree, 'OBR-7')} ${get(tree, 'OBR-8')}`).toMatch(/^202\d{3} 202\d{5}$/)
  }
})

test("a guide's Z segment is read by its datatypes, and any other goes", () => {
  const types = ['XPN', 'CX', 'DT', 'ST', 'NM']
  const fields = [
    ...types.map((datatype) => ({name: datatype, datatype})),
    {name: 'Diet', datatype: 'IS', table: 'Diets'}
  ]
  const spec = {tables: {Diets: ['VEGAN']}, segments: {ZWD: {fields}}, constraints: {ZWD: {after: 'PID', usage: 'R'}}}
  const changes = {
    ZWD: 'ZWD|Quillon^Wexcombe|7019283|19280203|Her own words|8675309|VEGAN',
    OBX: 'OBX|1|NM|C^Wexcombe||1||||||F'
  }
  const line = (options) => stringify(scrub(spec, changes, options).tree).split('\r')[2]
  expect(line()).toMatch(/^ZWD\|HAKAGAMUHE\^[A-Z]{10}\|747210513533369\|19271020\|\|\|VEGAN$/)
  expect(line({strict: true})).toMatch(/\|747210513533369\|19330101$/)
  const other = deidentify(parse(`${textOf(changes)}ZXX|1\r`), {profile: guideWith(spec)})
  expect(stringify(other)).not.toMatch(/Wexcombe|ZXX/)
})

test('a field that only a removed value allowed goes with it', () => {
  const constraints = {'PID-8': {usage: 'C(RE/X)', when: 'PID-23 is present'}}
  const {tree, conflicts} = scrub({constraints}, {PID: `PID|1||7019283||Quillon|||F${'|'.repeat(15)}Fernby`})
  expect([get(tree, 'PID-8'), get(tree, 'PID-23'), conflicts]).toEqual([undefined, undefined, []])
})

test('a result stays, although the guide forbids it once another value is removed', () => {
  const constraints = {'OBX-5': {usage: 'C(RE/X)', when: 'OBX-13 is present'}}
  const {tree, conflicts} = scrub({constraints}, {OBX: 'OBX|1|NM|2951-2^^LN||140|mmol/L|||||F||Ask Mara'})
  expect([get(tree, 'OBX-5'), get(tree, 'OBX-13')]).toEqual(['140', undefined])
  expect(conflicts).toMatchObject([{path: 'OBX[1]-5[1]'}])
})

test('a withheld result that must be a number becomes the null', () => {
  const constraints = {'OBX-5': 'R', 'OBX-2': {value: 'NM'}}
  const {tree, conflicts} = scrub({constraints}, {OBX: 'OBX|1|NM|C||8675309||||||F'}, {strict: true})
  expect([get(tree, 'OBX-2'), get(tree, 'OBX-5'), conflicts]).toEqual(['NM', '""', []])
})

test('a shifted date is not traded for a rule that it breaks', () => {
  const {tree, conflicts} = scrub({constraints: {'PID-7.1': {pattern: '19800203|1900'}}})
  expect(get(tree, 'PID-7')).toBe(get(scrub({}).tree, 'PID-7'))
  expect(conflicts).toMatchObject([{path: 'PID[1]-7[1].1'}])
})

test('a stand-in for a required code is not put in the coding system of the original', () => {
  const constraints = {'PID-17': 'R', 'PID-17.1': 'R', 'PID-17.3': 'R'}
  const {tree, conflicts} = scrub({constraints}, {PID: `PID|1||7019283||Quillon${'|'.repeat(12)}QUILLON^^SCT`})
  expect([get(tree, 'PID-17'), conflicts]).toEqual(['REDACTED^^L', []])
})

const doctor = '4471^Harrowby^Ines^^^^Fern'
const twins = {
  ORC: `ORC|RE|AB-123456${'|'.repeat(10)}${doctor}`,
  OBR: `OBR|1|AB-123456||2951-2^^LN${'|'.repeat(12)}${doctor}`
}
const twinRules = [{id: 'T-2', on: 'ORDER_OBSERVATION', assert: 'ORC-12[1] = OBR-16[1]'}]

test('fields that must be equal stay equal when one of them is mended', () => {
  const {tree, conflicts} = scrub({constraints: {'ORC-12.7': 'R'}, rules: twinRules}, twins)
  expect([get(tree, 'ORC-12.7'), get(tree, 'OBR-16.7'), conflicts]).toEqual(['UNK', 'UNK', []])
  expect(get(tree, 'OBR-16')).toBe(get(tree, 'ORC-12'))
})

test('a field that the user removes does not come back from its twin', () => {
  const {tree, conflicts} = scrub({constraints: {'OBR-16': 'R'}, rules: twinRules}, twins, {remove: ['OBR-16']})
  expect(get(tree, 'ORC-12.2')).toMatch(/^[A-Z]{10}$/)
  expect(get(tree, 'OBR-16')).not.toContain(get(tree, 'ORC-12.2'))
  expect(conflicts).toMatchObject([{rule: 'constraint'}])
})

test('a required result that is withheld does not become a number', () => {
  const {tree, conflicts} = scrub({constraints: {'OBX-5': 'R'}}, {OBX: 'OBX|1|NM|C||8675309||||||F'}, {strict: true})
  expect([get(tree, 'OBX-2'), get(tree, 'OBX-5'), conflicts]).toEqual(['ST', 'REDACTED', []])
})

test.each([
  ['PID-11.9', {usage: 'R', table: 'Counties'}, '50007'],
  ['PID-11.3', {usage: 'R', value: 'Fernby'}, 'Fernby'],
  ['PID-5.2', {value: 'Mara', usage: 'R'}, 'Mara'],
  ['PID-3.1', {value: '7019283'}, '7019283']
])('privacy wins over a rule for %s, and a conflict says so', (path, constraint, value) => {
  const spec = {tables: {Counties: ['50005', '50007']}, constraints: {'PID-11': 'R', [path]: constraint}}
  const {tree, conflicts} = scrub(spec)
  expect(stringify(tree) + JSON.stringify(conflicts)).not.toContain(value)
  expect(conflicts).toMatchObject([{path: path.replace(/-(\d+)/, '[1]-$1[1]'), line: 2}])
})

test('what the user removes does not come back for the guide', () => {
  const {tree, conflicts} = scrub(
    {constraints: {'MSH-5': 'R', 'MSH-5.1': {value: 'REGISTRY'}}},
    {},
    {remove: ['MSH-5']}
  )
  expect(stringify(tree)).not.toContain('REGISTRY')
  expect(conflicts).toHaveLength(1)
})

test('the plugin takes the guide of the settings, and puts a conflict on the file', () => {
  const profile = guideWith({constraints: {'PID-3.1': {value: '7019283'}}})
  const file = new VFile()
  unified().data('settings', {profile}).use(rehl7Deidentify).runSync(parse(textOf()), file)
  expect(file.messages).toMatchObject([{fatal: false, ruleId: 'deidentify', hl7Path: 'PID[1]-3[1].1', line: 2}])
})

test.skipIf(!hasData)(
  "NIST's valid messages stay valid under their guides, and lose their patients",
  async () => {
    let valid = 0
    for (const name of readdirSync(join(data, 'nist'))) {
      const folder = join(data, 'nist', name)
      if (!existsSync(join(folder, 'expected.jsonl'))) continue
      const profile = await loadProfile(folder)
      for (const {file, messageId} of jsonLines(readFileSync(join(folder, 'expected.jsonl'), 'utf8'))) {
        const input = parse(readFileSync(join(folder, file)))
        const options = {profile, messageId}
        if (validate(input, options).some(({fatal}) => fatal)) continue
        valid++
        const before = faultsOf(input, options)
        const secrets = ['3[*].1', '5[*].1', '11[*].1', '11[*].3', '13[*].7']
          .flatMap((path) => getAll(input, `PID[*]-${path}`))
          .filter((value) => value?.length > 5 && value !== '000-00-0000')
        for (const strict of [false, true]) {
          const output = deidentify(input, {key, strict, ...options})
          const added = faultsOf(output, options).filter((fault) => !before.includes(fault))
          const text = stringify(output)
          expect([...added, ...secrets.filter((value) => text.includes(value))], `${name}/${file}`).toEqual([])
        }
      }
    }
    expect(valid).toBeGreaterThan(170)
  },
  180_000
)
