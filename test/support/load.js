// Senders that behave as a hospital's do, and the check of what came out at the other end.
import {setTimeout as sleep} from 'node:timers/promises'
import {MllpClient} from '@rehl7/mllp'
import {expect, onTestFinished} from 'vitest'
import {admission} from './network.js'

/** Each sender has three patients, and repeats a message, at the next of `ports`, until it is acknowledged. */
export function startSenders(ports, count, limit) {
  const acknowledged = []
  let state = 'sending'
  const send = async (sender) => {
    const clients = ports.map((port) => new MllpClient({port, retries: 0}))
    let turn = sender
    for (let number = 0; state === 'sending' && number < limit; number++) {
      const patient = `P${sender}x${number % 3}`
      const id = `${patient}-${number}`
      while (state !== 'abandoned') {
        const reply = await clients[turn % clients.length].send(admission(id, {patient})).catch(() => undefined)
        if (reply?.code === 'AA') {
          acknowledged.push(id)
          break
        }
        turn++
        await sleep(20)
      }
    }
    await Promise.all(clients.map((client) => client.close()))
  }
  const all = Promise.all(Array.from({length: count}, (_, sender) => send(sender)))
  onTestFinished(() => {
    state = 'abandoned'
  })
  const stop = () => {
    state = 'stopping'
    return all
  }
  return {acknowledged, stop}
}

export const controlIds = (texts) => texts.map((text) => text.split('|', 10)[9])

export function expectAllDelivered(acknowledged, delivered) {
  const known = new Set(delivered)
  expect(acknowledged.filter((id) => !known.has(id))).toEqual([])
}

/** The deliveries that came after a later one of the same patient. A repeat of the latest is none. */
export function outOfOrder(delivered) {
  const latest = new Map()
  return delivered.filter((id) => {
    const [patient, number] = id.split('-')
    if (Number(number) < latest.get(patient)) return true
    latest.set(patient, Number(number))
    return false
  })
}
