import {readFileSync} from 'node:fs'
import {buildVeterinaryReport, readVeterinaryReport, rehl7VeterinaryOru, weightOf} from '@rehl7/oru'
import {parse, rehl7Parse} from '@rehl7/parse'
import {get, getAll, getEncoded} from '@rehl7/query'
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

const chipped = {animal: {microchips: [{id: '9', type: 'ISO'}]}}
const modified = (modifier) => ({diagnoses: [{coded: 'D1', modifiers: [modifier]}]})
const sided = modified({code: 'SIDE', coded: 'LEFT'})
const others = (...otherIdentifiers) => ({animal: {otherIdentifiers}})
const numbered = {visit: {number: 'V1'}}

test.each([
  [{facilityIdAt: 'MSH-4.1'}, {}, 'MSH-4', '41^Elm'],
  [{authority: 'id'}, {}, 'PID-3', 'H1^^^41^MR'],
  [{authority: 'both'}, {}, 'PV1-7', 'D4^^^^^^^^Elm&41'],
  [{recordAuthorityAt: 'PID-3.6', recordNumber: ''}, {}, 'PID-3', 'H1^^^^^Elm'],
  [{markTypeAt: 'PID-3.5', microchipTypes: ['ISO']}, chipped, 'PID-3[2]', '9^^^^ISO'],
  [{markTypeAt: 'PID-3.6'}, chipped, 'PID-3[2]', '9^^^^MCN^ISO'],
  [{microchip: '', microchipTypes: ['ISO']}, chipped, 'PID-3[2]', '9^^^ISO'],
  [{nameAt: 'PID-5.2'}, {}, 'PID-5', '^Confidential'],
  [{doctorAuthorityAt: 'PV1-7.14'}, {}, 'PV1-7', 'D4^^^^^^^^^^^^^Elm'],
  [{visitAuthorityAt: 'PV1-19.6'}, numbered, 'PV1-19', 'V1^^^^^Elm'],
  [{orderControl: 'RE'}, {}, 'ORC', 'ORC|RE'],
  [{orderControl: 'RE'}, {orderControl: ''}, 'ORC', undefined],
  [{status: 'P'}, {}, 'OBX-11', 'P'],
  [{weightType: 'SN'}, weigh({number: 0}), 'OBX', 'OBX|1|SN|3141-9^Body Weight Measured^LN|1|^0|kg|||||F'],
  [{weightType: 'ST'}, weigh({number: '9.0'}), 'OBX', 'OBX|1|ST|3141-9^Body Weight Measured^LN|1|9.0|kg|||||F'],
  [{weightRange: '=^low^:^high'}, weigh({low: 8, high: 9}), 'OBX-5', '=^8^:^9'],
  [{colorType: 'TX'}, {animal: {color: 'A|B'}}, 'OBX', 'OBX|1|TX|29552-7^Color^LN|1|A\\F\\B||||||F'],
  [
    {recheckAs: 'modifier'},
    {diagnoses: [{coded: 'D1', recheck: true}]},
    'OBX[2]',
    'OBX|2|CE|RECHECK^Recheck Diagnosis^L|1.1|Y^Yes^HL70136||||||F'
  ],
  [{modifierTermAt: 'OBX-3'}, sided, 'OBX[2]', 'OBX|2|CE|LEFT|1.1|SIDE||||||F'],
  [{modifierTermAt: 'OBX-5[2]'}, sided, 'OBX[2]', 'OBX|2|CE|29308-4^Diagnosis^LN|1.1|SIDE~LEFT||||||F']
])('the conventions %j change the layout', (conventions, changes, path, expected) => {
  expect(getEncoded(build(changes, {conventions}), path)).toBe(expected)
})

