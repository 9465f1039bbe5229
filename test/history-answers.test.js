// Whether a patient's result reached a route, on each kind of queue.
import {DeliveryError, openQueue} from '@rehl7/channel'
import {parse} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {all, running} from './support/channels.js'
import {admission, eventually} from './support/network.js'
import {actor, operating, traced} from './support/operations.js'
import {storages} from './support/storages.js'

const order = (code) => `OBR|1|||${code}\rOBX|1|NM|${code}||1\r`
const results = (...patients) =>
  `MSH|^~\\&|||||20260301||ORU^R01|R|P|2.5.1\r${patients.map((id) => `PID|1||${id}\r${order('K')}`).join('')}`
const accept = () => undefined
const split = {kind: 'split', by: 'PATIENT_RESULT'}
const not = (patient) => (message) => message.get('PID-3.1') !== patient
const refusing = (patient) => (message) => {
  if (message.get('PID-3.1') === patient) throw new DeliveryError('Refused', {permanent: true})
}
const editing = (edit) => ({kind: 'transformer', transform: ({text}) => ({format: 'hl7', body: parse(edit(text))})})
const withoutT2 = editing((text) => text.replace(/PID\|1\|\|T2.*/s, ''))
const renaming = editing((text) => text.replaceAll('||T', '||W'))
const asJson = {kind: 'transformer', transform: () => ({format: 'json', body: {}})}

