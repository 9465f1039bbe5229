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
    stamp = stampOf(time)
    count = 0
  }
  return {id: `${stamp}-${String(count).padStart(4, '0')}-${instance}`, receivedAt}
}

/** What the ids of this time start with. */
export function stampOf(instant: number): string {
  return new Date(instant).toISOString().replace(/[-:.]/g, '')
}

/** When the message with this id was received. */
export function timeOf(id: string): number | undefined {
  return Date.parse(id.replace(/^(\d{4})(\d\d)(\d\dT\d\d)(\d\d)(\d\d)(\d{3})Z.*/, '$1-$2-$3:$4:$5.$6Z')) || undefined
}

/** The id of the message that this is a part of, or else itself. */
export function wholeIdOf(id: string): string {
  return /^\d{8}T\d{9}Z-\d{4}-[\da-f]{8}(?=-\d)/.exec(id)?.[0] ?? id
}

/** Whether `part` is `whole` or one of its parts, at any depth. Both are ids, or both are suffixes of ids. */
export function isWithin(part: string, whole: string): boolean {
  return `${part}-`.startsWith(`${whole}-`)
}
