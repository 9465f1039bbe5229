import {describe, expect, test} from 'vitest'
import {convert, msh, segment} from './support.js'

const admit = (numbers, options, header) => convert([msh('ADT^A28', header), `PID|1||${numbers}`], options)
const idOf = (...given) => admit(...given).one('Patient').id
const doubtsOf = ({findings}) =>
  findings.filter(({ruleId}) => ruleId === 'fhir-assumed').map(({hl7Path, reason}) => `${hl7Path} ${reason}`)

describe('the number that gives the id', () => {
  test.each([
    ['80^^^UWH^MRN', '391-55-8213^^^SSA^SS'],
    ['80^^^UWH^MRN', '7^^^UWH^FIN'],
    ['80^^^UWH^NHC', '28^^^SS^NASS'],
    ['80^^^UWH^MRN', '7^^^A^XYZ'],
    ['80^^^UWH^SR', '7^^^A^XYZ'],
    ['80^^^UWH^XYZ', '7^^^A^SS'],
    ['80^^^UWH^XYZ', '7^^^A^SN'],
    ['80^^^UWH^XYZ', '7^^^A^NNESP'],
    ['80^^^UWH^XYZ', '7^^^A^Fin Nbr'],
    ['80^^^UWH^XYZ', '7^^^SSA'],
    ['80^^^UWH', '7^^^FIN'],
    ['80^^^UWH^MR^^^20200101', '7^^^A^SS'],
    ['80^^^UWH^PI', '7^^^A^MR^^^20200101'],
    ['80^^^UWH^NH', '7^^^A^DL'],
    ['80^^^UWH^DL', '7^^^A^CSN']
  ])('is %s and not %s', (better, worse) => {
    expect([idOf(`${better}~${worse}`), idOf(`${worse}~${better}`)]).toEqual([idOf(better), idOf(better)])
  })

  test.each(['MRN', 'mrn', 'NHC'])('may have the type %s for MR, without a warning', (type) => {
    expect(idOf(`1^^^H^${type}`)).toBe(idOf('1^^^H^MR'))
    expect(doubtsOf(admit(`1^^^H^${type}~1^^^H^MR~2^^^H^FIN`))).toEqual([])
  })

  test.each([
    ['7^^^H^FIN~1^^^H^XYZ', 'PID[1]-3[2] Guessed that the `XYZ` of `H` is'],
    ['000^^^H^MR~391-55-8213^^^SSA^SS', 'PID[1]-3[2] No record number identifies the patient'],
    ['7^^^H^FIN', 'PID[1]-3[1] Only an account or a visit identifies the patient'],
    [
      '1^^^B^MR~2^^^A^MRN',
      'PID[1]-3[2] Chose the `MR` of `A` for the patient’s id, though another number, the `MR` of `B`,'
    ]
  ])('is a guess in %s', (numbers, expected) => {
    expect(doubtsOf(admit(numbers))).toEqual([expect.stringContaining(expected)])
  })

  test('is no guess when the order of the authorities decides', () => {
    expect(doubtsOf(admit('1^^^B^MR~2^^^A^MR', {authorities: {B: 'urn:oid:2.999.1'}}))).toEqual([])
  })

  test.each([
    '888-88-8888^^^SSA^SS',
    '123-45-6789^^^H',
    '111111111^^^SSA^SS',
    '123456789^^^SSA^SSN',
    '999999999^^^H^MR'
  ])('is never the dummy %s', (number) => {
    expect(idOf(number, {}, {10: 'M2'})).not.toBe(idOf(number))
    expect(admit(number).paths('fhir-missing')).toContain('PID[1]-3')
  })

  test('may be a record number with the digits of a dummy', () => {
    expect(idOf('123456789^^^H^MR', {}, {10: 'M2'})).toBe(idOf('123456789^^^H^MR'))
  })
})

describe('a prior number without an authority', () => {
  const merge = (event, fields, prior, options) =>
    convert([msh(`ADT^${event}`), segment('PID', fields), `MRG|${prior}`], options)

  test.each([
    ['A40', {3: '2^^^EPI^MR'}, '1', '1^^^EPI^MR'],
    ['A47', {3: '2^^^EPI^MR'}, '1', '1^^^EPI^MR'],
    ['A40', {3: '2^^^EPI^PI~7^^^NORTH^FIN'}, '1', '1^^^EPI^PI'],
    ['A40', {3: '2^^^EPI^MR~3^^^LAB^PI'}, '1^^^^PI', '1^^^LAB^PI'],
    ['A40', {2: '3^^^ALL^MR', 3: '2^^^EPI^MR'}, '1', '1^^^EPI^MR']
  ])('takes that of its successor in an %s of %j and %s', (event, fields, prior, expected) => {
    const result = merge(event, fields, prior)
    expect(result.all('Patient')[1]).toMatchObject({id: idOf(expected), active: false})
    expect(doubtsOf(result)).toEqual([expect.stringContaining('MRG[1]-1 Missing an authority in `MRG-1`')])
  })

  test.each(['2', '2^^^NORTH^MR', '2~3^^^EPI^MR'])('stays the sender’s beside %s', (numbers) => {
    const result = merge('A40', {3: numbers}, '1')
    expect([result.all('Patient')[1].id, doubtsOf(result)]).toEqual([idOf('1'), []])
  })

  test('is found on a server by the system that it takes', () => {
    const {bundle} = merge('A40', {3: '2^^^&2.999.1&ISO^MR'}, '1', {bundle: 'transaction'})
    expect(bundle.entry.find(({resource}) => resource.active === false).request.url).toBe(
      'Patient?identifier=urn:oid:2.999.1%7C1'
    )
  })

  test('retires nobody if it is the survivor’s', () => {
    expect(merge('A40', {3: '2^^^EPI^MR'}, '2').one('Patient').active).toBeUndefined()
  })

  test('of a visit takes that of PV1-19', () => {
    const visit = (event, number, ...more) =>
      convert([msh(`ADT^${event}`), 'PID|1||2^^^EPI^MR', ...more, segment('PV1', {2: 'I', 19: number})])
    const withdrawn = visit('A50', 'V2^^^EPI', 'MRG|||||V1')
      .all('Encounter')
      .find(({status}) => status === 'entered-in-error')
    expect(withdrawn.id).toBe(visit('A01', 'V1^^^EPI').one('Encounter').id)
  })
})

test('a merge by a number that names no record is a guess', () => {
  const result = convert([msh('ADT^A40'), 'PID|1||2^^^H^MR', 'MRG|7^^^H^FIN'])
  expect(doubtsOf(result)).toEqual([expect.stringMatching(/^MRG\[1\]-1\S* Only an account/)])
})

test('a merge warns that a later correction leaves the earlier result', () => {
  const result = convert([msh('ADT^A40'), 'PID|1||2^^^H^MR', 'MRG|1^^^H^MR'], {bundle: 'transaction'})
  expect(doubtsOf(result)).toEqual([
    expect.stringContaining('a correction under the surviving number does not replace its result')
  ])
})
