// What an operator does to a channel.
import {mkdirSync, readdirSync, readFileSync, statSync} from 'node:fs'
import {join} from 'node:path'
import Database from 'libsql'
import {expect, test} from 'vitest'
import {all, ids, running} from '../../../test/support/channels.js'
import {folderWith} from '../../../test/support/command.js'
import {admission, eventually} from '../../../test/support/network.js'
import {actor, filesWith, operating, traced} from '../../../test/support/operations.js'
import {skipOnWindows} from '../../../test/support/programs.js'
import {DeliveryError, openQueue} from '../dist/index.js'

const auditLog = ({directory}) => join(directory, '.rehl7/test.db.audit.jsonl')
const audited = (channel) => readFileSync(auditLog(channel), 'utf8').trim().split('\n').map(JSON.parse)
const noQuill = {kind: 'validator', validate: (message) => ({valid: message.get('PID-5.1') !== 'Quill'})}

async function withLetter(settings) {
  const run = await traced(settings)
  await run.ask(admission('1'))
  await eventually(async () => expect(await run.letters()).toHaveLength(1))
  const [letter] = await all(run.operations.deadLetters({}, actor))
  return {...run, letter}
}

test('a resend goes to one route or all under a new name, also when it is asked for while the channel is down', async () => {
  const routes = ['a', 'b'].map((name) => ({name, destination: {kind: 'folder', path: name}}))
  const {ask, listed, operations, show, engine, channel} = await traced({routes})
  await ask(admission('1'))
  const [{id}] = await listed([{routes: {a: 'delivered', b: 'delivered'}}])
  const one = await operations.resend(id, {route: 'a'}, actor)
  const [{routes: reached}] = await listed([{id: one.id, resendOf: id, routes: {a: 'delivered'}}, {id}])
  expect(reached).toEqual({a: 'delivered'})
  await engine.close()
  const both = await operations.resend(id, {}, actor)
  expect((await show(both.id)).outcome).toBe('queued')
  await traced({routes, directory: channel.directory})
  await listed([{id: both.id, outcome: 'stored', routes: {a: 'delivered', b: 'delivered'}}, {}, {}])
  const files = (route) => readdirSync(join(channel.directory, route))
  expect([files('a'), files('b')]).toEqual([
    [id, one.id, both.id].map((each) => `${each}-a.hl7`),
    [id, both.id].map((each) => `${each}-b.hl7`)
  ])
  expect((await show(id)).actions).toMatchObject([
    {action: 'resend', who: 'mira', route: 'a', as: one.id},
    {action: 'resend', as: both.id}
  ])
})

test.each([
  ['the channel', {ingestion: [noQuill]}, {outcome: 'discarded'}],
  ['a route', {routes: [{name: 'out', steps: [noQuill], destination: () => undefined}]}, {routes: {out: 'discarded'}}]
])('a dead letter of %s is discarded once', async (_, settings, row) => {
  const {operations, letter, letters, listed} = await withLetter(settings)
  expect(letter).toMatchObject({controlId: '1', type: 'ADT^A01', patient: 'P1'})
  await operations.discard(letter.id, actor)
  await expect(operations.discard(letter.id, actor)).rejects.toMatchObject({code: 'unknown-dead-letter'})
  expect(await letters()).toEqual([])
  await listed([row])
})

test('a corrected message takes the place of a refused one, and a bad correction changes nothing', async () => {
  const {operations, letter, letters, listed, delivered} = await withLetter({
    source: {kind: 'mllp', port: 0, encoding: 'windows-1252'},
    ingestion: [noQuill]
  })
  const replay = (text, encoding) => operations.replay(letter.id, {corrected: Buffer.from(text, encoding)}, actor)
  const mended = admission('1', {name: 'Bäck'})
  for (const text of ['', 'Not a message', admission('1') + admission('2'), mended])
    await expect(replay(text, 'utf8')).rejects.toMatchObject({code: 'invalid-input'})
  expect(await letters()).toHaveLength(1)
  const {id} = await replay(mended, 'latin1')
  await listed([{id, correctionOf: letter.entry.id, routes: {out: 'delivered'}}, {outcome: 'corrected'}])
  expect([await letters(), delivered.map((message) => message.get('PID-5'))]).toEqual([[], ['Bäck']])
})

