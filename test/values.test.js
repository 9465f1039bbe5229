import {acknowledge} from '@rehl7/build'
import {createSchema} from '@rehl7/datatypes'
import {buildReport, readReport, valueText} from '@rehl7/oru'
import {get, loadProfile, parse, validate} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {results} from './support/results.js'

const findings = (text, options) =>
  validate(text, options).map(({ruleId, fatal, hl7Path}) => `${fatal ? 'error' : 'warning'} ${ruleId} ${hl7Path}`)
const reasons = (text) => validate(text).map(({reason}) => reason)
const observationsOf = (report) => report.patients[0].orders[0].observations
const one = (type, value, units = '') => results([`OBX|1|${type}|C^Code^L||${value}|${units}|||||F`])
const hl7 = createSchema('2.5.1')

describe('a result that cannot be read is a format error', () => {
  const comparator =
    'a comparator (<, <=, >, >=, =, <>) or nothing in the first component, and the number in the second'
  const separator = 'a separator or suffix (-, +, /, ., :) in the third component'

  test.each([
    ['SN', '=>^5', comparator],
    ['SN', '12', comparator],
    ['SN', '<0.5', comparator],
    ['SN', '^5^x^6', separator],
    ['SN', '^5^^6', separator],
    ['SN', '^5^-^6^7', 'at most a comparator, a number, a separator and a number'],
    ...['^^-^5', '^""^-^5', '^^:^128', '^^/^80', '^^.^5', '^^+^5', '^^^5', '^^+', '^^-', '>^^', '>^^-^5'].map(
      (value) => ['SN', value, 'a number in the second component']
    ),
    ['SN', '^5^-^', 'a number in the fourth component, after `-`'],
    ['SN', '^5^-^""', 'a number in the fourth component, after `-`'],
    ['SN', '<^1^:', 'a number in the fourth component, after `:`'],
    ['SN', '^120^/', 'a number in the fourth component, after `/`'],
    ['SN', '^5^.', 'a number in the fourth component, after `.`'],
    ['SN', '^5&6', 'a number such as `-12.5`'],
    ['NM', '10^9', 'a number such as `-12.5`'],
    ['NM', '9'.repeat(310), 'a number that is small enough to calculate with'],
    ['ED', '^AP^PDF^Base64^[the pdf goes here]', 'Base64'],
    ['ED', '^AP^PDF^Hex^ABC', 'pairs of hexadecimal digits'],
    ['ED', '^AP^PDF^UUE^AAAA', 'data with the encoding A, Base64 or Hex, not `UUE`'],
    ['ED', '^AP^PDF^A^a^b', 'five components, with `^` in data escaped'],
    [
      'TS',
      '2026^Q',
      'a time as `YYYY[MM[DD[HH[MM[SS[.SSSS]]]]]][+/-ZZZZ]`, and at most a degree of precision: Y, L, D, H, M or S'
    ]
  ])('%s (%#)', (type, value, expected) => {
    const text = one(type, value)
    const errors = validate(text).filter(({fatal}) => fatal)
    expect(errors.map(({ruleId, reason}) => [ruleId, reason.split(', expected ')[1]])).toEqual([['format', expected]])
    expect(readReport(parse(text)).problems).toEqual([{hl7Path: 'OBX[1]-5', found: value, expected}])
    expect(() => hl7.read(parse(text), 'OBX-5')).toThrow(expected)
    expect(get(acknowledge(parse(text), {findings: errors}), 'MSA-1')).toBe('AE')
  })

  test.each([
    ['SN', '<^0.5'],
    ['SN', '^1^:^128'],
    ['SN', '^2^+'],
    ['SN', '>^2^+^'],
    ['SN', '^-5^-^-2'],
    ['SN', '^5^^'],
    ['NM', '\\X31\\'],
    ['ED', '^AP^PDF^base64^SGVs\\X0D0A\\bG8='],
    ['ED', '^AP^PDF^Hex^4a6B'],
    ['ED', '^TX^RTF^A^any text']
  ])('%s %s is sound', (type, value) => {
    expect(findings(one(type, value))).toEqual([])
    expect(readReport(parse(one(type, value))).problems).toBeUndefined()
  })

  test('against a guide it is a warning, unless strict', async () => {
    const profile = await loadProfile('vmdb')
    const formats = (options) => findings(one('SN', '<0.5'), options).filter((line) => line.includes(' format '))
    expect(formats({profile})).toEqual(['warning format OBX[1]-5[1]'])
    expect(formats({profile, strict: true})).toEqual(['error format OBX[1]-5[1]'])
  })
})

