// What a later message does to the resources of an earlier one, on a FHIR server that is not ours and in NDJSON.
import {readFileSync} from 'node:fs'
import {join} from 'node:path'
import {parse} from 'rehl7'
import {stringifyBundle, toFhir} from 'rehl7/fhir'
import {expect, test} from 'vitest'
import {folderWith, jsonLines, rehl7} from '../../../test/support/command.js'
import {fhirServer} from '../../../test/support/fhir-server.js'
import {faultsOf, msh, pid, segment} from './support.js'

const message = (type, segments, header) => [msh(type, header), ...segments, ''].join('\r')
const convert = (text) => toFhir(parse(text), {bundle: 'transaction'})
const warningsOf = (text) =>
  convert(text).findings.flatMap(({ruleId, hl7Path}) => (ruleId === 'fhir-unmapped' ? [] : hl7Path))
const to = ({resourceType, id}) => ({reference: `${resourceType}/${id}`})

/** Posts each message twice, and the second time must change nothing. */
async function serverWith(...texts) {
  const server = await fhirServer()
  for (const text of texts) {
    const body = stringifyBundle(convert(text).bundle)
    expect(await server.post(body)).toEqual([])
    const first = server.stored()
    expect(await server.post(body)).toEqual([])
    expect(server.stored()).toEqual(first)
  }
  return server
}

function exported(...texts) {
  const cwd = folderWith({})
  expect(rehl7(['fhir', '--ndjson', 'out'], {input: texts.join(''), cwd}).status).toBe(0)
  const text = (type) => readFileSync(join(cwd, 'out', `${type}.ndjson`), 'utf8')
  return {text, stored: (type) => jsonLines(text(type))}
}

const mdm = (event, fields, ...rest) =>
  message(`MDM^${event}`, [pid, segment('TXA', {2: 'DS', 12: 'D1', ...fields}), ...rest])
const draft = mdm('T02', {17: 'PA', 19: 'UN', 25: 'A "b", {c}\\E\\'}, 'OBX|1|TX|DS||Well.||||||F')
const signed = mdm('T03', {17: 'LA', 19: 'AV', 22: '77^Hale^Jo'})
const content = [{attachment: {data: btoa('Well.')}}]
const obr = (status, fields) => segment('OBR', {2: 'P1', 3: 'F1', 4: 'BMP', 25: status, ...fields})
const obx = (code, value, status) => `OBX|1|NM|${code}||${value}||||||${status}`
const oru = (...segments) => message('ORU^R01', [pid, ...segments])
const preliminary = oru(obr('P'), obx('K', '5.60', 'P'), obx('NA', '140', 'P'))
const madeFinal = oru(obr('F'), obx('K', '', 'U'), obx('NA', '141', 'F'))

test('a notice signs a document and keeps its content', async () => {
  for (const store of [await serverWith(draft, signed), exported(draft, signed)]) {
    const documents = store.stored('DocumentReference')
    expect(documents).toMatchObject([
      {content, docStatus: 'final', description: 'A "b", {c}\\', authenticator: {identifier: {value: '77'}}}
    ])
    expect(documents[0]).not.toHaveProperty('_status')
  }
})

test('a cancelled document keeps its content, and a notice without a status does not bring it back', async () => {
  const server = await serverWith(draft, mdm('T11', {}), mdm('T07', {25: 'Letter'}), mdm('T02', {}))
  expect(server.stored('DocumentReference')).toMatchObject([
    {content, status: 'entered-in-error', description: 'Letter'}
  ])
})

test('the status U makes a stored result final and keeps its value', async () => {
  const server = await serverWith(preliminary, madeFinal)
  const results = server.stored('Observation')
  expect(results).toMatchObject([5.6, 141].map((value) => ({status: 'final', valueQuantity: {value}})))
  expect(server.stored('DiagnosticReport')[0].result).toEqual(results.map(to))
  const files = exported(preliminary, madeFinal)
  expect(files.stored('Observation').map(({status}) => status)).toEqual(['final', 'final'])
  expect(files.text('Observation')).toContain('"value":5.60')
})

