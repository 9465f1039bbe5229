// What a channel has stored opens in every later release, and what a later release has stored is left alone.
import {existsSync, readdirSync, readFileSync, writeFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {hostname} from 'node:os'
import {join} from 'node:path'
import {jetstreamManager} from '@nats-io/jetstream'
import {connect} from '@nats-io/transport-node'
import {loadChannel, openQueue, serve} from '@rehl7/channel'
import {oldCodeNotice} from '@rehl7/channel/internal'
import {natsQueue} from '@rehl7/channel-nats'
import {describe, expect, onTestFinished, test} from 'vitest'
import {all, loggerInto, running} from './support/channels.js'
import {bin, folderWith} from './support/command.js'
import {natsServers} from './support/nats.js'
import {admission, eventually, start} from './support/network.js'
import {actor, operating} from './support/operations.js'
import {storages} from './support/storages.js'

const Database = createRequire(new URL('../packages/channel/', import.meta.url))('libsql')

// Frozen: all that one channel had stored on each kind of queue. Message A was split, its second part was corrected, and
// it was resent to `lab`. B and C were refused, and B was discarded. D waits on the paused `ward`, and its resend is queued.
const sample = (name) => readFileSync(new URL(`fixtures/channel-storage-1/${name}`, import.meta.url), 'utf8')
const historyFile = 'test.db.history/1797742582218-1810061332218-3153600000000.db'
const retention = {history: '36500d', deadLetters: '36500d'}
const remedy = 'expected 1; use the later rehl7 that wrote it'

const result = (id, ...values) =>
  `MSH|^~\\&|||||20260301||ORU^R01|${id}|P|2.5.1||||||8859/1\r${values.map(([patient, value]) => `PID|1||${patient}||Müller\rOBR|1|||K\rOBX|1|NM|K||${value}\r`).join('')}`
const textOf = ({bytes}) => Buffer.from(bytes).toString('latin1')

function restore(path, sql) {
  const database = new Database(path)
  database.exec(sql)
  database.close()
}

function laterHistory(name) {
  const directory = folderWith({[`.rehl7/test.db.history/${name}`]: ''})
  const path = join(directory, '.rehl7/test.db.history', name)
  restore(path, `${sample(`${historyFile}.sql`)} PRAGMA user_version = 2`)
  return {directory, path, before: readFileSync(path)}
}

/** The stream of the kind `later` says that it is of format 2. */
async function restoredStreams(context, later) {
  const {servers} = await natsServers(context, 1)
  const connection = await connect({servers})
  onTestFinished(() => connection.close())
  const manager = await jetstreamManager(connection)
  for (const {config, subject, latin1, base64} of sample('streams.jsonl').trim().split('\n').map(JSON.parse)) {
    if (config?.name === `rehl7-${later}-test`) config.description = '{"formatVersion":2}'
    if (config) await manager.streams.add(config)
    else await manager.jetstream().publish(subject, Buffer.from(base64 ?? latin1, base64 ? 'base64' : 'latin1'))
  }
  return {manager, settings: {directory: folderWith(), queue: natsQueue({servers, replicas: 1, partitions: 1})}}
}

const samples = {
  async sqlite() {
    const log = '.rehl7/test.db.audit.jsonl'
    const directory = folderWith({[`.rehl7/${historyFile}`]: '', [log]: sample('test.db.audit.jsonl')})
    for (const name of ['test.db', historyFile]) restore(join(directory, '.rehl7', name), sample(`${name}.sql`))
    return {settings: {directory}, audit: async () => readFileSync(join(directory, log), 'utf8').trim().split('\n')}
  },
  async nats(context) {
    const {manager, settings} = await restoredStreams(context)
    const name = 'rehl7-audit-test'
    const audit = async () => {
      const {messages: length} = (await manager.streams.info(name)).state
      const line = async (_, index) => (await manager.streams.getMessage(name, {seq: index + 1})).string()
      return Promise.all(Array.from({length}, line))
    }
    return {settings, audit}
  }
}

describe.each(Object.entries(samples))('format 1 on %s', (_, restored) => {
  test('the history opens whole', async (context) => {
    const {settings} = await restored(context)
    const {operations, rows, show} = await operating({...settings, name: 'test', retention})
    const found = (await rows()).toReversed()
    const [original, correction, copy, , , waiting] = found.map(({id}) => id)
    expect(found).toMatchObject([
      {controlId: 'A', patients: ['P1', 'P2'], mixed: {ward: {delivered: 1, corrected: 1}, lab: {filtered: 1}}},
      {controlId: 'A', correctionOf: original, routes: {ward: 'delivered'}},
      {controlId: 'A', resendOf: original, mixed: {lab: {delivered: 1, filtered: 1}}},
      {controlId: 'B', outcome: 'discarded'},
      {controlId: 'C', outcome: 'invalid'},
      {controlId: 'D', routes: {ward: 'waiting', lab: 'delivered'}},
      {controlId: 'D', resendOf: waiting, outcome: 'queued'}
    ])
    const ids = async (search) => (await rows(search)).map(({id}) => id)
    expect(await ids({patient: 'P2'})).toEqual([copy, correction, original])
    expect(await ids({controlId: 'A'})).toEqual([copy, correction, original])
    expect(await ids({type: 'ORU^R01'})).toHaveLength(7)

    const trace = await show(original)
    expect(textOf(trace.received)).toBe(result('A', ['P1', 5], ['P2', 41]))
    expect(trace).toMatchObject({
      origin: '127.0.0.1',
      answer: expect.stringContaining('MSA|AA|A'),
      actions: [
        {action: 'correct', who: 'mira', route: 'ward', as: correction},
        {action: 'resend', who: 'mira', route: 'lab', as: copy}
      ]
    })
    const refused = trace.attempts.find(({outcome}) => outcome === 'undeliverable')
    expect([refused.part, refused.reasons]).toEqual([`${original}-2`, [expect.stringContaining('Implausible')]])
    expect(textOf(refused.sent)).toContain('PID|1||P2||Müller\rOBR|1|||K\rOBX|1|NM|K||41\r')
    expect(textOf((await show(correction)).received)).toBe(result('A', ['P2', '4.1']))
    await expect(operations.resend(copy, {route: 'ward'}, actor)).rejects.toThrow(`Resend \`${correction}\``)
    expect((await operations.status()).history).toMatchObject({gaps: [], fault: undefined})
  })

  test('pauses, marks, dead letters and waiting resends open whole, and the channel goes on', async (context) => {
    const {settings} = await restored(context)
    const {operations, rows} = await operating({...settings, name: 'test', retention})
    const time = expect.stringMatching(/^2026-12-20T04:56:/)
    expect((await operations.status()).routes.toSorted((a, b) => (a.route < b.route ? -1 : 1))).toMatchObject([
      {route: '_ingestion', waiting: 1},
      {route: 'lab', waiting: 0, paused: false, lastSuccess: time},
      {route: 'ward', waiting: 1, paused: true, lastSuccess: time, lastFailure: time, error: 'Implausible'}
    ])
    const letters = await all(operations.deadLetters({}, actor))
    expect(letters.map(({reasons, entry}) => [reasons, textOf(entry)])).toEqual([
      [['Missing required segment `OBX`'], result('C')]
    ])

    const sent = []
    const routes = ['ward', 'lab'].map((name) => ({name, destination: ({text}) => void sent.push([name, text])}))
    const {ask, letters: latest} = await running({...settings, retention, routes})
    const waited = result('D', ['P1', 6])
    await eventually(() => expect(sent).toEqual([['lab', waited]]))
    await operations.resume('ward', actor)
    await eventually(() => expect(sent.slice(1)).toEqual([['ward', waited]]))
    await operations.resend((await rows()).find(({correctionOf}) => correctionOf).id, {}, actor)
    await eventually(() => expect(sent.slice(2)).toEqual([['ward', result('A', ['P2', '4.1'])]]))
    expect(await ask(admission('1'))).toContain('MSA|AA')
    expect(await latest()).toHaveLength(1)
  })

  test('the audit log keeps its lines, and gets more of the same form', async (context) => {
    const {settings, audit} = await restored(context)
    const {operations} = await operating({...settings, name: 'test', retention})
    const before = await audit()
    await operations.pause('ward', actor)
    const after = await audit()
    const timeless = (line) => line.replace(/"at":"[^"]+"/, '')
    expect(after.slice(0, -1)).toEqual(before)
    expect(timeless(after.at(-1))).toBe(timeless(before.find((line) => line.includes('"pause"'))))
  })
})

describe.each(Object.entries(storages))('the parts of a message on %s', (_, storage) => {
  const id = '20260301T101500123Z-0000-9f86d081'
  const entry = {id, key: 'P1', receivedAt: '2026-03-01T10:15:00.123Z', origin: 'lab'}
  async function holding(context, route, stored) {
    const settings = {...(await storage(context)), name: 'test'}
    const queue = await openQueue(settings)
    onTestFinished(() => queue.close())
    await queue.add({...entry, ...stored}, [route])
    return {settings, queue}
  }
  // Frozen: what a crash leaves of a split message in a queue without transactions.
  const bundle = (name) => ({
    format: 'text',
    bytes: Buffer.from('firstsecond'),
    variables: JSON.parse(`[["${name}",{"identity":"f1","routes":["out"],"parts":[
      {"id":"${id}-1","key":"P1","format":"text","receivedAt":"2026-03-01T10:15:00.123Z","origin":"lab","size":5},
      {"id":"${id}-2","key":"P1","format":"text","receivedAt":"2026-03-01T10:15:00.123Z","origin":"lab","size":6}]}]]`)
  })

  test('a bundle of format 1 gives each part', async (context) => {
    const {delivered} = await running((await holding(context, '_ingestion', bundle('rehl7:parts:1'))).settings)
    await eventually(() =>
      expect(delivered.map(({id, text}) => `${id} ${text}`)).toEqual([`${id}-1 first`, `${id}-2 second`])
    )
  })

  test('a later bundle waits, and is not taken for a message', async (context) => {
    const {settings, queue} = await holding(context, '_ingestion', bundle('rehl7:parts:2'))
    const {logs, delivered} = await running(settings)
    await eventually(() => expect(JSON.stringify(logs)).toContain(`format 2 of the parts of ${id}, ${remedy}`))
    expect([delivered, (await queue.count()).waiting]).toEqual([[], new Map([['_ingestion', 1]])])
  })

  test('a replay skips the parts that a stored note says were delivered', async (context) => {
    const bytes = Buffer.from(result('A', ['P1', 5], ['P2', 6]), 'latin1')
    // Frozen: the first of the two parts has been delivered.
    const {settings} = await holding(context, 'out', {format: 'hl7', bytes, delivered: 'UfnTsAiVyGjhPvJpaEh61a AQ'})
    const sent = []
    const destination = (message) => void sent.push(message.get('PID-3'))
    await running({...settings, routes: [{name: 'out', steps: [{kind: 'split', by: 'PATIENT_RESULT'}], destination}]})
    await eventually(() => expect(sent).toEqual(['P2']))
  })
})

test('the time of a loss of history on NATS opens', async (context) => {
  const {manager, settings} = await restoredStreams(context)
  await manager.jetstream().publish('rehl7.test.state.dropped', '1797742000000')
  const queue = await openQueue({...settings, name: 'test', retention})
  onTestFinished(() => queue.close())
  expect((await queue.history.extent()).since).toBe(1797742000000)
})

describe('a later format on NATS', () => {
  const fault = (kind) => `Unexpected format 2 of stream rehl7-${kind}-test, ${remedy}`
  const contents = (manager, ...kinds) =>
    Promise.all(
      kinds.map(async (kind) => {
        const {config, state} = await manager.streams.info(`rehl7-${kind}-test`)
        return [config, state.messages, state.last_seq]
      })
    )

  test.for(['entries', 'dead'])('of the stream of %s keeps the queue from opening', async (kind, context) => {
    const {settings} = await restoredStreams(context, kind)
    await expect(openQueue({...settings, name: 'test'})).rejects.toThrow(fault(kind))
  })

  test('of the state holds the routes back, since they may be paused', async (context) => {
    const {manager, settings} = await restoredStreams(context, 'state')
    const before = await contents(manager, 'state')
    const queue = await openQueue({...settings, name: 'test'})
    onTestFinished(() => queue.close())
    await queue.consume('ward', async () => ({kind: 'done'}), {concurrency: 1})
    for (const act of [() => queue.setPaused('ward', false), () => queue.mark('ward', {lastSuccess: 1})])
      await expect(act()).rejects.toThrow(fault('state'))
    const {stalled, waiting} = await queue.count()
    expect([stalled, waiting.get('ward')]).toEqual([expect.stringContaining(fault('state')), 1])
    expect(await contents(manager, 'state')).toEqual(before)
  })

  test('of the audit log refuses an operation', async (context) => {
    const {manager, settings} = await restoredStreams(context, 'audit')
    const before = await contents(manager, 'audit')
    const {operations} = await operating({...settings, name: 'test'})
    await expect(operations.resume('ward', actor)).rejects.toThrow(fault('audit'))
    expect(await contents(manager, 'audit')).toEqual(before)
  })

  test.for([
    ['history', '1s'],
    ['history', undefined],
    ['keys', '1s'],
    ['keys', undefined]
  ])('of the %s is neither changed nor erased with a retention of %s', async ([kind, history], context) => {
    const {manager, settings} = await restoredStreams(context, kind)
    const before = await contents(manager, 'history', 'keys')
    const {ask, delivered, logs, engine} = await running({...settings, retention: {history}})
    await ask(admission('1'))
    await eventually(() => expect([delivered.length, JSON.stringify(logs).includes(fault(kind))]).toEqual([1, true]))
    await engine.close()
    expect(await contents(manager, 'history', 'keys')).toEqual(before)
  })
})

describe('a later format of the history beside a SQLite queue', () => {
  test.for([
    ['has expired', '1000-2000-1000.db', {history: '1s'}],
    ['is over the size', `1000-${Date.now()}-86400000.db`, {history: '1d', historySize: 65_536}],
    ['is off', '1000-2000-1000.db', {}]
  ])('is named in the log, and stays when it %s', async ([, name, retention]) => {
    const {directory, path, before} = laterHistory(name)
    const {ask, logs, engine} = await running({directory, retention})
    await ask(admission('1'))
    await eventually(() => expect(JSON.stringify(logs)).toContain(`${name}, ${remedy}, or delete it`))
    await engine.close()
    expect(readFileSync(path).equals(before)).toBe(true)
  })

  test('is named by the status, a search and an id that is not found', async () => {
    const {directory, path} = laterHistory(historyFile.split('/')[1])
    const {operations, show} = await operating({name: 'test', directory, retention})
    const fault = `A part of the history cannot be read: Unexpected format 2 of ${path}, ${remedy}, or delete it`
    expect((await operations.status()).history.fault).toBe(fault)
    expect(await operations.search({}, actor)).toMatchObject({rows: [], fault})
    await expect(show('20261220T045622690Z-0000-f1e5a3b5')).rejects.toThrow(fault)
  })

  test('keeps a file of an unknown name when the history is off', async () => {
    const directory = folderWith({'.rehl7/test.db.history/dropped': '1', '.rehl7/test.db.history/a.log': 'kept'})
    await (await running({directory})).engine.close()
    expect(readdirSync(join(directory, '.rehl7/test.db.history'))).toEqual(['a.log'])
  })
})

describe('the notes beside a queue', () => {
  const later = '{"formatVersion":2}'

  test('a record of the running code of format 1 opens', () => {
    const directory = folderWith({'.rehl7/test.code.json': '', 'same.mjs': 'abc', 'changed.mjs': 'abcd'})
    // Frozen, but for what names this machine.
    const record = `{"formatVersion":1,"host":HOST,"pid":PID,"watching":true,"files":[[SAME,"ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0"],[CHANGED,"ungWv48Bz-pBQUDeXa4iI7ADYaOWF3qctBD_YfIAFa0"]]}`
    const [SAME, CHANGED] = [join(directory, 'same.mjs'), join(directory, 'changed.mjs')]
    const here = {HOST: hostname(), PID: process.pid, SAME, CHANGED}
    const filled = record.replace(/HOST|PID|SAME|CHANGED/g, (name) => JSON.stringify(here[name]))
    writeFileSync(join(directory, '.rehl7/test.code.json'), filled)
    expect(oldCodeNotice({name: 'test', directory})).toBe(
      "The running code is the old one: changed.mjs changed after it was loaded. The channel's log says when it has reloaded, or why it cannot"
    )
  })

  test('a later record of the running code is named, and stays', async () => {
    const directory = folderWith({
      '.rehl7/test.code.json': later,
      'c.yaml': 'name: test\nsource: {kind: mllp, port: 0}\nroutes: [{name: a, destination: {kind: folder, path: a}}]'
    })
    const [path, logs] = [join(directory, '.rehl7/test.code.json'), []]
    await (await serve(await loadChannel(join(directory, 'c.yaml')), {logger: loggerInto(logs)})).close()
    const warning = `Unexpected format 2 of ${path}, ${remedy}, or delete it if that has stopped`
    expect(logs.filter(({level}) => level === 'warn')).toMatchObject([{msg: warning}])
    expect([oldCodeNotice({name: 'test', directory}), readFileSync(path, 'utf8')]).toEqual([warning, later])
  })

  test('a record of folders of format 1 opens', async () => {
    const directory = folderWith({'.rehl7/test.folders.json': '', 'share/.keep': ''})
    // Frozen, but for the paths.
    const record = '{"formatVersion":1,"folders":{"@gone":{},"@share":{"mount":"@share"}}}'
    const filled = record.replace(/"@(\w+)"/g, (_, name) => JSON.stringify(join(directory, name)))
    writeFileSync(join(directory, '.rehl7/test.folders.json'), filled)
    const routes = ['gone', 'share'].map((name) => ({name, destination: {kind: 'folder', path: name}}))
    const {logs} = await running({directory, routes})
    expect(logs.flatMap(({error}) => error?.split(' ', 3).join(' ') ?? []).sort()).toEqual([
      'Cannot find the',
      'Nothing is mounted'
    ])
    expect(existsSync(join(directory, 'gone'))).toBe(false)
  })

  test('a later record of folders keeps the channel from starting, and stays', async () => {
    const directory = folderWith({'.rehl7/test.folders.json': later})
    const routes = [{name: 'out', destination: {kind: 'folder', path: 'out'}}]
    await expect(running({directory, routes})).rejects.toThrow(`test.folders.json, ${remedy}`)
    expect(readFileSync(join(directory, '.rehl7/test.folders.json'), 'utf8')).toBe(later)
  })

  test("a listener's later note keeps it from starting, and stays", async () => {
    const cwd = folderWith({'inbox/.rehl7/listen.json': later})
    const listener = start(process.execPath, [bin, 'listen', '--port', '0'], {cwd})
    expect([await listener.exited, listener.stderr]).toEqual([2, expect.stringContaining(`listen.json, ${remedy}`)])
    expect(readFileSync(join(cwd, 'inbox/.rehl7/listen.json'), 'utf8')).toBe(later)
  })
})
