import {deidentify} from '@rehl7/deidentify'
import {parse} from '@rehl7/parse'
import {get} from '@rehl7/query'
import {expect, test} from 'vitest'

const start = [
  'MSH|^~\\&|||||202401041015||ORU^R01|C1|P|2.5.1',
  'PID|1||7019283^^^ELM^MR||Quillon^Mara||19800203',
  'SPM|1||||||||||||||||20231228^20231229'
]
const scrub = (fields, options) => deidentify(parse([...start, `OBX|1|${fields}`, ''].join('\r')), options)
const result = (fields, options) => get(scrub(fields, options), 'OBX-5')

test.each(['02031980', '03021980', '2031980', '800203', '020380', '030280', '01042024', '28122023', '07019283'])(
  'the number %s is withheld, even with a unit',
  (value) => {
    const withheld = []
    expect(result(`NM|C||${value}|/uL`, {onWithheld: ({path}) => withheld.push(path)})).toBeUndefined()
    expect(withheld).toEqual(['OBX[1]-5'])
  }
)

test.each(['240104', '122823', '20380'])('the number %s is a date without a unit, and a count with one', (value) => {
  expect([result(`NM|C||${value}`), result(`ST|C||${value}`)]).toEqual([undefined, 'REDACTED'])
  expect([result(`NM|C||${value}|/uL`), result(`ST|C||${value} /uL`)]).toEqual([value, `${value} /uL`])
})

test.each(['120000', '800204', '02041980', '1980', '203', '198002'])('the number %s stays', (value) => {
  expect(result(`NM|C||${value}`)).toBe(value)
})

test.each([
  '3 Feb 1980',
  'Feb 3 1980',
  'February 3rd, 1980',
  'the 3rd of February',
  'Feb 1980',
  '03FEB80',
  '80-Feb-03',
  '3. Februar 1980',
  '3 de febrero de 1980',
  '3 février 1980',
  '4 gen 2024',
  '1980年2月3日',
  '2/3/80',
  '3.2.80',
  '1980.2.3',
  'born 020380',
  'at 198002031415',
  'drawn 12-28-23',
  // The message does not have these, but they have the form of a date.
  'since 9 Jun 2019',
  'since June 9, 2019',
  '06-09-2019',
  '2019/6/9'
])('the text of a code goes if it holds %s', (text) => {
  expect(result(`CE|C||D^${text}^L`)).toBe('D^^L')
})

test.each(['HIV 1/2 4th gen', 'May be 3 or more', 'Serotypes 2, 3, 14', 'Marker 19 2000'])(
  'the text of a code stays: %s',
  (text) => {
    expect(result(`CE|C||D^${text}^L`)).toBe(`D^${text}^L`)
  }
)

test.each([
  ['NM|21112-8^^LN||550607', undefined],
  ['NM|X^^L^184099003^^SCT||19550607|d', undefined],
  ['NM|MOTHER_DOB||6071955', undefined],
  ['NM|X^Year of birth||1955|a', undefined],
  ['SN|X^Birthdate||^6^/^7', undefined],
  ['ST|X^Date/time of birth||6/7', 'REDACTED'],
  ['CE|DOB||550607^^L', undefined],
  ['CE|DOB||D^7.6.55^L', 'D^^L'],
  ['ST|DOB||Unknown', 'Unknown'],
  ['NM|X^Birth weight||3200', '3200'],
  ['NM|X^Dobutamine||5', '5'],
  ['NM|X^Weight on date of birth||3200|g', '3200'],
  ['DT|21112-8^^LN||19550607', expect.stringMatching(/^195[45](?!0607)\d{4}$|^19540607$/)]
])('a result is removed if its code says that it is a birth date, and it cannot be shifted: %s', (fields, expected) => {
  expect(result(fields)).toEqual(expected)
})
