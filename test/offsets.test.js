import {acknowledge, createMessage} from '@rehl7/build'
import {DateTime, Time} from '@rehl7/datatypes'
import {buildReport} from '@rehl7/oru'
import {get} from 'rehl7'
import {expect, test} from 'vitest'

const now = () => new Date('2031-03-04T08:00Z')

test.each([
  ['+0200', '20310304100000+0200'],
  ['+02:00', '20310304100000+0200'],
  ['+02', '20310304100000+0200'],
  ['-03:30', '20310304043000-0330'],
  ['Z', '20310304080000+0000']
])('the offset %s is taken wherever a fixed one is', (offset, sent) => {
  const message = createMessage('ADT^A01', {now, offset})
  const report = buildReport({patients: [{orders: [{service: 'X', status: 'F', observedAt: now()}]}]}, {now, offset})
  expect(get(message, 'MSH-7')).toBe(sent)
  expect(get(acknowledge(message, {now, offset}), 'MSH-7')).toBe(sent)
  expect([get(report, 'MSH-7'), get(report, 'OBR-7')]).toEqual([sent, sent])
  expect(new DateTime(now(), offset).text).toBe(sent)
  expect(new DateTime(sent.slice(0, 14), offset).toDate()).toEqual(now())
  expect(new DateTime(sent.slice(0, 14)).toDate(offset)).toEqual(now())
  expect(new Time('0830', offset).offset).toBe(sent.slice(14))
})

test.each(['Europe/Berlin', '+15:00', '+2:00', '02:00', 2])('%s is no fixed offset', (offset) => {
  expect(() => createMessage('ADT^A01', {offset})).toThrow(
    `Unexpected \`${offset}\` for \`offset\`, expected an offset such as \`+1000\` or \`+10:00\``
  )
  expect(() => new DateTime('203103040800', offset)).toThrow('an offset from -1400 to +1400')
})
