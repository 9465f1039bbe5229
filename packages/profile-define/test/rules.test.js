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
