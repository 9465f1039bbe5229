// What is special to NATS. The contract of all queues, and the test on a cluster, are in the top-level `test` folder.
import {jetstreamManager} from '@nats-io/jetstream'
import {connect} from '@nats-io/transport-node'
import {openQueue} from '@rehl7/channel'
import {expect, onTestFinished, test} from 'vitest'
import {natsServers} from '../../../test/support/nats.js'
import {eventually, freePort, host} from '../../../test/support/network.js'
import {natsQueue} from '../dist/index.js'

async function open(settings) {
  const queue = await openQueue({name: 'test', queue: natsQueue({replicas: 1, ...settings})})
  onTestFinished(() => queue.close())
  return queue
}

test('streams of format 1 open, with their entries and dead letters', async (context) => {
  const {servers} = await natsServers(context, 1)
  const connection = await connect({servers})
  onTestFinished(() => connection.close())
  const manager = await jetstreamManager(connection)
  // Frozen: every later version must read these names and records.
  const common = {description: '{"formatVersion":1,"partitions":8}', discard: 'new'}
  const details = '{"id":"1","key":"P1","format":"hl7","receivedAt":"2026-03-01T10:15:00.000Z","origin":"a"}'
  await manager.streams.add({
    ...common,
    name: 'rehl7-entries-test',
    subjects: ['rehl7.test.entries.*.*'],
    retention: 'workqueue'
  })
  await manager.streams.add({
    ...common,
    name: 'rehl7-dead-test',
    subjects: ['rehl7.test.dead.*'],
    max_msgs_per_subject: 1
  })
  await manager.jetstream().publish('rehl7.test.entries.out.1', `${details}\nfirst`)
  await manager
    .jetstream()
    .publish(
      'rehl7.test.dead.x',
      `{"id":"x","route":"out","cause":"failed","reasons":[],"attempts":1,"failedAt":"2026-03-01T10:15:01.000Z","entry":${details}}\nsecond`
    )

  const queue = await open({servers})
  await queue.replay('x')
  const {state} = await manager.streams.info('rehl7-entries-test', {subjects_filter: '>'})
  expect(state.subjects).toEqual({'rehl7.test.entries.out.1': 2})
  const seen = []
  await queue.consume('out', async ({bytes}) => seen.push(bytes.toString()) && {kind: 'done'}, {concurrency: 1})
  await eventually(() => expect(seen).toEqual(['first', 'second']))
})

test('refuses another number of partitions, and a message that the server could not keep as a dead letter', async (context) => {
  const {servers} = await natsServers(context, 1)
  const queue = await open({servers})
  await expect(open({servers, partitions: 4})).rejects.toThrow('"partitions":8}, expected')
  await expect(queue.add({id: '1', key: '', bytes: Buffer.alloc(1_000_000)}, ['out'])).rejects.toThrow(
    'raise `max_payload`'
  )
})

test('says when there is no server', async () => {
  await expect(open({servers: [`${host}:${await freePort()}`]})).rejects.toThrow('Cannot connect to NATS')
})
