import type {Channel} from '@rehl7/channel'
import type {CommandModule} from '../commands.js'
import {addServingOptions, exitSoon, readChannel, type ServingFlags, serveUntilStopped} from '../serving.js'

export const define: CommandModule['define'] = (command) => {
  command.argument('<channels...>', 'channel files: YAML, JSON, TypeScript or JavaScript')
  addServingOptions(command, 'info').action(async (files: string[], flags: ServingFlags) => {
    try {
      const channels: Channel[] = []
      for (const file of files) channels.push(await readChannel(file))
      await serveUntilStopped(channels, flags)
    } finally {
      exitSoon()
    }
  })
}
