import {onTestFinished} from 'vitest'
import {openQueue, serve} from '../../packages/channel/dist/index.js'
import {folderWith} from './command.js'
import {rawClient} from './network.js'

export function loggerInto(lines, bound = {}) {
  const log = (level) => (fields, msg) => lines.push({level, ...bound, ...(msg ? {...fields, msg} : {msg: fields})})
  const levels = ['debug', 'info', 'warn', 'error'].map((level) => [level, log(level)])
  return {...Object.fromEntries(levels), child: (fields) => loggerInto(lines, {...bound, ...fields})}
}

/** Runs a channel for one test. By default it listens for MLLP, and its one route fills `delivered`. */
export async function running(settings = {}, options = {}) {
  const delivered = []
  const logs = []
  const channel = {
    name: 'test',
    directory: folderWith(),
    source: {kind: 'mllp', port: 0},
    routes: [{name: 'out', destination: (message) => void delivered.push(message)}],
    ...settings
  }
  const engine = await serve(channel, {logger: loggerInto(logs), monitor: {port: 0}, ...options})
  onTestFinished(() => engine.close())
  const port = engine.addresses.get(channel.name)?.port
  const monitor = (path) => fetch(`http://127.0.0.1:${engine.monitor.port}${path}`)
  const withQueue = async (use) => {
    const queue = await openQueue(channel)
    return use(queue).finally(() => queue.close())
  }
  return {
    channel,
    engine,
    port,
    delivered,
    logs,
    monitor,
    ask: channel.source.kind === 'mllp' && !channel.source.tls ? (await rawClient(port)).ask : undefined,
    post: (body, init, path = '/') => fetch(`http://127.0.0.1:${port}${path}`, {method: 'POST', body, ...init}),
    metrics: async () => (await monitor('/metrics')).text(),
    letters: () => withQueue((queue) => all(queue.deadLetters())),
    replay: (id) => withQueue((queue) => queue.replay(id))
  }
}

export async function all(iterable) {
  const items = []
  for await (const item of iterable) items.push(item)
  return items
}

export const ids = (messages) => messages.map((message) => message.get('MSH-10'))
