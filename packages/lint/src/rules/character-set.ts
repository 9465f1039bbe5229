import type {Decoding} from '@rehl7/ast'
import {set} from '@rehl7/query'
import {decodeBytes, encodeBytes, findEncoding} from '@rehl7/syntax'
import {declaredCharacterSets, declaredEncoding, fieldAt, isAscii, isWide, piecesOf} from '@rehl7/syntax/internal'
import {builtInRule, exampleHeader} from '../built-in.js'
import {quote} from '../finding.js'
import type {ElementTarget, PartContext} from '../rule.js'

const declaring = (name: string): string => `${exampleHeader}||||||${name}`
const msh18 = {segment: 0, address: {field: 18}}
const outsideAscii = /[^\0-\x7f]/u

export const characterSet = builtInRule({
  id: 'character-set',
  summary: 'MSH-18 names a known character set, and the message really is in it.',
  details:
    'An empty MSH-18 means ASCII. Bytes that fit neither MSH-18 nor UTF-8 are read as Windows-1252; when that guess is ' +
    'wrong, give the `encoding` option. The fix fills an empty MSH-18 of a UTF-8 message.',
  code: '102',
  examples: [
    {input: `${declaring('UNICODE UTF-8')}\nPID|1||701||Vørlund`, findings: []},
    {
      input: `${exampleHeader}\nPID|1||701||Vørlund`,
      findings: ['Unexpected `ø` in a message whose `MSH-18` is empty, which means ASCII; it was read as utf-8'],
      fixed: `${declaring('UNICODE UTF-8')}\nPID|1||701||Vørlund`
    },
    {
      input: `${declaring('8859/1')}\nPID|1||701||Vørlund`,
      findings: ['`MSH-18` says `8859/1` and the message was read so, but `Ã¸` looks like UTF-8 for `ø`']
    },
    {
      input: declaring('KLINGON'),
      findings: ['Unknown character set `KLINGON` in `MSH-18`, expected one of table 0211, such as `UNICODE UTF-8`']
    }
  ],
  checkPart(context) {
    const {node, dialect, report} = context
    const {header, delimiters} = dialect
    const declared = declaredCharacterSets(header, delimiters)
    if (node.decoding?.lossy) {
      const lost = find(context, /\ufffd/)
      const reason = `Unexpected bytes that are not valid ${node.decoding.encoding}, read as U+FFFD`
      if (lost) return report(reason, lost.target, {severity: 'error'})
    }
    if (node.type !== 'message') return
    if (declared === '') return checkAscii(context, declared, node.decoding)
    const unknown = piecesOf(declared, delimiters.repetition).find((name) => name.trim() !== '' && !findEncoding(name))
    if (unknown !== undefined) {
      const reason = /^CNS/.test(unknown)
        ? `Unsupported character set ${quote(unknown)} in \`MSH-18\`; convert the file to UTF-8`
        : `Unknown character set ${quote(unknown)} in \`MSH-18\`, expected one of table 0211, such as \`UNICODE UTF-8\``
      return report(reason, msh18, {code: '103'})
    }
    const encoding = declaredEncoding(header, delimiters)
    if (encoding === undefined || encoding === 'ascii') checkAscii(context, declared, node.decoding)
    else checkDeclared(context, declared, encoding, node.decoding)
  }
})

function checkAscii(context: PartContext, declared: string, decoding: Decoding | undefined): void {
  const {node, report} = context
  const found = isAscii(context.text) ? undefined : find(context, outsideAscii)
  if (!found) return
  const says = declared === '' ? 'is empty, which means ASCII' : `says ${quote(declared)}`
  const reason = `Unexpected ${quote(found.text)} in a message whose \`MSH-18\` ${says}${decoding ? `; it was read as ${decoding.encoding}` : ''}`
  const fixable = node.type === 'message' && declared === '' && decoding?.encoding === 'utf-8'
  const fix = fixable ? {description: 'Declare UTF-8', apply: () => set(node, 'MSH-18', 'UNICODE UTF-8')} : undefined
  report(reason, found.target, {fix})
}

function checkDeclared(context: PartContext, declared: string, encoding: string, decoding: Decoding | undefined): void {
  const {report, texts} = context
  const says = `\`MSH-18\` says ${quote(declared)}`
  if (decoding && decoding.encoding.replace(/[lb]e$/, '') !== encoding.replace(/[lb]e$/, '')) {
    // ASCII text is the same in most encodings, so there is nothing to disagree about.
    if (!isWide(encoding) && !isWide(decoding.encoding) && isAscii(context.text)) return
    const why = {
      option: 'as asked',
      'byte-order-mark': 'by its byte order mark',
      bytes: 'by its bytes',
      declaration: 'by an earlier `MSH-18`'
    }
    report(`${says}, but the message was read as ${decoding.encoding}, ${why[decoding.evidence]}`, msh18)
    return
  }
  if (encoding.startsWith('utf-') || isAscii(context.text)) return
  const bytes = encodeBytes(texts.join(''), encoding)
  if (!bytes) {
    const foreign = [...new Set(texts.join('').replace(/[\0-\x7f]+/g, ''))].find(
      (character) => !encodeBytes(character, encoding)
    )
    if (foreign) report(`${says}, which has no ${quote(foreign)}`, find(context, new RegExp(foreign, 'u'))?.target)
  } else if (/^(iso-8859|windows)/.test(encoding) && decodeBytes(bytes, 'utf-8') !== undefined) {
    const found = find(context, /[^\0-\x7f]+/u)
    const meant = decodeBytes(encodeBytes(found?.text ?? '', encoding) ?? bytes, 'utf-8') ?? ''
    report(
      `${says} and the message was read so, but ${quote(found?.text ?? '')} looks like UTF-8 for ${quote(meant)}`,
      found?.target
    )
  }
}

function find({texts, dialect}: PartContext, pattern: RegExp): {text: string; target: ElementTarget} | undefined {
  for (let segment = 0; segment < texts.length; segment++) {
    const text = texts[segment] as string
    const match = pattern.exec(text)
    if (match)
      return {text: match[0], target: {segment, address: {field: fieldAt(text, dialect.delimiters, match.index)}}}
  }
  return undefined
}