test('a patch without a target is refused by a server, and is a resource in NDJSON', async () => {
  const server = await fhirServer()
  expect(await server.post(stringifyBundle(convert(signed).bundle))).toMatchObject([{response: {status: '400'}}])
  expect(warningsOf(signed)).toContain('TXA[1]')
  expect(exported(signed).stored('DocumentReference')).toMatchObject([{docStatus: 'final'}])
})

test('a transaction that patches a document is valid', {timeout: 60_000}, async () => {
  expect(await faultsOf(convert(signed).bundle)).toEqual([])
})

const siu = (event, numbers) => message(`SIU^${event}`, [`SCH|${numbers}|||||||||^^^202611010900^202611010930`, pid])

test.each([
  ['A1|', 'A1|B9'],
  ['|B9', 'A1|B9'],
  ['A1|B9', '|B9'],
  ['A1|B9', 'A1|']
])('an appointment that is booked as %s is cancelled as %s', async (first, second) => {
  const server = await serverWith(siu('S12', first), siu('S12', 'B9|A1'), siu('S15', second))
  expect(server.stored('Appointment')).toMatchObject([{status: 'cancelled'}, {status: 'booked'}])
})

test('the id of an appointment rests on the placer’s number', () => {
  expect(exported(siu('S12', 'A1|'), siu('S15', 'A1|B9')).stored('Appointment')).toMatchObject([{status: 'cancelled'}])
  expect(warningsOf(siu('S15', '|B9'))).toContain('SCH[1]-1')
})

const culture = (status) => [
  obr(status, {4: 'CUL'}),
  `OBX|1|CE|ORG|1|EC^E coli||||||${status}`,
  `OBX|2|CE|ORG|2|SA^S aureus||||||${status}`
]
const panel = [obr('F', {3: 'F2', 4: 'MIC', 26: 'ORG^2^S aureus', 29: 'P1^F1'}), obx('AMP', '32', 'F')]

test('a susceptibility keeps its organism when a correction of the culture omits it', async () => {
  const server = await serverWith(oru(...culture('F'), ...panel), oru(...culture('C')))
  const [, second, ampicillin] = server.stored('Observation')
  expect([second.status, ampicillin.derivedFrom]).toEqual(['corrected', [to(second)]])
})

test('a susceptibility in a message of its own names its organism by an identifier that finds it', async () => {
  const server = await serverWith(oru(...culture('F')), oru(...panel))
  const [{identifier, display}] = server.stored('Observation')[2].derivedFrom
  expect(display).toBe('S aureus')
  expect(await server.search(`Observation?identifier=${identifier.system}|${identifier.value}`)).toMatchObject([
    {valueCodeableConcept: {coding: [{code: 'SA'}]}}
  ])
  expect(warningsOf(oru(...panel))).toContain('OBR[1]-26[1]')
})

test.each([
  ['a correction', oru(obr('C'), obx('K', '4.1', 'C'))],
  ['a cancellation', oru(obr('X'))]
])('the results that %s leaves out are found from the order, and a warning says so', async (_, text) => {
  const server = await serverWith(preliminary, text)
  const [{basedOn}] = server.stored('DiagnosticReport')
  expect(await server.search(`Observation?based-on=${basedOn[0].reference}`)).toHaveLength(2)
  expect(warningsOf(text)).toContain('OBR[1]-25')
})

test('a result from another facility meets its order, which it ends in NDJSON and warns of for a server', async () => {
  const order = message('ORM^O01', [pid, 'ORC|NW|P1', 'OBR|1|P1||BMP', 'NTE|1||Fasting'], {3: 'CPOE'})
  const result = message('ORU^R01', [pid, 'ORC|RE|P1|F1||CM', obr('F'), obx('K', '4', 'F')], {
    4: 'NORTHLAB',
    6: 'NORTH'
  })
  const note = [{text: 'Fasting'}]
  const server = await serverWith(order, result)
  expect(server.stored('ServiceRequest')).toMatchObject([{note}])
  expect(server.stored('Observation')[0].basedOn).toEqual(server.stored('ServiceRequest').map(to))
  expect(warningsOf(result)).toContain('ORC[1]-5')
  expect(exported(order, result).stored('ServiceRequest')).toMatchObject([{status: 'completed', note}])
})

