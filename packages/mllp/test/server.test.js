import {once} from 'node:events'
import {MessageError} from '@rehl7/build'
import {parse} from '@rehl7/parse'
import {get, set} from '@rehl7/query'
import {describe, expect, onTestFinished, test} from 'vitest'
import {certificate} from '../../../test/support/certificates.js'
import {admission, eventually, framed, msa, rawClient} from '../../../test/support/network.js'
import {listen, MllpClient} from '../dist/index.js'

async function server(options = {}) {
  const seen = []
  const faults = []
  const handlers = {'*': (message) => void seen.push(message)}
  const running = await listen({port: 0, handlers, onError: ({code}) => faults.push(code), ...options})
  onTestFinished(() => running.close({timeout: 0}))
  return {running, port: running.port, seen, faults, client: await rawClient(running.port)}
}

function gate() {
  const result = {}
  result.opened = new Promise((resolve) => Object.assign(result, {open: resolve}))
  return result
}

test('listens on loopback unless told otherwise', async () => {
  expect((await server()).running.host).toBe('127.0.0.1')
  expect((await server({host: ''})).running.host).toBe('127.0.0.1')
})

test('reads frames that are split, joined, or between garbage', async () => {
  const {client, seen} = await server()
  for (const character of framed(admission('1'))) await new Promise((done) => client.socket.write(character, done))
  client.write(`\r\nhello${framed(admission('2'))}\0${framed(admission('3', {name: 'Two\vlines'}))}`)
  expect([await client.next(), await client.next(), await client.next()].map(msa)).toEqual(['AA|1', 'AA|2', 'AA|3'])
  expect(get(seen[2], 'PID-5')).toBe('Two\vlines')
})

test('a frame that its sender gave up on is not handled', async () => {
  const {client, seen, faults} = await server()
  client.write(`\v${admission('1').slice(0, 100)}`)
  expect(msa(await client.ask(admission('2')))).toBe('AA|2')
  expect([seen.length, faults]).toEqual([1, ['frame-abandoned']])
})

test('answers a sender that has ended its side', async () => {
  const {client} = await server({handlers: {'*': () => new Promise((resolve) => setTimeout(resolve, 20))}})
  client.socket.end(framed(admission('1')) + framed(admission('2')))
  await client.closed
  expect(client.frames.map(msa)).toEqual(['AA|1', 'AA|2'])
})

test('routes by type, the most specific first, and rejects what has no route', async () => {
  const calls = []
  const handlers = Object.fromEntries(['ADT^A01', 'ORU^*', 'ORU^R30'].map((key) => [key, () => void calls.push(key)]))
  const {client} = await server({handlers})
  for (const type of ['ADT^A01', 'ORU^R01', 'ORU^R30']) await client.ask(admission('1', {type}))
  expect(calls).toEqual(['ADT^A01', 'ORU^*', 'ORU^R30'])
  expect(await client.ask(admission('2', {type: 'ADT^A08'}))).toMatch(/MSA\|AR\|2\rERR\|\|MSH\^1\^9\|201/)
  expect(await client.ask(admission('3', {type: '__proto__^x'}))).toMatch(/MSA\|AR\|3\rERR\|\|MSH\^1\^9\|200/)
  await expect(listen({port: 0, handlers: {ADT_A01() {}}})).rejects.toThrow('Unexpected message type `ADT_A01`')
})

