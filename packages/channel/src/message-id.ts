import {randomBytes} from 'node:crypto'

const instance = randomBytes(4).toString('hex')
let time = 0
let receivedAt = ''
let stamp = ''
let count = 0

/** An id such as `20260301T101500123Z-0000-9f86d081`. Those of one process sort in order, even if the clock goes back. */
export function nextMessageId(): {id: string; receivedAt: string} {
  const now = Date.now()
  if (now > time || ++count > 9999) {
    time = Math.max(now, time + 1)
    receivedAt = new Date(time).toISOString()
    stamp = receivedAt.replace(/[-:.]/g, '')
    count = 0
  }
  return {id: `${stamp}-${String(count).padStart(4, '0')}-${instance}`, receivedAt}
}
