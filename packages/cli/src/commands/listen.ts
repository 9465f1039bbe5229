import {resolve} from 'node:path'
import type {Channel, ServerTls, Validator} from '@rehl7/channel'
import {Option} from 'commander'
import {parse, toBytes} from 'rehl7'
import type {Linter} from 'rehl7/config'
import type {CommandModule} from '../commands.js'
import {parsePort} from '../option-values.js'
import {addServingOptions, listenerQueue, type ServingFlags, serveUntilStopped} from '../serving.js'
import {addConfigOptions, addDefinitionOptions, addRuleOptions, type Flags, Settings} from '../settings.js'

interface ListenFlags extends Flags, ServingFlags {
  readonly port: number
  readonly host: string
  readonly out: string
  readonly validate: boolean
  readonly acknowledgements: 'requested' | 'original'
  readonly cert?: string
  readonly key?: string
  readonly ca?: string
}

export const define: CommandModule['define'] = (command) => {
  command
    .option('--port <port>', 'the port to listen on', parsePort, 2575)
    .option('--host <host>', 'the address to listen on; 0.0.0.0 lets other machines in', '127.0.0.1')
    .option('-o, --out <folder>', 'where each message is written to a file', 'inbox')
    .option('--no-validate', 'accept messages with errors too')
    .addOption(
      new Option('--acknowledgements <mode>', 'follow MSH-15 and MSH-16, or always answer once')
        .choices(['requested', 'original'])
        .default('requested')
    )
    .option('--encoding <name>', 'read bytes in this encoding, whatever MSH-18 says')
    .option('--cert <file>', 'use TLS with this certificate')
    .option('--key <file>', 'its private key')
    .option('--ca <file>', 'require client certificates that this one has signed')
  addConfigOptions(command)
  addServingOptions(addRuleOptions(addDefinitionOptions(command)), 'debug').action(async (flags: ListenFlags) => {
    const {port, host, acknowledgements} = flags
    const linter = await new Settings(flags).linterFor()
    const channel: Channel = {
      ...listenerQueue(resolve(flags.out)),
      source: {kind: 'mllp', port, host, acknowledgements, encoding: linter.options.encoding, tls: tlsOf(flags)},
      ingestion: flags.validate ? [{kind: 'validator', validate: validatorOf(linter)}] : [],
      routes: [{name: 'inbox', destination: {kind: 'folder', path: '.'}}]
    }
    await serveUntilStopped([channel], flags)
  })
}

function tlsOf({cert, key, ca}: ListenFlags): ServerTls | undefined {
  if (cert && key) return {cert: resolve(cert), key: resolve(key), ca: ca && resolve(ca)}
  if (cert ?? key ?? ca) throw new Error('Missing option, expected both --cert and --key for TLS')
  return undefined
}

function validatorOf(linter: Linter): Validator {
  return async (message) => {
    if (message.format !== 'hl7') return
    // A tree of its own, so that no plugin of the configuration can change what is written.
    const errors = (await linter.lint(parse(toBytes(message.body), linter.options))).filter(({fatal}) => fatal)
    if (errors.length > 0) throw new AggregateError(errors)
  }
}