describe('acknowledgements', () => {
  const handlers = {
    '*'(message) {
      const name = get(message, 'PID-5')
      if (name === 'invalid') throw new MessageError('No such ward', {hl7Path: 'PV1-3'})
      if (name === 'crash') throw new Error('Database down')
      if (name === 'nothing') throw undefined
      set(message, 'MSH-10', 'changed')
    }
  }

  test.each([
    ['', 'ok', ['AA']],
    ['', 'invalid', ['AE']],
    ['', 'crash', ['AR']],
    ['', 'nothing', ['AR']],
    ['AL|AL', 'ok', ['CA', 'AA']],
    ['AL|AL', 'invalid', ['CA', 'AE']],
    ['AL|AL', 'crash', ['CE']],
    ['AL|NE', 'ok', ['CA']],
    ['AL|NE', 'invalid', ['CE']],
    ['NE|NE', 'ok', []],
    ['ER|ER', 'ok', []]
  ])('%j and a %s message give %j', async (asks, name, codes) => {
    const {client} = await server({handlers})
    client.socket.end(framed(admission('1', {asks, name})))
    await client.closed
    expect(client.frames.map(msa)).toEqual(codes.map((code) => `${code}|1`))
  })

  test('`original` answers whatever is asked', async () => {
    const {client} = await server({acknowledgements: 'original'})
    expect(msa(await client.ask(admission('1', {asks: 'NE|NE'})))).toBe('AA|1')
  })

  test('a handler can accept first, and answer with a response of its own', async () => {
    const {open, opened} = gate()
    const response = 'MSH|^~\\&|||||2026||RSP^K22|9|P|2.5.1\rMSA|AA|1\r'
    const handle = (_, {accept}) => {
      accept()
      return opened.then(() => parse(response))
    }
    const {client} = await server({handlers: {'*': handle}})
    expect(msa(await client.ask(admission('1', {asks: 'AL|AL'})))).toBe('CA|1')
    open()
    expect(await client.next()).toBe(response)
  })

  test('a batch gets one frame, with the refusals first', async () => {
    const {client} = await server({handlers})
    const reply = await client.ask(`BHS|^~\\&\r${admission('1')}${admission('2', {name: 'crash'})}BTS|2\r`)
    expect(reply.match(/MSA\|\w+\|\d/g)).toEqual(['MSA|AR|2', 'MSA|AA|1'])
  })

  test.each(['', 'hello', `PID|1\r${admission('1')}`, 'MSH|^~\\&|'])(
    '%j is rejected, and the next goes on',
    async (text) => {
      const {client, seen} = await server()
      expect(await client.ask(text)).toContain('MSA|AR')
      expect([msa(await client.ask(admission('2'))), seen.length]).toEqual(['AA|2', 1])
    }
  )
})

test('each connection has its character set', async () => {
  const sets = ['iso-8859-2', 'windows-1251']
  const {client, port, seen} = await server({encoding: () => sets.shift()})
  const message = admission('\xe8', {name: '\xe8'})
  expect(msa(await client.ask(message))).toBe('AA|\xe8')
  expect(msa(await (await rawClient(port)).ask(message))).toBe('AA|\xe8')
  expect(seen.map((message) => get(message, 'PID-5'))).toEqual(['č', 'и'])
  await expect(listen({port: 0, handlers: {}, encoding: 'utf-16'})).rejects.toThrow('Unexpected encoding')
})

describe('limits close one connection, and others go on', () => {
  test.each([
    ['frame-size', {maxFrameSize: 1000}, `\v${admission('big')}${'x'.repeat(500_000)}`, ['AR|big']],
    ['frame-timeout', {frameTimeout: 500}, '\vMSH|', []],
    ['garbage', {}, 'GET / HTTP/1.1\r\n'.repeat(500), []],
    ['idle-timeout', {idleTimeout: 500}, '', []]
  ])('%s', async (fault, options, text, answers) => {
    const {client, port, faults} = await server(options)
    client.write(text)
    await client.closed
    expect([faults, client.frames.map(msa)]).toEqual([[fault], answers])
    expect(msa(await (await rawClient(port)).ask(admission('2')))).toBe('AA|2')
  })

  test('a frame that trickles in for ever', async () => {
    const {client, faults} = await server({frameTimeout: 200})
    client.write('\v')
    const timer = setInterval(() => client.write('x'), 20)
    await client.closed.finally(() => clearInterval(timer))
    expect(faults).toEqual(['frame-timeout'])
  })

  test('too many connections', async () => {
    const {client, port, faults} = await server({maxConnections: 1})
    await (await rawClient(port)).closed
    expect([faults, msa(await client.ask(admission('1')))]).toEqual([['too-many-connections'], 'AA|1'])
  })

  test('a limit that is no number, and a mistyped mode, are refused', async () => {
    await expect(listen({port: 0, handlers: {}, acknowledgements: 'orginal'})).rejects.toThrow('`orginal`')
    await expect(listen({port: 0, handlers: {}, maxFrameSize: Number.NaN})).rejects.toThrow('`maxFrameSize`')
  })
})

