// The values that a correction replaced are not sent after it, on each kind of queue.
import {setTimeout as sleep} from 'node:timers/promises'
import {DeliveryError, openQueue} from '@rehl7/channel'
import {inOrderOfReceipt, operationsOn} from '@rehl7/channel/internal'
import {describe, expect, onTestFinished, test} from 'vitest'
import {all, running} from './support/channels.js'
import {eventually} from './support/network.js'
import {actor, operating} from './support/operations.js'
import {storages} from './support/storages.js'

const result = (...values) =>
  `MSH|^~\\&|||||20260301||ORU^R01|R|P|2.5.1\r${values.map((value) => `PID|1||P${value}\rOBR|1|||K\rOBX|1|NM|K||${value}\r`).join('')}`
const unnumbered = (...values) => result(...values).replace('|R|P|', '||P|')
const split = {kind: 'split', by: 'PATIENT_RESULT'}
const replaced = (id) => new RegExp(`would bring back the old values.*\`${id}\``)

/** A channel whose routes refuse the values in `refused`, and whose own steps fail on those in `invalid`. */
async function laboratory(storage, {names = ['ward'], steps = [], ingestion = [], history = '1d'} = {}) {
  const [refused, invalid, sent] = [new Set(['41']), new Set(), []]
  const destination = (name) => (message) => {
    if (refused.has(message.get('OBX-5'))) throw new DeliveryError('Refused', {permanent: true})
    sent.push(`${name} ${message.get('OBX-5')}`)
  }
  const check = (message) => {
    if (invalid.has(message.get('OBX-5'))) throw new Error('Implausible')
    return true
  }
  const routes = names.map((name) => ({name, steps, destination: destination(name)}))
  const settings = {...storage, name: 'test', retention: {history}, ingestion: [check, ...ingestion], routes}
  let run = await running(settings)
  const {operations, listed} = await operating(settings)
  const queue = await openQueue(settings)
  onTestFinished(() => queue.close())
  const idle = () => eventually(async () => expect((await queue.count()).waiting.size).toBe(0))
  return {
    refused,
    invalid,
    settings,
    queue,
    listed,
    operations,
    ask: (text) => run.ask(text),
    stop: () => run.engine.close(),
    async start() {
      run = await running(settings)
    },
    /** In the order of their messages. */
    letters: (count) =>
      eventually(async () => {
        await idle()
        const letters = await all(queue.deadLetters())
        expect(letters).toHaveLength(count)
        return letters.sort((a, b) => (`${a.entry.id} ${a.route}` < `${b.entry.id} ${b.route}` ? -1 : 1))
      }),
    sent: (...expected) => eventually(async () => expect(await idle().then(() => sent)).toEqual(expected)),
    correct: async ({id}, text) => (await operations.replay(id, {corrected: Buffer.from(text)}, actor)).id,
    replay: ({id}) => operations.replay(id, {}, actor),
    discard: ({id}) => operations.discard(id, actor),
    resend: async (id, route) => (await operations.resend(id, {route}, actor)).id,
    pause: (route) => operations.pause(route, actor).then(() => sleep(1200)),
    resume: (route) => operations.resume(route, actor)
  }
}

/** Sends a message, and gives its id once the history has it. */
async function received(lab, text, count = 1) {
  await lab.ask(text)
  return (await lab.listed(Array(count).fill({})))[0].id
}

