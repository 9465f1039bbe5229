import {describe, expect, test} from 'vitest'
import {convert, msh, pid, segment} from './support.js'

const visit = (fields) => segment('PV1', {2: 'I', 3: 'W4^12^B', 19: 'V77^^^NORTH', 44: '202603010800', ...fields})
const adt = (event, ...lines) => convert([msh(`ADT^${event}`), ...lines])
const transaction = (type, ...lines) => convert([msh(type), ...lines], {bundle: 'transaction'})
const methods = ({bundle}, type) =>
  bundle.entry.filter(({resource}) => resource.resourceType === type).map(({request}) => request.method)
const codeOf = (concept) => concept?.coding[0].code
const other = 'PID|1||5822^^^NORTH^MR||Marrow^Ben'

describe('a change of an alternate id', () => {
  const idsOf = ({identifier}) => identifier.map(({value, assigner, use}) => `${value} ${assigner.display} ${use}`)
  const patient = 'PID|1||4711^^^NORTH^MR|B2^^^LAB|Quillon^Ada'
  const priorVisit = segment('MRG', {6: 'W1^^^WARD'})

  test.each([
    ['B1^^^LAB', ['B1 LAB old']],
    ['B2^^^LAB', []],
    ['B2^^^EAST', ['B2 EAST old']]
  ])('an A48 from %s keeps what the patient no longer has as old', (prior, old) => {
    const {one} = adt('A48', patient, `MRG||${prior}`)
    expect(idsOf(one('Patient'))).toEqual(['4711 NORTH undefined', 'B2 LAB undefined', ...old])
    expect(one('Patient').id).toBe(adt('A08', patient).one('Patient').id)
    expect(one('Patient').active).toBeUndefined()
  })

  test('an A51 keeps the prior id of the same visit as old', () => {
    const {one} = adt('A51', patient, priorVisit, visit({50: 'W2^^^WARD'}))
    expect(idsOf(one('Encounter'))).toEqual(['V77 NORTH undefined', 'W2 WARD undefined', 'W1 WARD old'])
    expect(one('Encounter').id).toBe(adt('A08', patient, visit()).one('Encounter').id)
  })

  test('an A51 without a visit says that nothing changed', () => {
    expect(adt('A51', patient, priorVisit).paths('fhir-unsupported')).toEqual(['MRG[1]'])
  })

  test.each([
    ['A48', 'Patient', ['MRG||B1^^^LAB']],
    ['A51', 'Encounter', [priorVisit, visit({50: 'W2^^^WARD'})]]
  ])('the transaction of an %s replaces no stored %s, and says so', (event, type, lines) => {
    const result = transaction(`ADT^${event}`, patient, ...lines)
    expect(methods(result, type)).toEqual(['POST'])
    expect(result.paths('fhir-missing')).toEqual(['MRG[1]'])
  })
})

