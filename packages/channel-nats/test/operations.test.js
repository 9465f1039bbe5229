// Pauses among several workers, and accounts that allow only the two streams of the queue.
import {setTimeout as sleep} from 'node:timers/promises'
import {describe, expect, test} from 'vitest'
import {natsServers, natsVersions} from '../../../test/support/nats.js'
import {eventually} from '../../../test/support/network.js'
import {collect, done, drained, entries, entry, letter, letters, open, operator} from './queues.js'

const streams = [entries, letters]
const allowed = [
  '$JS.API.INFO',
  '$JS.ACK.>',
  'rehl7.test.entries.>',
  'rehl7.test.dead.>',
  `$JS.API.CONSUMER.*.${entries}.>`,
  `$JS.API.CONSUMER.*.*.${entries}.>`,
  ...streams.flatMap((name) => [`$JS.API.STREAM.*.${name}`, `$JS.API.STREAM.MSG.GET.${name}`])
]
const account = (limits, permissions = '') =>
  `accounts {A {jetstream {${limits}}, users [{user: a, password: b, ${permissions}}]}}, no_auth_user: a`
const line = {at: '2026-03-01T10:15:00.000Z', channel: 'test', who: 'a', from: 'b', action: 'pause', details: {}}

describe.each(natsVersions)('%s', (version) => {
  test('a pause holds on every worker, and costs a message in hand no attempt', async (context) => {
    const {servers} = await natsServers(context, 1, {version})
    const [command, ...workers] = [await open({servers}), await open({servers}), await open({servers})]
    const seen = []
    const work = async ({id}, attempt) => seen.push([id, attempt]) && done
    await workers[0].consume('out', work, {concurrency: 1})
    // Its request for a message is still open, and so it is handed this one.
    await workers[0].setPaused('out', true)
    await command.add(entry('1'), ['out'])
    await workers[1].consume('out', work, {concurrency: 1})
    await command.add(entry('2'), ['out'])
    await sleep(1200)
    await workers[0].close()
    expect(seen).toEqual([])
    expect(await command.routeStates()).toEqual(new Map([['out', {paused: true, oldest: '2026-03-01T10:15:00.000Z'}]]))
    await command.setPaused('out', false)
    await drained(command)
    expect(seen).toEqual([
      ['1', 1],
      ['2', 1]
    ])
  })

  test('a route is resumed although what waited has taken all storage', async (context) => {
    const {servers} = await natsServers(context, 1, {version, settings: 'jetstream {max_file_store: 300000}'})
    const [command, worker] = [await open({servers}), await open({servers})]
    await command.setPaused('out', true)
    const seen = await collect(worker)
    await worker.add(entry('1', 300_000), ['out'])
    await expect(worker.add(entry('2'), ['out'])).rejects.toThrow('insufficient resources')
    await command.setPaused('out', false)
    await eventually(() => expect(seen).toEqual(['1']))
  })

  test('old marks and pauses are kept, and do not hold the start of their stream back', async (context) => {
    const {servers} = await natsServers(context, 1, {version})
    const queue = await open({servers})
    await queue.setPaused('other', true)
    for (let count = 1; count <= 1000; count++) await queue.mark('out', {lastSuccess: count})
    expect(Object.fromEntries(await queue.routeStates())).toEqual({other: {paused: true}, out: {lastSuccess: 1000}})
    expect((await (await operator(servers)).streams.info('rehl7-state-test')).state.first_seq).toBeGreaterThan(1000)
  })

  test('finds a waiting entry that is out of the order of ids', async (context) => {
    const {servers} = await natsServers(context, 1, {version})
    const queue = await open({servers})
    const ids = ['m5', 'm2', 'm3', 'm8', 'm9', 'm1']
    for (const id of ids) await queue.add(entry(id), ['out', 'other'])
    for (const id of ids) expect(await queue.holds('out', entry(id))).toBe(true)
    expect(await queue.holds('out', entry('m4'))).toBe(false)
    expect(await queue.holds('third', entry('m5'))).toBe(false)
  })

  test('of two corrections at once, one is queued and the other is told so', async (context) => {
    const {servers} = await natsServers(context, 1, {version})
    const [one, other] = [await open({servers}), await open({servers})]
    await one.addDeadLetter(letter(entry('1')))
    const results = await Promise.all([one.replayAs('x1', entry('a')), other.replayAs('x1', entry('b'))])
    const seen = await collect(one)
    await drained(one)
    expect(seen).toEqual(['a', 'b'].filter((_, index) => results[index]))
    expect(seen).toHaveLength(1)
  })

  test.for([
    ['permissions', account('', `permissions {publish ${JSON.stringify(allowed)}}`)],
    ['limits', account('max_streams: 2')]
  ])('an account whose %s allow no other streams still delivers', async ([, settings], context) => {
    const {servers} = await natsServers(context, 1, {version, settings})
    const queue = await open({servers})
    const seen = await collect(queue)
    for (const lastSuccess of [1, 2])
      await expect(queue.mark('out', {lastSuccess})).rejects.toThrow(/Permissions Violation|maximum number of streams/)
    await expect(queue.setPaused('out', true)).rejects.toThrow('Cannot keep a pause in stream rehl7-state-test')
    expect(await queue.audit(line)).toBe('refused')
    const tracing = await open({servers, retention: {history: '1h'}})
    await expect(tracing.history.write([{id: '1', at: Date.now(), facts: {}}])).rejects.toThrow(
      'Cannot write to stream'
    )

    for (const id of ['1', '2']) await queue.addDeadLetter(letter(entry(id)))
    expect([await queue.discard('x1'), await queue.replay('x2')]).toEqual([true, true])
    await queue.add(entry('3'), ['out', 'other'])
    await eventually(() => expect(seen).toEqual(['2', '3']))
    expect((await queue.routeStates()).get('other')).toEqual({oldest: '2026-03-01T10:15:00.000Z'})
    expect(await queue.count()).toMatchObject({deadLetters: 0})
    expect(queue.errors).toEqual([])
    expect(queue.warnings).toEqual([expect.stringContaining('Cannot use stream rehl7-state-test')])
  })

  test('makes no stream before it is needed, and gives each the limit that an account demands', async (context) => {
    const {servers} = await natsServers(context, 1, {version, settings: account('max_bytes_required: true')})
    const manager = await operator(servers)
    const queue = await open({servers, maxSize: 2_000_000, retention: {history: '1h', historySize: 2_000_000}})
    await collect(queue)
    expect([await queue.routeStates(), await queue.history.read('1')]).toEqual([new Map(), []])
    expect((await manager.streams.names().next()).sort()).toEqual([letters, entries])
    await queue.history.write([{id: '1', at: Date.now(), facts: {}}])
    expect(await queue.history.read('1')).toHaveLength(1)
    await queue.audit(line)
    expect((await manager.streams.getMessage('rehl7-audit-test', {seq: 1})).json()).toEqual({formatVersion: 1, ...line})
    await expect(manager.streams.purge('rehl7-audit-test')).rejects.toThrow('not permitted')
  })
})
