import {existsSync} from 'node:fs'
import type {Root, RootContent} from '@rehl7/ast'
import {groupSegments} from '@rehl7/group'
import {getAll, parsePath} from '@rehl7/query'
import type {CommandModule} from '../commands.js'
import {findInputs} from '../inputs.js'
import {printable, stdout} from '../output.js'
import {readTrees} from '../read.js'
import {addDefinitionOptions, addReadingOptions, definitionOptions, type Flags, Settings} from '../settings.js'

const envelope = /^[FB][HT]S$/

export const define: CommandModule['define'] = (command, exit) => {
  command
    .usage('[options] <path...> [files...]')
    .argument('<arguments...>', 'paths such as PID-5.1 or "OBX[*]-5", then files, folders or -')
  addReadingOptions(addDefinitionOptions(command)).action(async (args: string[], flags: Flags) => {
    const firstFile = args.findIndex((text, index) => index > 0 && !looksLikePath(text))
    const texts = firstFile === -1 ? args : args.slice(0, firstFile)
    const paths = texts.map(parsePath)
    const inputs = findInputs(args.slice(texts.length), exit)
    const linter = await new Settings(flags).linterFor(inputs[0]?.name)
    const onlyEnvelope = paths.every(({segment}) => envelope.test(segment?.name ?? ''))
    const headers = new Map<string, RootContent>()
    let current: unknown
    for await (const {input, tree} of readTrees(inputs, linter.options, exit)) {
      if (input !== current) headers.clear()
      current = input
      if (paths.some(({groups}) => groups.length > 0)) groupSegments(tree, definitionOptions(linter))
      for (const node of tree.children) {
        const name = node.type === 'segment' ? node.name : ''
        if (name === 'FHS' || name === 'BHS') headers.set(name, node)
        if (onlyEnvelope ? !paths.some(({segment}) => segment?.name === name) : node.type !== 'message') continue
        const scope: Root = {type: 'root', children: onlyEnvelope ? [node] : [...headers.values(), node]}
        await stdout.write(rowsOf(scope, texts))
      }
    }
  })
}

/** A mistyped path gets the error of a path, and not that of a missing file. */
function looksLikePath(text: string): boolean {
  return (
    text !== '-' &&
    !existsSync(text) &&
    /^([A-Z][A-Z\d_]+(\[.*\])?\/|[A-Za-z][A-Za-z\d]{2}(\[.*|[-.]\d[-\d.[\]*]*)$|[A-Z][A-Z\d]{2}$)/.test(text)
  )
}

/** A line for the message, or with `[*]` a line for each value. Several paths are separated by tabs. */
function rowsOf(scope: Root, paths: readonly string[]): string {
  const columns = paths.map((path) => ({many: parsePath(path).many, values: getAll(scope, path)}))
  const count = columns.some(({many}) => !many)
    ? Math.max(1, ...columns.map(({values}) => values.length))
    : Math.max(...columns.map(({values}) => values.length))
  const cell = (value = ''): string => {
    const text =
      paths.length > 1 ? value.replaceAll('\t', '\\t').replaceAll('\r', '\\r').replaceAll('\n', '\\n') : value
    return process.stdout.isTTY ? text.split('\n').map(printable).join('\n') : text
  }
  return Array.from(
    {length: count},
    (_, row) => `${columns.map(({many, values}) => cell(values[many ? row : 0])).join('\t')}\n`
  ).join('')
}