test('stops reading while a handler is busy, and other connections go on', async () => {
  const {open, opened} = gate()
  let count = 0
  const {client, port} = await server({handlers: {'*': () => (count++ === 0 ? opened : undefined)}})
  const large = framed(admission('1', {name: 'x'.repeat(1 << 20)}))
  for (let index = 0; index < 40; index++) client.write(large)
  await eventually(() => expect(count).toBe(1))
  const other = await rawClient(port)
  for (let index = 0; index < 300; index++) await other.ask(admission('2'))
  expect(client.socket.writableLength).toBeGreaterThan(10 << 20)
  open()
  await eventually(() => expect(client.frames).toHaveLength(40))
})

test('stops handling for a peer that reads no answers', async () => {
  let count = 0
  const response = parse(`MSH|^~\\&|||||2026||RSP|9|P|2.5\rMSA|AA|1|${'x'.repeat(1 << 20)}\r`)
  const {client, faults} = await server({idleTimeout: 1000, handlers: {'*': () => ++count && response}})
  client.socket.pause()
  client.write(framed(admission('1')).repeat(100))
  await eventually(() => expect(faults).toEqual(['idle-timeout']))
  expect(count).toBeLessThan(40)
})

test('a shutdown answers the message in hand and handles no other', async () => {
  const {open, opened} = gate()
  let count = 0
  const {client, running, port} = await server({handlers: {'*': () => ++count && opened}})
  client.write(framed(admission('1')) + framed(admission('2')))
  await eventually(() => expect(count).toBe(1))
  const closed = running.close()
  await expect(rawClient(port)).rejects.toThrow('ECONNREFUSED')
  open()
  await Promise.all([closed, client.closed])
  expect([count, client.frames.map(msa)]).toEqual([1, ['AA|1']])
})

test('a shutdown gives up on a handler that hangs', async () => {
  const {open, opened} = gate()
  const {client, running} = await server({handlers: {'*': () => new Promise(open)}})
  client.write(framed(admission('1')))
  await opened
  await Promise.all([running.close({timeout: 10}), once(client.socket, 'close')])
  expect(client.frames).toEqual([])
})

test('TLS checks the server and, when asked, the client', async (context) => {
  const [own, lab, stranger] = ['server', 'lab', 'stranger'].map((name) => certificate(context, name))
  const names = []
  const handlers = {'*': (_, {peer}) => void names.push(peer.certificate?.subject.CN)}
  const send = async (port, tls) => {
    const client = new MllpClient({port, tls, retries: 0})
    return client.send(admission('1')).finally(() => client.close())
  }
  const open = await server({handlers, tls: own, frameTimeout: 1500})
  const strict = await server({handlers, tls: {...own, ca: lab.cert, requestCert: true}})
  expect((await send(open.port, {ca: own.cert})).code).toBe('AA')
  expect((await send(strict.port, {...lab, ca: own.cert})).code).toBe('AA')
  await expect(send(open.port, true)).rejects.toThrow('self-signed')
  for (const tls of [{ca: own.cert}, {...stranger, ca: own.cert}, undefined]) {
    await expect(send(strict.port, tls)).rejects.toMatchObject({code: 'connection'})
  }
  expect(names).toEqual([undefined, 'lab'])
  // This one never began its handshake.
  await open.client.closed
})
