import {existsSync} from 'node:fs'
import {readFile} from 'node:fs/promises'
import {buffer} from 'node:stream/consumers'
import {setTimeout as sleep} from 'node:timers/promises'
import type {Queue} from '@rehl7/channel'
import {ingestion, inOrderOfReceipt, type LabelledLetter, unknownLetter} from '@rehl7/channel/internal'
import type {CommandModule} from '../commands.js'
import {patientText, shortTime, table, textOf, writeJsonLine, writeLines} from '../operating/layout.js'
import {type FormatFlags, onChannel, operate} from '../operating/operate.js'
import {plural, printable, printableLines, stdout, tell} from '../output.js'

/** Gives `false` for a letter that it leaves alone. */
type Act = (id: string) => Promise<boolean>
type Done = (count: number) => string

interface Flags extends FormatFlags {
  readonly route?: string
  readonly all?: boolean
  readonly file?: string
}

// In milliseconds. A running channel takes a replayed letter within about a second.
const patience = 5000

export const define: CommandModule['define'] = (command, exit) => {
  /** Acts on each letter, or on none when one of the ids is unknown. */
  const each = async (queue: Queue, ids: readonly string[], act: Act, done: Done) => {
    const unique = new Set(ids)
    let known = true
    for (const id of unique) {
      if (await queue.deadLetter(id)) continue
      known = false
      const {message} = await unknownLetter(queue, id)
      tell(`${printable(message)}${existsSync(id) ? '; a corrected file goes after `replay --file`' : ''}`)
    }
    if (!known) {
      tell('Nothing was changed')
      return exit(1)
    }
    let count = 0
    try {
      for (const id of unique) if (await act(id)) count++
      if (count < unique.size) exit(1)
    } finally {
      // Somebody else may take a letter meanwhile, and the operator must know how far this got.
      if (count > 0 || unique.size === 0) tell(done(count))
    }
  }

  onChannel(command.command('list'))
    .description('List the dead letters by the time of their last failure, oldest first.')
    .option('--route <name>', 'only those of this route, or of _ingestion')
    .action((channel: string, {route, format}: Flags) =>
      operate(channel, exit, async ({operations, actor, routes}) => {
        warnOfRoute(route, routes)
        const rows: (string | undefined)[][] = []
        let count = 0
        for await (const letter of operations.deadLetters({route}, actor)) {
          count++
          if (format === 'jsonl') await writeJsonLine(summaryOf(letter))
          else if (process.stdout.isTTY) rows.push(cellsOf(letter))
          else await stdout.write(`${printable(lineOf(letter))}\n`)
        }
        await writeLines(table(rows))
        tell(plural(count, 'dead letter'))
      })
    )

  onChannel(command.command('show'))
    .description('Write the message of a dead letter as it is stored, and tell why it is there.')
    .argument('<id>', 'from `list`')
    .action((channel: string, id: string, {format}: Flags) =>
      operate(channel, exit, async ({operations, actor}) => {
        const letter = await operations.deadLetter(id, actor)
        const {entry} = letter
        if (format === 'jsonl') return writeJsonLine({...summaryOf(letter), text: textOf(entry)})
        const {reasons, ...facts} = summaryOf(letter)
        for (const [name, value] of Object.entries(facts)) if (value !== undefined) tell(printable(`${name}: ${value}`))
        for (const reason of reasons) tell(printable(`reason: ${reason}`))
        await stdout.write(process.stdout.isTTY ? `\n${printableLines(textOf(entry))}\n` : entry.bytes)
      })
    )

  onChannel(command.command('replay'))
    .description(
      'Put dead letters back in the queue, in the order in which their messages were received. The channel takes them now, or when it next runs.'
    )
    .argument('[ids...]', 'from `list`')
    .option('--file <file>', 'with one id, a corrected message that takes its place; - is standard input')
    .option('--all', 'replay every dead letter')
    .option('--route <name>', 'with --all, only those of this route')
    .action(async (channel: string, ids: string[], {all = false, route, file, format}: Flags) => {
      if (all === ids.length > 0 || (route && !all)) throw new Error('Expected either the ids of dead letters or --all')
      if (file !== undefined && ids.length !== 1) throw new Error('Expected the id of one dead letter with --file')
      const corrected = file === undefined ? file : await (file === '-' ? buffer(process.stdin) : readFile(file))
      await operate(channel, exit, async ({operations, queue, actor, routes, tellOfOldCode}) => {
        warnOfRoute(route, routes)
        tellOfOldCode()
        // All ids come first, since a letter that fails again comes back while this runs.
        if (all)
          for await (const letter of queue.deadLetters())
            if ((route ?? letter.route) === letter.route) ids.push(letter.id)
        const awaitTurn = turnsOn(queue)
        const replay: Act = async (id) => {
          const letter = await queue.deadLetter(id)
          const variables = corrected && letter?.entry.variables
          await awaitTurn(letter?.route)
          const queued = await operations.replay(id, {corrected}, actor).catch((error) => {
            // A letter that a correction has replaced must not hold up the others.
            if (corrected || error.code !== 'invalid-input') throw error
            tell(printable(`${id}: ${error.message}`))
          })
          if (!queued) return false
          for (const warning of queued.warnings ?? []) tell(printable(warning))
          if (variables) {
            const names = variables.map(([name]) => name).join(', ')
            tell(printable(`The correction keeps the variables that were set from the original: ${names}`))
          }
          if (format === 'jsonl') await writeJsonLine({id, message: queued.id})
          else if (corrected) await writeLines([queued.id])
          return true
        }
        await each(queue, await inOrderOfReceipt(queue, ids), replay, (count) =>
          corrected ? 'Queued the corrected message' : `Queued ${plural(count, 'message')} again`
        )
      })
    })

  onChannel(command.command('discard'))
    .description('Delete dead letters without delivering them.')
    .argument('<ids...>', 'from `list`')
    .action((channel: string, ids: string[], {format}: Flags) =>
      operate(channel, exit, ({operations, queue, actor}) => {
        const discard: Act = async (id) => {
          await operations.discard(id, actor)
          if (format === 'jsonl') await writeJsonLine({id})
          return true
        }
        return each(queue, ids, discard, (count) => `Discarded ${plural(count, 'dead letter')}`)
      })
    )
}

