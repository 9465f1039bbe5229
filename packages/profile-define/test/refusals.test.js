import {readFileSync} from 'node:fs'
import {ProfileError} from '@rehl7/profile'
import {defineProfile} from '@rehl7/profile-define'
import Ajv from 'ajv'
import {expect, test} from 'vitest'
import {profileOf, specOf} from './messages.js'

const read = (path) => JSON.parse(readFileSync(new URL(path, import.meta.url), 'utf8'))
const on = (path, constraint) => ({constraints: {[path]: constraint}})
const rule = (more) => ({rules: [{id: 'R', ...more}]})
const field = {name: 'A', datatype: 'ST'}

test.each([
  [
    on('PID-18', {usage: 'R', cardinality: '[0..1]'}),
    '`[0..1]` with usage `R`, expected one that starts at 1 or more (at constraints > PID-18 > cardinality)'
  ],
  [on('PID-18', {usage: 'X', cardinality: 1}), 'expected `[0..0]`'],
  [on('PID-18', '3..2'), 'the smaller number first'],
  [on('PID-3', 'O'), 'whose usage is `R` already'],
  [on('PID-3', '0..2'), 'whose usage is `R` already'],
  [on('OBR', 'X'), 'whose usage is `R` already'],
  [on('PID-3.2', '0..2'), 'a component does not repeat'],
  [on('PID-99', 'R'), '`PID` has 39 fields'],
  [on('PID-8.1', 'R'), '`IS` has no components'],
  [on('OBX-5.1', 'R'), 'each message decides the datatype'],
  [on('PID-3[1].1', 'R'), 'holds for every repetition'],
  [on('OBX[2]-3', 'R'), 'occurrence number'],
  [on('EVN-1', 'R'), 'there is no `EVN` in ORU^R01'],
  [on('pid-3', 'R'), 'Unexpected path `pid-3`'],
  [on('QQ.1', 'R'), 'Unknown datatype `QQ`'],
  [on('PID-8', {datatype: 'constructor'}), 'Unknown datatype `constructor`'],
  [on('PID-8', {table: '__proto__'}), 'Unknown table `__proto__`'],
  [on('PV1-7', {table: 'HL70010'}), 'has no codes to check by'],
  [on('PID-8', {value: 'F', codes: ['M']}), 'does not fit its `codes`'],
  [on('PID-8', {value: 'F', pattern: '\\d'}), 'does not fit its `pattern`'],
  [on('PID-8', {pattern: '(a)\\1'}), 'is not supported'],
  [on('PID-8', 'C(R/X)'), 'Missing `when`'],
  [on('PID-8', {when: 'PID-1 = 1', value: 'F'}), 'without the usage that it gives'],
  [on('PID-8', {usage: 'R', when: 'EVN-1 = A'}), 'nothing that holds `PID-8` also holds `EVN-1`'],
  [on('OBX', {cardinality: 1, per: 'VISIT'}), 'message, PATIENT_RESULT, ORDER_OBSERVATION'],
  [on('OBX', {length: 1}), 'Unexpected `length` on the segment or group'],
  [on('ZPI', {after: 'PID'}), 'Unknown segment `ZPI`'],
  [{constraints: {OBSERVATION: 'X', SPECIMEN: 'X', OBX: 'R'}}, 'allows at most 0'],
  [{constraints: {OBX: 'R', OBSERVATION: 'X', SPECIMEN: 'X'}}, 'allows at most 0'],
  [rule({assert: 'PID-8 = '}), 'Unexpected end of the condition, expected a value'],
  [rule({assert: "PID-8 = 'F"}), "Unexpected `'` at character 9"],
  [rule({assert: 'PID-5.2 = Mary Ann'}), 'Unexpected `Ann`'],
  [rule({assert: 'PID-3.5 = MR'}), 'can occur more than once here'],
  [rule({assert: `${'('.repeat(10_000)}PID-8 = F`}), 'at most 32 levels'],
  [rule({on: 'OBX', assert: 'OBR-25 = F'}), 'expected one inside `OBX` (at rules[0] > assert)'],
  [rule({assert: 'PID-7 > 1900-01-01'}), 'Unexpected `1900-01-01` after `>`, expected a time'],
  [rule({assert: 'OBX-9 <= 1e3'}), 'Unexpected `1e3` after `<=`, expected a number'],
  [rule({assert: 'ORC-2 != OBR[1]-2'}), 'Unexpected occurrence number'],
  [rule({}), 'either `assert` or `check`'],
  [{segments: {ZPI: {fields: [field, {...field, position: 1}]}}}, 'second `ZPI-1`'],
  [{segments: {PID: {fields: [field]}}}, '`PID-1` is defined already'],
  [{segments: {ZPI: {fields: [{name: 'A', datatype: 'QQ'}]}}}, '(at segments > ZPI > fields[0] > datatype)'],
  [
    {datatypes: {A: {components: [{name: 'B', datatype: 'B'}]}, B: {components: [{name: 'A', datatype: 'A'}]}}},
    'inside itself'
  ],
  [{datatypes: {A: {extends: 'B'}, B: {extends: 'A'}}}, 'A → B → A'],
  [{messages: ['ORU^R99']}, 'Unknown message `ORU^R99`'],
  [{messages: {'ORU^R01': {structure: 'MSH [PID'}}}, 'Unexpected end of structure'],
  [{messages: {'ORU^R01': {structure: 'MSH QQQ'}}}, 'Unknown segment `QQQ`'],
  [
    {extends: profileOf(on('OBX', '1..2')), messages: {'ORU^R01': {structure: 'MSH OBX'}}},
    'rules of the base depend on its order'
  ],
  [{extends: '2.45'}, 'Unknown base `2.45`'],
  [{extends: undefined}, 'Missing `extends`'],
  [{formatVersion: 2, future: true}, 'Unexpected format version `2`']
])('refusal %#', (spec, reason) => {
  expect(() => profileOf(spec)).toThrow(ProfileError)
  expect(() => profileOf(spec)).toThrow(reason)
})

