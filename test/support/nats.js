import {join} from 'node:path'
import {folderWith} from './command.js'
import {freePort, host, start} from './network.js'
import {requireProgram} from './programs.js'

/** Starts a real NATS server with JetStream, or a cluster of several, on loopback and for one test. */
export async function natsServers(context, count, more = []) {
  const program = requireProgram(context, 'nats-server')
  const folder = folderWith()
  const ports = []
  for (let index = 0; index < count; index++) ports.push({client: await freePort(), cluster: await freePort()})
  const routes = ports.map(({cluster}) => `nats://${host}:${cluster}`).join(',')
  const nodes = ports.map(({client, cluster}, index) => {
    const args = [
      '--jetstream',
      '--name',
      `n${index}`,
      '--store_dir',
      join(folder, `n${index}`),
      '-a',
      host,
      '-p',
      client
    ]
    if (count > 1) args.push('--cluster_name', 'test', '--cluster', `nats://${host}:${cluster}`, '--routes', routes)
    return start(program, [...args, ...more])
  })
  await Promise.all(nodes.map((node) => node.says(/Server is ready/)))
  return {nodes, servers: ports.map(({client}) => `${host}:${client}`)}
}