describe('a visit', () => {
  test.each([
    ['A01', 'in-progress', 'active'],
    ['A02', 'in-progress', 'active'],
    ['A03', 'finished', 'completed'],
    ['A04', 'arrived', 'active'],
    ['A05', 'planned', 'planned'],
    ['A08', 'in-progress', 'active'],
    ['A11', 'cancelled', undefined],
    ['A14', 'planned', 'planned'],
    ['A21', 'onleave', 'reserved'],
    ['A22', 'in-progress', 'active'],
    ['A23', 'entered-in-error', undefined],
    ['A27', 'cancelled', undefined],
    ['A38', 'cancelled', undefined],
    ['A52', 'in-progress', 'active'],
    ['A53', 'onleave', 'reserved']
  ])('after an %s is %s, under the id of its admission', (event, status, place) => {
    const encounter = adt(event, pid, visit()).one('Encounter')
    expect([encounter.status, encounter.location[0].status]).toEqual([status, place])
    expect(encounter.id).toBe(adt('A01', pid, visit()).one('Encounter').id)
  })

  test.each(['A13', 'A16', 'A25'])('has no discharge after an %s', (event) => {
    const {one, unmapped} = adt(event, pid, visit({36: '01', 45: '202603031000'}))
    expect(one('Encounter')).toMatchObject({status: 'in-progress'})
    expect(one('Encounter').period).toEqual({start: '2026-03-01T08:00:00+10:00'})
    expect(unmapped).toEqual(['PV1[1]-36[1]', 'PV1[1]-45[1]'])
  })

  test('stays finished after an update, and ends at the event when PV1-45 is empty', () => {
    expect(adt('A08', pid, visit({45: '202603031000'})).one('Encounter').status).toBe('finished')
    expect(adt('A03', 'EVN|A03|||||202603031100', pid, visit()).one('Encounter').period.end).toBe(
      '2026-03-03T11:00:00+10:00'
    )
  })

  test('lists the prior bed of a transfer, but not that of a cancelled one', () => {
    const places = (event) =>
      adt(event, pid, visit({6: 'ICU^1'}))
        .one('Encounter')
        .location.map(({location}) => location.display)
    expect(places('A02')).toEqual(['W4, 12, B', 'ICU, 1'])
    expect(places('A12')).toEqual(['W4, 12, B'])
  })

  test.each(['ORU^R01', 'ADT^A31', 'ADT^A40'])('is not replaced by an %s', (type) => {
    expect(methods(transaction(type, pid, visit()), 'Encounter')).toEqual(['POST'])
    expect(convert([msh(type), pid, visit()]).one('Encounter')).toMatchObject({
      id: adt('A01', pid, visit()).one('Encounter').id,
      status: 'unknown'
    })
    expect(methods(transaction('ADT^A03', pid, visit()), 'Encounter')).toEqual(['PUT'])
  })

  test('is absent from an event about a person', () => {
    expect(adt('A28', pid, 'PV1||N').all('Encounter')).toEqual([])
  })

  test('goes by its account without a visit number', () => {
    const id = (event, account) => adt(event, segment('PID', {3: '1', 18: account}), 'PV1||I').one('Encounter').id
    expect(id('A03', 'AC1')).toBe(id('A01', 'AC1'))
    expect(id('A01', 'AC2')).not.toBe(id('A01', 'AC1'))
  })

  test('stays with its own patient in a swap, even under one number', () => {
    const {all, follow} = adt('A17', pid, visit(), 'PV2|||^Fall', other, visit({3: 'W5'}))
    expect(
      all('Encounter').map((one) => [
        follow(one.subject).name[0].family,
        one.location[0].location.display,
        one.reasonCode
      ])
    ).toEqual([
      ['Quillon', 'W4, 12, B', [{text: 'Fall'}]],
      ['Marrow', 'W5', undefined]
    ])
  })

  test('has its own participants, and not those of the patient, a procedure or an insurance', () => {
    const role = (action, code, name) => `ROL||${action}|${code}|^${name}`
    const {one} = adt(
      'A01',
      pid,
      role('AD', 'PP', 'Home'),
      role('AD', 'FHCP', 'Team'),
      visit({7: '9^Ode'}),
      role('AD', 'CP', 'Vane'),
      role('DE', 'CP', 'Gone'),
      'PRT||AD||RP|^Sent',
      'PR1|1||X1',
      role('AD', 'AT', 'Knife'),
      'IN1|1',
      role('AD', 'AT', 'Payer')
    )
    expect(one('Encounter').participant.map(({type, individual}) => [codeOf(type[0]), individual.display])).toEqual([
      ['ATND', 'Ode'],
      ['CON', 'Vane'],
      ['REF', 'Sent']
    ])
    expect(one('Patient').generalPractitioner).toMatchObject([{display: 'Home'}, {display: 'Team'}])
    expect(one('Procedure').performer).toMatchObject([{actor: {display: 'Knife'}}])
  })
})

describe('a change of identity', () => {
  const idOf = (line) => adt('A01', line, visit()).one('Patient').id

  test.each(['A18', 'A34', 'A36', 'A40', 'A47'])('in an %s retires the prior patient', (event) => {
    expect(adt(event, pid, 'MRG|5822^^^NORTH^MR').all('Patient')).toMatchObject([
      {id: idOf(pid), link: [{type: 'replaces', other: {reference: `urn:uuid:${idOf(other)}`}}]},
      {id: idOf(other), active: false, link: [{type: 'replaced-by', other: {reference: `urn:uuid:${idOf(pid)}`}}]}
    ])
  })

  test('never retires the survivor, or a patient who only loses an account', () => {
    for (const result of [adt('A40', pid, 'MRG|4711^^^NORTH^MR'), adt('A44', pid, 'MRG|5822^^^NORTH^MR||AC1')]) {
      expect(result.one('Patient').active).toBeUndefined()
      expect(result.paths('fhir-unsupported')).toEqual(['MRG[1]'])
    }
  })

  test('of a secondary number keeps the one patient', () => {
    const {identifier} = adt('A47', 'PID|1||4711^^^NORTH^MR~B^^^STATE^PI', 'MRG|A^^^STATE^PI').one('Patient')
    expect(identifier.map(({value, use}) => [value, use])).toEqual([
      ['4711', undefined],
      ['B', undefined],
      ['A', 'old']
    ])
  })

  test.each([
    ['A45', 'MRG|5822^^^NORTH^MR||||V77^^^NORTH', other, 'V77^^^NORTH'],
    ['A42', 'MRG|4711^^^NORTH^MR||||V1^^^NORTH', pid, 'V1^^^NORTH'],
    ['A50', 'MRG|||||V1^^^NORTH', pid, 'V1^^^NORTH']
  ])('in an %s withdraws the prior visit', (event, mrg, patient, number) => {
    const {all} = adt(event, pid, mrg, visit())
    const withdrawn = all('Encounter').filter(({status}) => status === 'entered-in-error')
    expect(withdrawn.map(({id}) => id)).toEqual([adt('A01', patient, visit({19: number})).one('Encounter').id])
    expect(all('Patient').filter(({active}) => active === false)).toEqual([])
  })

  test('links two patients, and unlinks them in either order', () => {
    const linked = adt('A24', pid, other)
    expect(linked.all('Patient')[0].link).toEqual([{type: 'seealso', other: {reference: `urn:uuid:${idOf(other)}`}}])
    expect(linked.one('Linkage').active).toBe(true)
    expect(adt('A37', other, pid).one('Linkage')).toMatchObject({id: linked.one('Linkage').id, active: false})
  })

  test('deactivates a deleted person', () => {
    const result = transaction('ADT^A29', pid)
    expect([result.one('Patient').active, methods(result, 'Patient')]).toEqual([false, ['PUT']])
  })
})

