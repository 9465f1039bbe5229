import {readFileSync} from 'node:fs'
import {buildVeterinaryReport, readVeterinaryReport, rehl7VeterinaryOru, weightOf} from '@rehl7/oru'
import {parse, rehl7Parse} from '@rehl7/parse'
import {get, getAll} from '@rehl7/query'
import {rehl7Stringify, stringify} from '@rehl7/stringify'
import {unified} from 'unified'
import {expect, test} from 'vitest'

const visitOf = ({animal, visit, ...rest} = {}) => ({
  sendingFacility: {name: 'Elm', id: '41'},
  sentAt: '2031-03-04T11:00-06:00',
  animal: {recordNumber: 'H1', birthDate: '20260912', postalCode: '99950', species: 'DOG', ...animal},
  visit: {class: 'O', admissionType: 'K', attending: ['D4'], disposition: 0, ...visit},
  observedAt: '20310304100000',
  diagnoses: [{coded: 'D1'}],
  ...rest
})
const build = (changes, options) => buildVeterinaryReport(visitOf(changes), options)
const weigh = (...weights) => ({animal: {weights: weights.map((weight) => ({units: 'kg', ...weight}))}})

test('the facility assigns numbers, unless another is named', () => {
  const tree = build({visit: {number: {id: 'V1', authority: 'Annex'}}})
  const paths = ['PID-3', 'PID-5', 'PV1-7', 'PV1-19', 'PV1-36', 'OBR-4.2']
  expect(paths.map((path) => get(tree, path))).toEqual([
    'H1^^^Elm^MR',
    'Confidential',
    'D4^^^^^^^^Elm',
    'V1^^^Annex',
    '0',
    'Chart Abstract'
  ])
})

test('the weight is the first measured, or else the first estimated', () => {
  const weight = (...weights) => weightOf(readVeterinaryReport(build(weigh(...weights))))
  const estimated = {number: 9, measured: false}
  expect(weight(estimated, {low: 8, high: '9.0'}, {number: 7})).toEqual({
    low: '8',
    high: '9.0',
    units: {code: 'kg'},
    measured: true
  })
  expect(weight(estimated, {...estimated, number: 10})).toMatchObject({number: '9', measured: false})
  expect(weight()).toBeUndefined()
  expect(get(build(weigh({low: 8, high: 9})), 'OBX')).toBe('OBX|1|SN|3141-9^Body Weight Measured^LN|1|^8^-^9|kg|||||F')
})

test('modifiers of modifiers are numbered, and all take the status', () => {
  const modifiers = [
    {code: 'A', coded: 'a', modifiers: [{code: 'B', coded: 'b'}]},
    {code: 'C', coded: 'c'}
  ]
  const tree = build({status: 'C', animal: {color: 'Tan'}, diagnoses: [{coded: 'D1', recheck: true, modifiers}]})
  expect(getAll(tree, 'OBX[*]-4')).toEqual(['1', '2', '2.1', '2.1.1', '2.2'])
  expect(getAll(tree, 'OBX[*]-11').join('')).toBe('CCCCC')
  expect(get(tree, 'OBX[2]-3.1')).toBe('RECHECK')
})

test('conventions change what is written and what is recognised', () => {
  const options = {conventions: {recheck: {code: 'AGAIN'}, earTag: 'ET', tattooTypes: ['Lip']}}
  const tree = build({animal: {earTags: [{id: '5', type: 'Herd'}]}, diagnoses: [{coded: 'D1', recheck: true}]}, options)
  expect([get(tree, 'PID-3[2]'), get(tree, 'OBX-3')]).toEqual(['5^^^Herd^ET', 'AGAIN'])
  expect(readVeterinaryReport(tree, options).diagnoses).toEqual([{coded: {code: 'D1'}, recheck: true}])
  expect(readVeterinaryReport(tree).observations).toEqual([{code: {code: 'AGAIN'}, coded: {code: 'D1'}}])
  expect(() => build({animal: {tattoos: [{id: '1', type: 'Ear'}]}}, options)).toThrow('one of Lip')
  expect(() => build({}, {conventions: {recheck: 'X'}})).toThrow('`conventions.recheck`')
  expect(() => build({}, {conventions: {earTag: 'MR'}})).toThrow('second `MR`')
})

