import {describe, expect, test} from 'vitest'
import {convert, faultsOf, msh, pid, segment} from './support.js'

const obr = (fields) =>
  segment('OBR', {1: '1', 2: 'P1', 3: 'F1', 4: '24323-8^Panel^LN', 7: '202603040800', 25: 'F', ...fields})
const obx = (fields) => segment('OBX', {1: '1', 2: 'NM', 3: '2823-3^Potassium^LN', 5: '5.60', 11: 'F', ...fields})
const oru = (...lines) => convert([msh('ORU^R01'), pid, ...lines])
const result = (fields) => oru(obr(), obx(fields)).one('Observation')
const ids = (converted, type = 'Observation') => converted.all(type).map(({id}) => id)
const other = 'PID|2||4712^^^NORTH^MR||Ode^Bram'
const mmol = {unit: 'mmol/L', system: 'http://unitsofmeasure.org', code: 'mmol/L'}

describe('values', () => {
  test('a number keeps its digits, unit, range and flag, and takes the time of its order', () => {
    const {one, json, unmapped} = oru(obr(), obx({6: 'mmol/L^^UCUM', 7: '3.50-5.1', 8: 'H'}))
    expect(one('Observation')).toMatchObject({
      effectiveDateTime: '2026-03-04T08:00:00+10:00',
      valueQuantity: {value: 5.6, ...mmol},
      referenceRange: [{low: {value: 3.5, ...mmol}, high: {value: 5.1, ...mmol}, text: '3.50-5.1'}],
      interpretation: [
        {coding: [{system: 'http://terminology.hl7.org/CodeSystem/v3-ObservationInterpretation', code: 'H'}]}
      ]
    })
    expect(json).toContain('"value":5.60')
    expect(json).toContain('"value":3.50')
    expect(unmapped.filter((path) => path.startsWith('OB'))).toEqual([])
  })

  test.each([
    ['mmol/L', 'mmol/L'],
    ['10^9/L', '10^9/L'],
    ['10\\S\\9/L', '10^9/L']
  ])('the unit %s is text, and not UCUM', (sent, unit) => {
    expect(result({6: sent}).valueQuantity).toEqual({value: 5.6, unit})
  })

  test.each([
    ['CE', '>10^5 CFU/mL'],
    ['CWE', 'HEAVY^>10^5 CFU/mL^L'],
    ['SN', '^^-^5'],
    ['SN', '^^:^128']
  ])('the %s %s is kept whole as text, with a finding', (type, sent) => {
    const {one, findings} = oru(obr(), obx({2: type, 5: sent}))
    expect(one('Observation').valueString).toBe(sent)
    expect(JSON.stringify(findings)).toContain('OBX[1]-5')
  })

  test.each([
    ['<5', {}],
    ['>=60', {low: {value: 60}}],
    ['-2 to -1', {low: {value: -2}, high: {value: -1}}],
    ['9-3', {}],
    ['1.2.3-4', {}]
  ])('the range %s has only the limits that it includes', (text, limits) => {
    expect(result({7: text}).referenceRange).toEqual([{...limits, text}])
  })

  test.each([
    ['SN', '<^0.5', {valueQuantity: {value: 0.5, comparator: '<'}}],
    ['SN', '=^7', {valueQuantity: {value: 7}}],
    ['SN', '^2^-^5', {valueRange: {low: {value: 2}, high: {value: 5}}}],
    ['SN', '>^1^:^320', {valueRatio: {numerator: {value: 1, comparator: '>'}, denominator: {value: 320}}}],
    ['SN', '>^2^-^5', {valueString: '>2-5'}],
    ['SN', '^2^+', {valueString: '2+'}],
    ['SN', '<>^4', {valueString: '<>4'}],
    ['NR', '1^10', {valueRange: {low: {value: 1}, high: {value: 10}}}],
    ['NA', '1^2.5^3', {valueSampledData: expect.objectContaining({data: '1 2.5 3', dimensions: 1})}],
    ['TX', 'One~~Three', {valueString: 'One\n\nThree'}],
    ['FT', '\\H\\One\\N\\\\.br\\A \\T\\ B', {valueString: 'One\nA & B'}],
    ['DT', '20260301', {valueDateTime: '2026-03-01'}],
    ['TM', '0930', {valueTime: '09:30:00'}],
    [
      'CWE',
      '260373001^Detected^SCT',
      {valueCodeableConcept: {coding: [{system: 'http://snomed.info/sct', code: '260373001', display: 'Detected'}]}}
    ],
    ['ST', '""', {}]
  ])('the %s %s reaches its element', (type, value, expected) => {
    const entries = Object.entries(result({2: type, 5: value})).filter(([key]) => key.startsWith('value'))
    expect(Object.fromEntries(entries)).toEqual(expected)
  })

  test('a malformed number is kept as text with its unit, and reported', () => {
    const {one, paths} = oru(obr(), obx({5: '<0,5', 6: 'mg/L'}))
    expect(one('Observation').valueString).toBe('<0,5 mg/L')
    expect(paths('fhir-malformed')).toEqual(['OBX[1]-5[1]'])
  })

  test('repetitions become components', () => {
    expect(result({5: '60~120'}).component.map(({valueQuantity}) => valueQuantity)).toEqual([{value: 60}, {value: 120}])
  })

  test('an attachment in pieces is one result, which presents the report unless it is withdrawn', () => {
    const pieces = (status) =>
      ['JVBERi0xLjQK', 'JSVFT0Y='].map((data) => obx({2: 'ED', 5: `^AP^PDF^Base64^${data}`, 11: status}))
    const {one} = oru(obr(), ...pieces('F'), 'NTE|1||Signed')
    const attachment = {contentType: 'application/pdf', data: 'JVBERi0xLjQKJSVFT0Y='}
    expect(one('Observation')).toMatchObject({extension: [{valueAttachment: attachment}], note: [{text: 'Signed'}]})
    expect(one('DiagnosticReport').presentedForm).toEqual([attachment])
    expect(oru(obr(), ...pieces('W')).one('DiagnosticReport').presentedForm).toBeUndefined()
  })

  test('only a pointer to the web is a URL', () => {
    const attachment = (value) => result({2: 'RP', 5: value}).extension[0].valueAttachment
    expect(attachment('https://lab.example/1^^IM^JPEG')).toEqual({
      contentType: 'image/jpeg',
      url: 'https://lab.example/1'
    })
    expect(attachment('IMG 77')).toEqual({title: 'IMG 77'})
  })
})

