import {messagesOf, type Root} from '@rehl7/ast'
import {type AcknowledgeOptions, acknowledge, acknowledgeAsRequested} from '@rehl7/build'
import {type Excerpt, parse} from '@rehl7/parse'
import {get} from '@rehl7/query'
import {LimitError} from '@rehl7/syntax'
import {Option} from 'commander'
import type {Linter} from 'rehl7/config'
import type {CommandModule, Exit} from '../commands.js'
import {findInputs, type Input} from '../inputs.js'
import {complain, printable, stdout, tell} from '../output.js'
import {createPipeEncoder} from '../pipe-text.js'
import {type Piece, readPieces, reasonOf, type Unreadable} from '../read.js'
import {type MessageTest, passesPiece} from '../selection.js'
import {addDefinitionOptions, addReadingOptions, addRuleOptions, type Flags, Settings} from '../settings.js'
import {Warnings} from '../warnings.js'
import {type Damage, findDamage} from '../wrapped-input.js'

interface AckFlags extends Flags, Pick<AcknowledgeOptions, 'level' | 'severity' | 'text'> {
  readonly requested?: boolean
  readonly application?: string
  readonly facility?: string
}

/** A message, or input that has none, and what is wrong with it. */
interface Checked {
  readonly received: Root | string
  readonly findings?: AcknowledgeOptions['findings']
  readonly error?: Error
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .addOption(
      new Option('--level <level>', 'answer at this level, whatever MSH-15 and MSH-16 ask for').choices([
        'accept',
        'application'
      ])
    )
    .option('--requested', 'print nothing for a message that asks for no acknowledgement')
    .addOption(
      new Option('--severity <least>', 'which findings get an ERR')
        .choices(['error', 'warning', 'info'])
        .default('warning')
    )
    .option('--text <text>', 'words for the sender')
    .option('--application <name>', 'MSH-3 of the acknowledgement, in place of MSH-5 of the message')
    .option('--facility <name>', 'MSH-4 of the acknowledgement, in place of MSH-6 of the message')
  addReadingOptions(addRuleOptions(addDefinitionOptions(command))).action(async (files: string[], flags: AckFlags) => {
    const {level, severity, text, requested, application: sendingApplication, facility: sendingFacility} = flags
    const settings = new Settings(flags)
    const encode = createPipeEncoder()
    for (const input of findInputs(files, exit)) {
      const linter = await settings.linterFor(input.name)
      try {
        const where = await flags.where?.testFor(linter, input.name)
        for await (const {received, ...outcome} of check(input, linter, exit, where)) {
          const options = {...outcome, level, severity, text, sendingApplication, sendingFacility}
          const always = acknowledge(received, options)
          if (get(always, 'MSA-1')?.[1] !== 'A') exit(1)
          const due = level && !requested ? [always] : acknowledgeAsRequested(received, options)
          if (due.length === 0 && !requested) {
            tell(
              printable(`${input.name}: \`${get(always, 'MSA-2')}\` asks for no acknowledgement; it would get this one`)
            )
            due.push(always)
          }
          for (const answer of due) await stdout.write(encode(answer))
        }
      } catch (error) {
        complain(error)
        exit(2)
      }
    }
  })
}

async function* check(input: Input, linter: Linter, exit: Exit, where?: MessageTest): AsyncGenerator<Checked> {
  const warnings = new Warnings(input.name)
  let messages = 0
  let preamble: string | undefined
  const unreadable: Checked[] = []
  const refuse = (part: Unreadable): void => {
    messages++
    unreadable.push({received: '', error: new Error(`Line ${part.place.line}: ${reasonOf(part)}`)})
  }
  for await (const pieces of readPieces(input, linter.options, refuse)) {
    yield* unreadable.splice(0)
    for (const piece of pieces) {
      const damage = 'tree' in piece ? undefined : damageOf(piece, linter)
      const isMessage = 'tree' in piece ? messagesOf(piece.tree).length > 0 : piece.name === 'MSH'
      const isSelected = !isMessage || passesPiece(piece, linter.options, where)
      if (damage) {
        if (!damage.isAllowed) exit(1)
        warnings.add(damage, isSelected)
      }
      if (isMessage) {
        messages++
        if (isSelected) yield await checkPiece(piece, input, linter)
      } else if (!('tree' in piece)) preamble ??= piece.text
    }
  }
  warnings.end()
  yield* unreadable
  if (messages === 0) yield {received: preamble ?? ''}
}

function damageOf(excerpt: Excerpt, {options}: Linter): Damage | undefined {
  try {
    return findDamage(parse(excerpt, options), excerpt, options.rules)
  } catch (error) {
    // The acknowledgement names the limit.
    if (error instanceof LimitError) return undefined
    throw error
  }
}

async function checkPiece(piece: Piece, input: Input, linter: Linter): Promise<Checked> {
  const findings = await linter.lint('tree' in piece ? piece.tree : piece, input.name)
  if ('tree' in piece) return {received: piece.tree, findings}
  try {
    return {received: parse(piece, linter.options), findings}
  } catch (error) {
    if (!(error instanceof LimitError)) throw error
    // The header is enough to answer, and the limit is the receiver's and no fault of the content.
    return {received: /^\s*[^\r\n]*/.exec(piece.text)?.[0] ?? '', error}
  }
}
