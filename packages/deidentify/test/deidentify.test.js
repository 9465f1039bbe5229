import {deidentify, rehl7Deidentify} from '@rehl7/deidentify'
import {parse} from '@rehl7/parse'
import {get} from '@rehl7/query'
import {stringify, toBytes} from '@rehl7/stringify'
import {unified} from 'unified'
import {expect, test} from 'vitest'

const key = 'a key for these tests only'
const header = 'MSH|^~\\&|LAB|ELM|EHR|OAK|20240305101500+0100||ORU^R01^ORU_R01|C1|P|2.5.1'
const patient = 'PID|1||7019283^^^ELM^MR||Quillon^Mara^Zoë||19800203|F|||12 Alder Way^^Fernby^^40417||(555)010-4477'
const messageOf = (...segments) => `${[header, ...segments].join('\r')}\r`
const scrub = (text, options) => deidentify(parse(text), {key, ...options})
const lastLine = (segment, options) =>
  stringify(scrub(messageOf(patient, segment), options))
    .split('\r')
    .at(-2)
const day = (text) => Date.parse(text.replace(/^(....)(..)(..).*/, '$1-$2-$3')) / 86_400_000

test('a key gives the pseudonyms and the shift that it always gave', () => {
  expect(stringify(scrub(messageOf(patient))).split('\r')[1]).toMatchInlineSnapshot(
    `"PID|1||747210513533369^^^X3HHITWSFLLIM^MR||HAKAGAMUHE^KOGOMEVUZA||19791020|F"`
  )
})

test.each([
  'OBX|1|NM|2951-2^Sodium^LN||140.50|mmol/L|135-145|H|||F',
  'OBX|1|NM|VL^Viral load^L||1200000000|^copies/mL|||||F',
  'OBX|1|SN|T^Titre^L||<^1^:^40||||||F',
  'OBX|1|CWE|C^Culture^L|1.2|840539006^COVID-19^SCT^P^Positive^99LAB||||||F',
  'OBX|1|CE|C^Salt \\T\\ water^L||A^One^MYLAB~B^Two^MYLAB||||||F',
  'OBX|1|ST|C||Not detected||Negative||||F',
  'OBX|1|ST|C||<0,5||3.5 - 5.0 mmol/L||||F',
  'OBX|1|NM|C||""||||||D',
  'DG1|1||J18.9^Pneumonia^I10|||A'
])('a result stays: %s', (segment) => {
  expect(lastLine(segment)).toBe(segment)
})

test.each([
  ['NTE|1||Seen with her son', 'NTE|1||REDACTED'],
  ['OBX|1|TX|C||Lives alone||||||F', 'OBX|1|TX|C||REDACTED||||||F'],
  ['OBX|1|ST|C||5^or so||||||F', 'OBX|1|ST|C||REDACTED||||||F'],
  ['OBX|1|ED|C||^AP^PDF^Base64^UXVpbGxvbg==||||||F', 'OBX|1|ED|C||||||||F'],
  ['OBX|1|CWE|C||A^Yes^L^^^^^^her own words||||||F', 'OBX|1|CWE|C||A^Yes^L||||||F'],
  ['OBX|1|CWE|C||^her own words||||||F', 'OBX|1|CWE|C||||||||F'],
  ['OBX|1|XAD|C||1 Other Road||||||F', 'OBX|1|XAD|C||||||||F'],
  ['OBX|1|NM|C||12&5||||||F', 'OBX|1|NM|C||||||||F'],
  ['PV1|1|I|4W^12^B', 'PV1|1|I'],
  ['IN1|1|PLAN77', 'IN1|1|REDACTED']
])('what is not on the list goes: %s', (segment, expected) => {
  expect(lastLine(segment)).toBe(expected)
})

test.each([
  ['NM', '7019283', ''],
  ['NM', '19800203', ''],
  ['NM', '123456789', ''],
  ['NM', '140^Quillon', ''],
  ['SN', '^010^-^4477', ''],
  ['ST', '40417', 'REDACTED'],
  ['CE', 'MRN7019283^x^L', ''],
  ['CE', 'A^for mara QUILLON^L', 'A^^L'],
  ['CE', 'A^ZOE^L', 'A^^L'],
  ['CE', 'A^\\X5175696C6C6F6E\\^L', 'A^^L'],
  ['CE', 'A^at 12 alder way^L', 'A^^L'],
  ['CE', 'A^call 555 010 4477^L', 'A^^L'],
  ['CE', '123-45-6789^x^L', ''],
  ['CE', 'A^x@example.org^Quillon', 'A^^L']
])('an identifier in a result of type %s goes: %s', (type, value, expected) => {
  expect(lastLine(`OBX|1|${type}|C||${value}||||||F`)).toBe(`OBX|1|${type}|C||${expected}||||||F`)
})

test('a name in a coded field goes, although the message has it nowhere else', () => {
  expect(lastLine('PID|1|||||||DOE^JO||Roe^Al||||||Poe|||||||||5550104')).toBe('PID|1')
  expect(get(scrub(messageOf('OBR|1|||C|||||||||||77^Roe^Alma')), 'OBR-15')).toBeUndefined()
})

test('a LOINC code stays for a patient whose postcode has its digits', () => {
  const tree = scrub(messageOf('PID|1||||||||||^^^^11368', 'OBX|1||11368-8^Onset^LN', 'OBX|2||11368-1^Onset^LN'))
  expect([get(tree, 'OBX-3.1'), get(tree, 'OBX[2]-3.1')]).toEqual(['11368-8', 'REDACTED'])
})