describe('statuses', () => {
  test.each(
    Object.entries({
      amended: 'AB',
      corrected: 'C',
      'entered-in-error': 'DW',
      final: 'FUV',
      registered: 'I',
      cancelled: 'NX',
      preliminary: 'PRS',
      unknown: 'OQ'
    })
  )('a result is %s for each of %s', (status, codes) => {
    for (const code of codes) expect(result({11: code}).status).toBe(status)
  })

  test.each(
    Object.entries({
      partial: 'AR',
      corrected: 'C',
      final: 'F',
      registered: 'INOS',
      preliminary: 'MP',
      cancelled: 'X',
      unknown: 'YZQ'
    })
  )('a report is %s for each of %s', (status, codes) => {
    for (const code of codes) expect(oru(obr({25: code})).one('DiagnosticReport').status).toBe(status)
  })

  test('a result that is made final without its value does not erase the stored one', () => {
    const {bundle} = convert([msh('ORU^R01'), pid, obr(), obx({5: '', 11: 'U'})], {bundle: 'transaction'})
    expect(bundle.entry.find(({request}) => request.url.startsWith('Observation')).request.method).toBe('PATCH')
  })
})

describe('ids', () => {
  test('a corrected result has the id of its preliminary one, wherever it stands', () => {
    const first = oru(obr({25: 'P'}), obx({3: 'NA'}), obx({1: '2', 11: 'P', 14: '202603040900'}))
    const second = oru(obr({25: 'C'}), obx({3: '2823-3^K^LN', 5: '4.1', 11: 'C', 14: '202603041000'}))
    expect(ids(second)).toEqual([ids(first)[1]])
    expect(ids(second, 'DiagnosticReport')).toEqual(ids(first, 'DiagnosticReport'))
  })

  test('other orders, panels, sub-ids and patients have other ids', () => {
    const all = [
      oru(obr(), obx()),
      oru(obr({3: 'F2'}), obx()),
      oru(obr({4: 'GAS'}), obx()),
      oru(obr(), obx({4: '2'})),
      oru(obr({26: 'ORG^1'}), obx()),
      oru(obr({26: 'ORG^2'}), obx()),
      oru(obr({3: ''}), obx()),
      oru(obr({3: '', 7: '20260305'}), obx()),
      oru(obr({2: '', 3: ''}), obx()),
      oru(obr({2: '', 3: ''}), obx({5: '1'})),
      convert([msh('ORU^R01'), other, obr(), obx()])
    ]
    expect(new Set(all.flatMap((one) => ids(one))).size).toBe(11)
  })

  test('one of two alike results or reports, sent again alone, does not replace the other', () => {
    expect(new Set([...ids(oru(obr(), obx(), obx({5: '2'}))), ...ids(oru(obr(), obx({5: '3'})))]).size).toBe(3)
    expect(new Set([...ids(oru(obr(), obx(), obr(), obx())), ...ids(oru(obr(), obx()))]).size).toBe(3)
  })
})

