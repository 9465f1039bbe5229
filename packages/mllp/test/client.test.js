import {parse} from '@rehl7/parse'
import {get, set} from '@rehl7/query'
import {expect, onTestFinished, test} from 'vitest'
import {admission, answer, eventually, framed, freePort, msa, rawServer} from '../../../test/support/network.js'
import {MllpClient} from '../dist/index.js'

async function pair(respond, options) {
  const server = await rawServer(respond)
  const client = new MllpClient({port: server.port, retryDelay: 1, ...options})
  onTestFinished(() => client.close())
  return {...server, client}
}

test('sends in the order of the calls, on one connection, with CR as the line end', async () => {
  const {client, received, sockets} = await pair()
  const replies = await Promise.all(
    ['1', '2', '3'].map((id) => client.send(`\ufeff${admission(id).replaceAll('\r', '\r\n')}`))
  )
  expect(replies.map(({messages}) => get(messages[0], 'MSA-2'))).toEqual(['1', '2', '3'])
  expect([received, sockets.length]).toEqual([['1', '2', '3'].map((id) => admission(id)), 1])
})

test('takes only the answer whose MSA-2 fits', async () => {
  const others = []
  const respond = () => answer('AA', 'other') + answer('AA', '') + answer('AE', '1', '|Bad ward\rERR|||207|E||||No bed')
  const {client} = await pair(respond, {onMessage: (message) => others.push(get(message, 'MSA-2'))})
  expect(await client.send(admission('1'))).toMatchObject({
    code: 'AE',
    accepted: false,
    reasons: ['Bad ward', 'No bed']
  })
  expect(others).toEqual(['other', undefined])
})

test('a rejection that names no message counts', async () => {
  const {client} = await pair(() => answer('AR', ''))
  expect((await client.send(admission('1'))).code).toBe('AR')
})

test('a timeout is an error, is not sent again, and ends the connection', async () => {
  const {client, received, sockets} = await pair(() => undefined, {timeout: 100})
  await expect(client.send(admission('1'))).rejects.toMatchObject({code: 'reply-timeout'})
  await eventually(() => expect([received.length, sockets[0].destroyed]).toEqual([1, true]))
})

test('connects again when the receiver hangs up, before or after its answer', async () => {
  let count = 0
  const {client} = await pair((text, socket) => socket.end(count++ === 0 ? '' : answer('AA', text.split('|')[9])))
  for (const id of ['1', '2', '3']) expect((await client.send(admission(id))).code).toBe('AA')
})

test('waits for a receiver that is not there yet, or says that it is not', async () => {
  const port = await freePort()
  await expect(new MllpClient({port, retries: 0}).send(admission('1'))).rejects.toThrow(
    `Cannot connect to 127.0.0.1:${port}`
  )
  const client = new MllpClient({port, retries: 10, retryDelay: 20})
  const reply = client.send(admission('1'))
  await new Promise(setImmediate)
  await rawServer(undefined, port)
  expect((await reply).code).toBe('AA')
  await client.close()
  await expect(client.send(admission('2'))).rejects.toMatchObject({code: 'closed'})
})

test.each([
  ['AL|NE', {}, ['CA'], 'CA'],
  ['AL|AL', {graceTime: 30_000}, ['CA', 'AE'], 'AE'],
  ['AL|AL', {graceTime: 10}, ['CA'], 'CA'],
  ['AL|AL', {}, ['AA'], 'AA'],
  ['AL|AL', {}, ['CE'], 'CE'],
  ['AL|AL', {graceTime: 0, acknowledgements: 'application'}, ['CA', 'AA'], 'AA'],
  ['ER|NE', {graceTime: 30_000}, ['CR'], 'CR'],
  ['NE|NE', {graceTime: 10}, [], undefined]
])('asking %s with %j and hearing %j gives %s', async (asks, options, codes, code) => {
  const respond = (_, socket) =>
    codes.map((code, index) => setTimeout(() => socket.write(answer(code, '1')), index * 30))
  const {client} = await pair(respond, options)
  const reply = await client.send(admission('1', {asks}))
  expect([reply.code, reply.messages.length]).toEqual([code, codes.length])
})

