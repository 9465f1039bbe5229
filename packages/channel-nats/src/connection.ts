import {isIP} from 'node:net'
import {checkServerIdentity, type PeerCertificate} from 'node:tls'
import {connect, type NatsConnection} from '@nats-io/transport-node'
import type {NatsSettings} from '@rehl7/channel'

/** Once it is made, the connection is made again for as long as that takes. */
export async function openConnection(settings: NatsSettings, name: string): Promise<NatsConnection> {
  const {servers, user, password: pass, token} = settings
  const tls = tlsOf(settings)
  try {
    return await connect({
      servers: [...servers],
      name,
      user,
      pass,
      token,
      tls,
      maxReconnectAttempts: -1,
      // Otherwise two refusals, as from a server that came up with the wrong users, end the connection for good.
      ignoreAuthErrorAbort: true,
      reconnectTimeWait: 500,
      pingInterval: 5000
    })
  } catch (cause) {
    const {message} = cause as Error
    // The client misses the server's refusal of its certificate, and waits in vain.
    const hint = tls && message === 'timeout' ? '; the server may expect a client certificate that it knows' : ''
    throw new Error(`Cannot connect to NATS: ${message}${hint}`, {cause})
  }
}

function tlsOf({servers, tls}: NatsSettings) {
  // The client ignores the scheme, and would send in the clear.
  if (!tls && !servers.some((server) => /^tls:/i.test(server))) return undefined
  const files = typeof tls === 'object' ? tls : {}
  const hosts = servers.map((server) => server.replace(/^\w+:\/\/|:\d+$|[[\]]/g, ''))
  const addresses = hosts.filter((host) => isIP(host) || host === 'localhost')
  return {
    caFile: files.ca,
    certFile: files.cert,
    keyFile: files.key,
    // The client does not tell Node which IP address it has dialled, and Node then expects `localhost`.
    checkServerIdentity(name: string, certificate: PeerCertificate): Error | undefined {
      const names = name === 'localhost' && addresses.length > 0 ? addresses : [name]
      const errors = names.map((host) => checkServerIdentity(host, certificate))
      return errors.includes(undefined) ? undefined : errors[0]
    }
  }
}
