import {deidentify} from '@rehl7/deidentify'
import {parse} from '@rehl7/parse'
import {stringify} from '@rehl7/stringify'
import {describe, expect, test} from 'vitest'

const patient = 'PID|1||7019283^^^ELM^MR||Quillon^Mara'

/** De-identifies a message that has these fields, and gives what is left of them and what was told. */
function scrub(fields, {version = '2.5.1', pid = patient, ...options} = {}) {
  const segments = new Map()
  for (const [id, value] of Object.entries(fields)) {
    const [name, number] = id.split('-')
    if (!segments.has(name)) segments.set(name, [name])
    segments.get(name)[number] = value
  }
  const lines = [`MSH|^~\\&|||||20241009||ORU^R01|C1|P|${version}`, pid]
  for (const segment of segments.values()) lines.push(segment.join('|'))
  const told = []
  const tell = (name) => (each) => told.push(`${name} ${each.path.replace('[1]', '')}`)
  const output = stringify(
    deidentify(parse(`${lines.join('\r')}\r`), {...options, onWithheld: tell('withheld'), onRedacted: tell('redacted')})
  ).split('\r')
  const at = (id) => output.find((line) => line.startsWith(id.slice(0, 3))).split('|')[id.slice(4)] ?? ''
  return {at, told}
}

const result = (type, value, unit = '') => ({'OBX-2': type, 'OBX-3': 'C', 'OBX-5': value, 'OBX-6': unit})

describe.each([false, true])('with strict %j', (strict) => {
  test.each([
    ['RXA-18', '00^Parental decision^NIP002', '00^^NIP002'],
    ['RXA-9', '01^Historical^NIP001', '01^^NIP001'],
    ['RXA-9', '00', '00'],
    ['RXA-19', '38341003^Hypertension^SCT', '38341003^^SCT'],
    ['PR1-15', 'K63.3^Ulcer^I10', 'K63.3^^I10'],
    ['DG1-2', 'I9', 'I9'],
    ['TQ1-3', 'Q6H', 'Q6H'],
    ['TQ1-3', 'Q4H PRN&As needed&HL70335', 'Q4H PRN&&HL70335'],
    ['TQ1-3', 'BID^^^^12^h', 'BID^^^^12^h'],
    ['TQ1-5', '30^min', '30^min'],
    ['ORC-7', '1&tablet^Q8H&0800,1600^D7^^^R^^^S^^^21', '1&tablet^Q8H&0800,1600^D7^^^R^^^S^^^21'],
    ['RXE-22', 'H1', 'H1'],
    ['RXE-23', '25', '25'],
    ['RXE-24', 'mL/h^^UCUM', 'mL/h^^UCUM'],
    ['RXC-6', 'mg^mg', 'mg^mg'],
    ['OBX-29', 'QST', 'QST']
  ])('%s keeps the meaning of %j', (id, value, expected) => {
    const {at, told} = scrub({[id]: value}, {strict})
    expect([at(id), told]).toEqual([expected, []])
  })

  test.each([
    ['RXA-18', '^Her father said no', 'REDACTED'],
    ['RXA-18', 'FERNBY^Refused^L', 'REDACTED'],
    ['RXA-9', '01^^NIP001~38193939^Registry id^IMM', '01^^NIP001'],
    ['RXA-19', '5551234^Fernby^SCT', ''],
    ['RXE-24', 'Fernby^Fernby', ''],
    ['RXE-23', 'Fernby', ''],
    ['TQ1-3', 'FERNBY', ''],
    ['TQ1-11', 'Hold if drowsy', ''],
    ['ORC-7', '1^Fernby&5551234^Fernby', '1'],
    ['ORC-7', '1^BID^^^^^if in pain', '1^BID'],
    ['AL1-3', '^Peanuts', 'REDACTED'],
    ['AL1-5', 'Hives', 'REDACTED'],
    ['OBX-29', 'Fernby', '']
  ])('what %s loses of %j is counted, and not taken for a name', (id, value, expected) => {
    const {at, told} = scrub({[id]: value}, {strict})
    expect([at(id), told]).toEqual([expected, [`redacted ${id}`]])
  })

  test.each(['10^9/L', '10\\S\\9/L', '10^3/uL', 'kg/m^2', '10\\S\\9/L^10^9/L^UCUM'])(
    'a number keeps its unit %j',
    (unit) => {
      const {at, told} = scrub(result('NM', '7.2', unit), {strict})
      expect([at('OBX-5'), at('OBX-6'), told]).toEqual(['7.2', unit, []])
    }
  )

  test.each([
    ['ST', '>10\\S\\5 CFU/mL'],
    ['ST', '>10^5 CFU/mL'],
    ['TX', '10^4-10^5 CFU/mL'],
    ['ST', '2.5x10^4 copies/mL'],
    ['ST', 'S'],
    ['ST', 'I'],
    ['ST', 'R'],
    ['CE', '^NO GROWTH']
  ])('the %s result %j of a culture stays', (type, value) => {
    const {at, told} = scrub(result(type, value), {strict})
    expect([at('OBX-5'), told]).toEqual([value, []])
  })
})

