import {existsSync, statSync} from 'node:fs'
import {join} from 'node:path'
import {type DeadLetter, openQueue, type Queue} from '@rehl7/channel'
import {decodeFile} from '@rehl7/syntax'
import {Option} from 'commander'
import type {CommandModule} from '../commands.js'
import {plural, printable, printableLines, stdout, tell} from '../output.js'
import {exitSoon, listenerQueue, readChannel} from '../serving.js'

const where = ['<channel>', 'a channel file, or the folder that `rehl7 listen` writes to'] as const

export const define: CommandModule['define'] = (command, exit) => {
  const missing = (id: string): void => {
    tell(`No dead letter has the id \`${printable(id)}\``)
    exit(1)
  }

  command
    .command('list')
    .description('List the dead letters, oldest first.')
    .argument(...where)
    .option('--route <name>', 'only those of this route, or of _ingestion')
    .addOption(new Option('-f, --format <format>', 'how to write them').choices(['text', 'jsonl']).default('text'))
    .action((channel: string, {route, format}: {route?: string; format: string}) =>
      withQueue(channel, async (queue) => {
        let count = 0
        for await (const letter of lettersOf(queue, route)) {
          count++
          await stdout.write(`${format === 'jsonl' ? JSON.stringify(summaryOf(letter)) : lineOf(letter)}\n`)
        }
        await stdout.flush()
        tell(plural(count, 'dead letter'))
      })
    )

  command
    .command('show')
    .description('Write the message of a dead letter as it is stored, and tell why it is there.')
    .argument(...where)
    .argument('<id>', 'from `list`')
    .action((channel: string, id: string) =>
      withQueue(channel, async (queue) => {
        const letter = await queue.deadLetter(id)
        if (!letter) return missing(id)
        const {reasons, ...facts} = summaryOf(letter)
        for (const [name, value] of Object.entries(facts)) tell(printable(`${name}: ${value}`))
        for (const reason of reasons) tell(printable(`reason: ${reason}`))
        const {bytes, encoding} = letter.entry
        await stdout.write(process.stdout.isTTY ? `\n${printableLines(decodeFile(bytes, encoding))}\n` : bytes)
      })
    )

  command
    .command('replay')
    .description('Put dead letters back in the queue. The channel takes them now, or when it next runs.')
    .argument(...where)
    .argument('[ids...]', 'from `list`')
    .option('--all', 'replay every dead letter, oldest first')
    .option('--route <name>', 'with --all, only those of this route')
    .action((channel: string, ids: string[], {all = false, route}: {all?: boolean; route?: string}) => {
      if (all === ids.length > 0 || (route && !all)) throw new Error('Expected either the ids of dead letters or --all')
      return withQueue(channel, async (queue) => {
        // All ids come first, since a letter that fails again comes back while this runs.
        if (all) for await (const {id} of lettersOf(queue, route)) ids.push(id)
        let count = 0
        for (const id of ids) {
          if (await queue.replay(id)) count++
          else missing(id)
        }
        tell(`Queued ${plural(count, 'message')} again`)
      })
    })
}

async function withQueue(path: string, use: (queue: Queue) => Promise<void>): Promise<void> {
  try {
    const listener = statSync(path).isDirectory() ? listenerQueue(path) : undefined
    if (listener && !existsSync(join(path, listener.queue.path))) {
      throw new Error(`${path}: no queue here, expected a channel file or a folder of \`rehl7 listen\``)
    }
    const queue = await openQueue(listener ?? (await readChannel(path)))
    await use(queue).finally(() => queue.close())
  } finally {
    exitSoon()
  }
}

async function* lettersOf(queue: Queue, route: string | undefined): AsyncGenerator<DeadLetter> {
  for await (const letter of queue.deadLetters()) if (route === undefined || letter.route === route) yield letter
}

function summaryOf({id, route, cause, attempts, failedAt, reasons, entry}: DeadLetter) {
  const {id: message, receivedAt, origin, format} = entry
  return {id, route, cause, attempts, failedAt, message, receivedAt, origin, format, reasons}
}

function lineOf({id, failedAt, route, cause, reasons: [first = '', ...rest]}: DeadLetter): string {
  return printable(`${id}  ${failedAt}  ${route}  ${cause}  ${first}${rest.length > 0 ? ` (+${rest.length})` : ''}`)
}