test('neither the correction of a dead letter of a route nor its resend takes the steps of the channel again', async () => {
  const names = []
  const {operations, letter, listed} = await withLetter({
    ingestion: [{kind: 'transformer', transform: (message) => message.set('PID-5.2', `${message.get('PID-5.2')}!`)}],
    routes: [{name: 'out', steps: [noQuill], destination: (message) => void names.push(message.get('PID-5.2'))}]
  })
  const corrected = Buffer.from(Buffer.from(letter.entry.bytes).toString().replace('Quill', 'Thorne'))
  const {id} = await operations.replay(letter.id, {corrected}, actor)
  await operations.resend(id, {}, actor)
  await listed([{routes: {out: 'delivered'}}, {id, routes: {out: 'delivered'}}, {routes: {out: 'corrected'}}])
  expect(names).toEqual(['Ada!', 'Ada!'])
})

test('a replay continues the way of its message', async () => {
  let count = 0
  const destination = () => (count++ ? undefined : Promise.reject(new DeliveryError('No', {permanent: true})))
  const {operations, letter, listed, show} = await withLetter({routes: [{name: 'out', destination}]})
  const {id} = await operations.replay(letter.id, {}, actor)
  await listed([{id, routes: {out: 'delivered'}}])
  expect(await show(id)).toMatchObject({
    attempts: [{outcome: 'undeliverable', reasons: ['No']}, {outcome: 'delivered'}],
    actions: [{action: 'replay'}],
    deadLetters: []
  })
})

test('a pause lasts through a restart, and a wait past `maxWait` is unhealthy, all without a history', async () => {
  const first = await running()
  const {operations} = await operating(first.channel)
  await first.engine.close()
  await operations.pause('out', actor)
  const {ask, delivered, monitor, metrics} = await running({directory: first.channel.directory, maxWait: '300ms'})
  await ask(admission('1'))
  await eventually(async () => expect((await monitor('/health')).status).toBe(503))
  expect(Number(/^rehl7_oldest_waiting_seconds.*"out"} (.*)/m.exec(await metrics())[1])).toBeGreaterThan(0.3)
  const [route] = (await operations.status()).routes
  expect([route, route.age > 300, delivered]).toMatchObject([{route: 'out', waiting: 1, paused: true}, true, []])
  await operations.resume('out', actor)
  const idle = {waiting: 0, paused: false, age: undefined, lastSuccess: expect.any(String), lastFailure: undefined}
  await eventually(async () => expect((await operations.status()).routes).toMatchObject([idle]))
  expect([ids(delivered), (await monitor('/health')).status]).toEqual([['1'], 200])
})

test('the last failure quotes no message', async () => {
  const {ask, operations} = await traced({
    routes: [{name: 'out', destination: () => Promise.reject(new Error('Quill'))}]
  })
  await ask(admission('1'))
  const failing = {lastFailure: expect.any(String), error: 'Error', lastSuccess: undefined}
  await eventually(async () => expect((await operations.status()).routes).toMatchObject([failing]))
})

test('what is unknown or malformed is refused with a code, and all else is audited without patients', async () => {
  const {operations, ask, delivered, channel, show} = await traced()
  await ask(admission('1', {patient: 'Quillon7'}))
  await eventually(() => expect(delivered).toHaveLength(1))
  const [{id}] = delivered
  await eventually(() => show(id))
  for (const [code, act] of [
    ['unknown-message', () => operations.show('_runs', actor)],
    ['unknown-message', () => operations.resend('nope', {}, actor)],
    ['unknown-route', () => operations.resend(id, {route: 'nope'}, actor)],
    ['unknown-route', () => operations.pause('_ingestion', actor)],
    ['unknown-route', () => operations.search({route: 'nope'}, actor)],
    ['unknown-dead-letter', () => operations.replay('nope', {}, actor)],
    ['invalid-condition', () => operations.search({where: 'PID-8 F'}, actor)],
    ['invalid-option', () => operations.search({since: '2026-02-30'}, actor)],
    ['invalid-option', () => operations.search({patient: ''}, actor)],
    ['invalid-option', () => operations.search({outcome: 'lost'}, actor)],
    ['invalid-option', () => operations.traffic({step: '90s'})]
  ])
    await expect(act()).rejects.toMatchObject({code})
  await operations.search({patient: 'Quillon7'}, actor)
  expect(audited(channel)).toEqual([
    {formatVersion: 1, at: expect.any(String), channel: 'test', ...actor, action: 'show', details: {message: id}},
    {
      formatVersion: 1,
      at: expect.any(String),
      channel: 'test',
      ...actor,
      action: 'search',
      details: {by: ['patient'], found: 1, messages: [id]}
    }
  ])
  skipOnWindows('file modes')
  expect(statSync(auditLog(channel)).mode & 0o777).toBe(0o600)
})