test.each([
  ['ST', '>10^5 CFU/mL^Fernby', 'REDACTED'],
  ['ST', '10^5&Fernby', 'REDACTED'],
  ['ST', 'Detected^not', 'REDACTED'],
  ['ST', 'R Fernby', 'REDACTED'],
  ['CWE', '^Detected^^^^^^^in error', ''],
  ['CE', '^Mixed flora', '']
])('the %s result %j is counted as redacted', (type, value, expected) => {
  const {at, told} = scrub(result(type, value))
  expect([at('OBX-5'), told]).toEqual([expected, ['redacted OBX-5']])
})

test('a text without a code is withheld when it names the patient', () => {
  expect(scrub(result('CE', '^Mara Quillon')).told).toEqual(['withheld OBX-5'])
})

test('a published code is removed from a detail when it is an identifier of the patient', () => {
  expect(scrub({'RXA-19': '38341003^^SCT'}, {pid: 'PID|1||38341003'}).at('RXA-19')).toBe('')
})

test('what the user keeps or removes is not counted', () => {
  const {at, told} = scrub({'RXA-18': '^No', 'AL1-3': '^Peanuts'}, {remove: ['RXA-18'], keep: ['AL1-3.2']})
  expect([at('RXA-18'), at('AL1-3'), told]).toEqual(['', '^Peanuts', []])
})

test.each(['2.2', '2.3'])('the timing and the parent of an order stay in %s', (version) => {
  const {at} = scrub({'ORC-2': 'P1', 'ORC-3': 'F1', 'OBR-27': '1^Q6H^X3', 'OBR-29': 'P1^F1'}, {version})
  expect([at('OBR-27'), at('OBR-29')]).toEqual(['1^Q6H^X3', `${at('ORC-2')}^${at('ORC-3')}`])
})

test.each([
  [result('NM', '7.2', 'Z17^mg/dL^L'), 'OBX-5', 'OBX-6', ['7.2', '^mg/dL']],
  [result('NM', '7.2', 'Fernby^^mg'), 'OBX-5', 'OBX-6', ['', '']],
  [{'RXA-6': '2', 'RXA-7': 'sprays'}, 'RXA-6', 'RXA-7', ['""', '']],
  [{'RXA-6': '999', 'RXA-7': 'sprays'}, 'RXA-6', 'RXA-7', ['999', '']],
  [{'TQ1-2': '2^sprays', 'TQ1-6': '2^d'}, 'TQ1-2', 'TQ1-6', ['', '2^d']]
])('strict mode leaves no amount without its unit in %j', (fields, first, second, expected) => {
  expect([first, second].map(scrub(fields, {strict: true}).at)).toEqual(expected)
})

test.each([
  ['ORC-3', '9999'],
  ['OBR-2', '9999'],
  ['ORC-2', '0'],
  ['PV1-19', 'UNKNOWN'],
  ['NK1-33', '000-00-0000']
])('the placeholder in %s, %j, stays one', (id, value) => {
  expect(scrub({[id]: value}).at(id)).toBe(value)
})

test('9999 is a real number for a visit', () => {
  expect(scrub({'PV1-19': '9999'}).at('PV1-19')).toMatch(/^\d{15}$/)
})

test.each([
  ['ISO2', '2.3', /^X\w{12}$/],
  ['ISO2', '2.5.1', /^X\w{12}$/],
  ['2B', '2.5.1', /^2B$/],
  ['^2^1^ISO2', '2.5.1', /^\^2\^1\^X\w{12}$/],
  ['^2^1^ISO2', '2.8.2', /^\^2\^1\^X\w{12}$/]
])('a child order points to the sub-id %j of its parent in %s', (subId, version, form) => {
  const {at} = scrub({'OBX-4': subId, 'OBR-26': `ORG^${subId.replaceAll('^', '&')}`}, {version})
  expect(at('OBX-4')).toMatch(form)
  expect(at('OBR-26')).toBe(`ORG^${at('OBX-4').replaceAll('^', '&')}`)
})

test.each([
  ['MÖLLNER', 'Moellner'],
  ['MÖLLNER', 'Mollner'],
  ['Gru\u0308nholt', 'GRUENHOLT'],
  ['Weißkamp', 'WEISSKAMP'],
  ['Åkervik', 'Aakervik'],
  ['Sørvang', 'SOERVANG'],
  ['Sørvang', 'SORVANG'],
  ['Kjærvik', 'KJAERVIK'],
  ['Głowik', 'GLOWIK']
])('%s and %s are one name', (one, other) => {
  const textFor = (name, text) => scrub(result('CE', `1^${text}^L`), {pid: `PID|1||||${name}`}).at('OBX-5')
  expect([textFor(one, other), textFor(other, one), textFor(one, 'Fernby')]).toEqual(['1^^L', '1^^L', '1^Fernby^L'])
})

test.each(['123-45-6789', '555-55-5555', '999999999'])('%s may be a real number, and gets a pseudonym', (value) => {
  expect(scrub({'PV1-19': value}).at('PV1-19')).toMatch(/^[\dA-Z]{10,}$/)
})