describe('half of a range or a ratio', () => {
  test('is shown with its separators, so that it is no other number', () => {
    expect(observationsOf(readReport(parse(one('SN', '^^-^5')))).map(valueText)).toEqual(['^^-^5'])
    expect(valueText({structured: {separator: '-', second: '5'}})).toBe('^^-^5')
    expect(valueText({structured: {first: '5', second: '6'}})).toBe('^5^^6')
  })

  test.each([
    {first: null, separator: '-', second: 5},
    {first: 5, separator: '-', second: null},
    {comparator: '<', first: null}
  ])('is not built from %j', (structured) => {
    const orders = [{service: 'X', status: 'F', observations: [{code: 'C', structured}]}]
    expect(() => buildReport({patients: [{orders}]})).toThrow(/observations\[0]\.structured`, expected a number in the/)
  })

  test('is not written as a typed value', () => {
    expect(() => hl7.encode('SN', {separatorSuffix: '-', num2: 5})).toThrow('a number in the second component')
    expect(() => hl7.encode('SN', {num1: 5, separatorSuffix: '-'})).toThrow('a number in the fourth component')
  })
})

describe('a result with a power', () => {
  const warning = ['warning extra OBX[1]-5[1]']

  test.each(['CE', 'CWE', 'ST', 'TX', 'FT'])('gets one warning with its escaped form as %s', (type) => {
    const text = one(type, '>10^5 CFU/mL')
    expect(reasons(text)).toEqual([
      'Unexpected `>10^5 CFU/mL` in field `OBX-5` (Observation Value), expected `>10\\S\\5 CFU/mL`, since the `^` of a power separates components unless it is escaped'
    ])
    expect(findings(text)).toEqual(warning)
    expect(findings(text, {strict: true})).toEqual(['error extra OBX[1]-5[1]'])
    expect(observationsOf(readReport(parse(text))).map(valueText)).toEqual(['>10^5 CFU/mL'])
  })

  test.each([
    ...[
      '>10^5 CFU/mL',
      '10^5 CFU/mL',
      '>=10^5cfu/ml',
      '< 10^3',
      '>10^E5 orgs/mL',
      '10^8/L',
      '>10^3/swab',
      '2.5x10^4 IU/mL',
      '10^4-10^5 CFU/mL',
      '10^4 to 10^5',
      'GBS 10^5 col per mL',
      '500 cells/mm^3'
    ].map((value) => [value, {code: value}]),
    ['>10^5 CFU/mL^^L', {code: '>10^5 CFU/mL', system: 'L'}],
    ['^>10^5 CFU/mL', {text: '>10^5 CFU/mL'}],
    ['HEAVY^>10^5 CFU/mL^L', {code: 'HEAVY', text: '>10^5 CFU/mL', system: 'L'}],
    ['10^10^5 CFU/mL^L', {code: '10', text: '10^5 CFU/mL', system: 'L'}],
    ['>10^5^>10^5 CFU/mL^L', {code: '>10^5', text: '>10^5 CFU/mL', system: 'L'}]
  ])('%s is read whole', (value, expected) => {
    for (const version of ['2.3', '2.5.1']) {
      const text = results([`OBX|1|CE|C^Code^L|1|${value}||||||F`], version)
      expect(findings(text).filter((line) => line.includes('OBX[1]-5'))).toEqual(warning)
      const report = readReport(parse(text))
      expect([observationsOf(report)[0].coded, report.problems, report.unread]).toEqual([
        expected,
        undefined,
        undefined
      ])
      const orders = [{service: 'X', status: 'F', observations: [{code: 'C', coded: expected}]}]
      expect(findings(buildReport({patients: [{orders}]}))).toEqual([])
    }
    const tree = parse(one('CE', value))
    expect([hl7.read(tree, 'OBX-5.1'), hl7.read(tree, 'OBX-5.2')]).toEqual([expected.code, expected.text])
  })

  test.each(['10^5', '>10^5 mixed growth', '>10^5 CFU/mL^L', '10^4-10^5 CFU/mL^99lab', 'MIX^Growth 10^5 mixed^L'])(
    '%s may mean two things, and is a problem',
    (value) => {
      const text = one('CE', value)
      const report = readReport(parse(text))
      expect(findings(text)).toEqual(warning)
      expect(observationsOf(report).map(valueText)).toEqual([value])
      expect(report.problems).toMatchObject([{hl7Path: 'OBX[1]-5', found: value}])
      expect(() => hl7.read(parse(text), 'OBX-5')).toThrow('unless it is escaped')
    }
  )

  test.each([
    '>10\\S\\5 CFU/mL',
    '260385009^Negative^SCT',
    '10^5 years^L',
    '10^5 years',
    '10^5 doses^L',
    '10^5^L',
    '10^10',
    '10^5 mg/mL',
    '10^5-10',
    '5-10^5-10 per field^L',
    '>10^11 or more',
    '>10^10 or more^L',
    '110^5 CFU/mL^L',
    'A_10^2 doses',
    '5x10^5 x 10 cm^L',
    'G10^Grade 10^99LAB',
    'G10^Grade 10^2.16.840.1.113883',
    'W10^Week 10^2BH'
  ])('%s is a code', (value) => {
    const text = one('CE', value)
    expect(findings(text)).toEqual([])
    expect(observationsOf(readReport(parse(text)))[0].coded.code).toBe(value.split('^')[0].replace('\\S\\', '^'))
  })

  test('only the repetition that has it is reported', () => {
    expect(findings(one('CE', 'A^Growth^L~>10^5 CFU/mL'))).toEqual(['warning extra OBX[1]-5[2]'])
  })
})

describe('a unit with a power', () => {
  test('gets one warning with its escaped form', () => {
    expect(reasons(one('NM', '7.2', '10^9/L'))).toEqual([
      'Unexpected `10^9/L` in field `OBX-6` (Units), expected `10\\S\\9/L`, since the `^` of a power separates components unless it is escaped'
    ])
  })

  test.each([
    ...[
      '10^9/L',
      '10^3/uL',
      'x10^12/L',
      'X 10^3 cells/uL',
      '10^3/mm^3',
      '10^-3',
      'x10^E9/L',
      '10^e3/uL',
      'kg/m^2',
      'mL/min/1.73m^2',
      'min^-1'
    ].map((unit) => [unit, {code: unit}]),
    ['10^9/L^^UCUM', {code: '10^9/L', system: 'UCUM'}],
    ['10^9/L^10^9/L^L', {code: '10^9/L', text: '10^9/L', system: 'L'}],
    ['10*9/L^10^9/L^UCUM', {code: '10*9/L', text: '10^9/L', system: 'UCUM'}],
    ['10^9/L^billion per litre', {code: '10^9/L', text: 'billion per litre'}]
  ])('%s is read whole', (unit, expected) => {
    for (const version of ['2.3', '2.5.1', '2.8']) {
      const text = results([`OBX|1|NM|C^Code^L||7.2|${unit}|||||F`], version)
      expect(findings(text).filter((line) => line.includes('OBX[1]-6'))).toEqual(['warning extra OBX[1]-6[1]'])
      const report = readReport(parse(text))
      expect([observationsOf(report)[0].units, report.problems]).toEqual([expected, undefined])
    }
    expect(hl7.read(parse(one('NM', '7.2', unit)), 'OBX-6').identifier).toBe(expected.code)
  })

  test.each(['10^9/L^UCUM', '10^9/L^L', '10^10^9/L^L', '10^3/mm^3^UCUM'])(
    '%s may mean two things, and is a problem',
    (unit) => {
      const report = readReport(parse(one('NM', '7.2', unit)))
      expect(observationsOf(report)[0].units).toBeUndefined()
      expect(report.problems).toMatchObject([{hl7Path: 'OBX[1]-6', found: unit}])
      expect(() => hl7.read(parse(one('NM', '7.2', unit)), 'OBX-6')).toThrow('unless it is escaped')
    }
  )

  test.each([
    '10\\S\\9/L',
    '10*9/L^10*9/L^UCUM',
    '/min^1/min^UCUM',
    '/mm^1/mm^UCUM',
    '1^1^UCUM',
    'm^m^2.16.840.1.1',
    '10^3 days^L',
    '110^9/L^L',
    'mm^24 h^L',
    'gram^2^L'
  ])('%s is a coded unit', (unit) => {
    expect(findings(one('NM', '7.2', unit))).toEqual([])
    expect(observationsOf(readReport(parse(one('NM', '7.2', unit))))[0].units.code).toBe(
      unit.split('^')[0].replace('\\S\\', '^')
    )
  })
})

describe('an attachment in pieces', () => {
  const file = Buffer.from(`%PDF-1.4 ${'0123456789'.repeat(20)}%%EOF`)
  const data = file.toString('base64')
  const value = (piece, encoding = 'Base64') => `^AP^PDF^${encoding}^${piece}`
  const obx = (text, index) => `OBX|${index + 1}|ED|PDF^Report^L|${index + 1}|${text}||||||F`
  const cut = (text, size) => text.match(new RegExp(`.{1,${size}}`, 'g'))
  const pieces = cut(data, 99).map((piece) => value(piece))
  const joined = (text) => readReport(parse(text), {joinAttachments: true})

  test('is said to look like pieces, and no piece passes for a file', () => {
    const text = results(pieces.map(obx))
    const report = readReport(parse(text))
    expect(observationsOf(report).map(({attachment, raw}) => [attachment, raw.malformed])).toEqual(
      Array(3).fill([undefined, true])
    )
    expect(report.problems[1]).toMatchObject({
      hl7Path: 'OBX[2]-5',
      expected:
        'a whole attachment, but this looks like number 2 of 3 pieces; `joinAttachments` or `--join-attachments` joins them'
    })
    expect(findings(text)).toEqual(['warning format OBX[1]-5[1]'])
    expect(reasons(text)[0]).toContain('looks like the first of 3 pieces of one attachment')
  })

  test.each([
    ['cut anywhere', pieces.map(obx)],
    [
      'cut between groups of four',
      cut(data, 100)
        .map((piece) => value(piece))
        .map(obx)
    ],
    [
      'encoded one by one',
      [file.subarray(0, 100), file.subarray(100)].map((part) => value(part.toString('base64'))).map(obx)
    ],
    [
      'in Hex',
      cut(file.toString('hex'), 151)
        .map((piece) => value(piece, 'Hex'))
        .map(obx)
    ],
    ['in repetitions', [obx(pieces.join('~'), 0)]]
  ])('is joined on request: %s', (_, segments) => {
    const report = joined(results(segments))
    expect(observationsOf(report).map(({attachment}) => attachment)).toEqual([{type: 'AP', subtype: 'PDF', data}])
    expect(report.problems).toBeUndefined()
  })

  test('keeps the notes of each piece, and the next file apart', () => {
    const segments = [...pieces, ...pieces].map(obx).toSpliced(2, 0, 'NTE|1||Page two')
    expect(observationsOf(joined(results(segments))).map(({attachment, notes}) => [attachment.data, notes])).toEqual([
      [data, [{text: 'Page two'}]],
      [data, undefined]
    ])
  })

  test('pieces that disagree in their status are a problem', () => {
    const segments = pieces.map(obx).map((line, index) => (index === 2 ? line.replace(/F$/, 'P') : line))
    expect(joined(results(segments)).problems).toMatchObject([
      {hl7Path: 'OBX[3]', expected: 'the same `status` in all pieces of an attachment'}
    ])
  })

  test('pieces that do not fit together are an error, and are not joined', () => {
    const text = results([pieces[0], pieces[2]].map(obx))
    expect(findings(text)).toEqual(['error format OBX[1]-5[1]'])
    expect(joined(text).problems.map(({hl7Path}) => hl7Path)).toEqual(['OBX[1]-5', 'OBX[2]-5'])
  })

  test.each([
    ['two documents', [value(btoa('%PDF-1.4 one')), value(btoa('%PDF-1.7 two'))]],
    ['a whole document and one with a line before its start', [value(data), value(btoa('\r\n%PDF-1.7 two'))]],
    ['files of no known kind', ['^AP^Octet-stream^Base64^b25l', '^AP^Octet-stream^Base64^dHdv']]
  ])('%s under one code stay apart', (_, values) => {
    const text = results(values.map(obx))
    expect(findings(text)).toEqual([])
    expect(observationsOf(joined(text)).map(({attachment}) => attachment.data)).toEqual(
      values.map((whole) => whole.split('^')[4])
    )
  })
})
