import {existsSync, readFileSync} from 'node:fs'
import {createDeidentifier} from '@rehl7/deidentify'
import {decodeFile, LimitError} from '@rehl7/syntax'
import type {CommandModule} from '../commands.js'
import {findInputs} from '../inputs.js'
import {addWriterOptions, createWriter, type WriterFlags} from '../message-writer.js'
import {collectPaths} from '../option-values.js'
import {printable, tell} from '../output.js'
import {readTrees} from '../read.js'
import {addReadingOptions, type Flags, Settings} from '../settings.js'

interface DeidentifyFlags extends Flags, WriterFlags {
  readonly key?: string
  readonly keyFile?: string
  readonly keep?: string[]
  readonly remove?: string[]
}

export const define: CommandModule['define'] = (command, exit) => {
  command
    .argument('[files...]', 'files, folders or -')
    .option('--key-file <file>', 'a file with the secret that makes runs agree; or set REHL7_DEIDENTIFY_KEY')
    .option('--key <text>', 'the secret itself, which other users of this machine can then see')
    .option('--keep <paths>', 'leave these as they are, such as MSH-4,PID-11.4,ZDS; may be repeated', collectPaths)
    .option('--remove <paths>', 'remove these as well; may be repeated', collectPaths)
  addReadingOptions(addWriterOptions(command, 'hl7')).action(async (files: string[], flags: DeidentifyFlags) => {
    const key = keyOf(flags)
    const inputs = findInputs(files, exit)
    const settings = new Settings(flags)
    const {version, limits} = (await settings.linterFor(inputs[0]?.name)).options
    let file = ''
    const say = (line: number | undefined, text: string): void => tell(printable(`${file}:${line ?? 1}: ${text}`))
    const deidentify = createDeidentifier({
      key,
      version,
      limits,
      keep: flags.keep,
      remove: flags.remove,
      onWithheld: ({path, line}) => say(line, `Withheld all or part of \`${path}\`, which may identify someone`)
    })
    const writer = await createWriter(flags, {version, limits})
    for await (const {input, tree} of readTrees(inputs, settings.reading, exit)) {
      file = input.name
      try {
        await writer.write(deidentify(tree))
      } catch (error) {
        if (!(error instanceof RangeError || error instanceof LimitError)) throw error
        say(tree.children[0]?.position?.start.line, `This message was left out. ${error.message}`)
        exit(1)
      }
    }
    await writer.end()
  })
}

function keyOf({key, keyFile}: DeidentifyFlags): string | undefined {
  // `--key` of `listen` and `send` takes a file, and the name of a file is no secret.
  if (key !== undefined && existsSync(key))
    throw new Error('Unexpected name of a file for `--key`, expected the secret itself, or `--key-file`')
  if (keyFile === undefined) return key ?? process.env.REHL7_DEIDENTIFY_KEY
  if (key !== undefined) throw new Error('Unexpected `--key` beside `--key-file`, expected one of the two')
  // However an editor saved the file, it must give the same pseudonyms.
  const text = decodeFile(readFileSync(keyFile)).trim().replace(/\r\n?/g, '\n')
  if (/[\0-\x08\ufffd]/.test(text))
    throw new Error(`${keyFile}: Unexpected binary key, expected text such as \`openssl rand -hex 32\` prints`)
  return text
}
