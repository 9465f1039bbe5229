import {defineProfile} from '@rehl7/profile-define'
import {generateExample} from '@rehl7/profile-tools'
import {loadStandard} from '@rehl7/standard'
import {expect, test} from 'vitest'

const guide = (spec) => defineProfile({name: 'Test', extends: '2.5.1', messages: ['ORU^R01'], ...spec})
const rowsOf = ({text}) =>
  text
    .trimEnd()
    .split('\r')
    .map((line) => line.split('|'))
const segment = (example, name) => rowsOf(example).find(([id]) => id === name)
const errorsOf = ({findings}) => findings.filter(({fatal}) => fatal).map(({reason}) => reason)

test('a minimal message has only what is required, and a full one all that is allowed', () => {
  const minimal = generateExample(loadStandard('2.5.1'), {messageId: 'ADT^A04'})
  expect(rowsOf(minimal).map(([name]) => name)).toEqual(['MSH', 'EVN', 'PID', 'PV1'])
  expect(segment(minimal, 'MSH')[8]).toBe('ADT^A04^ADT_A01')
  expect(segment(minimal, 'PID').flatMap((text, index) => (text ? index : []))).toEqual([0, 3, 5])

  const full = generateExample(guide({constraints: {'PID-19': 'X', NTE: 'X'}}), {fill: 'full'})
  expect(segment(full, 'PID').flatMap((text, index) => (text ? [] : index))).toEqual([19])
  expect(segment(full, 'PID')).toHaveLength(40)
  expect(segment(full, 'NTE')).toBeUndefined()
  expect(segment(full, 'SPM')).toBeDefined()
})

test('the seed decides the values', () => {
  const profile = guide({})
  const [first, again, other] = [7, 7, 8].map((seed) => generateExample(profile, {seed}).text)
  expect(again).toBe(first)
  expect(other).not.toBe(first)
})

test.each(['minimal', 'full'])('a %s message meets constants, codes, patterns, conditions and statements', (fill) => {
  const profile = guide({
    constraints: {
      PID: 'R',
      OBX: '3..4',
      'PID-8': {usage: 'R', codes: ['Z']},
      'PID-19': {usage: 'C(R/X)', when: 'PID-8 = Z', pattern: String.raw`\d{3}-[A-C]{2}`},
      'PID-23': {usage: 'R', value: 'A|B'}
    },
    rules: [
      {id: 'A', on: 'ORDER_OBSERVATION', assert: 'ORC-2 is present and ORC-2 = OBR-2'},
      {id: 'B', assert: 'OBR-7 is present and OBR-8 is present and OBR-7 < OBR-8'},
      {id: 'C', on: 'ORDER_OBSERVATION', assert: 'some OBX (OBX-2 = NM and OBX-5[1] > 500)'},
      {id: 'D', assert: 'OBR-4.1 is SNOMED'}
    ]
  })
  const example = generateExample(profile, {fill})
  expect(errorsOf(example)).toEqual([])
  expect(segment(example, 'PID')[8]).toBe('Z')
  expect(segment(example, 'PID')[19]).toMatch(/^\d{3}-[A-C]{2}$/)
  expect(segment(example, 'PID')[23]).toBe('A\\F\\B')
})

test('a statement that cannot be met is named', () => {
  const rules = [
    {id: 'NEVER', assert: 'MSH-10 = A and MSH-10 = B'},
    {id: 'OPAQUE', check: () => false}
  ]
  const {findings} = generateExample(guide({rules}))
  expect(findings.map(({hl7Statement}) => hl7Statement).sort()).toEqual(['NEVER', 'OPAQUE'])
})

test.each([
  [{}, /Missing message id/],
  [{messageId: 'constructor'}, /Unknown message id/],
  [{messageId: 'ACK', fill: 'half'}, /Unexpected fill/],
  [{messageId: 'ACK', seed: 1.5}, /Unexpected seed/]
])('the options %j are refused', (options, expected) => {
  expect(() => generateExample(loadStandard('2.5.1'), options)).toThrow(expected)
})
