import {stringifyBundle} from '@rehl7/fhir'
import {describe, expect, test} from 'vitest'
import {fhirServer} from '../../../test/support/fhir-server.js'
import {convert, msh, pid, segment} from './support.js'

const withResult = (patient, value) => [`PID|1||${patient}`, `OBR|1||F${value}|CHEM`, `OBX|1|NM|K||${value}||||||F`]
const oru = (patients, options) =>
  convert([msh('ORU^R01'), ...patients.flatMap((patient, index) => withResult(patient, index + 1))], options)
const subjectsOf = ({all, follow}) => all('Observation').map(({subject}) => all('Patient').indexOf(follow(subject)))
const authorities = {H: 'urn:oid:2.999.1'}

describe('patients of one message', () => {
  test('the same number under two types is two patients', () => {
    const result = oru(['1^^^H^MR||Ode^Ann', '1^^^H^PI||Vale^Io'])
    expect([subjectsOf(result), result.paths('fhir-assumed')]).toEqual([[0, 1], []])
  })

  test.each([
    ['name', 'Ode^Ann', 'Vale^Ann'],
    ['name', 'Ode^Ann', 'Ode^Io'],
    ['birth date', 'Ode^Ann||19800214', 'Ode^Ann||19800215'],
    ['sex', 'Ode^Ann|||F', 'Ode^Ann|||M']
  ])('another %s under one number is another patient: %s and %s', (what, first, second) => {
    const result = oru([first, second, second].map((details) => `1^^^H^MR||${details}`))
    expect(subjectsOf(result)).toEqual([0, 1, 1])
    expect(result.findings.filter(({ruleId}) => ruleId === 'fhir-assumed')).toMatchObject([
      {hl7Path: 'PID[2]-3[1]', reason: expect.stringContaining(`another ${what},`)}
    ])
    expect(result.all('Patient')[0].id).toBe(oru(['1^^^H^MR']).one('Patient').id)
  })

  test.each(['', 'ODÉ^A', 'Vale^Ann~Ode^Ann', 'Ode||1980|U'])('the details %j contradict nothing', (details) => {
    expect(subjectsOf(oru(['1^^^H^MR||Ode^Ann||19800214|F', `1^^^H||${details}`]))).toEqual([0, 0])
  })

  test('a mention without a name does not join two who differ', () => {
    expect(subjectsOf(oru(['1^^^H', '1^^^H||Ode', '1^^^H||Vale']))).toEqual([0, 0, 1])
  })

  test.each(['MR', 'PI'])('a server keeps an MR and another’s %s apart, also after a resend', async (type) => {
    const {bundle, paths} = oru(['1^^^H^MR||Ode', `1^^^H^${type}||Vale`], {bundle: 'transaction', authorities})
    const server = await fhirServer()
    for (const _ of [1, 2]) expect(await server.post(stringifyBundle(bundle))).toEqual([])
    const names = new Map(server.stored('Patient').map(({id, name}) => [`Patient/${id}`, name[0].family]))
    expect(server.stored('Observation').map(({subject}) => names.get(subject.reference))).toEqual(['Ode', 'Vale'])
    expect(await server.search('Patient?identifier=urn:oid:2.999.1|1')).toMatchObject([{name: [{family: 'Ode'}]}])
    expect(paths('fhir-assumed')).toEqual(['PID[2]-3[1]'])
  })
})

describe('what one message cannot tell', () => {
  test('an assigning facility gives a warning until its authority has a URI', () => {
    expect(oru(['1^^^H^MR^EAST']).paths('fhir-assumed')).toEqual(['PID[1]-3[1].6'])
    expect(oru(['1^^^H^MR^EAST'], {authorities}).paths('fhir-assumed')).toEqual([])
    expect(oru(['1^^^H^MR^H', '2^^^^MR^EAST']).paths('fhir-assumed')).toEqual([])
  })

  test('an authority can have a URI for each assigning facility, which goes before that of the sender', () => {
    const options = {authorities: {'NORTH/H': 'urn:oid:2.999.1', 'EAST/H': 'urn:oid:2.999.2'}}
    const patients = oru(['1^^^H^MR^EAST', '1^^^H^MR^WEST'], options).all('Patient')
    expect(patients.map(({identifier}) => identifier[0].system)).toEqual(['urn:oid:2.999.2', 'urn:oid:2.999.1'])
  })

  test('two series of numbers under one URI give a warning in a transaction', () => {
    const warningsOf = (numbers) => oru([numbers], {bundle: 'transaction', authorities}).paths('fhir-missing')
    expect(warningsOf('1^^^H^MR~2^^^H^AN')).toContain('PID[1]-3')
    expect(warningsOf('1^^^H^MR~2^^^BILL^AN~3^^^H')).not.toContain('PID[1]-3')
  })
})

test('a prior number without a type is of the survivor’s series', () => {
  const [, retired] = convert([msh('ADT^A40'), 'PID|1||9^^^H^PI', 'MRG|1^^^H']).all('Patient')
  expect(retired.id).toBe(oru(['1^^^H^PI']).one('Patient').id)
})

describe('others', () => {
  const doctors = (text) => convert([msh('ADT^A28'), pid, segment('PD1', {4: text})])
  const typed = (type) => `7^Ode${'^'.repeat(11)}${type}`

  test('two practitioners with one number and different names stay apart', () => {
    const {all, paths} = doctors('7^Ode^Ben~7^Vale^Io~7^Ode^B')
    expect(all('Practitioner').map(({name}) => name[0].family)).toEqual(['Ode', 'Vale'])
    expect(paths('fhir-assumed')).toEqual(['PD1[1]-4[2]'])
  })

  test('the type tells practitioners apart, unless one message gives both the same name', () => {
    expect(doctors(typed('DN')).one('Practitioner').id).not.toBe(doctors(typed('EI')).one('Practitioner').id)
    expect(doctors(`${typed('DN')}~${typed('EI')}~7^Ode`).all('Practitioner')).toHaveLength(1)
  })

  test.each(['000000', 'FAM1'])(
    'of two relatives with the number %s, one sent alone does not replace the other',
    (number) => {
      const idsOf = (...names) =>
        convert([msh('ADT^A08'), pid, ...names.map((name) => segment('NK1', {2: name, 33: number}))])
          .all('RelatedPerson')
          .map(({id}) => id)
      expect(idsOf('Ode^Ben')[0]).not.toBe(idsOf('Ode^Ann', 'Ode^Ben')[0])
      expect(idsOf('Ode^Ben', 'Ode^Ann')).toEqual(idsOf('Ode^Ann', 'Ode^Ben').reverse())
    }
  )

  test('visits with a word in place of a number stay apart', () => {
    const idOf = (time) =>
      convert([msh('ADT^A01'), pid, segment('PV1', {2: 'I', 19: 'UNKNOWN', 44: time})]).one('Encounter').id
    expect(idOf('20260301')).not.toBe(idOf('20260302'))
  })
})
