import {ProfileError} from '@rehl7/profile'
import {decodeFile} from '@rehl7/syntax'
import {SaxesParser} from 'saxes'
import {guideLimits} from './limits.js'

export interface XmlElement {
  /** Without its prefix. */
  readonly name: string
  readonly attributes: Readonly<Record<string, string | undefined>>
  readonly children: XmlElement[]
  text: string
  readonly file: string
  readonly line: number
}

class Unwanted extends Error {}

/**
 * Reads a file whose root element is `wanted`; any other gives `undefined`. A DTD is passed over, so nothing is ever
 * fetched, and an entity that it defines is an error.
 */
export function readXml(
  file: string,
  content: string | Uint8Array,
  wanted: (root: string) => boolean
): XmlElement | undefined {
  const text = (typeof content === 'string' ? content : decodeXml(content)).replace(/^\ufeff/, '')
  const start = text.search(/\S/)
  if (text[start] !== '<') {
    // It may have held the guide's rules, without which faulty messages would pass.
    if (!/\.xml$/i.test(file)) return undefined
    throw new ProfileError(`Unexpected ${start === -1 ? 'empty file' : 'text'}, expected XML`, {file})
  }
  // White space before the declaration is not allowed, but often pasted.
  const skipped = text.slice(0, start).split(/\r\n?|\n/).length - 1
  const parser = new SaxesParser()
  const open: XmlElement[] = []
  let root: XmlElement | undefined
  let line = 1
  const refuse = (reason: string): never => {
    throw new ProfileError(reason, {file, line: parser.line + skipped})
  }
  parser.on('opentagstart', () => {
    line = parser.line + skipped
  })
  parser.on('opentag', ({name: qualified, attributes}) => {
    const name = qualified.slice(qualified.indexOf(':') + 1)
    if (!root && !wanted(name)) throw new Unwanted()
    const element: XmlElement = {name, attributes, children: [], text: '', file, line}
    root ??= element
    open.at(-1)?.children.push(element)
    if (open.push(element) > guideLimits.elementDepth)
      refuse(`Refused elements nested deeper than ${guideLimits.elementDepth}`)
  })
  parser.on('closetag', () => open.pop())
  const addText = (data: string): void => {
    const parent = open.at(-1)
    if (parent && parent.children.length === 0) parent.text += data
  }
  parser.on('text', addText)
  parser.on('cdata', addText)
  parser.on('error', ({message}) => {
    if (!root && !/\.xml$/i.test(file)) throw new Unwanted()
    const cause = message.replace(/^\d+:\d+: /, '').replace(/\.$/, '')
    refuse(`Malformed XML: ${cause}${cause === 'undefined entity' ? ' (entities of a DTD are never expanded)' : ''}`)
  })
  try {
    parser.write(text.slice(start)).close()
  } catch (error) {
    if (!(error instanceof Unwanted)) throw error
  }
  return root
}

function decodeXml(bytes: Uint8Array): string {
  const declaration = String.fromCharCode(...bytes.subarray(0, 200))
  return decodeFile(bytes, /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(declaration)?.[1])
}

export function fail({file, line}: XmlElement, reason: string): never {
  throw new ProfileError(reason, {file, line})
}

/** The elements at the end of a path of child names. */
export function childrenAt(element: XmlElement | undefined, ...names: string[]): XmlElement[] {
  return names.reduce(
    (found, name) => found.flatMap(({children}) => children.filter((child) => child.name === name)),
    element ? [element] : []
  )
}

/** The text of a child, on one line. */
export function textOf(element: XmlElement, name: string): string {
  return childrenAt(element, name)[0]?.text.replace(/\s+/g, ' ').trim() ?? ''
}
