import {servePlayground} from '@rehl7/playground'
import type {CommandModule} from '../commands.js'
import {parsePort} from '../option-values.js'
import {stdout, tell} from '../output.js'

export const define: CommandModule['define'] = (command) => {
  command
    .option('--port <port>', 'the port on 127.0.0.1; 0 takes any free one', parsePort, 7577)
    .action(async ({port}: {port: number}) => {
      const {url} = await servePlayground({port})
      await stdout.write(`${url}\n`)
      tell('Open this address in a browser. Messages stay in the page. Press Ctrl+C to stop.')
    })
}
