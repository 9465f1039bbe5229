import {readFile} from 'node:fs/promises'
import {ProfileError, type ProfilePlace} from '@rehl7/profile'
import {decodeFile} from '@rehl7/syntax'
import {findMisreading} from '@rehl7/syntax/internal'
import {isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit} from 'yaml'
import {usingFile} from './used-files.js'

export interface SpecSource {
  readonly value: unknown
  /** The place of these keys, or of the nearest that the file has. */
  locate(keys: readonly (string | number)[]): ProfilePlace
}

/**
 * Reads a profile or a mapping in YAML or in JSON, which is YAML too. With `asTyped`, `null`, `~` and `True` are text as
 * well, so that `String` gives every value back as it was typed. With `sureText`, a file whose text would be garbled
 * is refused.
 */
export async function readSpecFile(file: string, {asTyped = false, sureText = false} = {}): Promise<SpecSource> {
  const lineCounter = new LineCounter()
  const bytes = await readFile(usingFile(file))
  const misread = sureText ? findMisreading(bytes) : undefined
  if (misread) throw new ProfileError(misread.reason, {file, line: misread.line})
  const text = decodeFile(bytes).replace(/\r\n?/g, '\n')
  const document = parseDocument(text, {
    lineCounter,
    prettyErrors: false,
    merge: true,
    logLevel: 'error',
    ...(asTyped && {schema: 'failsafe'})
  })
  const placeAt = (offset: number): ProfilePlace => {
    const {line, col} = lineCounter.linePos(offset)
    return {file, line: line || 1, column: col || 1}
  }
  const [problem] = [...document.errors, ...document.warnings]
  if (problem) throw new ProfileError(problem.message, placeAt(problem.pos[0]), {cause: problem})
  visit(document, {
    // The codes `007` and `1.10` are not the numbers 7 and 1.1.
    Scalar(key, node) {
      if (asTyped && key !== 'key' && node.type === 'PLAIN') node.value = plainValue(node.source ?? '')
      if (typeof node.value === 'number' && node.source !== undefined && String(node.value) !== node.source)
        node.value = node.source
    },
    Alias(_, node) {
      if (!node.resolve(document))
        throw new ProfileError(
          `Unknown alias \`*${node.source}\`, expected quotes around a text that starts with \`*\``,
          placeAt(node.range?.[0] ?? 0)
        )
    }
  })
  return {
    value: document.toJS(),
    locate(keys) {
      let node: unknown = document.contents
      let offset = document.contents?.range[0] ?? 0
      for (const key of keys) {
        if (isAlias(node)) node = node.resolve(document)
        const pair = isMap(node)
          ? node.items.find((item) => isScalar(item.key) && String(item.key.value) === key)
          : undefined
        node = isSeq(node) && typeof key === 'number' ? node.items[key] : pair?.value
        const marker = pair?.key ?? node
        if (isNode(marker)) offset = marker.range?.[0] ?? offset
      }
      return placeAt(offset)
    }
  }
}

function plainValue(source: string): unknown {
  if (source === '') return null
  return /^(?:true|false|[1-9]\d{0,8})$/.test(source) ? JSON.parse(source) : source
}