describe.each(Object.entries(storages))('%s', (_, storage) => {
  test.for([
    ['the original', 0, result],
    ['its resend', 1, result],
    ['a message without a control id', 0, unnumbered]
  ])('the letter of %s is corrected only when no other has the old value', async ([, index, message], context) => {
    const lab = await laboratory(await storage(context))
    await lab.resend(await received(lab, message('41')))
    const letters = await lab.letters(2)
    const [mended, twin] = [letters[index], letters[1 - index]]
    await expect(lab.correct(mended, message('4.1'))).rejects.toThrow(`also in the dead letter \`${twin.id}\``)
    await lab.discard(twin)
    const correction = await lab.correct(mended, message('4.1'))
    await lab.sent('ward 4.1')
    for (const {entry} of letters) await expect(lab.resend(entry.id)).rejects.toThrow(replaced(correction))
  })

  test('two letters with the same bytes are known as copies without a history', async (context) => {
    const lab = await laboratory(await storage(context))
    await lab.resend(await received(lab, result('41')))
    const [first, second] = await lab.letters(2)
    const blind = operationsOn({...lab.settings, retention: {}}, lab.queue)
    await expect(blind.replay(first.id, {corrected: Buffer.from(result('4.1'))}, actor)).rejects.toThrow(second.id)
  })

  test('a copy that becomes a dead letter after the correction is not replayed, even after a restart', async (context) => {
    const lab = await laboratory(await storage(context))
    const id = await received(lab, result('41'))
    const [letter] = await lab.letters(1)
    await lab.pause('ward')
    await lab.resend(id)
    await eventually(async () => expect((await lab.queue.count()).waiting).toEqual(new Map([['ward', 1]])))
    const correction = await lab.correct(letter, result('4.1'))
    await lab.resume('ward')
    const [copy] = await lab.letters(1)
    await lab.stop()
    lab.refused.clear()
    await lab.start()
    await expect(lab.replay(copy)).rejects.toThrow(replaced(correction))
    await lab.sent('ward 4.1')
    // An operator who gives a file has chosen its values.
    await lab.correct(copy, result('41'))
    await lab.sent('ward 4.1', 'ward 41')
  })

  test('a resend of the correction that becomes a dead letter is replayed with the new value', async (context) => {
    const lab = await laboratory(await storage(context))
    await lab.ask(result('41'))
    const correction = await lab.correct((await lab.letters(1))[0], result('4.1'))
    await lab.sent('ward 4.1')
    lab.refused.add('4.1')
    await lab.resend(correction)
    const [letter] = await lab.letters(1)
    lab.refused.clear()
    await lab.replay(letter)
    await lab.sent('ward 4.1', 'ward 4.1')
  })

  test('a correction does not overtake a resend that a stopped channel has yet to take', async (context) => {
    const lab = await laboratory(await storage(context))
    const id = await received(lab, result('41'))
    const [letter] = await lab.letters(1)
    await lab.stop()
    const copy = await lab.resend(id)
    await expect(lab.correct(letter, result('4.1'))).rejects.toThrow(`The copy \`${copy}\` of this message is queued`)
    lab.refused.clear()
    await lab.start()
    await lab.sent('ward 41')
    await lab.correct(letter, result('4.1'))
    await lab.sent('ward 41', 'ward 4.1')
  })

  test('what the sender repeated is not resent in place of the corrected message', async (context) => {
    const lab = await laboratory(await storage(context))
    await received(lab, result('41'))
    const duplicate = await received(lab, result('41'), 2)
    const correction = await lab.correct((await lab.letters(1))[0], result('4.1'))
    await expect(lab.resend(duplicate)).rejects.toThrow(replaced(correction))
  })

  test('a refused message that the sender repeats is neither resent nor replayed after its correction', async (context) => {
    const lab = await laboratory(await storage(context))
    lab.invalid.add('41')
    const first = await received(lab, result('41'))
    await lab.ask(result('41'))
    const correction = await lab.correct((await lab.letters(1))[0], result('4.1'))
    await expect(lab.resend(first)).rejects.toThrow(replaced(correction))
    await lab.ask(result('41'))
    await expect(lab.replay((await lab.letters(1))[0])).rejects.toThrow(replaced(correction))
    await lab.sent('ward 4.1')
  })

  test('the correction of a resend that was refused on arrival keeps its route, and can be resent', async (context) => {
    const lab = await laboratory(await storage(context), {names: ['ward', 'lab']})
    lab.invalid.add('41')
    const id = await received(lab, result('41'))
    await lab.discard((await lab.letters(1))[0])
    await lab.resend(id, 'lab')
    const correction = await lab.correct((await lab.letters(1))[0], result('4.1'))
    await lab.listed([{id: correction, routes: {lab: 'delivered'}}], {patient: 'P4.1'})
    await expect(lab.resend(id, 'lab')).rejects.toThrow(replaced(correction))
    await lab.resend(correction, 'ward')
    await lab.sent('lab 4.1', 'ward 4.1')
  })

  test('a correction counts for its own route', async (context) => {
    const lab = await laboratory(await storage(context), {names: ['ward', 'lab']})
    await lab.ask(result('41'))
    const [onLab, onWard] = await lab.letters(2)
    await lab.correct(onWard, result('4.1'))
    await lab.sent('ward 4.1')
    lab.refused.clear()
    await lab.replay(onLab)
    await lab.sent('ward 4.1', 'lab 41')
  })

  test('the correction of one part holds back the copies of that part alone', async (context) => {
    const lab = await laboratory(await storage(context), {ingestion: [split]})
    lab.refused.add('5')
    const id = await received(lab, result('5', '41'))
    const [, letter] = await lab.letters(2)
    await lab.pause('ward')
    await lab.resend(id)
    await eventually(async () => expect((await lab.queue.count()).waiting).toEqual(new Map([['ward', 2]])))
    const correction = await lab.correct(letter, result('4.1'))
    await lab.resume('ward')
    const [, sound, stale] = await lab.letters(3)
    lab.refused.clear()
    await expect(lab.replay(stale)).rejects.toThrow(replaced(correction))
    await lab.replay(sound)
    await lab.sent('ward 4.1', 'ward 5')
  })

  test('a message that its route splits has its copies too', async (context) => {
    const lab = await laboratory(await storage(context), {steps: [split]})
    await lab.resend(await received(lab, result('5', '41')))
    const [first, second] = await lab.letters(2)
    await expect(lab.correct(first, result('5', '4.1'))).rejects.toThrow(second.id)
  })

  test('letters are ordered by the receipt of their originals, however often they failed', async (context) => {
    const lab = await laboratory(await storage(context))
    for (const value of ['1', '2', '3', '1.1']) lab.refused.add(value)
    for (const value of ['1', '2', '3']) await lab.ask(result(value))
    const [first, second, third] = await lab.letters(3)
    await lab.replay(second)
    await lab.correct(first, result('1.1'))
    const [, , corrected] = await lab.letters(3)
    const ordered = await inOrderOfReceipt(lab.queue, [third.id, second.id, corrected.id])
    expect(ordered).toEqual([corrected.id, second.id, third.id])
  })

  test('the correction of a refused message warns of a repeat, and a search names one that came', async (context) => {
    const lab = await laboratory(await storage(context))
    lab.refused.clear()
    lab.invalid.add('41')
    await received(lab, result('41'))
    const corrected = Buffer.from(result('41').replace('K||41', 'K||4.1'))
    const {id, warnings} = await lab.operations.replay((await lab.letters(1))[0].id, {corrected}, actor)
    expect(warnings).toEqual([expect.stringContaining('Tell the sender not to repeat it')])
    await lab.sent('ward 4.1')
    const told = async () => (await lab.operations.search({patient: 'P41'}, actor)).warnings
    expect(await told()).toEqual([])
    lab.invalid.clear()
    const repeat = await received(lab, result('41'), 3)
    expect(await told()).toEqual([expect.stringContaining(`${repeat} came after the correction ${id}`)])
  })

  test('the refusal for a corrected part tells how to send the others, and that way works', async (context) => {
    const lab = await laboratory(await storage(context), {ingestion: [split]})
    const id = await received(lab, result('5', '41'))
    const correction = await lab.correct((await lab.letters(1))[0], result('4.1'))
    await lab.sent('ward 5', 'ward 4.1')
    await expect(lab.resend(`${id}-1`)).rejects.toThrow(`\`${correction}\` for that part alone`)
    await expect(lab.resend(id, 'ward')).rejects.toThrow('For the other parts, take the original from')
    const original = Buffer.from((await lab.operations.show(id, actor)).received.bytes).toString()
    await lab.ask(original.replace(/PID\|1\|\|P41.*/s, ''))
    await lab.sent('ward 5', 'ward 4.1', 'ward 5')
    expect(await lab.operations.resend(correction, {}, actor)).toMatchObject({route: 'ward'})
  })

  test.for([
    ['on a route', 'refused'],
    ['on arrival', 'invalid']
  ])('corrections that were refused %s and discarded do not hold back the original', async ([, kind], context) => {
    const lab = await laboratory(await storage(context))
    for (const value of ['41', '410', '411']) lab[kind].add(value)
    const id = await received(lab, result('41'))
    await lab.correct((await lab.letters(1))[0], result('410'))
    const last = await lab.correct((await lab.letters(1))[0], result('411'))
    const [letter] = await lab.letters(1)
    await expect(lab.resend(id)).rejects.toThrow(replaced(last))
    await lab.discard(letter)
    lab.refused.clear()
    lab.invalid.clear()
    await eventually(() => lab.resend(id))
    await lab.sent('ward 41')
  })

  test.for([
    ['a resend', ['4.1'], ['ward 4.1']],
    ['a part', ['5', '4.1'], ['ward 5']]
  ])('a discarded correction still counts when %s of it was delivered', async ([kind, values, sent], context) => {
    const lab = await laboratory(await storage(context), {steps: [split]})
    lab.refused.add('4.1')
    const id = await received(lab, result('41'))
    const correction = await lab.correct((await lab.letters(1))[0], result(...values))
    const [letter] = await lab.letters(1)
    lab.refused.clear()
    if (kind === 'a resend') await lab.resend(correction)
    await lab.sent(...sent)
    await lab.discard(letter)
    await expect(lab.resend(id)).rejects.toThrow(replaced(correction))
    await eventually(async () => expect((await lab.operations.show(correction, actor)).attempts).not.toEqual([]))
    await expect(lab.resend(id)).rejects.toThrow(replaced(correction))
  })

  test('a copy knows of a correction whose records have expired', async (context) => {
    const lab = await laboratory(await storage(context), {names: ['ward', 'lab']})
    const id = await received(lab, result('41'))
    const correction = await lab.correct((await lab.letters(2))[1], result('4.1'))
    await sleep(5)
    const expiry = Date.now()
    await sleep(5)
    const copy = await lab.resend(id, 'lab')
    const {history} = lab.queue
    const read = async (id) => (await history.read(id)).filter(({at}) => at > expiry)
    const later = operationsOn(lab.settings, replacing(lab.queue, {history: replacing(history, {read})}))
    await expect(later.resend(copy, {route: 'ward'}, actor)).rejects.toThrow(replaced(correction))
  })

  test('a message is not resent when the history may have missed its correction', async (context) => {
    const lab = await laboratory(await storage(context))
    const id = await received(lab, result('41'))
    const [letter] = await lab.letters(1)
    await lab.stop()
    const history = replacing(lab.queue.history, {write: () => Promise.reject(new Error('The disk is full'))})
    const failing = operationsOn(lab.settings, replacing(lab.queue, {history}))
    await failing.replay(letter.id, {corrected: Buffer.from(result('4.1'))}, actor)
    await expect(lab.resend(id)).rejects.toThrow(`The dead letter \`${letter.id}\` of this message is gone`)
  })
})

function replacing(object, members) {
  return new Proxy(object, {get: (_, name) => members[name] ?? object[name]?.bind?.(object) ?? object[name]})
}