test('`always` does not take silence for success', async () => {
  const {client} = await pair(() => undefined, {acknowledgements: 'always', timeout: 50, graceTime: 1})
  await expect(client.send(admission('1', {asks: 'NE|NE'}))).rejects.toMatchObject({code: 'reply-timeout'})
})

test('a late answer cannot pass for that of the next message with the same id', async () => {
  const {client, sockets} = await pair(() => answer('CA', '1'), {graceTime: 1})
  for (let count = 0; count < 2; count++) await client.send(admission('1', {asks: 'AL|AL'}))
  expect(sockets).toHaveLength(2)
})

test('accepts an application acknowledgement that asks for it', async () => {
  const asking = framed('MSH|^~\\&|||||2026||ACK^A01|77|P|2.5.1|||AL|NE\rMSA|AA|1\r')
  const {client, received} = await pair((text) => (text.includes('MSA') ? undefined : asking))
  await client.send(admission('1'))
  await eventually(() => expect(msa(received[1])).toBe('CA|77'))
})

test('writes the character set of MSH-18 or of the connection, and refuses what that cannot hold', async () => {
  const declared = (name) => admission('1', {name, asks: '|||8859/1'})
  const {client, received, port} = await pair()
  await client.send(declared('Müller'))
  await client.send(Buffer.from(`\ufeff${declared('Müller')}`, 'utf16le'))
  const polish = new MllpClient({port, encoding: 'iso-8859-2'})
  await polish.send(admission('1', {name: 'Łuk'})).finally(() => polish.close())
  expect(received).toEqual([declared('M\xfcller'), declared('M\xfcller'), admission('1', {name: '\xa3uk'})])
  await expect(client.send(declared('Łuk'))).rejects.toMatchObject({code: 'unsendable'})
})

test('sends no bytes of another character set than MSH-18 names, unless they came so', async () => {
  const {client, received} = await pair()
  const text = admission('1', {name: 'Łuk', asks: '|||8859/1'})
  const changed = parse(Buffer.from(text.replace('8859/1', 'UNICODE UTF-8')))
  set(changed, 'MSH-18', '8859/1')
  for (const input of [changed, Buffer.from(`\ufeff${text}`, 'utf16le')]) {
    await expect(client.send(input)).rejects.toMatchObject({code: 'unsendable'})
  }
  await client.send(Buffer.from(`\ufeff${text}`))
  expect(received).toEqual([admission('1', {name: '\xc5\x81uk', asks: '|||8859/1'})])
})

test('passes on bytes that could not be read, and converts none to a replacement character', async () => {
  const {client, received, port} = await pair()
  const text = admission('1', {name: '\xa4\x40\x82', asks: '|||BIG-5'})
  await client.send(Buffer.from(text, 'latin1'))
  await expect(new MllpClient({port, encoding: 'utf-8'}).send(Buffer.from(text, 'latin1'))).rejects.toMatchObject({
    cause: {message: expect.stringContaining('bytes that are not valid big5, which would be lost')}
  })
  expect(received).toEqual([text])
})

test('a mistyped mode is refused', () => {
  expect(() => new MllpClient({port: 1, acknowledgements: 'aplication'})).toThrow('expected one of requested, always')
})

test.each(['hello', admission('1') + admission('2'), `PID|1\r${admission('1')}`])(
  'refuses what is not one message',
  async (text) => {
    const {client} = await pair()
    await expect(client.send(text)).rejects.toMatchObject({code: 'unsendable'})
  }
)

test('gives up on an endless answer', async () => {
  const {client} = await pair(() => `\v${'x'.repeat(5000)}`, {maxFrameSize: 1000, retries: 0})
  await expect(client.send(admission('1'))).rejects.toThrow('more than 1000 bytes')
})
