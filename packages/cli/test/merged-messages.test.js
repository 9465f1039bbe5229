import {describe, expect, test} from 'vitest'
import {rehl7} from '../../../test/support/command.js'

const message = (id) =>
  `MSH|^~\\&|LAB||||20260301||ORU^R01|M${id}|P|2.5.1\rPID|1||70${id}\rOBR|1||F${id}|CHEM\rOBX|1|NM|GLU||145|mg/dL|||||F\r`
const framed = (id, end = '\x1c\r') => `\v${message(id)}${end}`
const cut = (id) => framed(id).slice(0, framed(id).indexOf('45|'))
const ids = (input, ...flags) => rehl7(['get', 'MSH-10', ...flags], {input})

test('a lost line end before the second patient is named', () => {
  const input = `${message(1).trimEnd()}PID|2||702\rOBR|2\rOBX|1|NM|K||6.9\r`
  expect(rehl7(['get', '--each', 'OBX', 'PID-3', 'OBX-5'], {input})).toMatchObject({
    stderr: expect.stringContaining('-:4: Unexpected start of `PID` inside `OBX`'),
    status: 1
  })
})

describe('two messages that ran together', () => {
  test.each([['get', 'PID[*]-3'], ['filter', 'PID-3 != 0'], ['split', '--by', 'PID'], ['set', 'MSH-5=EHR'], ['batch']])(
    'are left out by %s',
    (...args) => {
      const {stdout, stderr, status} = rehl7(args, {input: message(1).trimEnd() + message(2) + message(3)})
      expect(stdout.match(/\b70\d\b/g)).toEqual(['703'])
      expect(stderr).toContain('Unexpected start of `MSH` inside `OBX`')
      expect(status).toBe(1)
    }
  )

  test.each([
    ['in other delimiters', message(1).trimEnd() + message(2).replaceAll('|', '#')],
    ['within a segment id', `${message(1)}OB${message(2)}`],
    ['before a frame', message(1).trimEnd() + framed(2)]
  ])('are left out %s', (_, input) => {
    expect(ids(input)).toMatchObject({stdout: '', stderr: expect.stringContaining('was left out'), status: 1})
  })

  test('are named when a trailer hides the second', () => {
    expect(ids(`BHS|^~\\&\r${message(1)}BTS|1${message(2)}`)).toMatchObject({
      stdout: 'M1\n',
      stderr: expect.stringContaining('-:6: Unexpected start of `MSH` inside `BTS`'),
      status: 1
    })
  })
})

test('a header in the last segment is named, and the message is read', () => {
  expect(ids(`${message(1)}NTE|1||got MSH|^~\\&|LAB\r`)).toMatchObject({stdout: 'M1\n', status: 1})
})

describe('a frame without its end', () => {
  test.each([
    ['first', cut(1) + cut(4) + framed(2) + framed(3), 2],
    ['in the middle', framed(2) + cut(1) + framed(3), 1],
    ['last', framed(2) + framed(3) + framed(1, ''), 1]
  ])('is left out when it comes %s among closed ones', (_, input, count) => {
    const {stdout, stderr, status} = ids(input)
    expect(stdout).toBe('M2\nM3\n')
    expect(stderr.match(/This message was left out\. Missing end of the MLLP frame/g)).toHaveLength(count)
    expect(status).toBe(1)
  })

  test.each([['batch'], ['set', 'MSH-5=EHR'], ['extract']])('is not passed on by %s', (...args) => {
    const {stdout, status} = rehl7(args, {input: cut(1) + framed(2)})
    expect(stdout.match(/\b70\d\b/g)).toEqual(['702'])
    expect(status).toBe(1)
  })

  test.each([['get', 'PID-3'], ['set', 'MSH-5=EHR'], ['extract']])(
    'is only a warning of %s when no frame ends',
    (...args) => {
      const {stdout, stderr, status} = rehl7(args, {input: [1, 2, 3, 4, 5, 6, 7].map((id) => framed(id, '')).join('')})
      expect(stdout.match(/\b70\d\b/g)).toEqual(['701', '702', '703', '704', '705', '706', '707'])
      expect(stderr).toContain('-: The same in 2 more messages: Missing end of the MLLP frame')
      expect(status).toBe(0)
    }
  )
})

test('extract keeps frames that end without a CR byte for byte', () => {
  const input = framed(1, '\x1c') + framed(2, '\x1c')
  expect(rehl7(['extract'], {input})).toMatchObject({stdout: input, status: 0})
})
