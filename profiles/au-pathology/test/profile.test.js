import {readFileSync} from 'node:fs'
import {auPathology} from '@rehl7/au-pathology'
import {conformanceRules} from '@rehl7/conformance'
import {RuleSet, runRules, severityOf} from '@rehl7/lint'
import {parse} from '@rehl7/parse'
import {setEncoded} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {expect, test, vi} from 'vitest'
import {points} from './points.js'

const definitions = Object.values(conformanceRules).map(({definition}) => definition)
const messageIds = {report: 'ORU_R01', request: 'ORM_O01', acknowledgement: 'ACK'}
const should = ['000001.2', '000001.2.1', '000019', '000033', '00044.4.3', '00044.7.6']

function edited(text, change) {
  if (typeof change === 'function') return change(text)
  const tree = parse(text)
  for (const [path, value] of Object.entries(change)) setEncoded(tree, path, value)
  return stringify(tree)
}

function check(example, change = {}, messageId = undefined) {
  const text = readFileSync(new URL(`../examples/${example}.hl7`, import.meta.url), 'utf8')
  const rules = new RuleSet().addAll(definitions, undefined, {profile: auPathology, messageId})
  const findings = runRules(parse(Buffer.from(edited(text, change))), rules)
  return findings.map((finding) => `${severityOf(finding)} ${finding.reason}`)
}

test.each(Object.keys(messageIds))('the example %s has no findings', (example) => {
  expect(check(example)).toEqual([])
})

test.each(points)('HL7au:%s', (id, example, passing, failing) => {
  // Without a type in MSH-9, nothing else chooses the definition.
  const messageId = id === '00049.1' ? messageIds[example] : undefined
  expect(check(example, passing)).toEqual([])
  const named = check(example, failing, messageId).filter((finding) => finding.endsWith(`[HL7au:${id}]`))
  expect(named.map((finding) => finding.split(' ')[0])).toEqual([should.includes(id) ? 'warning' : 'error'])
})

test('every id in the profile has its examples', () => {
  const ids = new Set(JSON.stringify(auPathology).match(/(?<=HL7au:)[\d.]+/g))
  expect([...ids].sort()).toEqual(points.map(([id]) => id).sort())
})

test.each([
  ['report', (text) => text.replace(/PV1.*\r/, ''), 'warning Found 0: expected at least 1 `PV1` per `PATIENT_RESULT`'],
  ['report', {'OBX[3]-5': 'a\\X41\\'}, 'error Unexpected escape `\\X..\\` in `OBX`'],
  ['report', {'OBR-5': 'S'}, 'error Unexpected field `OBR-5`'],
  ['report', {'PID-6': 'A~B'}, 'error Unexpected 2 repetitions of field `PID-6`'],
  ['report', {'MSH-10': 'x'.repeat(200)}, 'warning Unexpected length 200'],
  ['report', {'MSH-9': 'ADT^A01^ADT_A01'}, 'error Unexpected message type `ADT^A01`'],
  ['acknowledgement', {'MSH-12.3': ''}, 'warning Missing subcomponent `MSH-12.3.1`']
])('beside the numbered points: %s %j', (example, change, start) => {
  expect(check(example, change)).toEqual([expect.stringContaining(start)])
})

test('what the guide allows beyond version 2.4 passes', () => {
  expect(
    check('report', {'MSH-10': 'x'.repeat(199), 'MSH-27': 'N^Normal^L', 'OBR-18': 'a~b', 'PV1-10': 'CARDIOLOGY'})
  ).toEqual([])
})

test('the points on datatypes leave acknowledgements alone', () => {
  expect(check('acknowledgement', {'MSH-7': '202506111422', 'MSA-6': '207'})).toEqual([])
})

test.each(['mg/dL', '%', 'mL/min/{1.73_m2}', '[IU]/L', '10*12/L', 'mm[Hg]', '/[HPF]', '{ratio}', 'umol/L'])(
  '%s is a unit',
  (unit) => {
    expect(check('report', {'OBX-6.1': unit})).toEqual([])
  }
)

test.each(['gram', 'g/', '((g', 'mg dL', 'x10*9/L', '{', '()', 'constructor'])(
  '%s is no unit, and prints nothing',
  (unit) => {
    const log = vi.spyOn(console, 'log')
    expect(check('report', {'OBX-6.1': unit})).toEqual([expect.stringContaining('[HL7au:00050.1.4]')])
    expect(log).not.toHaveBeenCalled()
    log.mockRestore()
  }
)
