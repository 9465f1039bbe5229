import {expect, test} from 'vitest'
import {findings, pid, profileOf} from './messages.js'

const ruleOf = (assert, more) => profileOf({rules: [{id: 'R', on: 'ORDER_OBSERVATION', assert}], ...more})
const holds = (assert, placer) => findings(ruleOf(assert), [pid, 'ORC|RE|A7', `OBR|1|${placer}||X`]).length === 0

test.each(['ORC-2.1', 'ORC-2-1', 'ORC.2.1', 'ORC.2-1', 'ORC.2[1].1', 'ORC[*]-2-1', 'ORDER_OBSERVATION/ORC-2-1'])(
  '`%s` after a sign is an element',
  (path) => {
    expect(['A7', 'B8'].map((placer) => holds(`OBR-2.1 = ${path}`, placer))).toEqual([true, false])
    expect(['A7', 'B8'].map((placer) => holds(`OBR-2.1 != ${path}`, placer))).toEqual([false, true])
  }
)

test.each(
  'F ORU ORC PATIENT MG/DL E11.9 G11.9 O9A.1 LAB-7-2 ABC-1-2 DOC-1-2 ICD-10-CM COVID-19 PID-2024-001 ORG-123-456 PID-5X 2.16.840 v2.5'.split(
    ' '
  )
)('`%s` after a sign is text', (word) => {
  expect([word, 'A7'].map((placer) => holds(`OBR-2.1 = ${word}`, placer))).toEqual([true, false])
})

test.each(
  'ORC-2. ORC-2..1 ORC--2 ORC-2-0 ORC-0 ORC-2.x ORC-2-1-1-1 ORC[1-2 ORC-2[1 orc-2.1 Orc-2-1 OCR-2-1 ORX-2-1 OCR-2.1 OCR.2.1 ABC-1 CXX.4 ORC2.1 PID-3-1 MRG-1-1'.split(
    ' '
  )
)('`%s` after a sign is refused, and is text in quotes', (word) => {
  expect(() => ruleOf(`OBR-2.1 = ${word}`)).toThrow(/Unexpected path .* or text in quotes/)
  expect(holds(`OBR-2.1 = '${word}'`, word)).toBe(true)
})

test('a field that the segment lacks is refused in any spelling', () => {
  expect(() => ruleOf('OBR-2.1 = ORC-92-1')).toThrow('`ORC` has 31 fields')
})

test.each(['OBX-11', 'OBX.11'])('`some %s` is read for the whole message', (path) => {
  const profile = profileOf({rules: [{id: 'R', assert: `some ${path} = P`}]})
  expect(findings(profile, [pid, 'OBR|1|||X', 'OBX|1|NM|X||5||||||F', 'OBX|2|NM|Y||5||||||P'])).toEqual([])
})

test('a plain value in a list is compared with the first component, also beside a composite one', () => {
  const placers = ['A7^LAB', 'B8^LAB', 'B8^WARD', 'B8']
  expect(placers.map((placer) => holds('OBR-2 in (A7, B8^LAB)', placer))).toEqual([true, true, false, false])
  expect(placers.map((placer) => holds('OBR-2 not in (A7, B8^LAB)', placer))).toEqual([false, false, true, true])
})
