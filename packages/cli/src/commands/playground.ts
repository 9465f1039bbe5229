import {servePlayground} from '@rehl7/playground'
import {InvalidArgumentError} from 'commander'
import type {CommandModule} from '../commands.js'
import {stdout, tell} from '../output.js'

function readPort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError('Expected a number from 0 to 65535.')
  return Number(text)
}

export const define: CommandModule['define'] = (command) => {
  command
    .option('--port <number>', 'the port on 127.0.0.1; 0 takes any free one', readPort, 7577)
    .action(async ({port}: {port: number}) => {
      const {url} = await servePlayground({port})
      await stdout.write(`${url}\n`)
      tell('Open this address in a browser. Messages stay in the page. Press Ctrl+C to stop.')
    })
}
