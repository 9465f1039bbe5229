import {setTimeout as sleep} from 'node:timers/promises'
import type {Consumer, JsMsg} from '@nats-io/jetstream'
import type {DeadLetter, Worker} from '@rehl7/channel'
import {readEntry} from './records.js'

export interface PartitionOptions {
  readonly work: Worker
  readonly failover: number
  readonly signal: AbortSignal
  /** Runs a delivery once fewer than the route's concurrency are running. */
  inTurn(deliver: () => Promise<void>): Promise<void>
  bury(letter: DeadLetter): Promise<void>
  onError(error: unknown): void
}

// A pull is lost with the node that holds it, and a stop waits for the open ones, so they are short.
const pullTime = 1000

/**
 * Delivers one partition of a route until it is stopped. Every worker does this for every partition: the server hands
 * out one message of a partition at a time, which keeps the order with no election among the workers.
 */
export async function drainPartition(consumer: Consumer, options: PartitionOptions): Promise<void> {
  const {signal, onError} = options
  let failing = false
  while (!signal.aborted) {
    try {
      const message = await pull(consumer)
      if (message) await deliver(message, options)
      failing = false
    } catch (error) {
      if (!failing && !signal.aborted) onError(error)
      failing = true
      await sleep(250)
    }
  }
}

async function pull(consumer: Consumer): Promise<JsMsg | undefined> {
  const messages = await consumer.fetch({max_messages: 1, expires: pullTime})
  const timer = setTimeout(() => messages.stop(), pullTime * 2)
  try {
    for await (const message of messages) return message
    return undefined
  } finally {
    clearTimeout(timer)
  }
}

async function deliver(message: JsMsg, {work, failover, signal, inTurn, bury}: PartitionOptions): Promise<void> {
  const heartbeat = setInterval(() => {
    try {
      message.working()
    } catch {
      // The connection is closed, which the acknowledgement will report.
    }
  }, failover / 4)
  try {
    await inTurn(async () => {
      if (signal.aborted) return message.nak()
      const verdict = await work(readEntry(message.data), message.info.deliveryCount)
      if (verdict.kind === 'retry') return message.nak(verdict.delay)
      if (verdict.kind === 'dead') await bury(verdict.letter)
      await message.ackAck({timeout: 2000})
    })
  } finally {
    clearInterval(heartbeat)
  }
}
