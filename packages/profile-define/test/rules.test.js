import {expect, test} from 'vitest'
import {faults, findings, obr, obx, pid, profileOf} from './messages.js'

const message = [
  'PID|1|""|7^^^A^MR~8^^^B||O\'Neil^Mary Ann||19710923|F',
  'OBR|1|N^A|N^A|2951-2^Sodium^LN|||202506110815|202506110900',
  obx,
  'OBX|2|NM|Y||12||||||P'
]

test.each([
  ['PID', 'PID-8 = F', 'PID-8 = M'],
  ['PID', 'PID-6 is absent', 'PID-6 is present'],
  ['PID', 'PID-2 is null', 'PID-8 is null'],
  ['PID', 'PID-16 != M', 'PID-16 = M'],
  ['PID', 'PID-8 in (f, m) ignoring case', 'PID-8 in (f, m)'],
  ['PID', 'PID-8 not in (M, U)', 'not PID-8 in (F)'],
  ['PID', `PID-5[1].1 = 'O''Neil' and PID-5[1].2 = "Mary Ann"`, 'PID-5[1].2 = Mary'],
  ['PID', "PID-7 matches '\\d{8}'", "PID-7 matches '\\d{4}'"],
  ['PID', 'PID-7 < 2000', 'PID-7 >= 19710924'],
  ['PID', 'some PID-3.4 = B', 'every PID-3.4 = B'],
  ['PID', 'every PID-3.5 = MR', 'every PID-3 (PID-3.5 = MR)'],
  ['PID', 'some PID-3 (PID-3.1 = 7 and PID-3.4 = A)', 'some PID-3 (PID-3.1 = 7 and PID-3.4 = B)'],
  ['PID', 'count(PID-3) = 2', 'count(PID-3) > 2'],
  ['PID', 'PID-8 = F or PID-8 = M and PID-1 = 2', '(PID-8 = F or PID-8 = M) and PID-1 = 2'],
  ['PID', 'if PID-8 = M then PID-1 = 2', 'if PID-8 = F then PID-1 = 2'],
  ['OBR', 'OBR-7 < OBR-8', 'OBR-7 = OBR-8'],
  ['OBR', 'OBR-2 = OBR-3', 'OBR-2 != OBR-3'],
  ['OBR', 'OBR-4 is LOINC', 'OBR-4 is SNOMED'],
  ['ORDER_OBSERVATION', 'some OBX-5 > 9', 'every OBX-5 > 9'],
  ['ORDER_OBSERVATION', 'if OBR-1 = 1 then some OBX-11 = P', 'every OBX-11 != P'],
  [undefined, 'count(OBX) <= 2', 'count(OBX) != 2'],
  [undefined, 'some OBX-11 = P', 'OBX-11 = P'],
  [undefined, 'PV1 is absent', 'PV1 is present'],
  [undefined, 'CE.1 is present', 'CE.3 != LN']
])('on %s, `%s` holds and `%s` does not', (on, holds, fails) => {
  const reasons = (assert) => findings(profileOf({rules: [{id: 'R', on, assert}]}), message).map(({reason}) => reason)
  expect(reasons(holds)).toEqual([])
  expect(reasons(fails)).toEqual([expect.stringContaining(`expected ${fails} [R]`)])
})

test('a function is asked about each occurrence, under its condition', () => {
  const rules = [{id: 'R', severity: 'warning', on: 'PID-3', when: 'PID-3.4 = B', check: ({get}) => `Saw ${get('1')}`}]
  expect(findings(profileOf({rules}), message)).toMatchObject([
    {reason: 'Saw 8 [R]', fatal: false, hl7Path: 'PID[1]-3[2]'}
  ])
})

test('a finding is placed at the repetition that fails, though a later one passes', () => {
  const rules = [{id: 'R', on: 'PID-3', when: 'PID-3.4 = A', assert: 'PID-3.5 = PI'}]
  expect(faults(profileOf({rules}), message)).toEqual(['constraint PID[1]-3[1].5'])
})

test("a function does not replace the base's with the same id", () => {
  const base = profileOf({rules: [{id: 'R', check: () => 'base'}]})
  const profile = profileOf({extends: base, rules: [{id: 'R', check: () => 'own'}]})
  expect(findings(profile, [pid, obr]).map(({reason}) => reason)).toEqual(['base [R]', 'own [R]'])
})

test('a function can be named, and given later', () => {
  const profile = profileOf({rules: [{id: 'R', on: 'PID', check: 'known'}]})
  expect(findings(profile, [pid, obr])).toMatchObject([{ruleId: 'not-checked'}])
  expect(faults(profile, [pid, obr], {functions: {known: () => false}})).toEqual(['constraint PID[1]'])
})

const valued = (type, value) => `OBX|1|${type}|X||${value}||||9||F`

test.each([
  ['OBX-5[1] = POS', 'CE', 'POS^Positive^L', 'NEG^Negative^L'],
  ['OBX-5[1] = POS', 'CE', 'POS', '^POS'],
  ['OBX-5[1] != POS', 'CE', 'NEG^Negative^L', 'POS^Positive^L'],
  ['OBX-5[1] = POS^^L', 'CE', 'POS^^L', 'POS^^L^P^^99X'],
  ["OBX-5[1] = 'a & b'", 'ST', 'a \\T\\ b', 'a'],
  ["OBX-5[1] matches '\\d+'", 'CWE', '12^Twelve', 'XII^12'],
  ['OBX-5[1] = OBX-3', 'CE', 'X^Same', 'Y^Other'],
  ['OBX-5[1] < OBX-9', 'NM', '8', '10'],
  ['OBX-5[1] < 10', 'NM', '9', '""'],
  ['OBX-5[1] < 10', 'ST', '9', 'none'],
  ['OBX-5[1] > 20240101', 'TS', '202402011200', '202301011200']
])('`%s` judges an OBX-5 of type %s', (assert, type, holds, fails) => {
  const profile = profileOf({rules: [{id: 'R', assert}]})
  expect(faults(profile, [pid, obr, valued(type, holds)])).toEqual([])
  expect(faults(profile, [pid, obr, valued(type, fails)])).toEqual([expect.stringMatching(/^constraint OBX\[1\]/)])
})

test.each([
  [{'OBX-5': {pattern: 'P.*'}}, [], ['constraint OBX[1]-5[1]']],
  [{'OBX-5': {value: 'POS'}}, [], ['constant OBX[1]-5[1]']],
  [{'OBX-8': {usage: 'R', when: 'OBX-5[1] = POS'}}, ['predicate OBX[1]-8'], []]
])('%j reads the code of a coded OBX-5', (constraints, ...expected) => {
  const of = (value) => faults(profileOf({constraints}), [pid, obr, valued('CE', value)])
  expect([of('POS^Positive^L'), of('NEG^Negative^L')]).toEqual(expected)
})

test('a value that is no number does not hide the results after it', () => {
  const profile = profileOf({
    rules: [
      {id: 'R', assert: 'some OBX-5 > 10'},
      {id: 'S', assert: 'not some OBX-5 > 10'}
    ]
  })
  const found = findings(profile, [pid, obr, valued('ST', 'see below'), valued('NM', '11')])
  expect(found.map(({hl7Statement}) => hl7Statement)).toEqual(['S'])
})

test.each([
  ['nothing that it may', () => null, 'Unexpected result from the function for `R`'],
  ['a promise', async () => true, 'Unexpected promise from the function for `R`']
])('a function that returns %s is refused', (_, check, reason) => {
  expect(() => findings(profileOf({rules: [{id: 'R', check}]}), [pid, obr])).toThrow(reason)
})