describe('an allergy', () => {
  const added = adt('A01', pid, visit(), 'AL1|1|DA|70618^Penicillin^RXNORM|SV|Hives~Wheeze').one('AllergyIntolerance')
  const iam = (action) => `IAM|1|DA|70618^Penicillin^RXNORM|||${action}`

  test('has its kind, severity and reactions', () => {
    expect(added).toMatchObject({
      type: 'allergy',
      category: ['medication'],
      criticality: 'high',
      reaction: [{severity: 'severe', manifestation: [{text: 'Hives'}, {text: 'Wheeze'}]}]
    })
  })

  test('is deleted under its id, unless the message adds it again', () => {
    const {id, clinicalStatus, verificationStatus} = adt('A60', pid, iam('D')).one('AllergyIntolerance')
    expect([id, clinicalStatus, codeOf(verificationStatus)]).toEqual([added.id, undefined, 'entered-in-error'])
    const again = adt('A60', pid, iam('D'), iam('A')).one('AllergyIntolerance')
    expect([again.id, codeOf(again.clinicalStatus), again.verificationStatus]).toEqual([added.id, 'active', undefined])
  })

  test('is not made of a denial or an empty segment', () => {
    const denial = adt('A01', pid, visit(), 'AL1|1|DA|^No Known Drug Allergies', 'AL1|2').one('AllergyIntolerance')
    expect([denial.code.coding, denial.type]).toEqual([
      [{system: 'http://snomed.info/sct', code: '409137002'}],
      undefined
    ])
  })
})

test('a diagnosis is ranked in its visit, and a deleted one is not', () => {
  const {one, all, follow} = adt(
    'A01',
    pid,
    visit(),
    segment('DG1', {3: '233604007^^SCT', 4: 'Pneumonia', 6: 'A', 15: '1'}),
    segment('DG1', {3: 'X', 21: 'D'})
  )
  expect(
    one('Encounter').diagnosis.map(({condition, use, rank}) => [follow(condition).code.text, codeOf(use), rank])
  ).toEqual([['Pneumonia', 'AD', 1]])
  expect(codeOf(all('Condition')[1].verificationStatus)).toBe('entered-in-error')
})

test('a procedure ends after its minutes, at the offset of its start', () => {
  expect(adt('A01', pid, visit(), 'PR1|1||X1||202603012330-0500||45').one('Procedure').performedPeriod).toEqual({
    start: '2026-03-01T23:30:00-05:00',
    end: '2026-03-02T00:15:00-05:00'
  })
})

test('next of kin are related persons, and an employer is a contact', () => {
  const {one} = adt('A01', pid, 'NK1|1|Quillon^Mae|MTH', segment('NK1', {3: 'EMR', 13: 'Mill'}), visit())
  expect(one('RelatedPerson').relationship[0].coding[0]).toEqual({
    system: 'http://terminology.hl7.org/CodeSystem/v3-RoleCode',
    code: 'MTH'
  })
  expect(one('Patient').contact).toMatchObject([{organization: {display: 'Mill'}}])
})

test('the event is the provenance of the patient and the visit, and billing is reported', () => {
  const {one, follow, unmapped} = adt('A01', 'EVN|A01|202603010805|||7^Clerk', pid, visit(), 'GT1||G1', 'IN1||PLAN')
  expect(one('Provenance')).toMatchObject({recorded: '2026-03-01T08:05:00+10:00', agent: [{who: {display: 'Clerk'}}]})
  expect(one('Provenance').target.map((target) => follow(target).resourceType)).toEqual([
    'MessageHeader',
    'Patient',
    'Encounter'
  ])
  expect(unmapped).toEqual(['GT1[1]-2[1]', 'IN1[1]-2[1]'])
})