test('what cannot be audited is refused', async () => {
  const {ask, operations, channel, letters} = await traced({ingestion: [noQuill]})
  await ask(admission('1'))
  const [letter] = await letters()
  mkdirSync(auditLog(channel))
  for (const act of [
    () => operations.discard(letter.id, actor),
    () => operations.replay(letter.id, {}, actor),
    () => operations.pause('out', actor),
    () => operations.search({}, actor)
  ])
    await expect(act()).rejects.toMatchObject({code: 'not-audited'})
  expect(await operations.status()).toMatchObject({deadLetters: 1, routes: [{paused: false}]})
})

test('a queue with only the required members runs, and says what it lacks', async () => {
  const directory = folderWith()
  const queue = async () => {
    const inner = await openQueue({name: 'test', directory})
    const names = ['add', 'consume', 'addDeadLetter', 'deadLetters', 'deadLetter', 'replay', 'count', 'close']
    return Object.fromEntries(names.map((name) => [name, inner[name].bind(inner)]))
  }
  await expect(traced({directory, queue})).rejects.toThrow('retention.history: Unexpected setting for a queue without')
  const {ask, channel} = await running({directory, queue, ingestion: [noQuill]})
  await ask(admission('1'))
  const {operations} = await operating(channel)
  const [{id}] = await all(operations.deadLetters({}, actor))
  await expect(operations.discard(id, actor)).rejects.toMatchObject({
    code: 'unsupported',
    reason: expect.stringContaining('`discard`')
  })
  expect(filesWith(directory, 'list-dead-letters')).toEqual(['./.rehl7/test.audit.jsonl'])
})

test('a queue of the first release takes the operations and stays in its format, but not while that release runs', async () => {
  const directory = folderWith()
  const database = new Database(join(directory, 'queue.db'))
  database.exec(readFileSync(new URL('fixtures/queue-1.sql', import.meta.url), 'utf8'))
  const settings = {directory, queue: {kind: 'sqlite', path: 'queue.db'}, retention: {resends: '36500d', history: '7d'}}
  const {operations, listed} = await operating({name: 'test', routes: [{name: 'out'}], ...settings})
  const lock = new Database(join(directory, 'queue.db.lock'))
  lock.exec('PRAGMA journal_mode = MEMORY; BEGIN EXCLUSIVE')
  await expect(operations.pause('out', actor)).rejects.toThrow('runs on an earlier rehl7')
  await expect(running(settings)).rejects.toThrow('running already')
  lock.exec('ROLLBACK')
  await operations.pause('out', actor)
  const {delivered} = await running(settings)
  expect(() => lock.exec('BEGIN EXCLUSIVE')).toThrow('locked')
  expect(await operations.status()).toMatchObject({
    deadLetters: 1,
    routes: [{waiting: 2, oldest: '2026-12-19T01:01:27.175Z'}]
  })
  await operations.resume('out', actor)
  await listed([{controlId: '3', outcome: 'invalid'}, {controlId: '2', routes: {out: 'delivered'}}, {controlId: '1'}], {
    patient: 'P1'
  })
  expect([ids(delivered), database.prepare('PRAGMA user_version').raw().all([])]).toEqual([['1', '2'], [[1]]])
  lock.close()
  database.close()
})