test.each([
  ['sendingFacility.id', {facilityIdAt: 'MSH-4.1'}, {sendingFacility: {name: 'Elm', id: 41}}],
  ['animal.microchips[0].type', {markTypeAt: 'PID-3.5'}, chipped],
  ['animal.microchips[0].type', {markTypeAt: 'PID-3.6'}, {animal: {microchips: [{id: '1', type: 5}]}}],
  ['animal.name', {nameAt: 'PID-5.2'}, {animal: {name: 5}}],
  ['animal.color', {colorType: 'FT'}, {animal: {color: '\0'}}],
  ['visit.number.authority.nam', {visitAuthorityAt: 'PV1-19.6'}, {visit: {number: {id: 'V', authority: {nam: 'A'}}}}],
  ['diagnoses[0].modifiers[0].coded.txt', {modifierTermAt: 'OBX-3'}, modified({code: 'A', coded: {txt: 'a'}})],
  ['diagnoses[0].modifiers[0].code.txt', {modifierTermAt: 'OBX-5[2]'}, modified({code: {txt: 'A'}, coded: 'a'})],
  ['diagnoses[0].modifiers[0].raw', {modifierTermAt: 'OBX-3'}, modified({code: 'A', raw: {type: 'CE', encoded: 'a'}})],
  ['diagnoses[0].modifiers[0].code', {modifierTermAt: 'OBX-5[2]'}, modified({coded: 'a'})],
  ['animal.otherIdentifiers[0]', {microchip: '', microchipTypes: ['ISO']}, others({id: '9', authority: 'ISO'})],
  ['diagnoses[0].modifiers[0]', {recheckAs: 'modifier'}, modified({code: 'RECHECK', boolean: true})],
  ['diagnoses[0].modifiers[0].coded', {modifierTermAt: 'OBX-3'}, modified({code: 'A', coded: ['a', 'b']})]
])('a wrong %s is named as it was given, under %j', (path, conventions, changes) => {
  expect(() => build(changes, {conventions})).toThrow(expect.objectContaining({name: 'ValueError', path}))
})

test.each([
  [{formatVersion: 2}, '`conventions.formatVersion`, expected one of 1'],
  [{markTypeAt: 'PID-4'}, 'expected one of PID-3.4, PID-3.5, PID-3.6'],
  [{markTypeAt: 'PID-3.5', tattooTypes: ['Ear'], earTagTypes: ['Ear']}, 'second `Ear`'],
  [{complaintSynonyms: ['29308-4']}, 'second `29308-4`'],
  [{status: ''}, 'empty `conventions.status`']
])('the conventions %j are refused', (conventions, reason) => {
  expect(() => build({}, {conventions})).toThrow(reason)
})

