import {readFileSync} from 'node:fs'
import {defineProfile} from '@rehl7/profile-define'
import {loadStandard, versions} from '@rehl7/standard'
import {expect, test} from 'vitest'
import {faults, findings, header, obr, obx, pid, profileOf} from './messages.js'

const constrained = (constraints) => profileOf({constraints})
const results = (count) => Array(count).fill(obx)

test('a count of segments is for the whole message, wherever they stand', () => {
  const profile = constrained({OBX: '1..10'})
  expect(faults(profile, [pid, obr, obr, ...results(10)])).toEqual([])
  expect(faults(profile, [pid, obr])).toEqual(['cardinality MSH[1]'])
  expect(faults(profile, [pid, obr, ...results(5), 'SPM|1|||B', obx, obr, ...results(5)])).toEqual([
    'cardinality OBX[11]'
  ])
})

test.each([
  {OBX: {cardinality: '1..2', per: 'ORDER_OBSERVATION'}},
  {'ORDER_OBSERVATION/OBX': '1..2'},
  {'OBSERVATION/OBX': {cardinality: ['1..2'], per: 'ORDER_OBSERVATION'}}
])('a count can be per order: %j', (constraints) => {
  const profile = constrained(constraints)
  expect(faults(profile, [pid, obr, obx, obx, obr, obx, obx])).toEqual([])
  expect(faults(profile, [pid, obr, obx, obr])).toHaveLength(1)
  expect(faults(profile, [pid, obr, obx, obx, obx])).toHaveLength(1)
})

test('the usage of a segment reaches the groups around it', () => {
  expect(faults(constrained({PV1: 'R'}), [pid, obr])).toEqual(['usage VISIT'])
  expect(faults(constrained({PV1: 'X'}), [pid, 'PV1|1|I', obr])).toEqual(['usage VISIT'])
  expect(faults(constrained({PV1: 'X'}), [pid, obr])).toEqual([])
  expect(faults(constrained({PV1: '0..1'}), [pid, obr])).toEqual([])
})

test('a path from the message names one place', () => {
  const profile = constrained({'/PATIENT_RESULT/ORDER_OBSERVATION/NTE-3': 'R', 'SPECIMEN/OBX-4': 'R'})
  expect(faults(profile, [pid, obr, 'NTE|1', obx, 'NTE|1', 'SPM|1|||B', obx])).toEqual([
    'usage NTE[1]-3',
    'usage OBX[2]-4'
  ])
})

test('a component is constrained in its field only, and a datatype everywhere', () => {
  const message = ['PID|1|5|7^^^A~8||Doe', obr, 'OBX|1|CX|X||9||||||F']
  expect(faults(constrained({'PID-3.4': 'R'}), message)).toEqual(['usage PID[1]-3[2].4'])
  expect(faults(constrained({'PID-3.1': {length: 5}, 'CX.4': 'R'}), message)).toEqual([
    'usage PID[1]-2[1].4',
    'usage PID[1]-3[2].4',
    'usage OBX[1]-5[1].4'
  ])
})

test("what one message says does not reach another's segments", () => {
  const profile = profileOf({
    constraints: {'PID-3.4.1': 'R'},
    messages: {'ORU^R01': {constraints: {'PID-3.4.2': 'R'}}, 'ADT^A04': null}
  })
  expect(faults(profile, [pid, obr])).toEqual(['usage PID[1]-3[1].4.2'])
  expect(faults(profile, [header('ADT^A04'), 'EVN||2025', pid, 'PV1|1|I'])).toEqual([])
})

test('the base does not change', () => {
  const base = profileOf({constraints: {'PID-3.4': 'R', 'PID-8': {codes: ['F']}}})
  const before = JSON.stringify([base, loadStandard('2.5.1')])
  const derived = profileOf({
    extends: base,
    constraints: {'PID-3.5': 'R', 'CX.1': {pattern: 'A.*'}, PV1: 'R'},
    segments: {PID: {fields: [{position: 50, name: 'More', datatype: 'ST'}]}}
  })
  expect(JSON.stringify([base, loadStandard('2.5.1')]) === before).toBe(true)
  expect(faults(derived, ['PID|1||A7||Doe|||M', 'PV1|1|I', obr])).toEqual([
    'usage PID[1]-3[1].4',
    'usage PID[1]-3[1].5',
    'value-set PID[1]-8[1]'
  ])
})

