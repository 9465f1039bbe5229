import {startServer} from '@rehl7/language-server'
import type {CommandModule} from '../commands.js'

export const define: CommandModule['define'] = (command) => {
  command
    .option('--stdio', 'talk over standard input and output, which is the only way')
    .option('--untrusted', 'run no configuration, plugin or profile that is code')
    // The protocol library reads it from the command line itself.
    .option('--clientProcessId <id>', 'end when this process does')
    .action(({untrusted}: {untrusted?: boolean}) => startServer({trusted: !untrusted}))
}
