import {groupSegments} from '@rehl7/group'
import {readReport, valueText} from '@rehl7/oru'
import {parse} from '@rehl7/parse'
import {expect, test} from 'vitest'

const messageOf = (...lines) => parse(['MSH|^~\\&|||||203103041100+1000||ORU^R01|1|P|2.5.1', ...lines, ''].join('\r'))
const read = (...lines) => readReport(messageOf(...lines))
const observations = (...lines) => read('OBR|1', ...lines).patients[0].orders[0].observations
const obx = (code, subId = '') => `OBX|||${code}|${subId}`
const bare = (code) => ({code: {code}})
const notes = (text) => ({notes: [{text}]})

test.each([
  ['NM', ' 05.60 ', {number: '05.60'}, '05.60'],
  ['NM', '0~1', {number: ['0', '1']}, '0\n1'],
  ['NM', '""', {number: null}, ''],
  ['NM', ' ', {}, ''],
  ['SN', '^1^:^128', {structured: {first: '1', separator: ':', second: '128'}}, '1:128'],
  ['SN', '<=^0.50', {structured: {comparator: '<=', first: '0.50'}}, '<=0.50'],
  ['CWE^^HL70125', '^^^^^^^^pale', {coded: {originalText: 'pale'}}, 'pale'],
  ['CE', 'N^No^HL70136', {boolean: false}, 'No'],
  ['CWE', 'Y^Yes^HL70136^^^^2.5.1', {boolean: true}, 'Yes'],
  ['CE', 'N^No^HL70136^0', {coded: {code: 'N', text: 'No', system: 'HL70136', alternateCode: '0'}}, 'No'],
  ['ST', '4 x10^9 \\T\\ rising', {text: '4 x10^9 & rising'}, '4 x10^9 & rising'],
  ['TX', 'one~~three', {text: ['one', '', 'three']}, 'one\n\nthree'],
  ['FT', '\\H\\High\\N\\\\.br\\again', {text: 'High\nagain'}, 'High\nagain'],
  ['DT', '203103', {date: '2031-03'}, '2031-03'],
  ['TS', '203103040805', {dateTime: '2031-03-04T08:05+10:00'}, '2031-03-04T08:05+10:00'],
  ['TS', '203103040000^D', {dateTime: '2031-03-04'}, '2031-03-04'],
  ['TM', '0805-0500', {time: '08:05-05:00'}, '08:05-05:00'],
  ['ED', '^AP^PDF^Hex^2550', {attachment: {type: 'AP', subtype: 'PDF', data: 'JVA='}}, 'AP/PDF, 2 bytes'],
  ['CX', '7^^^LAB', {raw: {type: 'CX', encoded: '7^^^LAB'}}, '7^^^LAB'],
  ['NM', '1~~3', {raw: {type: 'NM', encoded: '1~~3'}}, '1~~3']
])('%s %s', (type, encoded, value, text) => {
  const [observation] = observations(`OBX|1|${type}|A||${encoded}`)
  expect(observation).toStrictEqual({...bare('A'), ...value})
  expect(valueText(observation)).toBe(text)
})

test.each([
  ['NM', '5,6'],
  ['NM', '<5'],
  ['NM', '1~x'],
  ['SN', '<5'],
  ['SN', '^1^-^x'],
  ['SN', '^1^^2'],
  ['DT', '20310230'],
  ['TS', '2031-03-04'],
  ['ED', '^AP^PDF^Base64^!!'],
  [undefined, '5']
])('a malformed %s %s is kept whole, and is a problem', (type, encoded) => {
  const {patients, problems} = read('OBR|1', `OBX|1|${type ?? ''}|A||${encoded}`)
  expect(patients[0].orders[0].observations).toEqual([{...bare('A'), raw: {type, encoded, malformed: true}}])
  expect(problems).toEqual([{hl7Path: 'OBX[1]-5', found: encoded, expected: expect.any(String)}])
})