test.each([
  [{'PID-8': {value: 'F'}}, 'PID|1||7||Doe|||F', 'PID|1||7||Doe|||M', 'constant PID[1]-8[1]'],
  [{'PID-8': {table: '0001'}}, 'PID|1||7||Doe|||F', 'PID|1||7||Doe|||Q', 'value-set PID[1]-8[1]'],
  [{'PID-3': {pattern: '\\d+'}}, pid, 'PID|1||7~B||Doe', 'constraint PID[1]-3[2].1'],
  [{'PID-3': '1..1'}, pid, 'PID|1||7~8||Doe', 'cardinality PID[1]-3[2]'],
  [{'PID-3': {value: '7^^^A&B'}}, 'PID|1||7^^^A&B^||Doe', 'PID|1||7^^^A&B^MR||Doe', 'constraint PID[1]-3[1].5'],
  [{'PID-5.1': {length: '2..3'}}, pid, 'PID|1||7||D', 'length PID[1]-5[1].1'],
  [{'PID-10': {codes: [{value: 'A', system: 'L'}]}}, `${pid}|||||A^^L`, `${pid}|||||A^^LN`, 'value-set PID[1]-10[1].1'],
  [
    {'PID-3.5': {usage: 'C(R/X)', when: 'PID-3.4 is present'}},
    'PID|1||7^^^A^MR~8||Doe',
    'PID|1||7^^^A^MR~8^^^^MR||Doe',
    'predicate PID[1]-3[2].5'
  ]
])('%j', (constraints, good, bad, fault) => {
  expect(faults(constrained(constraints), [good, obr])).toEqual([])
  expect(faults(constrained(constraints), [bad, obr], {tables: true}).filter((found) => found.includes('PID'))).toEqual(
    [fault]
  )
})

test("a condition on another segment reads that of the element's own group", () => {
  const profile = constrained({'OBX-6': {usage: 'R', when: 'OBR-4 = Y'}})
  expect(faults(profile, [pid, obr, obx, 'OBR|2|||Y', 'OBX|1|NM|X||5|kg|||||F', obx])).toEqual(['predicate OBX[3]-6'])
})

test('a segment can be conditional', () => {
  const profile = constrained({SPM: {usage: 'C(R/X)', when: 'OBR-4 = Y'}})
  expect(faults(profile, [pid, obr, 'OBR|2|||Y', 'SPM|1|||B'])).toEqual([])
  expect(faults(profile, [pid, obr, 'SPM|1|||B', 'OBR|2|||Y'])).toHaveLength(2)
})

test('findings name their profile and statement', () => {
  const profiles = [
    profileOf({name: 'A', constraints: {'PID-18': {usage: 'R', id: 'A-1'}}}),
    profileOf({name: 'B', constraints: {'PID-1': {value: 2, id: 7}}})
  ]
  expect(findings(profiles, [pid, obr]).map(({reason}) => /\[.*\]$/.exec(reason)[0])).toEqual(['[B, 7]', '[A, A-1]'])
})

test('loosening drops what the base asked', () => {
  const base = constrained({'PID-8': {usage: 'R', codes: ['F']}, 'PID-1': {value: 2}})
  const profile = profileOf({
    extends: base,
    constraints: {'PID-8': {usage: 'O', codes: ['M'], loosen: true}, 'PID-1': {value: 1, loosen: true}}
  })
  expect(faults(profile, [pid, obr, `${pid}|||M`, obr])).toEqual([])
})

test('Z segments stay allowed, and one can be given a place', () => {
  const segments = {ZPI: {fields: [{name: 'Count', datatype: 'NM'}]}}
  expect(faults(profileOf({segments}), [pid, obr, 'ZPI|x', 'ZZZ|1'])).toEqual(['format ZPI[1]-1[1]'])
  const placed = profileOf({segments, allowsZSegments: false, constraints: {ZPI: {after: 'PID', usage: 'R'}}})
  expect(faults(placed, [pid, 'ZPI|1', obr])).toEqual([])
  expect(faults(placed, [pid, obr, 'ZZZ|1'])).toEqual(['usage ZPI', 'unexpected-segment ZZZ[1]'])
})

test("the base's rules follow the segments that a new one moves", () => {
  const base = profileOf({
    constraints: {OBX: '1..2', SPM: {usage: 'R', when: 'OBR-4 = X'}},
    rules: [{id: 'R', assert: 'every ORDER_OBSERVATION (every OBX-11 = F)'}]
  })
  const segments = {ZAA: {fields: []}, ZBB: {fields: []}}
  const profile = profileOf({extends: base, segments, constraints: {ZAA: {after: 'MSH'}, ZBB: {after: 'OBR'}}})
  expect(faults(profile, ['ZAA|1', pid, obr, 'ZBB|1', obx, 'SPM|1|||B'])).toEqual([])
  expect(faults(profile, [pid, obr, obx, obx, obx.replace(/F$/, 'P')]).sort()).toEqual([
    'cardinality OBX[3]',
    'constraint OBX[3]-11[1]',
    'predicate SPECIMEN'
  ])
})

