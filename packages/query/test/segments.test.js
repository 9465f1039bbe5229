import {parse} from '@rehl7/parse'
import {
  get,
  getAll,
  insertAfter,
  insertBefore,
  moveAfter,
  moveBefore,
  remove,
  renumber,
  segmentsAfter,
  select,
  selectAll,
  set
} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {expect, test} from 'vitest'

const header = 'MSH|^~\\&|LAB'
const text = `${header}\nOBR|7\nOBX|a\nOBX|b\nNTE|n\nOBX|c\nOBR|7\nOBX|d\nNTE|o\nNTE|p`
const ids = (segments) => segments.map((segment) => get(segment, `${segment.name}-1`)).join('')

test('an inserted segment takes the line end and delimiters of its message', () => {
  const tree = parse('\vMSH!@~$&!LAB\r\nPID!1\x1c\r')
  const note = insertAfter(tree, 'PID', 'NTE!1')
  set(note, 'NTE-3', 'a!b|c')
  insertBefore(tree, note, select(parse(`${header}\rZAB|x^y@\\H\\z\r`), 'ZAB'))
  expect(stringify(tree)).toBe('\vMSH!@~$&!LAB\r\nPID!1\r\nZAB!x@y$S$$H$z\r\nNTE!1!!a$F$b|c\r\n\x1c\r')
})

test('a segment moves without its layout', () => {
  const tree = parse(`${header}\nPID|1\n\n  PV1|1\nNTE|1`)
  moveBefore(tree, 'NTE', 'PID')
  moveAfter(tree, 'PV1', 'MSH')
  expect(stringify(tree)).toBe(`${header}\nPV1|1\nNTE|1\nPID|1\n\n`)
})

test('a segment that moves to another message is spelled for it', () => {
  const tree = parse(`${header}\rNTE|a^b!\rMSH!@~$&!LAB\n`)
  moveAfter(tree, 'NTE', 'MSH[2]')
  expect(stringify(tree)).toBe(`${header}\rMSH!@~$&!LAB\nNTE!a@b$F$\n`)
})

test.each([
  [(tree) => insertBefore(tree, 'MSH', 'NTE'), /outside the message/],
  [(tree) => insertAfter(tree, 'OBR', 'NTE|1\rPID|2'), /one line/],
  [(tree) => insertAfter(tree, 'OBR', 'MSH'), /no place inside/],
  [(tree) => insertAfter(tree, 'PID', 'NTE'), /Cannot find `PID`/],
  [(tree) => moveAfter(tree, 'MSH', 'OBR'), /no place inside/],
  [(tree) => moveAfter(tree, 'OBX-5', 'OBR'), /one segment or group/],
  [(tree) => moveAfter(tree, 'OBX', select(parse(text), 'OBR')), /the given `OBR`/],
  [(tree) => renumber(tree, {rules: {OBX: [], NTE: 'OBX'}}), /rule for `NTE-1`/]
])('edit %# is refused, and changes nothing', (edit, error) => {
  const tree = parse(text)
  expect(() => edit(tree)).toThrow(error)
  expect(stringify(tree)).toBe(text)
})

test('the segments after one end at a stop, a gap or the next message', () => {
  const tree = parse(`${text}\n${text}`)
  expect(ids(segmentsAfter(tree, 'OBR', {name: 'OBX', until: 'OBR'}))).toBe('abc')
  expect(ids(segmentsAfter(tree, 'OBR', {name: 'OBX', consecutive: true}))).toBe('ab')
  expect(ids(segmentsAfter(tree, select(tree, 'OBR[2]')))).toBe('dop')
})

test('nodes are removed by identity', () => {
  const tree = parse(text)
  expect(remove(tree, selectAll(tree, 'NTE[*]').slice(1))).toBe(2)
  expect(getAll(tree, 'NTE[*]-1')).toEqual(['n'])
})

test('set ids start again by rule, and in each message', () => {
  const tree = parse(`${text}\n${text}`)
  renumber(tree)
  expect(ids(segmentsAfter(tree, 'MSH[2]'))).toBe('112132112')
  renumber(tree, {rules: {OBX: []}, start: 0, field: '4.2'})
  expect(getAll(tree, 'OBX[*]-4').join('')).toBe('^0^1^2^3^0^1^2^3')
})
