// Both directions against code that others wrote.
import {once} from 'node:events'
import {createServer} from 'node:net'
import {join} from 'node:path'
import {Hl7Message} from '@medplum/core'
import {Hl7Client, Hl7Connection} from '@medplum/hl7'
import {get} from '@rehl7/query'
import {expect, onTestFinished, test} from 'vitest'
import {folderWith} from '../../../test/support/command.js'
import {admission, host, start} from '../../../test/support/network.js'
import {requireProgram} from '../../../test/support/programs.js'
import {listen, MllpClient} from '../dist/index.js'

async function ours() {
  const names = []
  const server = await listen({port: 0, handlers: {'ADT^*': (message) => void names.push(get(message, 'PID-5.1'))}})
  onTestFinished(() => server.close())
  return {port: server.port, names}
}

async function sendTwo(port, options) {
  const client = new MllpClient({port, graceTime: 30_000})
  const replies = [await client.send(admission('1', options)), await client.send(admission('2', options))]
  await client.close()
  return replies.map(({messages}) => messages.map((message) => `${get(message, 'MSA-1')}|${get(message, 'MSA-2')}`))
}

test("python-hl7's mllp_send to our server", async (context) => {
  const program = requireProgram(context, 'mllp_send', 'python3-hl7')
  const {port, names} = await ours()
  const folder = folderWith({'two.hl7': admission('1', {name: 'Müller'}) + admission('2', {type: 'ORU^R01'})})
  const run = start(program, ['--loose', '--port', port, '--file', join(folder, 'two.hl7'), host])
  expect(await run.exited).toBe(0)
  expect([run.stdout.match(/MSA\|\w+\|\d/g), names]).toEqual([['MSA|AA|1', 'MSA|AR|2'], ['Müller']])
})

test("our client to python-hl7's server", async (context) => {
  requireProgram(context, 'mllp_send', 'python3-hl7')
  const script = `
import asyncio, sys
from hl7.mllp import start_hl7_server
async def talk(reader, writer):
    while not reader.at_eof():
        writer.writemessage((await reader.readmessage()).create_ack())
async def main():
    server = await start_hl7_server(talk, host='${host}', port=0)
    print('port', server.sockets[0].getsockname()[1], 'open', file=sys.stderr, flush=True)
    await server.serve_forever()
asyncio.run(main())`
  // Debian's packages are for Debian's Python, which need not be the first on PATH.
  const [, port] = await start('/usr/bin/python3', ['-c', script]).says(/port (\d+) open/)
  expect(await sendTwo(Number(port))).toEqual([['AA|1'], ['AA|2']])
})

test("Medplum's client to our server", async () => {
  const {port, names} = await ours()
  const client = new Hl7Client({host, port})
  const reply = await client.sendAndWait(Hl7Message.parse(admission('7', {name: 'Müller'})))
  await client.close()
  expect([reply.getSegment('MSA').toString(), names]).toEqual(['MSA|AA|7', ['Müller']])
})

test.each([
  [false, '', [['AA|1'], ['AA|2']]],
  [true, 'AL|AL', ['1', '2'].map((id) => [`CA|${id}`, `AA|${id}`])]
])("our client to Medplum's server, enhanced mode %s", async (enhanced, asks, expected) => {
  // `Hl7Server` does this too, but on every interface.
  const server = createServer((socket) => {
    const connection = new Hl7Connection(socket, 'utf-8', enhanced)
    connection.addEventListener('message', ({message}) => connection.send(message.buildAck()))
  })
  await once(server.listen(0, host), 'listening')
  onTestFinished(() => server.close())
  expect(await sendTwo(server.address().port, {asks})).toEqual(expected)
})