test('a flavour or table can stand before the one that it extends', () => {
  const profile = profileOf({
    datatypes: {CX_B: {extends: 'CX_A'}, CX_A: {extends: 'CX'}},
    tables: {B: {extends: 'A', codes: ['PI']}, A: ['MR']},
    constraints: {'PID-3': {datatype: 'CX_B'}, 'CX_A.5': {usage: 'R', table: 'B'}}
  })
  expect(faults(profile, ['PID|1|5|7^^^^MR~8^^^^PI~9||Doe', obr])).toEqual(['usage PID[1]-3[3].5'])
})

test('ready definitions are taken as they are', () => {
  const segments = [
    {id: 'ZPI', name: 'ZPI', fields: [{name: 'Pair', datatype: 'ZP', usage: 'R', min: 1, max: Infinity}]}
  ]
  const datatypes = [{id: 'ZP', name: 'ZP', components: [{name: 'Count', datatype: 'NM', usage: 'O'}]}]
  expect(faults(profileOf({definitions: {segments, datatypes}}), [pid, 'ZPI|1~x', obr])).toEqual([
    'format ZPI[1]-1[2].1'
  ])
})

test('only the messages that are named are covered, unless the others are kept', () => {
  const ack = [header('ACK'), 'MSA|AA|1']
  expect(faults(profileOf(), ack)).toEqual(['message-type MSH[1]-9'])
  expect(faults(profileOf({keepOtherMessages: true}), ack)).toEqual([])
  expect(faults(profileOf({keepOtherMessages: true}), [pid, obr])).toEqual([])
})

test('MSH-21 chooses between messages of one event', () => {
  const message = (identifier, field) => ({extends: 'ORU^R01', identifiers: [identifier], constraints: {[field]: 'R'}})
  const profile = profileOf({messages: {a: message('A', 'PID-7'), b: message('B', 'PID-8')}})
  expect(faults(profile, [`${header()}|||||||||B`, pid, obr])).toEqual(['usage PID[1]-8'])
})

test.each(versions)('all of version %s can be extended, with one definition for each event', (version) => {
  const {messages} = defineProfile({name: 'All', extends: version, constraints: {'PID-18': 'R', OBX: '1..10'}})
  const events = Object.values(messages).flatMap(({events}) => events.filter((event) => event.includes('^')))
  expect(events).toContain('ADT^A01')
  expect(events).toEqual([...new Set(events)])
})

test('a profile in format 1 that extends nothing keeps its meaning', () => {
  const profile = defineProfile(JSON.parse(readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8')))
  const start = 'MSH|^~\\&|A||||||ZSC^Z01'
  expect(faults(profile, [start, 'ZRD|NM|70|kg', 'ZRD|TXT|none'])).toEqual([])
  expect(faults(profile, [start, 'ZRD|NM|x|g', 'ZRD|NM|700', 'ZRD|TXT|none']).sort()).toEqual([
    'cardinality READING',
    'constant ZRD[1]-3[1]',
    'constraint ZRD[1]-2[1]',
    'constraint ZRD[2]-2[1]',
    'format ZRD[1]-2[1]',
    'predicate ZRD[2]-3'
  ])
})

test.each(['R', '1..3'])('a group of optional segments that is %s may not be empty', (demand) => {
  const profile = profileOf({extends: '2.4', constraints: {'ORDER_OBSERVATION/OBSERVATION': demand}})
  expect([faults(profile, [pid, obr, obx]), faults(profile, [pid, obr])]).toEqual([[], ['usage OBSERVATION']])
})

test.each([
  ['ADT^A01^ADT_A01', []],
  ['ADT^A08^ADT_A01', [['Unexpected message type `ADT^A08` for `ADT^A01` of Test, expected ADT^A01', true, '201']]],
  ['ADT^Z01^ADT_A01', [['Unexpected message type `ADT^Z01` for `ADT^A01` of Test, expected ADT^A01', false, '201']]]
])('a profile of one event judges %s by its event, and not only by its structure', (type, expected) => {
  const found = findings(profileOf({messages: ['ADT^A01']}), [header(type), 'EVN||2025', pid, 'PV1|1|I'])
  expect(found.map(({reason, fatal, hl7Code}) => [reason, fatal, hl7Code])).toEqual(expected)
})

test('a code that a replaced table excludes is found when tables are checked', () => {
  const profile = profileOf({tables: {HL70001: {extends: 'HL70001', codes: [{value: 'A', usage: 'E'}]}}})
  expect(faults(profile, ['PID|1||7||Doe|||A', obr], {tables: true})).toEqual(['value-set PID[1]-8[1]'])
})
