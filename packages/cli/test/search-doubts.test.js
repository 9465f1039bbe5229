// What a search or a table says when its answer may not be the whole truth.
import {describe, expect, test} from 'vitest'
import {folderWith, rehl7} from '../../../test/support/command.js'

const message = (version, ...lines) => [`MSH|^~\\&|||||20240305||ORU^R01|1|P|${version}`, ...lines, ''].join('\r')
const results = (...values) =>
  message(
    '2.5.1',
    'PID|1||7',
    'OBR|1',
    ...values.map(([type, value, code = 'PB']) => `OBX|1|${type}|${code}||${value}`)
  )
const patients = (version) =>
  message(
    version,
    'PID|1||111',
    'OBR|1',
    'OBX|1|NM|K||4.0',
    'OBX|2|NM|NA||140',
    'PID|2||222',
    'OBR|2',
    'OBX|1|NM|K||6.9'
  )
const run = (args, input) => rehl7([...args, '-'], {input})

describe('values that cannot be compared', () => {
  const first = (place, value, path) =>
    `${place}: \`${value}\` in \`${path}\` could not be compared, so that comparison is false\n`
  const total = (count) => `${count} values could not be compared, so the selection may be wrong\n`
  const none = 'No message meets the condition\n'
  const high = ['get', '--each', 'OBX', 'OBX-5', '--where', 'OBX-5 > 5']

  test('are left out and counted, with the place of the first', () => {
    const unclear = [
      ...['>65', ' 12.0', '12.0 ', '1,200', '1.2E3', '12^H', 'HIGH'].map((value) => ['NM', value]),
      ...['>65', '^12^+', '>^3', '<^65', '<>^9', '^4^-^8', '^1^:^128', '^6^^^x', '^x'].map((value) => ['SN', value]),
      ['ST', '>10'],
      ['TX', '12 mg/dL'],
      ['NA', '3^8'],
      ['', '>^65']
    ]
    expect(run(high, results(['NM', 6]) + results(['NM', 1], ...unclear))).toMatchObject({
      stdout: '6\n',
      stderr: first('-:5', '>65', 'OBX[2]-5') + total(20),
      status: 0
    })
  })

  test('are no text, code, time, null or number that is known to fail', () => {
    const input = results(
      ...['<^3', '<=^5', '^1^-^5', '^5', '""'].map((value) => ['SN', value]),
      ['NM', '""'],
      ['ST', 'Not detected'],
      ['TX', '2 bottles were received'],
      ['CE', '260373001^Detected^SCT'],
      ['TS', '20240101'],
      ['SN', '>^10']
    )
    expect(run(high, input)).toMatchObject({stdout: '>^10\n', stderr: ''})
  })

  const input = results(['NM', '>65'], ['NM', 140, 'NA'])
  const told = first('-:1', '>65', 'OBX[1]-5')

  test.each([
    [['OBX-5 > 5'], 1, ''],
    [['OBX[3=PB]-5 > 5 or PID-3 = 7'], 1, ''],
    [['OBX[3=PB]-5 > 5 and PID-3 = 8'], 0, none],
    [['OBX[3=PB]-5 > 5', 'PID-3 = 8'], 0, none],
    [['every OBX-5 < 100'], 0, none],
    [['every OBX-5 > 100'], 0, told + none],
    [['not OBX[3=PB]-5 > 5'], 1, told],
    [['if OBX[3=PB]-5 > 5 then PID-3 = 8'], 1, told],
    [['OBX[1]-5 > OBX[2]-5'], 0, told + none],
    [['some OBX (OBX-5 > 5 and OBX-5 < 99)', 'OBX-5 < 70'], 0, told + none]
  ])('count once, and only if they could change the answer to %j', (conditions, count, stderr) => {
    const args = conditions.flatMap((condition) => ['--where', condition])
    expect(run(['count', ...args], input)).toMatchObject({stdout: `${count}\n`, stderr})
  })

  test('count once for all the rows that share them, and apart when they are alike', () => {
    const born = results(['NM', '>65'], ['NM', '>65']).replace('||7', '||7||||19750931')
    const {stderr} = run(['count', '--each', 'OBX', '--where', 'PID-7 < 1990 and OBX-5 > 5'], born)
    expect(stderr).toBe(`${first('-:1', '19750931', 'PID[1]-7')}${total(3)}No \`OBX\` meets the condition\n`)
  })

  test.each([[['filter']], [['set', 'PID-8=F']], [['ack']], [['print']]])('are told by %j', (args) => {
    const cwd = folderWith({'a.hl7': results(['NM', 1]), 'b.hl7': results(['NM', '1~>65'])})
    const {stderr} = rehl7([...args, '--where', 'OBX-5 > 5', 'a.hl7', 'b.hl7'], {cwd})
    expect(stderr).toBe(first('b.hl7:1', '>65', 'OBX[1]-5[2]') + none)
  })

  test('are placed in the log that they were extracted from', () => {
    const log = `Started\nListening\nReceived: ${input}\nStopped\n`
    expect(run(['extract', '--where', 'OBX[1]-5 > 5'], log).stderr).toContain(first('-:3', '>65', 'OBX[1]-5'))
  })
})

