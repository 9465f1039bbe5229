import {describe, expect, test} from 'vitest'
import {convert, msh, pid, segment} from './support.js'

const obr = (fields) => segment('OBR', {3: 'F1', 4: 'CUL', 25: 'F', ...fields})
const obx = (code, subId = '', fields = {}) => segment('OBX', {2: 'ST', 3: code, 4: subId, 5: 'x', 11: 'F', ...fields})
const oru = (lines, options) => convert([msh('ORU^R01'), pid, ...lines], options)
/** From such as `ORG 1, AMP 1.1`. */
const results = (list) => list.split(', ').map((one) => obx(...one.split(' ')))

describe('sub-ids', () => {
  const warningsOf = (lines, options) =>
    oru(lines, options).findings.flatMap(({ruleId, hl7Path}) =>
      ruleId === 'fhir-unmapped' ? [] : `${ruleId} ${hl7Path}`
    )
  const transaction = {bundle: 'transaction'}

  test.each([
    ['ORG 1, AMP 1.1', 1],
    ['GLU 1, GLU 2', 1],
    ['NA, GLU 2, GLU 3', 2],
    ['ORG 1, COUNT 1, ORG 2, COUNT 2', 1],
    ['ORG 7, NOTE 7.1, NOTE 7.2', 2]
  ])('a correction with %s is warned of in place of the results that it leaves out', (list, at) => {
    for (const options of [{}, transaction])
      expect(warningsOf([obr({25: 'C'}), ...results(list)], options)).toEqual([`fhir-assumed OBX[${at}]-4`])
  })

  test.each(['ORG 2, AMP 2.1', 'GLU 2, GLU 3', 'NA 1, K 1', 'ORG A, ORG B', 'GLU, GLU'])(
    'a correction with %s does not count positions',
    (list) => {
      expect(warningsOf([obr({25: 'C'}), ...results(list)], transaction)).toEqual(['fhir-missing OBR[1]-25'])
    }
  )

  test('a withdrawn result makes a correction, and an instance identifier makes it safe', () => {
    expect(warningsOf([obr(), obx('GLU', '1', {11: 'D'}), obx('GLU', '2')])).toEqual(['fhir-assumed OBX[1]-4'])
    expect(warningsOf([obr({25: 'C'}), obx('GLU', '1', {21: 'A'}), obx('GLU', '2', {21: 'B'})])).toEqual([])
  })

  test('an empty sub-id is not the first, and a final transaction warns that it may stay', () => {
    const final = [obr(), ...results('ORG 1, ORG 2')]
    const {id} = oru([obr(), obx('ORG')]).one('Observation')
    expect(
      oru(final)
        .all('Observation')
        .map((one) => one.id)
    ).not.toContain(id)
    expect(warningsOf(final, transaction)).toEqual(['fhir-missing OBX[1]-4'])
    expect(warningsOf([obr({25: 'P'}), ...results('ORG 1, ORG 2')], transaction)).toEqual([])
  })
})

describe('alternate codes', () => {
  const idOf = (code) => oru([obr(), obx(code)]).one('Observation').id

  test.each([
    ['2345-7^^LN^G0^^L', '2345-7^^LN^G120^^L'],
    ['MISC^^L^2345-7^^LN', 'MISC^^L^2951-2^^LN']
  ])('%s and %s are two results', (first, second) => {
    expect(idOf(first)).not.toBe(idOf(second))
  })

  test.each([
    ['2345-7^Glucose^LN^G0^^L', 'G0^Fasting^L^2345-7^^LN'],
    ['G0^^L', 'G0^^L^G0^^L'],
    ['G0^^L', 'G0^^L^^Fasting']
  ])('%s and %s are one result', (first, second) => {
    expect(idOf(first)).toBe(idOf(second))
  })

  test('an alternate code tells reports apart, and still meets the order that lacked it', () => {
    const [first, second] = ['GLU^^L^G0^^X', 'GLU^^L^G120^^X'].map((code) => oru([obr({2: 'P1', 4: code})]))
    expect(first.one('DiagnosticReport').id).not.toBe(second.one('DiagnosticReport').id)
    const order = convert([msh('OML^O21'), pid, 'ORC|NW|P1', 'OBR|1|P1||GLU^^L'])
    expect(first.one('ServiceRequest').id).toBe(order.one('ServiceRequest').id)
  })

  const child = (named, order = '^F1') => [obr({3: 'F2', 4: 'MIC', 26: `${named}^1`, 29: order}), obx('AMP')]
  const [aerobe, anaerobe] = ['630-4^^LN^AER^^L', '630-4^^LN^ANA^^L'].map((code) => obx(code, '1'))

  test.each([
    ['ANA&&L', '^F1'],
    ['ANA', ''],
    ['630-4&&LN&ANA&&L', '^F1']
  ])('the child of %s in the order %j finds its parent by the alternate code', (named, order) => {
    const {all, follow} = oru([obr(), aerobe, anaerobe, ...child(named, order)])
    expect(all('Observation')[2].derivedFrom.map(follow)).toEqual([all('Observation')[1]])
  })

  test.each(['630-4&&LN', 'ANA&&OTHER'])('the child of %s has no certain parent', (named) => {
    const {all, paths} = oru([obr(), aerobe, anaerobe, ...child(named)])
    expect(all('Observation').filter(({hasMember}) => hasMember)).toEqual([])
    expect(paths('fhir-missing')).toEqual(['OBR[2]-26[1]'])
  })

  test.each(['ANA&&L', '630-4&&LN'])('a child of %s in another message has an identifier of its parent', (named) => {
    const [{identifier}] = oru(child(named)).one('Observation').derivedFrom
    expect(oru([obr(), anaerobe]).one('Observation').identifier).toContainEqual(identifier)
  })
})