describe('links', () => {
  test('each patient has their own report and results', () => {
    const {all, follow} = oru(obr(), obx(), other, obr(), obx({5: '3'}))
    const seen = all('DiagnosticReport').map(({subject, result}) => [
      follow(subject).name[0].family,
      result.map((one) => [follow(follow(one).subject).name[0].family, follow(one).valueQuantity.value])
    ])
    expect(seen).toEqual([
      ['Quillon', [['Quillon', 5.6]]],
      ['Ode', [['Ode', 3]]]
    ])
  })

  test('notes stay with the patient, order or result, and stay text', () => {
    const {all, one} = oru('NTE|1||Deaf', obr(), 'NTE|1||Fasting', obx(), 'NTE|1||>100 <b>cells</b>')
    expect(all('Observation').map(({valueString, note}) => valueString ?? note)).toEqual([
      'Deaf',
      [{text: '\\>100 \\<b>cells\\</b>'}]
    ])
    expect(one('DiagnosticReport').extension.map(({valueAnnotation}) => valueAnnotation)).toEqual([{text: 'Fasting'}])
  })

  test('what describes a specimen is no result of the report', () => {
    const {all, one, follow} = oru(obr(), obx(), 'SPM|1|^S1||SER', obx({3: 'VOL'}))
    const [potassium, volume] = all('Observation')
    expect(one('DiagnosticReport').result.map(follow)).toEqual([potassium])
    expect([potassium.specimen, ...volume.focus].map(follow)).toEqual([one('Specimen'), one('Specimen')])
  })

  test('of two specimens, a result has only the one that it names', () => {
    const {all, follow} = oru(obr(), obx(), obx({3: 'NA', 33: '^S2'}), 'SPM|1|^S1||SER', 'SPM|2|^S2||UR')
    expect(all('Observation').map(({specimen}) => specimen && follow(specimen).identifier[0].value)).toEqual([
      undefined,
      'S2'
    ])
  })

  test('the document of an order has the OBX before its TXA, and not the results after it', () => {
    const txa = segment('TXA', {2: 'DS', 12: 'D1'})
    const lines = ['ORC|RE|P1', obx({2: 'TX', 3: 'DOC', 5: 'Hi'}), txa, obr(), obx({2: 'ST', 5: 'Other'})]
    const {one} = convert([msh('ORU^R01', {12: '2.8'}), pid, ...lines])
    expect(one('DocumentReference').content.map(({attachment}) => atob(attachment.data))).toEqual(['Hi'])
  })

  test('OBR-15 gives a specimen', () => {
    const {one, follow} = oru(obr({15: 'BLD&Blood'}), obx())
    expect(follow(one('Observation').specimen)).toMatchObject({
      type: {coding: [{code: 'BLD', display: 'Blood'}]},
      collection: {collectedDateTime: '2026-03-04T08:00:00+10:00'}
    })
  })

  test('the orders of an OUL have the specimen above them', () => {
    const {all, follow} = convert([
      msh('OUL^R22'),
      pid,
      'SPM|1|^S1||SER',
      obr(),
      'ORC|SC',
      'NTE|1||Icteric',
      obx(),
      'SPM|2|^S2||UR',
      obr(),
      obx()
    ])
    const seen = all('DiagnosticReport').map(({specimen, result}) =>
      [...specimen, ...result.map((one) => follow(one).specimen)].map((one) => follow(one).identifier[0].value)
    )
    expect(seen).toEqual([
      ['S1', 'S1'],
      ['S2', 'S2']
    ])
    expect(all('DiagnosticReport')[0].extension[0].valueAnnotation.text).toBe('Icteric')
  })

  const isolate = (subId) => obx({2: 'ST', 3: 'ORG', 4: subId, 5: `Isolate ${subId}`})

  test('susceptibilities are members of their own isolate', () => {
    const {all, follow} = oru(
      obr(),
      isolate('1'),
      isolate('2'),
      obr({3: 'F2', 4: 'MIC', 26: 'ORG^2', 29: 'P1^F1'}),
      obx({3: 'AMP'})
    )
    const [first, second, ampicillin] = all('Observation')
    expect([first.hasMember, second.hasMember.map(follow)]).toEqual([undefined, [ampicillin]])
    expect(all('ServiceRequest')[1].basedOn.map(follow)).toEqual([all('ServiceRequest')[0]])
  })

  test.each([
    ['one of two alike', [obr(), isolate('1'), obr({3: 'F3'}), isolate('1')], ''],
    ['another patient’s', [obr(), isolate('1'), other], 'P1^F1']
  ])('a parent that would be %s is not linked', (_, lines, parent) => {
    const {all, unmapped} = oru(...lines, obr({3: 'F2', 4: 'MIC', 26: 'ORG^1', 29: parent}), obx({3: 'AMP'}))
    expect(all('Observation').filter(({hasMember}) => hasMember)).toEqual([])
    expect(unmapped.join()).toContain('-26')
  })

  test('performers and equipment come from the OBX and its PRT', () => {
    const {one, follow} = convert([
      msh('ORU^R01', {12: '2.8'}),
      pid,
      obr(),
      obx({16: '7^Ode^Bram', 18: 'PROBE~RACK'}),
      'PRT||AD||PO||||North Lab'
    ])
    const {performer, device} = one('Observation')
    expect(performer.map(({display}) => display)).toEqual(['Bram Ode', 'North Lab'])
    expect([follow(device), follow(follow(device).parent)].map(({identifier}) => identifier[0].value)).toEqual([
      'PROBE',
      'RACK'
    ])
  })
})

