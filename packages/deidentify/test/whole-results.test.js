import {deidentify} from '@rehl7/deidentify'
import {parse} from '@rehl7/parse'
import {defineProfile} from '@rehl7/profile-define'
import {stringify} from '@rehl7/stringify'
import {expect, test} from 'vitest'

const header = 'MSH|^~\\&|||||20240305||ORU^R01^ORU_R01|C1|P|2.5.1'
const start = [header, 'PID|1||7019283^^^ELM^MR||Quillon^Mara', 'OBR|1|||C']
const fieldIn = (lines, options, field = 5) =>
  stringify(deidentify(parse(`${lines.join('\r')}\r`), options))
    .split('\r')
    .filter((line) => line.startsWith('OBX'))
    .map((line) => line.split('|')[field] ?? '')
const results = (lines, options, field) => fieldIn([...start, ...lines], options, field)
const told = (lines, options) => {
  const found = []
  const tell = (name) => (each) => found.push(`${each.kind ?? name} ${each.path}`)
  results(lines, {...options, onRedacted: tell('redacted'), onWithheld: tell('withheld'), onUnchecked: tell()})
  return found.filter((each) => /OBX.*-[57]|NTE/.test(each))
}

test.each([
  ['TX', 'NOT~DETECTED', 'REDACTED~REDACTED'],
  ['TX', 'Earlier it was~Positive~~but no more', 'REDACTED~REDACTED~~REDACTED'],
  ['', 'Detected~in the control only', 'REDACTED~REDACTED'],
  ['FT', 'Never\\.br\\detected', 'REDACTED'],
  ['FT', 'Detected\\.sp\\in error', 'REDACTED'],
  ['TX', 'Detected\nin error', 'REDACTED'],
  ['NM', '5~7019283', ''],
  ['CWE', '^No sign of~233604007^Pneumonia^SCT', ''],
  ['NR', '5^7019283', ''],
  ['TX', 'No~ ~growth', 'No~~growth'],
  ['TX', 'Positive~""~1:40', 'Positive~""~1:40'],
  ['NM', '5~~6', '5~~6'],
  ['NR', '^9', '^9']
])('a result of type %j, %j, stays whole or not at all', (type, value, expected) => {
  expect(results([`OBX|1|${type}|C||${value}||||||F`])).toEqual([expected])
})

test('strict mode leaves no code of a list without the local one that denies it', () => {
  const lines = ['OBX|1|CWE|C||NEG^No sign of^L~233604007^Pneumonia^SCT']
  expect(results(lines)).toEqual(['NEG^No sign of^L~233604007^Pneumonia^SCT'])
  expect(results(lines, {strict: true})).toEqual([''])
})

test.each([
  ['one code', ['OBX|1|TX|C||RNA was not', 'OBX|2|TX|C||detected']],
  ['the last line lost', ['OBX|1|ST|C||Positive', 'OBX|2|FT|C||control failed']],
  ['numbered lines', ['OBX|1|TX|C|1|RNA was not', 'OBX|2|TX|C|2|detected']],
  ['the code given once', ['OBX|1|TX|C^Virus||RNA was not', 'OBX|2|TX|||detected']],
  ['the name given once', ['OBX|1|TX|C^Virus||RNA was not', 'OBX|2|TX|C||detected']],
  ['segments between', ['OBX|1|TX|C||RNA was not', 'NTE|1||x', 'ZLN|1', 'OBX|2|TX|C||detected']]
])('a text over several OBX is redacted whole, with %s', (_, lines) => {
  expect(results(lines)).toEqual(['REDACTED', 'REDACTED'])
})

test('an empty line does not end a text, and a number beside a text stays', () => {
  const lines = ['OBX|1|TX|C||RNA was not', 'OBX|2|TX|C', 'OBX|3|NM|C||5', 'OBX|4|TX|C||detected']
  expect(results(lines)).toEqual(['REDACTED', '', '5', 'REDACTED'])
})

test.each([
  ['another code', ['OBX|1|TX|C||Lives alone', 'OBX|2|TX|D||Detected']],
  ['another suffix', ['OBX|1|TX|C&GDT||Lives alone', 'OBX|2|TX|C&IMP||Detected']],
  ['another name and no code', ['OBX|1|TX|^Note||Lives alone', 'OBX|2|TX|^Virus||Detected']],
  ['another order', ['OBX|1|TX|C||Lives alone', 'OBR|2|||C', 'OBX|1|TX|C||Detected']]
])('a result with %s is judged on its own', (_, lines) => {
  expect(results(lines)).toEqual(['REDACTED', 'Detected'])
})

test('a series stays if all of it can, and its numbers do not depend on each other', () => {
  expect(results(['OBX|1|ST|C||Reactive', 'OBX|2|ST|C||1:40'])).toEqual(['Reactive', '1:40'])
  expect(results(['OBX|1|NM|C||7019283', 'OBX|2|NM|C||5'])).toEqual(['', '5'])
})

