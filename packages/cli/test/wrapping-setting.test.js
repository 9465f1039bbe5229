import {join} from 'node:path'
import {describe, expect, test} from 'vitest'
import {folderWith, rehl7} from '../../../test/support/command.js'
import {lines} from '../../../test/support/messages.js'

const message = (id, ...rest) => lines(`MSH|^~\\&|LAB||||20260301||ORU^R01|${id}|P|2.5.1`, 'PID|1||701', ...rest)
const result = (value) => `OBX|1|NM|K||${value}|mmol/L|||||F`
const glued = message('A', `${result(4)}OBR|2||F77|CHEM`)
const run = (args, rules, input = glued) =>
  rehl7([...args, '--config', join(folderWith({'rehl7.json': JSON.stringify({rules})}), 'rehl7.json')], {input})

describe.each([
  [['get', 'MSH-10'], 'A'],
  [['set', 'MSH-5=EHR'], 'FOBR|2'],
  [['extract'], 'FOBR|2']
])('%j', (args, output) => {
  test('fails for a lost line end, and names the setting', () => {
    expect(run(args, {})).toMatchObject({status: 1, stderr: expect.stringContaining('set the rule `wrapping` to')})
  })

  test.each([
    [{wrapping: 'warning'}, true],
    [{wrapping: 'off'}, false],
    [{'wrapping OBX': 'off'}, false]
  ])('goes on with %j', (rules, warns) => {
    const {status, stdout, stderr} = run(args, rules)
    expect([status, stdout.includes(output), stderr.includes('a line end may be lost')]).toEqual([0, true, warns])
  })
})

test('a setting for another segment, and other kinds of damage, are not affected', () => {
  expect(run(['get', 'MSH-10'], {'wrapping NTE': 'off'}).status).toBe(1)
  expect(run(['get', 'MSH-10'], {wrapping: 'off'}, message('A', result(4) + message('B'))).status).toBe(1)
})

describe('segments after the end of a frame', () => {
  const input = `\v${message('A', result(4))}\x1c\r${result(7)}\r\x1c\r\v${message('B', result(5))}\x1c\r`

  test.each([[['get', '--each', 'OBX', 'OBX-5']], [['set', 'MSH-5=EHR']], [['extract']]])(
    'make %j leave out that message alone',
    (args) => {
      const {status, stdout, stderr} = rehl7(args, {input})
      expect(stderr).toContain('Unexpected segment after the end of an MLLP frame')
      expect([status, stdout.match(/(?<=^|K\|\|)\d\b/gm)]).toEqual([1, ['5']])
    }
  )
})