test('another malformed field is left out, and is a problem', () => {
  const {patients, problems} = read('PID|1||701||Smith & Sons||19801301|""', 'OBR|1', 'the rest of a line')
  expect(patients).toEqual([{identifiers: [{id: '701'}], names: [{family: 'Smith & Sons'}], sex: null, orders: [{}]}])
  expect(problems.map(({hl7Path, found}) => [hl7Path, found])).toEqual([
    ['PID[1]-7', '19801301'],
    ['OBR[1]', 'the rest of a line']
  ])
})

test('each note is on its owner, in a tree with groups too', () => {
  const tree = messageOf(
    ...['NTE|||m', 'PID|||1', 'NTE|||p', obx('P'), 'OBR|1', 'NTE|||o~~o', obx('A'), 'ZXY|1', 'NTE|||a'],
    ...['SPM|1', 'NTE|||s', obx('S'), 'NTE|||sa']
  )
  const specimens = [{...notes('s'), observations: [{...bare('S'), ...notes('sa')}]}]
  const orders = [{...notes('o\n\no'), observations: [{...bare('A'), ...notes('a')}], specimens}]
  const report = readReport(tree)
  expect(report).toMatchObject({...notes('m'), patients: [{...notes('p'), observations: [bare('P')], orders}]})
  groupSegments(tree)
  expect(readReport(tree)).toEqual(report)
})

test('an ORC after its OBR, or before a document, stays with its order', () => {
  const orders = (...lines) => read(...lines).patients[0].orders
  const order = (id, code) => ({control: 'RE', placerNumber: {id}, observations: [bare(code)]})
  const expected = [order('1', 'A'), order('2', 'B')]
  expect(orders('OBR||1', 'ORC|RE', obx('A'), 'OBR||2', 'ORC|RE', obx('B'))).toEqual(expected)
  expect(orders('ORC|RE|1', 'OBR', obx('A'), 'ORC|RE|2', obx('B'), 'TXA|1', 'OBR')).toEqual(expected)
  expect(orders('OBR||1', obx('A'), 'ORC|RE|2', obx('B'))).toEqual([{...expected[0], control: undefined}, expected[1]])
})

test('a padded code is the code', () => {
  expect(observations('OBX|1||A|||||H |||F  ')).toEqual([{...bare('A'), flags: ['H'], status: 'F'}])
})

test('results before a PID are not given to that patient', () => {
  expect(read(obx('A'), 'PID|||1').patients).toEqual([{observations: [bare('A')]}, {identifiers: [{id: '1'}]}])
})

test('modifiers nest by sub-id, wherever they stand after their parent', () => {
  expect(observations(obx('A', 1), obx('B', 2), obx('C', '2.1'), obx('D', '1.1'), obx('E', '2.1.1'))).toEqual([
    {...bare('A'), modifiers: [bare('D')]},
    {...bare('B'), modifiers: [{...bare('C'), modifiers: [bare('E')]}]}
  ])
})

test('sub-ids that group results, or have no one parent, are kept', () => {
  const subIds = ['1', '1', '1.1', '3.1']
  expect(observations(...subIds.map((subId) => obx('A', subId))).map(({subId}) => subId)).toEqual(subIds)
})

test('other delimiters give the same values', () => {
  const tree = parse('MSH#*!?@#######ORU*R01#1#P#2.4\rOBR#1\rOBX#1#CX#A*a^b##7|8***L@1\r')
  expect(readReport(tree).patients[0].orders[0].observations).toEqual([
    {code: {code: 'A', text: 'a^b'}, raw: {type: 'CX', encoded: '7\\F\\8^^^L&1'}}
  ])
})

test('anything but one ORU is refused', () => {
  expect(() => readReport(parse('MSH|^~\\&|||||||ADT^A01\r'))).toThrow(/`ADT` in `MSH-9.1`/)
  expect(() => readReport(parse('MSH|^~\\&\rMSH|^~\\&\r'))).toThrow('Unexpected 2 messages')
})
