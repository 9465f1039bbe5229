import {diff} from '@rehl7/diff'
import {parse} from '@rehl7/parse'
import fc from 'fast-check'
import {expect, test} from 'vitest'

const header = (id = 'C1') => `MSH|^~\\&|LAB||||20240305||ORU^R01|${id}|P|2.5.1`
const messageOf = (...segments) => [header(), ...segments].join('\r')
const numbered = (...results) =>
  messageOf(...results.map((result, at) => `OBX|${at + 1}|NM|${result.replace('=', '||')}`))
const changes = (before, after, options) =>
  diff(parse(before), parse(after), options).map(({kind, unit, before, after}) =>
    unit === 'value'
      ? `${(after ?? before).path} ${before?.value} > ${after?.value}`
      : `${kind} ${(after ?? before).path || `${unit} ${(after ?? before).message}`}`
  )

test('spelling makes no difference', () => {
  const plain = `${header()}||||||8859/1\rPID|1||7||Zoë \\T\\ Co^A$B\r`
  const other = `\ufeff${header().replace('^~\\&', '$~!&').replace('U^R', 'U$R')}||||||UNICODE UTF-8\r\n\r\nPID|1||!X37!$$~||Zoë !X26! Co&$A!S!B||`
  expect(diff(parse(Buffer.from(plain, 'latin1')), parse(Buffer.from(other)))).toEqual([])
})

test('a change has its name, places and values', () => {
  expect(diff(parse(messageOf('PID|1||7||Vale^Io')), parse(messageOf('PID|1||7||Vale^I\\T\\o')))).toEqual([
    {
      kind: 'changed',
      unit: 'value',
      name: 'Patient Name > Given Name',
      before: {message: 1, line: 2, path: 'PID[1]-5.2', value: 'Io'},
      after: {message: 1, line: 2, path: 'PID[1]-5.2', value: 'I&o'}
    }
  ])
})

test.each([
  ['', '""', ['ZAB[1]-1 undefined > ""']],
  ['1.0', '1.00', ['ZAB[1]-1 1.0 > 1.00']],
  ['a', 'a ', ['ZAB[1]-1 a > a ']],
  ['a\\S\\b', 'a^b', ['ZAB[1]-1.1 a^b > a', 'ZAB[1]-1.2 undefined > b']],
  ['\\H\\', '\\E\\H\\E\\', ['ZAB[1]-1 \\H\\ > \\E\\H\\E\\']],
  ['b~c', 'a~b~c', ['ZAB[1]-1[1] undefined > a']],
  ['a~b', 'b~a', ['ZAB[1]-1[1] a > b', 'ZAB[1]-1[2] b > a']],
  ['a', '~a', ['ZAB[1]-1[1] a > undefined', 'ZAB[1]-1[2] undefined > a']]
])('%s is not %s', (before, after, expected) => {
  expect(changes(messageOf(`ZAB|${before}`), messageOf(`ZAB|${after}`))).toEqual(expected)
})

test('results are aligned by what they measure', () => {
  const before = numbered('NA=140', 'K=4', 'CL=99')
  expect(changes(before, numbered('CA=2', 'NA=140', 'K=5', 'CL=99'))).toEqual(['added OBX[1]', 'OBX[3]-5 4 > 5'])
  expect(changes(before, numbered('K=4', 'CL=99'))).toEqual(['removed OBX[1]'])
  expect(changes(before, numbered('K=4', 'CL=99', 'NA=141'))).toEqual(['moved OBX[3]', 'OBX[3]-5 140 > 141'])
  expect(changes(before, before.replace('OBX|2', 'OBX|7'))).toEqual(['OBX[2]-1 2 > 7'])
})

test('long lists are aligned too', () => {
  const results = Array.from({length: 700}, (_, at) => `T${at}=1`)
  expect(changes(numbered(...results), numbered(...results.with(600, 'T600=2').toSpliced(3, 1)))).toEqual([
    'removed OBX[4]',
    'OBX[600]-5 1 > 2'
  ])
})

test('messages are aligned by their control id, and the envelope and stray lines count', () => {
  const file = (...ids) => ids.map(header).join('\r')
  expect(changes(file('A', 'B', 'C'), file('B', 'C', 'D'))).toEqual(['removed message 1', 'added message 3'])
  expect(changes(`BHS|^~\\&|A\r${header()}`, `BHS|^~\\&|B\r${header()}\rBTS|1`)).toEqual([
    'BHS[1]-3 A > B',
    'added BTS[1]'
  ])
  expect(changes(messageOf('some text'), messageOf('other text'))).toEqual(['changed line 1'])
})

test('ignored paths do not count', () => {
  const before = messageOf('PID|1||7^^^A~8^^^A', 'OBX|1|NM|A||1', 'OBX|2|NM|B||1')
  const after = [header('C2'), 'PID|1||7^^^B~8^^^B', 'NTE|1', 'OBX|1|NM|A||2', 'OBX|2|NM|B||2'].join('\r')
  expect(changes(before, after, {ignore: ['MSH-10', 'PID-3.4', 'NTE', 'OBX-5']})).toEqual([])
  expect(changes(before, after, {ignore: ['MSH.10', 'PID-3[1]', 'NTE', 'OBX[2]-5']})).toEqual([
    'PID[1]-3[2].4 A > B',
    'OBX[1]-5 1 > 2'
  ])
  expect(() => changes(before, after, {ignore: ['msh7']})).toThrow('Unexpected path `msh7`')
})

test('messages that differ never compare as equal', () => {
  const line = fc.constantFrom(
    'OBX|1|NM|A||1',
    'OBX|2|NM|A||1',
    'OBX|1|NM|B||1',
    'OBX|1|NM|A||1~2',
    'NTE|1',
    'OBR|1',
    'ZAB|a',
    'a line',
    header('C2')
  )
  const lines = fc.array(line, {maxLength: 5})
  const pairs = lines.chain((first) =>
    fc.tuple(fc.constant(first), fc.oneof(lines, fc.shuffledSubarray(first, {minLength: first.length})))
  )
  const property = fc.property(pairs, ([a, b]) => {
    expect(changes(messageOf(...a), messageOf(...b)).length === 0).toBe(a.join() === b.join())
  })
  fc.assert(property, {numRuns: 1000, seed: 2575})
})
