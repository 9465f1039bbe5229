import {InvalidArgumentError} from 'commander'

export function parsePort(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('Expected a port such as 2575.')
  return Number(text)
}

/** `2575`, `127.0.0.1:2575` or `[::1]:2575`. */
export function parseAddress(text: string): {host: string | undefined; port: number} {
  const [, bracketed, host = bracketed, port] = /^(?:(?:\[([^\]]+)\]|([^:/\s]+)):)?(\d+)$/.exec(text) ?? []
  if (port === undefined) throw new InvalidArgumentError('Expected an address such as 127.0.0.1:2575.')
  return {host, port: parsePort(port)}
}
