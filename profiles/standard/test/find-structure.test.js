import {readFileSync} from 'node:fs'
import {expect, test} from 'vitest'
import {findStructure, loadStandard, versions} from '../dist/index.js'

function find(version, msh9) {
  const [type, event, structure] = msh9.split('^')
  const match = findStructure(version, {type, event, structure})
  return match && `${match.definition.id}${match.exact ? '' : ` from ${match.profile.version}`}`
}

test.each([
  ['2.5.1', 'ADT^A04', 'ADT_A01'],
  ['2.3.1', 'ADT^A28', 'ADT_A01'],
  ['2.4', 'ADT^A28', 'ADT_A05'],
  ['2.2', 'ADT^A04', 'ADT_A04'],
  ['2.7.1', 'ADT^A40', 'ADT_A39'],
  ['2.8', 'ORU^R01^ORU_R01', 'ORU_R01']
])('each version has its own structure for an event: %s %s', (version, msh9, expected) => {
  expect(find(version, msh9)).toBe(expected)
})

test.each([
  ['2.5.1', 'ADT^A08^ADT_A08', 'ADT_A01'],
  ['2.5.1', 'ADT^^ADT_A04', 'ADT_A01'],
  ['2.5.1', '^^ORU_R01', 'ORU_R01'],
  ['2.5.1', 'ADT^A03^ADT_A01', 'ADT_A03'],
  ['2.5.1', 'ORU^R01^ADT_A01', 'ORU_R01'],
  ['2.5.1', 'ORU^R01^nonsense', 'ORU_R01'],
  ['2.5.1', 'ADT^A28^ADT_A01', 'ADT_A01'],
  ['2.3.1', 'ORM^O01', 'ORM_O01'],
  ['2.3.1', 'ORM^O01^RDO_O01', 'RDO_O01'],
  ['2.5.1', 'QBP^Z34^QBP_Q11', 'QBP_Q11'],
  ['2.5.1', 'QBP^Z99^QBP_Q11', 'QBP_Q11'],
  ['2.5.1', 'ZRU^Z01^ORU_R01', 'ORU_R01'],
  ['2.5.1', 'ADT^Z01^ORU_R01', undefined]
])('MSH-9.3 counts where it fits the type and event: %s %s', (version, msh9, expected) => {
  expect(find(version, msh9)).toBe(expected)
})

test.each(['ACK', 'ACK^A01', 'ACK^anything^ACK', 'ACK^R01^ACK_R01', 'ACK^A01^ADT_A01'])('%s is an ACK', (msh9) => {
  expect(versions.map((version) => find(version, msh9))).toEqual(versions.map(() => 'ACK'))
})

test.each([
  ['ORU', 'ORU_R01'],
  ['VXU', 'VXU_V04'],
  ['ADT', undefined],
  ['OML', undefined]
])('a type without an event has a structure only when that is no guess: %s', (msh9, expected) => {
  expect(find('2.5.1', msh9)).toBe(expected)
})

test.each([
  ['2.9', 'OMP^O09^OMP_O09', 'OMP_O09 from 2.8.2'],
  ['2.8', 'ORM^O01', 'ORM_O01 from 2.6'],
  ['2.3', 'OML^O21', 'OML_O21 from 2.4'],
  ['2.3.1', 'ADT^A60^ADT_A60', 'ADT_A60 from 2.4']
])('a missing structure comes from the nearest version: %s %s', (version, msh9, expected) => {
  expect(find(version, msh9)).toBe(expected)
})

test.each(['', 'ADT^A99', 'XYZ^A01', '__proto__^constructor^toString'])('%j has no structure', (msh9) => {
  expect(find('2.5.1', msh9)).toBeUndefined()
})

test('a match holds the very objects of its version, and an unknown version is refused', () => {
  const {definition, profile} = findStructure('2.4', {type: 'ORU', event: 'R01'})
  expect(profile).toBe(loadStandard('2.4'))
  expect(definition).toBe(profile.messages.ORU_R01)
  expect(() => findStructure('9.9', {type: 'ACK'})).toThrow('Unexpected HL7 version `9.9`')
})

test("the README's example gives what its comments say", async () => {
  const [, example] = /```ts\n(.*?)```/s.exec(readFileSync(new URL('../README.md', import.meta.url), 'utf8'))
  const entry = new URL('../dist/index.js', import.meta.url)
  const source = example
    .replace('@rehl7/standard', entry.href)
    .replace(/^(.+) \/\/ (.+)$/gm, 'results.push([$1, $2])')
    .concat('export default results')
  const {default: results} = await import(`data:text/javascript,${encodeURIComponent(`const results = []\n${source}`)}`)
  expect(results).toHaveLength(3)
  for (const [actual, expected] of results) expect(actual).toBe(expected)
})

test('a type without an event borrows its only structure from the nearest version that has one', () => {
  expect(findStructure('2.1', {type: 'VXU'})).toMatchObject({definition: {structure: 'VXU_V04'}, exact: false})
})