describe('orders', () => {
  const oml = (...lines) => convert([msh('OML^O21'), pid, ...lines])

  test('a cancellation replaces the order, although the filler has numbered it since', () => {
    const placed = oml('ORC|NW|P1', obr({3: '', 25: ''})).one('ServiceRequest')
    const cancelled = oml('ORC|CA|P1|F1||IP', obr({25: ''})).one('ServiceRequest')
    expect([placed.status, cancelled.status, cancelled.id]).toEqual(['active', 'revoked', placed.id])
  })

  test('TQ1 and OBR-27 give the time and the priority', () => {
    const expected = {priority: 'stat', occurrencePeriod: {start: '2026-03-05T07:00:00+10:00'}}
    expect(oml('ORC|NW|P1', segment('TQ1', {7: '202603050700', 9: 'S'}), obr()).one('ServiceRequest')).toMatchObject(
      expected
    )
    expect(oml('ORC|NW|P1', obr({27: '^^^202603050700^^S'})).one('ServiceRequest')).toMatchObject(expected)
  })

  test('a prior result supports the order, and replaces nothing', () => {
    const lines = [msh('OML^O21'), pid, 'ORC|NW|P1', obr(), 'ORC|PR|P0', obr({2: 'P0', 3: 'F0'}), obx()]
    const {all, one, follow, bundle} = convert(lines, {bundle: 'transaction'})
    expect(all('ServiceRequest')[0].supportingInfo.map(follow)).toEqual([one('DiagnosticReport')])
    expect(
      bundle.entry.filter(({resource}) => /^(Obs|Diag)/.test(resource.resourceType)).map(({request}) => request.method)
    ).toEqual(['POST', 'POST'])
  })

  test('an RXO is a request for a medication, with its exact dose', () => {
    const {one, json} = convert([msh('ORM^O01', {12: '2.3'}), pid, 'ORC|NW|P1', 'RXO|D1^Digoxin|0.250||mg', 'RXR|PO'])
    expect(one('MedicationRequest')).toMatchObject({
      status: 'active',
      dosageInstruction: [{route: {coding: [{code: 'PO'}]}, doseAndRate: [{doseQuantity: {value: 0.25, unit: 'mg'}}]}]
    })
    expect(json).toContain('"value":0.250')
  })
})

test('odd values still give a valid bundle', async () => {
  const values = ['1^2^3', '9^1', '^5^-^2', 'x~y', '^^^Base64^!', '^^^A^text', '^', '1~""~2']
  const results = 'NM SN NR NA CQ MO VR CWE DT TM DR ED RP XPN TX'
    .split(' ')
    .flatMap((type) => values.map((value) => obx({2: type, 5: value, 6: 'g', 7: '1-2', 11: 'X'})))
  const orc = segment('ORC', {1: 'RE', 12: '7^Ode', 21: 'Clinic', 22: '1 Elm St^^^^^^H', 23: '^PRN^PH^^^555^0100'})
  expect(await faultsOf(oru(orc, obr({4: '', 46: 'X'}), ...results, obx({3: '', 5: '1~2'}), 'SPM|1').bundle)).toEqual(
    []
  )
}, 60_000)
