import type {MessageRow, Search, SearchResult} from '@rehl7/channel/internal'
import {InvalidArgumentError} from 'commander'
import type {CommandModule} from '../commands.js'
import {gapText, patientText, shortTime, table, writeJsonLine, writeLines} from '../operating/layout.js'
import {type FormatFlags, onChannel, operate} from '../operating/operate.js'
import {outcomesOf, rowOf, traceLines, traceRecord} from '../operating/trace.js'
import {collect} from '../option-values.js'
import {plural, printable, stdout, tell} from '../output.js'
import {Where} from '../where.js'

interface ListFlags extends FormatFlags, Omit<Search, 'where' | 'before'> {
  readonly where?: readonly string[]
}

const pageSize = 10_000

export const define: CommandModule['define'] = (command, exit) => {
  onChannel(command.command('list'))
    .description('List the messages that meet all that is given, the last that was received first.')
    .option('--patient <id>', 'any identifier of the patient, such as PID-3.1', once)
    .option('--control-id <id>', 'MSH-10', once)
    .option('--type <type>', 'such as ORU or ORU^R01', once)
    .option('--where <condition>', 'a condition on the message as it was received', collect)
    .option('--since <time>', 'a time ago such as 1h, or a time such as 2026-03-01T10:00Z', once)
    .option('--until <time>', 'the same, for the end', once)
    .option('--route <name>', 'only those that went to this route', once)
    .option('--outcome <outcome>', 'such as delivered, waiting, undeliverable, invalid or duplicate', once)
    .option('--limit <count>', 'at most this many (default: 100 in text, and all in jsonl)', parseLimit)
    .action(
      async (channel: string, {format, where, limit = format === 'text' ? 100 : Infinity, ...rest}: ListFlags) => {
        if (where) await new Where(where).check(async () => ({}))
        const search = {
          ...rest,
          where: where?.length === 1 ? where[0] : where?.map((text) => `(${text})`).join(' and ')
        }
        await operate(channel, exit, async ({operations, actor}) => {
          let page: SearchResult | undefined
          let count = 0
          const warnings = new Set<string>()
          do {
            page = await operations.search(
              {...search, limit: Math.min(limit - count, pageSize), before: page?.next},
              actor
            )
            count += page.rows.length
            for (const warning of page.warnings) warnings.add(warning)
            await writeRows(page.rows, format)
          } while (page.next && count < limit)
          if (page.next)
            tell(`The newest ${plural(count, 'message')}. There are more: narrow the search, or raise --limit`)
          else {
            const reach = page.keptSince ? `; the history has nothing before ${shortTime(page.keptSince)}` : ''
            tell(`${plural(count, 'message')}${reach}`)
          }
          for (const gap of page.gaps) tell(gapText(gap))
          if (page.fault) tell(printable(`The history has a fault: ${page.fault}`))
          for (const warning of warnings) tell(printable(warning))
        })
      }
    )

  onChannel(command.command('show'))
    .description('Show a message as it was received, what each route sent, and every attempt and answer.')
    .argument('<id>', 'from `list`')
    .action((channel: string, id: string, {format}: FormatFlags) =>
      operate(channel, exit, async ({operations, actor}) => {
        const trace = await operations.show(id, actor)
        await (format === 'jsonl' ? writeJsonLine(traceRecord(trace)) : writeLines(traceLines(trace)))
      })
    )

  onChannel(command.command('resend'))
    .description('Send a whole message again, as it was received. Prints its new id.')
    .argument('<id>', 'from `list`')
    .option(
      '--route <name>',
      "to this route alone (default: all, or for the correction of a route's letter, that route)",
      once
    )
    .action((channel: string, resendOf: string, {route: asked, format}: FormatFlags & {route?: string}) =>
      operate(channel, exit, async ({operations, actor, tellOfOldCode}) => {
        tellOfOldCode()
        const {id, route} = await operations.resend(resendOf, {route: asked}, actor)
        await (format === 'jsonl' ? writeJsonLine({id, resendOf, route}) : writeLines([id]))
        tell(`Queued the message again for ${route ?? 'all routes'}`)
      })
    )
}

async function writeRows(rows: readonly MessageRow[], format: FormatFlags['format']): Promise<void> {
  if (format === 'jsonl') for (const row of rows) await writeJsonLine(rowOf(row))
  else if (rows.length > 0) {
    const cells = rows.map((row) => [
      row.id,
      shortTime(row.receivedAt),
      row.controlId,
      row.type,
      patientText(row),
      outcomesOf(row)
    ])
    await writeLines(table([['ID', 'RECEIVED', 'CONTROL ID', 'TYPE', 'PATIENT', ''], ...cells]))
  }
  await stdout.flush()
}

/** A second value would silently replace the first, and an empty one, as from an unset variable, would mean all. */
function once(text: string, earlier?: string): string {
  if (earlier !== undefined) throw new InvalidArgumentError('Expected this option only once.')
  if (text === '') throw new InvalidArgumentError('Expected a value.')
  return text
}

function parseLimit(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError('Expected a number from 1 up.')
  return Number(text)
}