test.each([
  ['animal.sex', {animal: {sex: 'N'}}],
  ['animal.birthDate', {animal: {birthDate: '20260931'}}],
  ['animal.species', {animal: {species: {}}}],
  ['animal.name', {animal: {name: 'x'.repeat(251)}}],
  ['animal.postalCode', {animal: {postalCode: 99950}}],
  ['animal.recordNumber', {animal: {recordNumber: 'x'.repeat(26)}}],
  ['animal.recordNumber', {animal: {recordNumber: 5}}],
  ['animal.color', {animal: {color: 5}}],
  ['animal.colour', {animal: {colour: 'Tan'}}],
  ['animal.microchips[0].type', {animal: {microchips: [{id: '1', type: 5}]}}],
  ['animal.weights[0].number', weigh({number: 'heavy'})],
  ['animal.weights[0].number', weigh({number: -1})],
  ['animal.weights[0].units', weigh({number: 1, units: 'cm'})],
  ['animal.weights[0].high', weigh({low: 2, high: 1})],
  ['visit.class', {visit: {class: 'E'}}],
  ['visit.admissionType', {visit: {admissionType: 'A'}}],
  ['visit.disposition', {visit: {disposition: '5'}}],
  ['visit.admittedAt', {visit: {admittedAt: '04/03/2031'}}],
  ['visit.dischargedAt', {visit: {admittedAt: '203103041000', dischargedAt: '203103040900'}}],
  ['orderControl', {orderControl: 'ZZ'}],
  ['observedAt', {observedAt: '20311304'}],
  ['diagnoses', {diagnoses: []}],
  ['diagnoses[0].modifiers[0]', {diagnoses: [{coded: 'D', modifiers: [{code: 'A'}]}]}],
  ['findings[0].coded.txt', {findings: [{coded: {txt: 'a'}}]}],
  ['observations[0].code', {observations: [{code: '3141-9', text: 'heavy'}]}],
  ['sendingFacility.id', {sendingFacility: {name: 'Elm'}}]
])('a wrong %s is refused', (path, changes) => {
  expect(() => build(changes)).toThrow(expect.objectContaining({name: 'ValueError', path}))
})

test("another clinic's number is not the record number", () => {
  const header = 'MSH|^~\\&||Elm^41|||||ORU^R01|1|P|2.4\r'
  const {animal} = readVeterinaryReport(parse(`${header}PID|||X9^^^Oak^MR~H1^^^Elm\r`))
  expect(animal).toEqual({recordNumber: 'H1', otherIdentifiers: [{id: 'X9', authority: {name: 'Oak'}, type: 'MR'}]})
  expect(() => readVeterinaryReport(parse(`${header}OBR|1\rOBR|2\r`))).toThrow('`OBR[2]`')
})

test('the plugin takes one visit for a message', () => {
  const processor = unified().use(rehl7Parse).use(rehl7VeterinaryOru, visitOf()).use(rehl7Stringify)
  const text = String(processor.processSync(''))
  expect(text).toContain('|29308-4^Diagnosis^LN|1|D1|')
  expect(() => processor.processSync(text)).toThrow('one visit')
})

test('a visit stored in format 1 gives its message, and the message gives it', () => {
  const stored = (name) => readFileSync(new URL(`format-1/${name}`, import.meta.url), 'utf8')
  const report = JSON.parse(stored('visit.json'))
  expect(stringify(buildVeterinaryReport(report), {lineEnding: '\n'})).toBe(stored('visit.hl7'))
  expect(readVeterinaryReport(parse(stored('visit.hl7')))).toStrictEqual(report)
})
