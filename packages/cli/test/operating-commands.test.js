import {existsSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {userInfo} from 'node:os'
import {join} from 'node:path'
import {expect, test} from 'vitest'
import {bin, folderWith, jsonLines} from '../../../test/support/command.js'
import {admission, answer, eventually, msa, rawClient, rawServer, start} from '../../../test/support/network.js'

const {SUDO_USER: _, ...env} = process.env
const idOf = (text) => text.split('|')[9]

function operatorIn(cwd) {
  const run = async (...args) => {
    const command = start(process.execPath, [bin, ...args], {cwd, env})
    return {status: await command.exited, stdout: command.stdout, stderr: command.stderr}
  }
  const rows = async (...args) => {
    const {status, stdout, stderr} = await run(...args, '--format', 'jsonl')
    expect(status, stderr).toBe(0)
    return jsonLines(stdout)
  }
  const launch = async (args, more) => {
    const server = start(process.execPath, [bin, ...args], {cwd, env: {...env, ...more}})
    const sender = await rawClient(Number((await server.says(/"port":(\d+),"msg":"Started"/))[1]))
    return {server, send: async (text) => msa(await sender.ask(text))}
  }
  return {run, rows, launch}
}

/** A running channel. Only its own process has the ward's port, and only there does its module load. */
async function hospital(respond) {
  const ward = await rawServer(respond)
  const folder = folderWith({
    'steps.js': `if (!process.env.WARD_PORT) throw new Error('The steps were loaded')
      export const transform = (message) => message.set('MSH-5', 'WARD')`,
    'package.json': '{"type": "module"}',
    'c.yaml': `name: results
source: {kind: mllp, port: 0}
retention: {history: 7d}
ingestion: [{kind: segments, required: [PV1]}]
routes:
  - {name: archive, destination: {kind: folder, path: archive}}
  - name: ward
    steps: [{kind: transformer, transform: ./steps.js}]
    destination: {kind: mllp, host: 127.0.0.1, port: "\${WARD_PORT}"}
`
  })
  const operator = operatorIn(folder)
  const serve = () => operator.launch(['serve', 'c.yaml'], {WARD_PORT: ward.port})
  const audit = () => readFileSync(join(folder, '.rehl7/results.db.audit.jsonl'), 'utf8')
  return {...operator, ...(await serve()), serve, ward, folder, audit}
}

const widest = (text) => Math.max(...text.split('\n').map(({length}) => length))

test('a message is found by its patient, traced, and sent again to one route', async () => {
  const {run, rows, send, ward, folder, audit} = await hospital()
  const odd = admission('C2\x1b[2J', {patient: 'P2', name: 'M\xfcller\x7f^\x1b[31mAda', asks: '|||8859/1'})
  await send(admission('C1'))
  await send(odd)
  const list = (...args) => rows('messages', 'list', 'c.yaml', ...args)
  const delivered = {routes: {archive: 'delivered', ward: 'delivered'}}
  const [second, first] = await eventually(async () => {
    const found = await list()
    expect(found).toMatchObject([delivered, {controlId: 'C1', type: 'ADT^A01', patient: 'P1', ...delivered}])
    return found
  })

  const [byPatient, byCondition, text, trace, json] = await Promise.all([
    list('--patient', 'P1', '--since', '1h', '--route', 'ward', '--outcome', 'delivered'),
    list('--where', 'PID-3.1 = P2', '--where', 'PID-3.1 = P2 or PID-3.1 = P1'),
    run('messages', 'list', 'c.yaml', '--limit', '1'),
    run('messages', 'show', 'c.yaml', second.id),
    run('messages', 'show', 'c.yaml', second.id, '--format', 'jsonl')
  ])
  expect([byPatient, byCondition]).toEqual([[first], [second]])
  expect(text.stdout).toMatch(/\dZ {2}C2␛\[2J +ADT\^A01 +P2\n {4}archive: delivered, ward: delivered\n$/)
  expect(text.stderr).toContain('There are more')
  expect(widest(text.stdout)).toBeLessThanOrEqual(100)
  expect(trace.stdout).toMatch(/archive, attempt 1: delivered\n {2}Sent: the message as received/)
  expect(trace.stdout).toMatch(/ward, attempt 1: delivered\n {2}Sent:\n {4}MSH\|\^~\\&\|PAS\|NORTH\|WARD\|/)
  expect(trace.stdout).toContain('Müller\ufffd^␛[31mAda')
  expect(`${text.stdout}${trace.stdout}${json.stdout}`.replaceAll('\n', '')).not.toMatch(/\p{Cc}/u)
  expect(JSON.parse(json.stdout).received).toBe(odd)

  const [resent] = await rows('messages', 'resend', 'c.yaml', first.id, '--route', 'ward')
  await eventually(async () =>
    expect(await list('--control-id', 'C1')).toMatchObject([
      {id: resent.id, resendOf: first.id, routes: {ward: 'delivered'}},
      {id: first.id}
    ])
  )
  expect(ward.received.map(idOf).filter((id) => id === 'C1')).toEqual(['C1', 'C1'])
  expect(readdirSync(join(folder, 'archive'))).toHaveLength(2)
  expect(new Set(jsonLines(audit()).map(({who, action}) => `${who} ${action}`))).toEqual(
    new Set(['search', 'show', 'resend'].map((action) => `${userInfo().username} ${action}`))
  )
  expect(audit()).not.toMatch(/P1|P2|Quill/)

  const cases = [
    [['messages', 'show', 'c.yaml', 'nothing'], 1, 'nothing'],
    [['messages', 'resend', 'c.yaml', 'nothing'], 1, 'nothing'],
    [['messages', 'resend', 'c.yaml', first.id, '--route', 'wart'], 2, 'wart'],
    [['messages', 'list', 'c.yaml', '--where', 'PID-3 ='], 2, '^'],
    [['messages', 'list', 'c.yaml', '--patient', ''], 2, 'Expected a value'],
    [['pause', 'c.yaml', 'wart'], 2, 'wart']
  ]
  expect(await Promise.all(cases.map(([args]) => run(...args)))).toEqual(
    cases.map(([, status, said]) => ({status, stdout: '', stderr: expect.stringContaining(said)}))
  )
  expect(ward.received).toHaveLength(3)
})

test('dead letters are named, mended and discarded, and an unknown id among them changes nothing', async () => {
  const {run, rows, send, ward, folder, audit} = await hospital((text) =>
    text.includes('Typo') ? answer('AE', idOf(text), '|Unknown name') : answer('AA', idOf(text))
  )
  expect(await send(admission('C1').replace('PV1|1|I\r', ''))).toBe('AE|C1')
  await send(admission('C2', {patient: 'P2', name: 'Typo'}))
  const letters = () => rows('dead-letters', 'list', 'c.yaml')
  const [refused, typo] = await eventually(async () => {
    const found = await letters()
    expect(found).toMatchObject([
      {route: '_ingestion', cause: 'invalid', controlId: 'C1', type: 'ADT^A01', patient: 'P1'},
      {route: 'ward', cause: 'undeliverable', controlId: 'C2', patient: 'P2'}
    ])
    return found
  })

  writeFileSync(join(folder, 'notes.txt'), 'No message')
  const [shown, ...failures] = await Promise.all([
    run('dead-letters', 'show', 'c.yaml', typo.id),
    run('dead-letters', 'discard', 'c.yaml', refused.id, 'nothing'),
    run('dead-letters', 'replay', 'c.yaml', refused.id, 'nothing', typo.id),
    run('dead-letters', 'replay', 'c.yaml', typo.id, '--file', 'notes.txt'),
    run('dead-letters', 'replay', 'c.yaml', typo.id, refused.id, '--file', 'notes.txt')
  ])
  expect(failures.map(({status}) => status)).toEqual([1, 1, 2, 2])
  expect(failures[0].stderr).toBe('No dead letter has the id `nothing`\nNothing was changed\n')
  expect(await letters()).toEqual([refused, typo])
  expect((await run('dead-letters', 'list', 'c.yaml', '--route', 'wart')).stderr).toContain('no route `wart`')

  writeFileSync(join(folder, 'fixed.hl7'), shown.stdout.replace('Typo', 'Tycho').replaceAll('\r', '\n'))
  const [[mended], discarded] = await Promise.all([
    rows('dead-letters', 'replay', 'c.yaml', typo.id, '--file', 'fixed.hl7'),
    run('dead-letters', 'discard', 'c.yaml', refused.id, refused.id)
  ])
  expect(discarded).toMatchObject({status: 0, stderr: 'Discarded 1 dead letter\n'})
  await eventually(async () =>
    expect(await rows('messages', 'list', 'c.yaml')).toMatchObject([
      {id: mended.message, correctionOf: typo.message, routes: {ward: 'delivered'}},
      {id: typo.message, routes: {archive: 'delivered', ward: 'corrected'}},
      {id: refused.message, outcome: 'discarded'}
    ])
  )
  expect(ward.received.at(-1)).toBe(admission('C2', {patient: 'P2', name: 'Tycho'}).replace('|LAB|', '|WARD|'))
  expect(await letters()).toEqual([])
  const naming = (id) => jsonLines(audit()).filter(({details}) => Object.values(details).includes(id))
  expect(naming(refused.id).map(({action}) => action)).toEqual(['discard'])
  expect(naming(typo.id)).toHaveLength(2)
})

test('replaying all letters passes over one that a correction has replaced', async () => {
  const {run, rows, send, folder} = await hospital()
  const without = (id) => admission(id).replace(/PV1.*\r?/, '')
  await send(without('C1'))
  const [{id}] = await rows('dead-letters', 'list', 'c.yaml')
  writeFileSync(join(folder, 'fixed.hl7'), admission('C1'))
  const [{message}] = await rows('dead-letters', 'replay', 'c.yaml', id, '--file', 'fixed.hl7')
  await send(without('C1'))
  await send(without('C2'))
  expect(await run('dead-letters', 'replay', 'c.yaml', '--all')).toMatchObject({
    status: 1,
    stderr: `${id}: A correction replaced this message, so a replay would bring back the old values. Discard the letter, and resend \`${message}\` if it is needed again\nQueued 1 message again\n`
  })
})

test('letters are replayed in the order of receipt, and the resend of a correction names its route', async () => {
  let code = 'AE'
  const {run, rows, send, ward, folder} = await hospital((text) => answer(code, idOf(text)))
  const letters = (...expected) =>
    eventually(async () => {
      const found = await rows('dead-letters', 'list', 'c.yaml')
      expect(found.map(({controlId}) => controlId)).toEqual(expected)
      return found
    }, 20_000)
  await send(admission('OLD'))
  await send(admission('NEW'))
  await run('dead-letters', 'replay', 'c.yaml', (await letters('OLD', 'NEW'))[0].id)
  await letters('NEW', 'OLD')
  await run('dead-letters', 'replay', 'c.yaml', '--all')
  const [{id}] = await letters('OLD', 'NEW')
  expect(ward.received.map(idOf).slice(-2)).toEqual(['OLD', 'NEW'])

  code = 'AA'
  writeFileSync(join(folder, 'fixed.hl7'), admission('OLD', {patient: 'P2'}))
  const {stdout, stderr} = await run('dead-letters', 'replay', 'c.yaml', id, '--file', 'fixed.hl7')
  expect(stderr).toContain('The dead letter held the patient P1.')
  expect((await run('messages', 'resend', 'c.yaml', stdout.trim())).stderr).toBe('Queued the message again for ward\n')
  expect((await run('messages', 'list', 'c.yaml', '--patient', 'P1')).stderr).toContain('does not hold this patient')
})

test('a replay warns when a stopped channel may let a letter of a route overtake an older one', async () => {
  const {run, rows, send, server} = await hospital((text) => answer('AE', idOf(text)))
  await send(admission('OLD').replace('PV1|1|I\r', ''))
  await send(admission('NEW'))
  await eventually(async () => expect(await rows('dead-letters', 'list', 'c.yaml')).toHaveLength(2), 20_000)
  server.child.kill()
  await server.exited
  expect((await run('dead-letters', 'replay', 'c.yaml', '--all')).stderr).toMatch(/before them\nQueued 2 messages/)
})

test('a correction on a route names the variables that it keeps from the original', async () => {
  const ward = await rawServer((text) => answer('AE', idOf(text)))
  const {run, rows, launch} = operatorIn(
    folderWith({
      'note.mjs': "export const transform = (_, {variables}) => void variables.message.set('bed', '4')",
      'fixed.hl7': admission('C1', {name: 'Tycho'}),
      'c.yaml': `name: c
source: {kind: mllp, port: 0}
ingestion: [{kind: transformer, transform: ./note.mjs}]
routes: [{name: ward, retry: {attempts: 1}, destination: {kind: mllp, host: 127.0.0.1, port: ${ward.port}}}]`
    })
  )
  await (await launch(['serve', 'c.yaml'])).send(admission('C1'))
  const id = await eventually(async () => (await rows('dead-letters', 'list', 'c.yaml'))[0].id, 20_000)
  expect((await run('dead-letters', 'replay', 'c.yaml', id, '--file', 'fixed.hl7')).stderr).toBe(
    'The correction keeps the variables that were set from the original: bed\nQueued the corrected message\n'
  )
})

test('a row names the patient that was sought, and a message in parts shows each', async () => {
  const {run, launch} = operatorIn(
    folderWith({
      'c.yaml': `name: c
source: {kind: mllp, port: 0}
retention: {history: 1d}
ingestion: [{kind: split, by: PATIENT_RESULT}]
routes: [{name: ward, steps: [{where: PID-3.1 = T1}], destination: {kind: folder, path: out}}]`
    })
  )
  const {server, send} = await launch(['serve', 'c.yaml'])
  await send('MSH|^~\\&|||||20260301||ORU^R01|R|P|2.5.1\rPID|1||T1\rOBR|1\rPID|2||T2\rOBR|1\r')
  await server.kill('SIGTERM')
  const {stdout} = await run('messages', 'list', 'c.yaml')
  expect(stdout).toMatch(/T1 \(\+1\)\s+ward: delivered 1 of 2 \(1 filtered\)\n/)
  expect((await run('messages', 'list', 'c.yaml', '--patient', 'T2')).stdout).toMatch(/T2 \(\+1\)\s+ward: filtered\n/)
  expect((await run('messages', 'show', 'c.yaml', /^\d\S+/m.exec(stdout)[0])).stdout).toContain(
    'ward, part 1, patient T1: delivered\nward, part 2, patient T2: filtered by step 1 of the route `ward`, the filter `PID-3.1 = T1`'
  )
})

test('a message that waits is found straight after a kill, and the gap is named', async () => {
  const {run, send, server} = await hospital()
  await run('pause', 'c.yaml', 'ward')
  await new Promise((resolve) => setTimeout(resolve, 1200))
  await send(admission('C1'))
  await server.kill('SIGKILL')
  expect(await run('messages', 'list', 'c.yaml', '--patient', 'P1', '--outcome', 'waiting')).toMatchObject({
    stdout: expect.stringContaining('ward: waiting'),
    stderr: expect.stringContaining('may lack records')
  })
})

test('a paused route holds its messages through a restart, and status shows them', async () => {
  const {run, rows, send, server, serve, ward} = await hospital()
  await send(admission('C1'))
  await eventually(() => expect(ward.received).toHaveLength(1))
  await server.kill('SIGTERM')
  expect(await rows('pause', 'c.yaml', 'ward')).toEqual([{route: 'ward', paused: true}])
  await (await serve()).send(admission('C2'))

  const time = expect.stringMatching(/^\d{4}-.*Z$/)
  await eventually(async () =>
    expect(await rows('status', 'c.yaml')).toMatchObject([
      {route: 'archive', paused: false, waiting: 0, oldest: null, lastSuccess: time, lastFailure: null},
      {route: 'ward', paused: true, waiting: 1, oldest: time, ageSeconds: expect.any(Number), lastSuccess: time}
    ])
  )
  expect((await run('status', 'c.yaml')).stdout).toMatch(/^ward \(paused\) +1 +\d+s +\S+Z +-$/m)
  expect(ward.received).toHaveLength(1)
  await run('resume', 'c.yaml', 'ward')
  await eventually(() => expect(ward.received.map(idOf)).toEqual(['C1', 'C2']))
})

test('listen keeps a history on request, and a search without one says how to get it', async () => {
  const folder = folderWith({'c.yaml': 'name: c\nsource: {kind: mllp, port: 0}\nroutes: []\n'})
  const {run, rows, launch} = operatorIn(folder)
  const plain = await launch(['listen', '--port', '0'])
  expect((await run('listen', '--port', '0', '--history', '7d')).status).toBe(2)
  const off = (remedy) => ({status: 2, stdout: '', stderr: expect.stringMatching(`The history is off.*${remedy}`)})
  expect(
    await Promise.all([run('messages', 'list', 'inbox'), run('messages', 'show', 'c.yaml', '20260301T101500123Z')])
  ).toEqual([off('--history 7d'), off('retention: {history: 7d}')])
  await plain.server.kill('SIGTERM')

  const {server, send} = await launch(['listen', '--port', '0', '--history', '7d'])
  await send(admission('C1'))
  await server.kill('SIGTERM')
  expect(await rows('messages', 'list', 'inbox', '--patient', 'P1')).toMatchObject([
    {controlId: 'C1', routes: {inbox: 'delivered'}}
  ])

  // Frozen: every later version must read this note.
  writeFileSync(join(folder, 'inbox/.rehl7/listen.json'), '{"formatVersion":1,"history":"7d"}')
  expect(await rows('messages', 'list', 'inbox')).toMatchObject([{controlId: 'C1'}])
})

test('a misspelt setting is refused, and does not open another queue', async () => {
  const folder = folderWith({'c.yaml': 'name: c\nqeue: {kind: sqlite, path: q.db}\nsource: {kind: mllp, port: 0}\n'})
  expect(await operatorIn(folder).run('status', 'c.yaml')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('c.yaml:2:1: qeue: Unknown setting')
  })
  expect(existsSync(join(folder, '.rehl7'))).toBe(false)
})