test('a withheld result is reported with its place', () => {
  const withheld = []
  scrub(messageOf(patient, 'OBX|1|NM|C||1', 'OBX|2|NM|C||7019283'), {onWithheld: (entry) => withheld.push(entry)})
  expect(withheld).toEqual([{path: 'OBX[2]-5', line: 4}])
})

test('nothing of the input is left anywhere in the tree, and the input is unchanged', () => {
  const body = messageOf(patient.replace('Mara', 'M\\X61\\ra'), 'ZPI|Quillon', 'Quillon again', 'QXQ|Quillon')
  const text = `Quillon's file\rBHS|^~\\&|Quillon|||||Quillon|Quillon|Quillon|Quillon\r${body}BTS|1|Quillon\rPID|||Quillon`
  const tree = parse(text)
  tree.children[2].data = {note: 'Quillon'}
  const result = deidentify(tree)
  expect(JSON.stringify(result)).not.toMatch(/quillon|X61|Alder|7019283/i)
  expect(stringify(result).match(/^\w+/gm)).toEqual(['BHS', 'MSH', 'PID', 'BTS'])
  expect(get(result, 'BTS-1')).toBe('1')
  expect(stringify(tree)).toBe(text)
})

test("each patient's dates move together, by days, and keep their precision", () => {
  const order = 'OBR|1|||C|||202403010830|2024|||||||||||||||'
  const tree = scrub(messageOf(patient, order, 'PID|2||55^^^ELM^MR||Roe||19800203', order))
  const shift = day(get(tree, 'PID-7')) - day('19800203')
  expect(shift).toBeLessThan(0)
  expect(day(get(tree, 'OBR-7')) - day('20240301')).toBe(shift)
  expect(day(get(tree, 'MSH-7')) - day('20240305')).toBe(shift)
  expect(get(tree, 'MSH-7')).toMatch(/^\d{8}101500\+0100$/)
  expect(get(tree, 'OBR-8')).toMatch(/^202[34]$/)
  expect(get(tree, 'PID[2]-7')).not.toBe(get(tree, 'PID-7'))
  expect(day(get(tree, 'OBR[2]-7')) - day(get(tree, 'PID[2]-7'))).toBe(day('20240301') - day('19800203'))
})

test.each(['99991231', '19000101', '20230230', '02/03/1980'])('%s is no date to shift', (date) => {
  expect(get(scrub(messageOf(`PID|1||1||Roe||${date}`)), 'PID-7')).toBeUndefined()
})

test('a patient is the same under other delimiters, and with their identifiers in another order', () => {
  const first = scrub(messageOf(patient))
  const second = scrub(messageOf('PID|1||88^^^X^PI~7019283^^^OAK^MR||QUILLON||19800203').replaceAll('^', '$'))
  expect(get(second, 'PID-3[2].1')).toBe(get(first, 'PID-3.1'))
  for (const path of ['PID-5.1', 'PID-7']) expect(get(second, path)).toBe(get(first, path))
})

test('without a key, runs differ and the files of one run agree', async () => {
  const id = (tree) => get(tree, 'PID-3.1')
  const tree = parse(messageOf(patient))
  const processor = unified().use(rehl7Deidentify)
  expect(id(await processor.run(tree))).toBe(id(await processor.run(tree)))
  expect(id(deidentify(tree))).not.toBe(id(deidentify(tree)))
  expect(() => deidentify(tree, {key: ''})).toThrow('Unexpected key of 0 bytes')
})

test('keep and remove overrule the list', () => {
  const tree = scrub(messageOf(patient, 'ZAB|a^b|c', 'ZCD|d|e^f', 'NTE|1'), {
    keep: ['MSH-4', 'PID-11.3', 'ZAB', 'ZCD-2.2'],
    remove: ['PID-8', 'PID-5.2', 'ZAB-2', 'NTE']
  })
  expect(['MSH-4', 'PID-11', 'PID-8', 'PID-5.2'].map((path) => get(tree, path))).toEqual([
    'ELM',
    '^^Fernby',
    undefined,
    undefined
  ])
  expect(stringify(tree)).toMatch(/\rZAB\|a\^b\rZCD\|\|\^f\r$/)
  expect(() => scrub(header, {keep: ['PID[2]-5']})).toThrow('without groups or indexes')
})

test('a number that goes on in ADD is not cut short', () => {
  expect(lastLine('OBX|1|NM|C||12\rADD|34|g')).toBe('OBX|1|NM|C||1234|g')
  expect(lastLine('OBX\rADD|1|NM|C||12')).toBe('OBX|1|NM|C||12')
})

test('the name of the guide stays', () => {
  expect(get(scrub(`${header}|||||||||ELM_Results^^1.2.3^ISO`), 'MSH-21')).toBe('ELM_Results^^1.2.3^ISO')
})

test('the character set stays', () => {
  const bytes = Buffer.from(`${header}||||||8859/1\rOBX|1|NM|C||1|µg\r`, 'latin1')
  expect(Buffer.from(toBytes(deidentify(parse(bytes)))).toString('latin1')).toMatch(
    /8859\/1\rOBX\|1\|NM\|C\|\|1\|µg\r$/
  )
})

test.each([
  ['a byte order mark', '\ufeff', 'Vale'],
  ['the bytes of a name', '', 'Ölund']
])('a unit is written as MSH-18 says, once %s no longer overrules that', (_, mark, name) => {
  const bytes = Buffer.from(`${mark}${header}||||||8859/1\rPID|1||7||${name}\rOBX|1|NM|C||1|µg\r`)
  expect(get(parse(toBytes(deidentify(parse(bytes)))), 'OBX-6')).toBe('µg')
})