/** A letter of a route goes straight there, so it would overtake an older one that has yet to pass the channel's steps. */
function turnsOn(queue: Queue): (route: string | undefined) => Promise<void> {
  let [isAhead, hasWarned] = [false, false]
  return async (route) => {
    if (route === ingestion) isAhead = true
    if (route === ingestion || !isAhead || hasWarned) return
    for (const end = Date.now() + patience; Date.now() < end; await sleep(50)) {
      isAhead = Boolean((await queue.count()).waiting.get(ingestion))
      if (!isAhead) return
    }
    hasWarned = true
    tell('The channel has yet to take the letters of _ingestion, so later messages may reach their routes before them')
  }
}

/** It is no error, since letters outlast their route. */
function warnOfRoute(route: string | undefined, routes: readonly string[]): void {
  const names = [...routes, ingestion]
  if (route !== undefined && !names.includes(route)) {
    tell(printable(`The channel has no route \`${route}\`, only ${names.join(', ')}`))
  }
}

function summaryOf({id, route, cause, attempts, failedAt, reasons, entry, controlId, type, patient}: LabelledLetter) {
  const {id: message, receivedAt, origin, format} = entry
  return {id, route, cause, attempts, failedAt, message, receivedAt, origin, format, reasons, controlId, type, patient}
}

function cellsOf(letter: LabelledLetter): (string | undefined)[] {
  const {id, failedAt, controlId, type, route} = letter
  return [id, shortTime(failedAt), controlId, type, patientText(letter), route, whyOf(letter)]
}

/** Scripts count on one line for each letter and on the order of its first five columns. */
function lineOf(letter: LabelledLetter): string {
  const {id, failedAt, route, controlId, type, patient} = letter
  return [id, failedAt, route, whyOf(letter), controlId ?? '-', type ?? '-', patient ?? '-'].join('  ')
}

function whyOf({cause, reasons: [first = '', ...rest]}: LabelledLetter): string {
  return `${cause}  ${first}${rest.length > 0 ? ` (+${rest.length})` : ''}`
}
