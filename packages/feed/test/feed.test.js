import {inferProfile, measureCoverage} from '@rehl7/feed'
import {parse} from '@rehl7/parse'
import {defineProfile} from '@rehl7/profile-define'
import {expect, test} from 'vitest'

const messageOf = (...segments) => parse(['MSH|^~\\&|LAB||||20240305||ORU^R01|C1|P|2.5.1', ...segments].join('\r'))
const feed = [
  messageOf(
    'PID|1||701^^^ELM^MR~702||Quillon^Mara|||F',
    'ZPI|Fernby',
    'OBR|1|||CHEM',
    'OBX|1|NM|NA||140||||||F',
    'OBX|2|CE|COL||Y^Yellow||||||P'
  ),
  messageOf('PID|1||703||Vale||19800203|M||||||""', 'ZPI|Alder||x', 'OBR|1|||CHEM', 'NTE|1||Lives alone')
]

test('inference says what is always, sometimes and never sent', () => {
  const {constraints, messages, segments} = inferProfile(feed)
  expect(messages.ORU_R01.structure).toBe(
    'MSH (PATIENT_RESULT: (PATIENT: PID ZPI) (ORDER_OBSERVATION: OBR [NTE] [{OBSERVATION: OBX}]))'
  )
  expect(messages.ORU_R01.description).toMatch(/^2 messages. Never sent: SFT, PD1, /)
  expect(constraints).toMatchObject({
    'PID-1': 'R',
    'PID-2': 'X',
    'PID-3': {usage: 'R', cardinality: '1..2'},
    'PID-3.5': {usage: 'RE', codes: ['MR']},
    'PID-7': 'RE',
    'PID-8': {usage: 'R', codes: ['F', 'M']},
    'OBX-3': {codes: ['COL', 'NA']},
    'OBX-11': {codes: ['F', 'P']}
  })
  expect(segments.ZPI.fields.map(({usage}) => usage)).toEqual(['R', 'X', 'RE'])
})

test('a profile holds no name, identifier or text, even from a coded field', () => {
  const misplaced = messageOf('PID|1||7019283||Roe|||Quillon', 'OBR|1|||7019283', 'OBX|1|Quillon|ROE||x')
  const spec = inferProfile([...feed, misplaced])
  expect(JSON.stringify(spec)).not.toMatch(/Quillon|Mara|Vale|Roe|70\d|ELM|LAB|Fernby|Alder|alone|1980/i)
  expect(spec.constraints['PID-8']).toBe('R')
})

test('there is no profile of no messages', () => {
  expect(() => inferProfile(parse('MSH|^~\\&|||||||a result'))).toThrow('from no messages')
})

test('coverage counts against the parent, and names the RE elements that were never shown', () => {
  const constraints = {'PID-7': 'RE', 'PID-11': 'RE', 'PID-11.1': 'RE', 'PID-14': 'RE', 'PID-5.3': 'RE', PD1: 'RE'}
  const profile = defineProfile({name: 'Elm', extends: '2.5.1', messages: ['ORU^R01'], constraints})
  const {messages, unmatched} = measureCoverage([...feed, parse('MSH|^~\\&|||||||ADT^A01')], {profile})
  const [{rows, neverShown, count}] = messages
  const rate = (end) => rows.filter(({path}) => path.endsWith(end)).map(({filled, nulls, of}) => [filled, nulls, of])
  expect([count, unmatched]).toEqual([2, 1])
  expect(['PID-7', 'PID-14', 'PID-3.5', '/OBSERVATION', 'OBX-5.2'].flatMap(rate)).toEqual([
    [1, 0, 2],
    [0, 1, 2],
    [1, 0, 3],
    [1, 0, 2],
    [1, 0, 1]
  ])
  expect(neverShown.map(({path}) => path.split('/').at(-1))).toEqual(['PID-5.3', 'PID-11', 'PID-14', 'PD1'])
})