const survivor = 'PID|1||9000^^^NORTH^MR'
const merge = message('ADT^A40', [survivor, 'MRG|4711^^^NORTH^MR'])
const update = message('ADT^A08', [`${pid}|||^^Leeds`])

test('a merge outlasts an update under the retired number', async () => {
  const server = await serverWith(update, merge, update)
  const [retired, kept] = server.stored('Patient').map(to)
  expect(await server.search(`Linkage?item=${retired.reference}`)).toMatchObject([
    {
      item: [
        {type: 'source', resource: kept},
        {type: 'historical', resource: retired}
      ]
    }
  ])
  expect(warningsOf(merge)).toContain('MRG[1]-1')
  const patients = exported(update, merge, update, update).stored('Patient')
  expect(patients.filter(({address}) => address)).toMatchObject([{active: false, link: [{type: 'replaced-by'}]}])
})

test('a patient who survives a later merge can be updated again in NDJSON', () => {
  const back = message('ADT^A40', [pid, 'MRG|9000^^^NORTH^MR'])
  const patients = exported(merge, back, update).stored('Patient')
  expect(patients.filter(({active}) => active === false)).toMatchObject([{identifier: [{value: '9000'}, {}]}])
})

test('a transfer dates its places, and the diagnoses that it omits are found from the visit', async () => {
  const pv1 = (fields) => segment('PV1', {2: 'I', 19: 'V1', ...fields})
  const transfer = message('ADT^A02', ['EVN||202603080400||||202603080345', pid, pv1({3: 'ICU', 6: 'W4'})])
  const server = await serverWith(message('ADT^A01', [pid, pv1({3: 'W4'}), 'DG1|1||A41.9^^I10']), transfer)
  const [visit] = server.stored('Encounter')
  const time = '2026-03-08T03:45:00+10:00'
  expect(visit.location.map(({period}) => period)).toEqual([{start: time}, {end: time}])
  expect(await server.search(`Condition?encounter=Encounter/${visit.id}`)).toHaveLength(1)
  expect(warningsOf(transfer)).toContain('PV1[1]')
})

test('the PRT of a visit in a VXU reaches the encounter, and that of a dose does not', async () => {
  const segments = [
    pid,
    'PV1|1|O',
    'PRT||AD||AT|77^Hale',
    'ORC|RE||D1',
    'PRT||AD||OP|78^Reed',
    'RXA|0|1|20260301||08^^CVX'
  ]
  const server = await serverWith(message('VXU^V04', segments, {12: '2.8'}))
  expect(server.stored('Encounter')[0].participant).toMatchObject([{individual: {display: 'Hale'}}])
  expect(server.stored('Immunization')[0].performer).toMatchObject([{actor: {display: 'Reed'}}])
})

test('NDJSON warns when a final result gives way to one of another time', () => {
  const glucose = (status, time) => oru(obr(status), `${obx('GLU', '5', status)}|||${time}`)
  const warningsIn = (...texts) =>
    rehl7(['fhir', '--ndjson', 'out'], {input: texts.join(''), cwd: folderWith({})}).stderr.match(
      /replaced \d.*? by|was of.*/g
    )
  const harmless = [glucose('P', '202603040700'), glucose('F', '202603040800'), glucose('C', '202603032200+0000')]
  expect(warningsIn(...harmless, glucose('C', '202603040900'))).toEqual([
    'replaced 1 final result by',
    'was of 2026-03-03T22:00:00+00:00, and is of 2026-03-04T09:00:00+10:00'
  ])
})