test('a condition that counts or numbers the segment of `--each` applies to the whole message', () => {
  const input = results(['NM', 1], ['NM', 9]) + results(['NM', 8])
  for (const condition of ['count(OBX) > 1', 'OBX[2]-5 > 5.5'])
    expect(run(['get', '--each', 'OBX', 'OBX-5', '--where', condition], input).stdout).toBe('1\n9\n')
})

describe('a group that versions name differently', () => {
  const mixed = patients('2.5.1') + patients('2.3')

  test.each(['PATIENT_RESULT', 'RESPONSE'])('is found as %s', (name) => {
    expect(run(['count', '--where', `some ${name} (PID-3.1 = 222 and OBX-5 > 5.5)`], mixed).stdout).toBe('2\n')
    const args = ['get', '--each', name, 'MSH-12', `${name}/PID-3`, 'OBX[*]-5', '--where', 'OBX-3 = NA']
    expect(run(args, mixed)).toMatchObject({stdout: '2.5.1\t111\t4.0~140\n2.3\t111\t4.0~140\n', stderr: ''})
  })

  test('may be a bare segment', () => {
    const input = message('2.5.1', 'PID|1||7', 'OBR|1', 'OBX|1|NM|K||7', 'SPM|1', 'OBX|1|NM|V||2', 'OBX|2|NM|T||4')
    const args = [
      'get',
      '--each',
      'SPECIMEN_OBSERVATION[OBX-3=T]',
      'PID-3',
      'OBX-5',
      'SPECIMEN_OBSERVATION[1]/OBX[1]-3'
    ]
    expect(run(args, input).stdout).toBe('7\t4\tT\n')
    expect(run(['count', '--each', 'SPECIMEN_OBSERVATION', '--where', 'OBX-5 > 3'], input).stdout).toBe('1\n')
  })

  test('gets a warning in a column without `--each`', () => {
    expect(run(['get', 'PATIENT_RESULT[2]/PID[1]-3'], mixed)).toMatchObject({
      stdout: '222\n\n',
      stderr: expect.stringMatching(/^-:9: .* has `RESPONSE` in place of `PATIENT_RESULT`.*\n$/)
    })
  })
})

describe('columns with `[*]`', () => {
  const input = patients('2.5.1').repeat(2)
  const advice = '`--each OBX` gives a row for each OBX, with the values that belong to it\n'
  const warning = (a, b) => `Values of \`${a}\` and \`${b}\` that stand side by side may not belong together: ${advice}`

  test.each([[['get']], [['get', '-f', 'csv']], [['count', '-f', 'jsonl']]])(
    'of different segments get one warning from %j',
    (args) => {
      expect(run([...args, 'OBX[*]-5', 'PID[*]-3.1'], input).stderr).toBe(warning('OBX[*]-5', 'PID[*]-3.1'))
    }
  )

  test('of one segment get it when a repetition puts them out of step', () => {
    const args = ['get', 'OBX[*]-3', 'OBX[*]-5[*]']
    expect(run(args, input).stderr).toBe('')
    expect(run(args, results(['NM', '1~2'], ['NM', 3])).stderr).toBe(warning('OBX[*]-3', 'OBX[*]-5[*]'))
  })

  test('get none where nothing is paired by position', () => {
    const args = ['get', 'PID[*]-3.1', 'OBX[*]-5']
    expect(run(args, results(['NM', 1])).stderr).toBe('')
    expect(run([...args, '-f', 'jsonl'], input).stderr).toBe('')
    expect(run([...args, '--each', 'OBR'], input).stderr).toBe('')
  })

  test.each([
    ['get', 'OBX[*]-5', 'printed'],
    ['count', 'OBX-5', 'counted']
  ])('are not advised for two segments by %s', (command, path, done) => {
    expect(run([command, 'PID-3.1', path], input).stderr).toBe(
      `Only the first of several values was ${done}: ${advice}`
    )
  })
})
