import {extract} from '@rehl7/transform'
import {expect, test} from 'vitest'

const message = (id) => `MSH|^~\\&|LAB||||20260301||ORU^R01|${id}|P|2.5.1\rPID|1||70${id}\rOBX|1|NM|GLU||145|mg/dL\r`
const framed = (id, end = '\x1c\r') => `\v${message(id)}${end}`
const outcome = (input) => {
  const {messages, doubts} = extract(input)
  return {texts: messages.map(({text}) => text), doubts: doubts.length}
}

test.each(['\x1c\r', '\x1c', '\x1c\r\n'])(
  'a frame that is cut anywhere is counted, and the others are given: %j',
  (end) => {
    const [one, three] = [framed(1, end), framed(3, end)]
    for (let length = 2; length <= message(2).length + 1; length++) {
      const cut = framed(2).slice(0, length)
      for (const input of [cut + one + three, one + cut + three, one + three + cut])
        expect(outcome(input), JSON.stringify(input)).toEqual({texts: [one, three], doubts: 1})
    }
  }
)

test('several cut frames in a row are each counted', () => {
  const cut = framed(1).slice(0, -10)
  expect(outcome(cut + cut + cut + framed(2))).toEqual({texts: [framed(2)], doubts: 3})
})

test('a cut frame is left out of a log that keeps the frame bytes', () => {
  const log = [framed(1).slice(0, -10), framed(2)].map((frame) => `10:15:00 INFO got ${frame}\n`).join('')
  expect(outcome(log)).toEqual({texts: [message(2)], doubts: 1})
})

test.each([1, 3, 9])('a capture of %i frames without any end is given whole', (count) => {
  const texts = Array.from({length: count}, (_, index) => framed(index, ''))
  expect(outcome(texts.join(''))).toEqual({texts, doubts: 0})
})

test('one frame may hold two messages', () => {
  const texts = [framed(1), framed(2, ''), `${message(3)}\x1c\r`]
  expect(outcome(texts.join(''))).toEqual({texts, doubts: 0})
})

test.each([
  ['the same delimiters', message(2)],
  ['other delimiters', message(2).replaceAll('|', '#').replace('^', '*')]
])('each of two messages that ran together is counted, with %s', (_, second) => {
  const {messages, doubts} = extract(message(1).trimEnd() + second + message(3))
  expect(messages.map(({text}) => text)).toEqual([message(3)])
  expect(doubts.map(({line}) => line)).toEqual([1, 3])
})

test('a message that ran into a trailer is counted', () => {
  expect(outcome(`${message(1)}BTS|1${message(2)}`)).toEqual({texts: [message(1)], doubts: 1})
})
