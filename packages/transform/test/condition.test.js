import {groupSegments} from '@rehl7/group'
import {parse} from '@rehl7/parse'
import {selectAll} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {compileCondition} from '@rehl7/transform'
import {expect, test} from 'vitest'

const message = (version, time, ...lines) =>
  [`MSH|^~\\&|LAB|NORTH|||${time}||ORU^R01|1|P|${version}`, ...lines, ''].join('\r')
const text = message(
  '2.5.1',
  '202401010030+1000',
  'PID|1||77^^^A^PI~123^^^B^MR||Ode \\T\\ Sons^Ann||19800215|""',
  'OBR|1|P1||CHEM|||20240101|||||||||||||||20240102',
  'OBX|1|NM|2951-2^Sodium||140',
  'OBX|2|NM|2823-3^Potassium||4.1',
  'OBR|2|P2||HAEM|||20240105|||||||||||||||20240106',
  'OBX|1|ST|X^Note||high',
  'ZPI|A^B|202312311200|9|A^B'
)
const holds = (condition, source = text) => compileCondition(condition)(parse(source))

test.each([
  ['PID-3.1 = 123', true],
  ['PID-3 = 123', true],
  ['PID-3[1].1 = 123', false],
  ['PID-3.1 != 123', false],
  ['PID-3.1 != 5', true],
  ['some PID-3.1 != 123', true],
  ['PID-3.1 not in (5, 123)', false],
  ['every OBX-2 = NM', false],
  ['OBX-3.1 = 2823-3', true],
  ['OBX[1]-3.1 = 2823-3', false],
  ['OBX-3.1 = 2823-3 and OBX-5 > 5.5', true],
  ['some OBX (OBX-3.1 = 2823-3 and OBX-5 > 5.5)', false],
  ['some PID-3 (PID-3.1 = 77 and PID-3.5 = MR)', false],
  ['some PID-3 (PID-3.1 = 123 and PID-3.5 = MR)', true],
  ['some ORDER_OBSERVATION (OBR-4 = HAEM and OBX-2 = NM)', false],
  ['some ORDER_OBSERVATION (OBR-4 = CHEM and OBX-2 = NM)', true],
  ['ORDER_OBSERVATION[2]/OBX-5 = high', true],
  ['ORDER_OBSERVATION/OBR-2 = P2', true],
  ['count(OBX) = 3 and count(PID-3) = 2 and count(ORDER_OBSERVATION) = 2', true],
  ["PID-5.1.1 = 'ode & sons' ignoring case", true],
  ['MSH-9 = ORU^R01 and MSH-9 = ORU and MSH-2 is present', true],
  ['PID-8 is null and PID-9 is absent and NK1 is absent', true],
  ['OBR-7 > OBR-22', false],
  ['OBR-7 < OBR-22', true],
  ['OBR[2]-7 > OBR[1]-22', true],
  ['MSH-7 >= 20240101 and MSH-7 <= 20240101', true],
  ['MSH-7 >= 202401010000+0000', false],
  ['MSH-7 >= 202312311430+0000', true],
  ['ZPI-1 = A and ZPI-1.2 = B and ZPI-1 = A^B and ZPI-1 = ZPI-4', true],
  ['ZPI-2 >= 20240101', false],
  ['ZPI-3 < 10', true],
  ['OBX[3.1=2823-3]-5 > 5.5', false],
  ['OBX[3.1=2951-2]-5>5.5', true],
  ['OBX[2=NM]-5 < 5', true],
  ['OBX[2=NM][1]-5 < 5', false],
  ['OBX[3.1=2823-3]-5 < OBX[3.1=2951-2]-5', true],
  ['OBX[2=NM]-5 < OBX[2=NM]-1', false],
  ['PID-3[5=MR].1 = 123 and PID-3[5=MR].1 != 77', true],
  ["PID[5.1='Ode & Sons']-3 = 123", true],
  ['count(OBX[2=NM]) = 2 and PID-3[5=SS] is absent', true],
  ['some OBX[2=NM] (OBX-3 = 2823-3 and OBX-5 < 5)', true],
  ['ORDER_OBSERVATION[OBR-4.1=HAEM]/OBX-2 = NM', false],
  ['OBX-3 = E11.9', false]
])('%s is %s', (condition, expected) => {
  expect(holds(condition)).toBe(expected)
})

test('one condition reads times as times in every version, known or not', () => {
  const isRecent = compileCondition('MSH-7 >= 20240101 and PID-7 < 1990')
  for (const version of ['2.1', '2.2', '2.3', '2.4', '2.5.1', '2.8.2', '2.9', '3.7', 'x', '']) {
    const verdicts = ['202312312359', '202401010000'].map((time) =>
      isRecent(parse(message(version, time, 'PID|1||||||19800215')))
    )
    expect([version, ...verdicts]).toEqual([version, false, true])
  }
})