test('a synonym is read as the complaint', () => {
  const tree = build({observations: [{code: 'WHY', coded: 'C3'}]})
  const {complaint} = readVeterinaryReport(tree, {conventions: {complaintSynonyms: ['WHY']}})
  expect(complaint).toEqual({coded: {code: 'C3'}})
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
  ['animal.weights[0].structured.first', weigh({structured: {first: -3}})],
  ['animal.weights[0].structured.second', weigh({structured: {first: 9, separator: '-', second: 3}})],
  ['animal.otherIdentifiers[0]', others({id: '9', type: 'MCN'})],
  ['animal.color', {animal: {color: ['Black', 'Tan']}}],
  ['visit.attending', {visit: {attending: [{}]}}],
  ['visit.dischargedAt', {visit: {admittedAt: '2031-03-04T10:30', dischargedAt: '2031-03-03'}}],
  ['diagnoses[0].coded', {diagnoses: [{coded: {system: 'SCT'}}]}],
  ['diagnoses[0].coded', {diagnoses: [{coded: [{}]}]}],
  ['diagnoses[0].modifiers[0]', modified({code: 'SIDE', coded: ''})],
  ['observations[0].code', {observations: [{code: '29298-7', coded: 'C3'}]}],
  ['observations[0].coded', {complaint: {coded: 'C3'}, observations: [{code: '8661-1', text: 'Limps'}]}],
  ['visit.class', {visit: {class: 'E'}}],
  ['visit.admissionType', {visit: {admissionType: 'A'}}],
  ['visit.disposition', {visit: {disposition: '5'}}],
  ['visit.admittedAt', {visit: {admittedAt: '04/03/2031'}}],
  ['visit.dischargedAt', {visit: {admittedAt: '203103041000', dischargedAt: '203103040900'}}],
  ['orderControl', {orderControl: 'ZZ'}],
  ['status', {status: 'A'}],
  ['status', {status: 'A', animal: {color: 'Tan'}}],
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

const readLines = (facility, lines, conventions) =>
  readVeterinaryReport(parse([`MSH|^~\\&||${facility}|||||ORU^R01|1|P|2.4`, ...lines].join('\r')), {conventions})

test.each([
  ['^9.9^ISO', 'X9^^^&1.2&ISO^MR~H1^^^&9.9&ISO^MR'],
  ['Elm^41', 'X9^^^Elm&77^MR~H1^^^Elm&41^MR'],
  ['Elm^41', 'X9^^^Oak&41^MR~H1^^^Elm&1.2&ISO^MR']
])('the record number of %s in %s is its own', (facility, identifiers) => {
  expect(readLines(facility, [`PID|||${identifiers}`]).animal.recordNumber).toBe('H1')
})

test('the complaint goes before a synonym', () => {
  const {complaint, observations} = readLines('Elm', ['OBX||CE|29298-7|1|WHY', 'OBX||CE|8661-1|2|C3'])
  expect([complaint, observations]).toEqual([{coded: {code: 'C3'}}, [{code: {code: '29298-7'}, coded: {code: 'WHY'}}]])
})

test.each([
  [{recheckAs: 'modifier'}, 'OBX||CE|RECHECK|1|N^No^HL70136'],
  [{modifierTermAt: 'OBX-5[2]'}, 'OBX||CE|29308-4|1.1|SIDE~LEFT']
])('under %j, a modifier without its parent is no diagnosis', (conventions, line) => {
  const {diagnoses, observations} = readLines('Elm', [line], conventions)
  expect([diagnoses, observations.length]).toEqual([undefined, 1])
})

test('an empty value writes nothing, and the null reads back', () => {
  const tree = build({animal: {color: ''}, visit: {number: ''}})
  expect([get(tree, 'PV1-19'), getAll(tree, 'OBX[*]-3.1')]).toEqual([undefined, ['29308-4']])
  expect(readVeterinaryReport(build({animal: {color: null}})).animal.color).toBeNull()
})

test.each([
  ['2031-03-04T10:30:30', '2031-03-04T10:30', '203103041030'],
  ['2031-03-05T01:00Z', '2031-03-04', '20310304']
])('an admission at %s may end at %s', (admittedAt, dischargedAt, expected) => {
  expect(get(build({visit: {admittedAt, dischargedAt}}), 'PV1-45')).toBe(expected)
})

test('the plugin compares times in the offset of the header', () => {
  const report = visitOf({
    sentAt: undefined,
    visit: {admittedAt: '2031-03-04T15:00Z', dischargedAt: '2031-03-04T10:00'}
  })
  const tree = parse('MSH|^~\\&|||||203103041100-0600||ORU^R01|1|P|2.4\r')
  unified().use(rehl7VeterinaryOru, report).runSync(tree)
  expect(get(tree, 'PV1-45')).toBe('203103041000')
})

test('the plugin takes one visit for a message', () => {
  const processor = unified().use(rehl7Parse).use(rehl7VeterinaryOru, visitOf()).use(rehl7Stringify)
  const text = String(processor.processSync(''))
  expect(text).toContain('|29308-4^Diagnosis^LN|1|D1|')
  expect(() => processor.processSync(text)).toThrow('one visit')
})

const stored = (name) => readFileSync(new URL(`format-1/${name}`, import.meta.url), 'utf8')

test('conventions stored in format 1 give their message', () => {
  const [report, conventions] = ['visit.json', 'conventions.json'].map((name) => JSON.parse(stored(name)))
  const tree = buildVeterinaryReport({...report, service: undefined, status: undefined}, {conventions})
  expect(stringify(tree, {lineEnding: '\n'})).toBe(stored('conventions.hl7'))
})

test('a visit stored in format 1 gives its message, and the message gives it', () => {
  const report = JSON.parse(stored('visit.json'))
  expect(stringify(buildVeterinaryReport(report), {lineEnding: '\n'})).toBe(stored('visit.hl7'))
  expect(readVeterinaryReport(parse(stored('visit.hl7')))).toStrictEqual(report)
})