describe.each(Object.entries(storages))('%s', (_, storage) => {
  test.for([
    ['split and filtered on arrival', [split, not('T2')], [], 'step 2 of ingestion'],
    ['split on arrival and filtered in the route', [split], [not('T2')], 'step 1 of the route'],
    ['split and filtered in the route', [], [split, not('T2')], 'step 2 of the route'],
    ['removed on arrival', [withoutT2], [], 'step 1 of ingestion'],
    ['removed in the route', [], [withoutT2], 'step 1 of the route'],
    ['renamed on arrival', [renaming], [split, not('W2')], 'step 2 of the route'],
    ['renamed in the route', [split], [renaming, not('W2')], 'step 2 of the route'],
    ['filtered before the rest becomes JSON', [split], [not('T2'), asJson], 'step 1 of the route']
  ])('a patient who is %s is not shown as delivered', async ([, ingestion, steps, step], context) => {
    const routes = [{name: 'ward', steps, destination: accept}]
    const {ask, listed, rows, show} = await traced({...(await storage(context)), ingestion, routes})
    await ask(results('T1', 'T2'))
    const [{id}] = await listed([{routes: {ward: 'mixed'}, mixed: {ward: {delivered: 1, filtered: 1}}}])
    expect(await rows({patient: 'T1'})).toMatchObject([{patient: 'T1', routes: {ward: 'delivered'}}])
    expect(await rows({patient: 'T2'})).toMatchObject([{patient: 'T2', routes: {ward: 'filtered'}}])
    expect(await rows({patient: 'T2', route: 'ward', outcome: 'delivered'})).toEqual([])
    for (const outcome of ['delivered', 'filtered', 'mixed']) expect(await rows({outcome})).toHaveLength(1)
    expect((await show(id)).parts.filter(({outcome}) => outcome === 'filtered')).toMatchObject([
      {route: 'ward', patients: expect.arrayContaining(['T2']), step: expect.stringContaining(step)}
    ])
  })

  test('each route answers for parts of parts, written identifiers and patients that cannot be followed', async (context) => {
    const routes = [
      {name: 'ward', steps: [split, renaming], destination: refusing('W2')},
      {
        name: 'lab',
        steps: [split, {kind: 'split', by: 'ORDER_OBSERVATION'}, {where: 'OBR-4 = K'}],
        destination: accept
      },
      {name: 'web', steps: [asJson], destination: accept}
    ]
    const {ask, listed, rows, show, operations} = await traced({...(await storage(context)), routes})
    await ask(results('T1', 'T2') + order('NA'))
    const second = {
      routes: {ward: 'undeliverable', lab: 'mixed', web: 'unknown'},
      mixed: {lab: {delivered: 1, filtered: 1}}
    }
    const [{id}] = await listed([second], {patient: 'T2'})
    await listed([second], {patient: 'W2'})
    await listed([{routes: {web: 'delivered'}, mixed: {lab: {delivered: 2, filtered: 1}}}])
    await operations.replay((await show(id)).deadLetters[0].id, {corrected: Buffer.from(results('T3'))}, actor)
    await listed([{routes: {ward: 'discarded'}}], {patient: 'T2'})
    expect(await rows({patient: 'T1'})).toMatchObject([{routes: {ward: 'delivered', lab: 'delivered'}}])
  })

  test('what waits or is a dead letter is found without any record of it', async (context) => {
    const routes = [{name: 'ward', destination: refusing('T2')}]
    const ingestion = [split, {kind: 'segments', required: ['OBX']}]
    const settings = {...(await storage(context)), name: 'test', routes, ingestion}
    const {ask, engine, letters} = await running(settings)
    const {operations, listed, rows, show} = await operating({...settings, retention: {history: '1d'}})
    await ask(results('T2'))
    await ask(admission('bad'))
    await eventually(async () => expect(await letters()).toHaveLength(2))
    await operations.pause('ward', actor)
    await engine.close()
    const paused = await running(settings)
    await paused.ask(results('T3', 'T4'))
    await paused.engine.close()

    expect(await rows({patient: 'T4', outcome: 'waiting'})).toMatchObject([{routes: {ward: 'waiting'}}])
    await traced(settings)
    const [, , {id}] = await listed([
      {patients: ['T3', 'T4'], routes: {ward: 'waiting'}},
      {controlId: 'bad', outcome: 'invalid'},
      {patient: 'T2', routes: {ward: 'undeliverable'}}
    ])
    expect(await rows({where: 'PID-3.1 = T4'})).toHaveLength(1)
    const [letter] = (await show(id)).deadLetters
    await expect(operations.discard(id, actor)).rejects.toThrow(`whose dead letter is \`${letter.id}\` on ward`)
    await operations.discard(letter.id, actor)
    expect(await rows({patient: 'T2'})).toMatchObject([{routes: {ward: 'discarded'}}])
  })

  test('a message that was corrected is not resent to that route, nor is a copy of it', async (context) => {
    const routes = [
      {name: 'ward', destination: refusing('Typo')},
      {name: 'lab', destination: accept}
    ]
    const {ask, listed, letters, operations} = await traced({...(await storage(context)), routes})
    const correct = async (patient) => {
      await eventually(async () => expect(await letters()).toHaveLength(1))
      return (await operations.replay((await letters())[0].id, {corrected: Buffer.from(results(patient))}, actor)).id
    }
    await ask(results('Typo'))
    const [{id}] = await listed([{routes: {ward: 'undeliverable'}}])
    await correct('Typo')
    const last = await correct('T1')
    const copy = await operations.resend(id, {route: 'lab'}, actor)
    for (const [old, route] of [[id], [id, 'ward'], [copy.id, 'ward']])
      await expect(operations.resend(old, {route}, actor)).rejects.toThrow(`Resend \`${last}\``)
    await operations.resend(last, {}, actor)
    await listed([{routes: {ward: 'delivered'}}, {routes: {ward: 'delivered'}}], {patient: 'T1'})
  })

  test.for([
    [
      'on arrival',
      {ingestion: [refusing('T1')], routes: [{name: 'ward', destination: accept}]},
      (outcome) => ({outcome})
    ],
    ['on a route', {routes: [{name: 'ward', destination: refusing('T1')}]}, (ward) => ({routes: {ward}})],
    [
      'under new identifiers',
      {ingestion: [renaming], routes: [{name: 'ward', destination: refusing('W1')}]},
      (ward) => ({routes: {ward}}),
      'W'
    ]
  ])(
    'a patient who is left out of a correction %s is not shown as corrected',
    async ([, settings, row, prefix = 'T'], context) => {
      const {ask, listed, letters, operations} = await traced({...(await storage(context)), ...settings})
      await ask(results('T1', 'T2'))
      await eventually(async () => expect(await letters()).toHaveLength(1))
      await listed([{}])
      const corrected = Buffer.from(results(`${prefix}2`))
      const {id, warnings} = await operations.replay((await letters())[0].id, {corrected}, actor)
      expect(warnings[0]).toContain(`The dead letter held the patient ${prefix}1.`)
      await listed([row('discarded')], {patient: 'T1'})
      expect((await operations.search({patient: 'T1'}, actor)).warnings).toEqual([expect.stringContaining(id)])
      const kept = await operations.search({patient: 'T2'}, actor)
      expect([kept.rows.at(-1), kept.warnings]).toMatchObject([row('corrected'), []])
    }
  )

  test('a search names the dead letters in which it cannot read what is sought', async (context) => {
    const {ask, letters, operations, channel} = await traced({...(await storage(context)), ingestion: [refusing('T1')]})
    const warnings = async (search) => (await operations.search(search, actor)).warnings
    await ask(results('T1'))
    expect(await warnings({patient: 'T9'})).toEqual([])
    await ask(results('T1').trimEnd() + results('T2'))
    const [, joined] = await letters()
    const damaged = {...joined, id: 'damaged', entry: {...joined.entry, bytes: Buffer.from(`BTS|1${results('T9')}`)}}
    const queue = await openQueue(channel)
    await queue.addDeadLetter(damaged).finally(() => queue.close())
    expect(await warnings({patient: 'T9'})).toEqual([
      `1 dead letter of this time holds a message whose patient cannot be read: ${damaged.id}. Look with \`rehl7 dead-letters list\` and \`show\``
    ])
    expect(await warnings({controlId: 'X'})).toEqual([expect.stringMatching(`^2 dead letters .*${joined.id}`)])
    for (const search of [{}, {patient: 'T9', until: '1h'}]) expect(await warnings(search)).toEqual([])

    const correct = (text) => operations.replay(joined.id, {corrected: Buffer.from(text)}, actor)
    await expect(correct(results('T1') + results('T2'))).rejects.toThrow("send the rest to the channel's source")
    expect((await correct(results('T1'))).warnings[0]).toContain('T2 and a message that starts inside a segment')
  })

  test('a start without the history keeps it, warns once, and leaves a gap', async (context) => {
    const settings = await storage(context)
    const first = await traced(settings)
    await first.ask(admission('1'))
    await first.listed([{routes: {out: 'delivered'}}])
    await first.engine.close()
    const off = await running(settings)
    await eventually(async () => expect((await first.operations.status()).history.gaps).toHaveLength(1))
    await off.engine.close()
    expect(off.logs.filter(({level}) => level === 'warn')).toMatchObject([
      {msg: expect.stringMatching(/history is off/)}
    ])
    const {operations} = await traced(settings)
    await eventually(async () =>
      expect(await operations.search({}, actor)).toMatchObject({
        rows: [{controlId: '1'}],
        gaps: [{to: expect.any(String)}]
      })
    )
  })

  test('a history that is off is erased when its own retention ends', async (context) => {
    const channel = {...(await storage(context)), name: 'test'}
    const first = await traced({...channel, retention: {history: '2s'}})
    await first.ask(admission('1'))
    await first.engine.close()
    await running(channel)
    await eventually(async () => {
      const queue = await openQueue({...channel, retention: {history: '1d'}})
      const left = [await all(queue.history.find({})), (await queue.history.extent()).size]
      await queue.close()
      expect(left).toEqual([[], 0])
    }, 10_000)
  })
})
