import {expect, test} from 'vitest'
import {convert, msh, pid, segment} from './support.js'

const resultOf = (type, value, unit, range = '') =>
  convert([
    msh('ORU^R01'),
    pid,
    segment('OBR', {3: 'F1', 4: 'CHEM', 25: 'F'}),
    `OBX|1|${type}|K||${value}|${unit}|${range}||||F`
  ])
const unitFindings = ({findings}) =>
  findings.flatMap(({hl7Path, fatal}) => (hl7Path === 'OBX[1]-6[1]' ? (fatal === false ? 'warning' : 'info') : []))

test.each([
  ['ST', '<5 (est.)', 'mg/L'],
  ['ST', '<5 (est.)', 'mg/L', '1-3'],
  ['NM', '5~trace', 'mg/L'],
  ['CWE', '5^five', 'mg/L'],
  ['CQ', '5^g', 'mg'],
  ['ST', '5 mg or less', 'g'],
  ['NM', '7.0', 'x10^E9/L'],
  ['NM', '7.0', 'cm^H2O']
])('the %s %s warns of what it loses of the unit %s', (...fields) => {
  expect(unitFindings(resultOf(...fields))).toEqual(['warning'])
})

test.each([
  ['ST', '<5', 'mg/L'],
  ['ST', '<5mg/L (est.)', 'mg/L'],
  ['CQ', '5^mg', 'mg'],
  ['NM', '', 'mg/L'],
  ['NM', '5', 'mg^mg'],
  ['NM', '5', 'mg^milligram^L']
])('the %s %j loses nothing of the unit %s', (...fields) => {
  expect(unitFindings(resultOf(...fields))).not.toContain('warning')
})

test.each([
  ['1~~3', [1, 'unknown', 3]],
  ['""~3', ['unknown', 3]],
  ['1~2~', [1, 2]]
])('the values of %s keep their positions', (value, expected) => {
  const {component} = resultOf('NM', value, 'mg').one('Observation')
  expect(component.map((one) => one.valueQuantity?.value ?? one.dataAbsentReason.coding[0].code)).toEqual(expected)
})
