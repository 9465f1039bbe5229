import {gzipSync} from 'node:zlib'
import {expect, test} from 'vitest'
import {ids, running} from '../../../test/support/channels.js'
import {folderWith} from '../../../test/support/command.js'
import {admission, eventually} from '../../../test/support/network.js'

const source = {kind: 'folder', path: 'in', interval: 20}
const reading = (content, settings, options) =>
  running({directory: folderWith({'in/a.hl7': content}), source, ...settings}, options)
const framed = (id) => `\v${admission(id)}\x1c\r`
const cut = `\v${admission('2')}NTE|1||Do not give potassium`

test.each([
  ['a cut frame at the end', framed('1') + framed('3') + cut, 'so the message was cut short'],
  ['a cut frame at the start', `${cut}\r${framed('1')}${framed('3')}`, 'so the message was cut short'],
  ['a frame that is cut within a line', framed('1') + cut + framed('3'), 'so the message was cut short'],
  ['a segment after its frame', `${framed('1')}${framed('2')}OBX|1|NM|K||7\r\x1c\r${framed('3')}`, 'after the end'],
  ['a header in a segment', admission('1') + admission('2').trimEnd() + admission('4') + admission('3'), 'run together']
])('a message with %s is a dead letter, which a replay delivers', async (_, content, reason) => {
  const {delivered, letters, replay} = await reading(content)
  await eventually(() => expect(ids(delivered)).toEqual(['1', '3']))
  await eventually(async () =>
    expect(await letters()).toMatchObject([{route: '_ingestion', reasons: [expect.stringContaining(reason)]}])
  )
  await replay((await letters())[0].id)
  await eventually(() => expect(ids(delivered)).toEqual(['1', '3', '2']))
})

test('a capture in which no frame has an end is delivered', async () => {
  const {delivered} = await reading([...'123456'].map((id) => `\v${admission(id)}`).join(''))
  await eventually(() => expect(ids(delivered)).toEqual([...'123456']))
})

test('a request with a damaged message is refused', async () => {
  const {post} = await running({source: {kind: 'http', port: 0}})
  const response = await post(`${framed('1')}OBX|1|NM|K||7\r`)
  expect([response.status, await response.text()]).toEqual([422, expect.stringContaining('after the end')])
})

test.each([
  ['FHS BHS 1 2', [['2', 'BTS']]],
  ['FHS BHS 1 2 BTS', [['2', 'FTS']]],
  ['BHS 1 BHS 2 BTS', [['1', 'BTS']]],
  ['FHS BHS 1 2 FTS', []],
  ['BHS 1 BTS 2', []]
])('the messages of %s are delivered, with a warning for a missing trailer', async (parts, expected) => {
  const textOf = (part) => (/\d/.test(part) ? admission(part) : /HS/.test(part) ? `${part}|^~\\&\r` : `${part}\r`)
  const {delivered, logs} = await reading(parts.split(' ').map(textOf).join(''))
  await eventually(() => expect(ids(delivered)).toEqual(['1', '2']))
  const warnings = logs.filter(({level}) => level === 'warn')
  const controlId = (id) => delivered.find((message) => message.id === id).get('MSH-10')
  expect(warnings.map(({id, trailer}) => [controlId(id), trailer])).toEqual(expected)
})

test.each([{}, {padded: true}])('text with a gzip file after it is left, with %j', async (settings) => {
  const content = Buffer.concat([Buffer.from(admission('1')), gzipSync(admission('2'))])
  const {logs} = await reading(content, {source: {...source, ...settings}})
  await eventually(() => expect(logs.at(-1).msg).toContain('Left a file with an archive after its text'))
})

test('the warnings of a profile step are logged at the level debug', async () => {
  const {logs, delivered} = await reading(`${admission('1')}\rZAB|1\r`, {
    ingestion: [{kind: 'profile', rules: {usage: 'warning', layout: 'warning'}}]
  })
  await eventually(() => expect(delivered).toHaveLength(1))
  expect(logs.filter(({findings}) => findings)).toMatchObject([
    {level: 'debug', findings: expect.arrayContaining([expect.objectContaining({rule: 'layout'})])}
  ])
})
