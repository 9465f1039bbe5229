import {validate} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {lines} from '../../../test/support/messages.js'

const header = 'MSH|^~\\&|LAB|ELM|EHR|OAK|20260301||ORU^R01|M1|P|2.5.1'
const result = 'OBX|1|NM|K||4.0|mmol/L|||||F'
const found = (text, rule = 'wrapping') =>
  validate(text)
    .filter(({ruleId}) => ruleId === rule)
    .map(({line, reason}) => `${line}: ${reason.split(/[,;]/)[0]}`)
const inOthers = (text) => text.replaceAll('|', '#').replaceAll('^', '*')

describe.each([
  'PID|2||702^^^ELM^MR||Ode^Tam',
  'PID|17||702',
  'PID|||702^^^ELM^MR',
  'PID||702|||Ode^Tam',
  'PID|||||Ode^Tam||19800203|M',
  'PV1|1|I',
  'ORC|RE',
  'ORC|SC||F77',
  'OBR|12',
  'OBR|||F77|CHEM',
  'SPM|2|S771',
  'SPM||||BLD^Blood',
  'RXA|0|1|20260301||08^HepB^CVX',
  'RXA|||20260301||08^HepB^CVX',
  'RXO|123^Aspirin|100',
  'RXE||123^Aspirin|100',
  'RXD|1|123^Aspirin|20260301',
  'RXG|1|||123^Aspirin',
  'OBX||NM|NA||140',
  'NTE|1||late'
])('a lost line end before %s', (segment) => {
  const expected = [`3: Unexpected start of \`${segment.slice(0, 3)}\` inside \`OBX\``]
  test.each([result, `${result} `, `${result}|`, 'OBX|1|NM|K||14'])('is found after `%s`', (above) => {
    const text = lines(header, 'PID|1||701', above + segment, result)
    expect(found(text)).toEqual(expected)
    expect(found(inOthers(text))).toEqual(expected)
  })
})

test('a patient is found after a value that could end in its id', () => {
  expect(found(lines(header, 'OBX|1|NM|KPID|2||702^^^ELM^MR||Ode^Tam'))).toEqual([
    '2: Unexpected start of `PID` inside `OBX`'
  ])
})

test('a line feed in a value does not move the finding to another segment', () => {
  expect(found(`${header}\rNTE|1||one\ntwo\r${result}PID|2||702\rNTE|1\r`)).toEqual([
    '4: Unexpected start of `PID` inside `OBX`'
  ])
})

test.each([
  'OBR|1||F1|LIPID|||20260301|||77^Ode^Tam|L',
  'OBR|1||F1|CHEM|||||||||R/O PID|||77^Ode^Tam',
  'OBX|1|ST|STREP RAPID||NEG||NEG|N|||F',
  'OBX|1|ST|STREP RAPID|1|NEG||NEG|N|||F',
  'OBX|2|NM|X^TOTAL LIPID|2|500|mg/dL|400-800|HH^Very high^HL70078|||F',
  'OBX|1|CE|DX||N73.9^PID||||||F|||20260301',
  'OBX|1|ST|VALVE||TRICUSPID|||A|||F',
  'OBX|1|NM|RATE||30|SPM||N^Normal^HL70078|||F',
  'OBX|1|NM|SPM|1|300|/min',
  'OBX|1|ST|PACIENTE|1||',
  'NK1|1|GOMEZ^VICENTE|01||5550100',
  'PV1|1|O|||||77^ROSSI^DANTE|78',
  'OBX|1|ST|GLU||AUSENTE|1||N|||F',
  'DG1|1||N73.9|PID||A',
  'PID|1||701^^^ELM^PID||Quillon^Mara||19800203|F',
  'RXE||NOVORAPID|10||IU^units^UCUM',
  'FT1|1|||20260301||CG|80061|PANEL|LIPID|1|40.00',
  'ZOR|1|OBX|1|NM|K^Test^L||4.1|mmol/L|||||F',
  'ERR||PID|100|E',
  'ERR||OBR|100|E',
  'NTE|1||signed MSH|||',
  'ZAB|MSH|^^^|MSH^^^ELM'
])('%s has only values that end like a segment id', (segment) => {
  const text = lines(header, segment)
  expect([...found(text), ...found(text, 'header')]).toEqual([])
})

test('the parties of a header may be named like segments', () => {
  expect(found(lines('MSH|^~\\&|ORC|RE|PID|1|20260301||ORU^R01|M1|P|2.5.1', result))).toEqual([])
})

test.each(['MSH|^~\\&|', 'MSH|^~\\&#|', 'MSH#*~\\&#', 'MSH|^~\\|', 'FHS|^~\\&|'])(
  '%s is found inside a segment and a trailer',
  (start) => {
    const reason = `Unexpected \`${start}\` inside a segment`
    expect(found(lines(header, `${result}${start}LAB`), 'header')).toEqual([`2: ${reason}`])
    expect(found(inOthers(lines(header, result)).trimEnd() + start, 'header')).toEqual([`2: ${reason}`])
    expect(found(lines('BHS|^~\\&', header, `BTS|1${start}LAB`), 'header')).toEqual([`3: ${reason}`])
  }
)

test('a frame without its end is a warning', () => {
  const open = `\v${lines(header, result)}`
  expect(validate(`${open}\x1c\r${open}`).filter(({ruleId}) => ruleId === 'wrapping')).toMatchObject([
    {line: 5, fatal: false, reason: 'Missing end of the MLLP frame, so the message may have been cut short'}
  ])
  expect(found(`${open}\x1c\rsent\r`)).toEqual([])
})

test.each([
  ['\r\x1c\r', 4],
  ['\x1c\r', 3],
  ['\r\x1c', 3],
  ['\r\x1c\r\v', 4],
  ['\r\n\x1c\r\n', 4],
  ['\r\x1c\rol/L|||F\r', 5],
  ['\x1c', 2]
])('a segment after the end of a frame is an error, with %j between them', (gap, line) => {
  expect(found(`\v${header}\r${result}${gap}ZAB|1\r\x1c\r`)).toEqual([
    `${line}: Unexpected segment after the end of an MLLP frame`
  ])
})

test('a trailer or a remark may follow the end of a frame, and a value may hold its byte', () => {
  expect(found(`BHS|^~\\&\r\v${lines(header, 'NTE|1||a\x1cb', result)}\x1c\rsent\rBTS|1\r`)).toEqual([])
})