test('a reference range stays whole or not at all, whatever becomes of the result', () => {
  const lines = ['OBX|1|NM|C||5||If vaccinated:~Positive', 'OBX|2|NM|D||6||Never', 'OBX|3|TX|D||||detected']
  expect(results(lines, {}, 7)).toEqual(['', '', ''])
  expect(results(lines)).toEqual(['5', '6', ''])
  expect(results(['OBX|1|TX|C||NOT~DETECTED||Negative'], {}, 7)).toEqual(['Negative'])
})

test.each([
  ['ADD', ['OBX|1|TX|C||Detected', 'ADD| in error'], 'REDACTED'],
  ['ADD, as a result', ['OBX|1|TX|C||Not det', 'ADD', 'ADD|ected'], 'Not detected'],
  ['a stray line', ['OBX|1|TX|C||Detected', 'in error||||||F'], 'REDACTED'],
  ['a stray line, in a later field', ['OBX|1|TX|C||Detected||||||F', 'and more'], 'Detected'],
  ['the next message, within a number', ['OBX|1|NM|C||12', 'ADD', 'DSC|1'], ''],
  ['the next message, after a line', ['OBX|1|TX|C||Positive||||||F', 'DSC|1'], 'REDACTED']
])('a segment goes on in %s', (_, lines, expected) => {
  expect(results(lines)).toEqual([expected])
})

test('a text that may have started in the message before is redacted', () => {
  const lines = [`${header}||1`, 'OBX|2|TX|C||detected', 'OBX|3|TX|D||Negative']
  expect(fieldIn(lines)).toEqual(['REDACTED', 'Negative'])
})

test('the user may keep a line or remove a value of a list, but removing a line redacts its text', () => {
  const lines = ['OBX|1|TX|C||RNA was not', 'OBX|2|TX|C||detected']
  expect(results(lines, {keep: ['OBX[1=1]-5']})).toEqual(['RNA was not', 'detected'])
  expect(results(lines, {keep: ['OBX[1=2]-5']})).toEqual(['REDACTED', 'detected'])
  expect(results(lines, {remove: ['OBX[1=1]']})).toEqual(['REDACTED'])
  expect(results(['OBX|1|TX|C||No~growth'], {remove: ['OBX-5[1=No]']})).toEqual(['REDACTED~REDACTED'])
  expect(results(['OBX|1|CE|C||A^^L~B^^L'], {remove: ['OBX-5[1=B]']})).toEqual(['A^^L'])
})

test('a guide does not bring back one line of a text', () => {
  const rules = [{id: 'R', on: 'OBX', when: 'OBX-1 = 2', assert: 'OBX-5[1] = detected'}]
  const profile = defineProfile({name: 'Test', extends: '2.5.1', messages: {'ORU^R01': {rules}}})
  const lines = ['OBX|1|TX|C||RNA was not||||||F', 'OBX|2|TX|C||detected||||||F']
  expect(results(lines, {profile})).toEqual(['REDACTED', 'REDACTED'])
})

test('each lost result is reported, and nothing of it as kept', () => {
  const lines = [
    'OBX|1|TX|C||5~or so||see below',
    'NTE|1||Fasted',
    'OBX|2|NM|D||5~7019283',
    'OBX|3|ED|E||^AP^PDF^Base64^QQ==',
    'OBX|4|ST|F||Negative',
    'OBX|5|ST|G||""'
  ]
  expect(told(lines)).toEqual([
    'redacted OBX[1]-5',
    'redacted OBX[1]-7',
    'redacted NTE[1]-3',
    'withheld OBX[2]-5',
    'redacted OBX[3]-5'
  ])
  expect(told(lines, {remove: ['OBX-5', 'OBX-7', 'NTE']})).toEqual([])
})

test.each([
  'A POS',
  'AB Rh(D) negative',
  'O+',
  'Group B',
  'Rh positive',
  '<20 copies/mL',
  '1,200,000 IU/mL',
  'Less than 1.3 log10 copies/mL',
  '6.1 x10\\S\\9/L',
  '250 10*3/uL',
  '>60 mL/min/1.73m2',
  '0-5 /HPF',
  '120/80 mmHg',
  '12.5 sec',
  '5%',
  'Presumptive positive',
  'Weakly reactive',
  'Not detected.',
  'Heavy growth',
  'No growth after 5 days'
])('%s is a result, in strict mode too', (value) => {
  for (const strict of [false, true]) expect(results([`OBX|1|ST|C||${value}`], {strict})).toEqual([value])
})

test.each([
  'Strong',
  'Abe',
  'Positive for Quillon',
  'Weakly Wexcombe',
  '96 years',
  '96 yr/H',
  '96/M',
  '12 A',
  '12/A',
  '19104 PA',
  '12 Alder/L',
  '8675309',
  '123456789 IU/mL',
  '7019283 copies/mL',
  '7,019,283 copies/mL',
  '555 010-447 mg/L',
  '2/3/80 mg'
])('%s is no result', (value) => {
  expect(results([`OBX|1|ST|C||${value}`])).toEqual(['REDACTED'])
})

test('a reference range stays with its unit', () => {
  expect(results(['OBX|1|NM|C||250||150-400 10*3/uL'], {strict: true}, 7)).toEqual(['150-400 10*3/uL'])
})