/** Each spec that differs from this one in one value, or by one key. */
function* mutants(value) {
  yield* [null, true, 0, 1.5, '', 'R', [], ['1..2'], {}]
  if (typeof value !== 'object' || value === null) return
  const put = (key, inner) => (Array.isArray(value) ? value.with(Number(key), inner) : {...value, [key]: inner})
  if (!Array.isArray(value)) yield put('stray', 'R')
  for (const key of Object.keys(value)) {
    if (!Array.isArray(value)) yield Object.fromEntries(Object.entries(value).filter(([other]) => other !== key))
    for (const inner of mutants(value[key])) yield put(key, inner)
  }
}

test('the JSON Schema and `defineProfile` agree on the shape of a spec, and nothing crashes', () => {
  const fits = new Ajv({strict: true, strictRequired: false}).compile(read('../dist/schema.json'))
  const derived = specOf({constraints: {OBX: {cardinality: ['1..2'], per: 'message'}, 'PID-8': {codes: [1, 'F']}}})
  const shapeFault =
    /^(Missing key|Unexpected (key|format version|empty|list|keys|`[^`]*`, expected (a |keys|true|R, |an (id|event)|`)))/
  const counts = {true: 0, false: 0}
  for (const spec of [...mutants(read('fixtures/format-1.json')), ...mutants(derived)]) {
    let reason = ''
    try {
      defineProfile(spec)
    } catch (error) {
      expect(error).toBeInstanceOf(ProfileError)
      reason = error.reason
    }
    expect(shapeFault.test(reason), `${JSON.stringify(spec)}: ${reason}`).toBe(!fits(spec))
    counts[fits(spec)]++
  }
  expect(Math.min(counts.true, counts.false)).toBeGreaterThan(100)
})