test.each([
  ['^6.1', true, false],
  ['=^5.5', false, false],
  ['>^5.5', true, false],
  ['>=^5.5', false, false],
  ['>^5', false, false],
  ['<^5.5', false, true],
  ['<^9', false, false],
  ['<>^9', false, false],
  ['^6^-^8', true, false],
  ['^5^-^8', false, false],
  ['^8^:^128', false, false],
  ['^2^+', false, false]
])('the structured numeric %s passes when every number that it allows does', (value, above, below) => {
  const source = message('2.5.1', '2024', `OBX|1|SN|K||${value}`)
  expect([holds('OBX-5 > 5.5', source), holds('OBX-5 < 5.5', source)]).toEqual([above, below])
})

test.each([
  ['CE', '260373001^Detected^SCT'],
  ['CWE', '260373001'],
  ['CF', '12^Twelve'],
  ['ID', '12'],
  ['CX', '7012345^^^OAK']
])('a result of type %s is no number', (type, value) => {
  const source = message('2.5.1', '2024', `OBX|1|${type}|K||${value}`)
  const conditions = ['OBX-5 > 5', 'OBX-5.1 > 5', 'OBX-5 > OBX-1', 'OBX-1 < OBX-5']
  expect(conditions.filter((condition) => holds(condition, source))).toEqual([])
})

test('an amount is a number, and so is the identifier of a code that is asked for', () => {
  const source = message('2.5.1', '2024', 'OBX|1|MO|80048^Panel||12^USD')
  expect(holds('OBX-5 > 5 and OBX-5 > OBX-1 and OBX-3.1 >= 80000', source)).toBe(true)
})

test.each(['2.2', '2.3', '2.5.1', '2.9'])(
  'a group of version %s is found by the name that any version gives it',
  (version) => {
    const source = message(version, '2024', 'PID|1||1', 'OBR|1', 'OBX|1|NM|K||4', 'PID|2||2', 'OBR|2', 'OBX|1|NM|K||7')
    const grouped = parse(source)
    groupSegments(grouped)
    const verdicts = [
      'some PATIENT_RESULT (PID-3.1 = 2 and OBX-5 > 5.5)',
      'some PATIENT_RESULT (PID-3.1 = 1 and OBX-5 > 5.5)',
      'count(RESPONSE) = 2 and count(PATIENT_RESULT) = 2',
      'RESPONSE[2]/PID-3 = 2 and PATIENT_RESULT[PID-3=1]/OBX-5 = 4'
    ].map((condition) => [holds(condition, source), compileCondition(condition)(grouped)])
    expect(verdicts).toEqual([true, false, true, true].map((verdict) => [verdict, verdict]))
  }
)

test('a segment stands for the group that a later version puts around it, in that place only', () => {
  const source = message('2.5.1', '2024', 'PID|1', 'OBR|1', 'OBX|1|NM|K||7', 'SPM|1', 'OBX|1|NM|VOL||2')
  expect(holds('count(SPECIMEN_OBSERVATION) = 1 and every SPECIMEN_OBSERVATION (OBX-3 = VOL)', source)).toBe(true)
})

test('a message may have other delimiters', () => {
  expect(holds('MSH-9 = ORU^R01 and PID-3.1 = 2', 'MSH#$%\\@#######ORU$R01\rPID###1%2\r')).toBe(true)
})

test('a segment is judged alone, and a root message by message', () => {
  expect(selectAll(parse(text), 'OBX[*]').map(compileCondition('OBX-5 > 5.5'))).toEqual([true, false, false])
  const two = message('2.5', '2024', 'PID|1||1') + message('2.5', '2024', 'PID|2||2')
  expect([holds('PID-1 = 2', two), holds('PID-1 = 1 and PID-3 = 2', two)]).toEqual([true, false])
})

test('a path through groups leaves the message as it was', () => {
  const tree = parse(text)
  expect(compileCondition('ORDER_OBSERVATION/OBX is present')(tree)).toBe(true)
  expect(tree.children[0].children.map(({type}) => type)).not.toContain('group')
  expect(stringify(tree)).toBe(text)
})

test.each([
  ['', 1, 'Unexpected end'],
  ['PID-8 == F', 8, 'expected a value'],
  ['PID-8 = F AND PID-7 > 1990', 11, '`and`, `or` or the end'],
  ['PID-8 = F or PID-0 = 1', 14, 'numbers start at 1'],
  ['MSH-7 >= 2024-01-01', 10, '`2024-01-01` after `>=`'],
  ['PID-7 < 19801301', 9, '`19801301` after `<`'],
  ['OBX-5 > high', 9, '`high` after `>`'],
  ["PID-8 matches '('", 15, 'Unexpected pattern'],
  ['OBX-3 > 5', 9, 'write `OBX-3.1`'],
  ['PID = 1', 1, 'expected a field'],
  ['PID-3.1 = ABC-1', 11, 'text in quotes'],
  ['some OBX (OBR-4 = X)', 11, 'inside `OBX`'],
  ['some OBSERVATION (MSH-4 = X)', 19, 'inside `OBSERVATION`'],
  ['ORDER_OBSERVATON/OBX is present', 1, 'no structure has a group'],
  ['BHS-4 = X', 1, 'inside a message'],
  ['some PID-3 is present', 6, 'test of presence']
])('`%s` is refused with its column', (condition, column, reason) => {
  expect(() => compileCondition(condition)).toThrow(
    expect.objectContaining({code: 'invalid-condition', place: {column}, reason: expect.stringContaining(reason)})
  )
})
