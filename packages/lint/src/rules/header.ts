import {type Root, segmentsOf, segmentText} from '@rehl7/ast'
import {readElement} from '@rehl7/syntax'
import {isBlank, isEnvelopeName} from '@rehl7/syntax/internal'
import {builtInRule, exampleHeader} from '../built-in.js'
import {quote} from '../finding.js'
import {innerHeadersIn} from '../inner-header.js'
import {extractAdvice, hiddenHeader} from '../wrapping.js'
import {isEmptyBatch} from './empty-batch.js'

const needed = [
  [9, 'Message Type'],
  [10, 'Message Control ID'],
  [11, 'Processing ID'],
  [12, 'Version ID']
] as const

export const header = builtInRule({
  id: 'header',
  summary: 'A file holds a message, and each message has one MSH, at its start, that says what it is.',
  details: 'Missing fields of MSH are left to `usage` when that rule is on, and a closed batch to `empty-batch`.',
  severity: 'error',
  code: '100',
  examples: [
    {input: `${exampleHeader}\nPID|1`, findings: []},
    {input: '', findings: ['Unexpected empty file, expected a message that starts with `MSH`']},
    {input: 'PID|1||701', findings: ['Missing `MSH` segment: the file starts with `PID|1||701`']},
    {
      input: 'MSH|^~\\&|LAB||EHR||20240305101500||ADT^A01||P|2.5.1',
      findings: ['Missing required field `MSH-10` (Message Control ID)']
    },
    {
      input: `${exampleHeader}\nPID|1||701MSH|^~\\&|LAB`,
      findings: ['Unexpected `MSH|^~\\&|` inside a segment, expected a line end before it']
    }
  ],
  check({node, names, dialect, report, isOn}) {
    if (names[0] !== 'MSH') return report('Missing `MSH` segment at the start of the message', node, {path: 'MSH'})
    const {header, delimiters} = dialect
    for (const [field, name] of isOn('usage') ? [] : needed) {
      if (!isBlank(readElement(header, delimiters, {field}).trim(), delimiters)) continue
      report(`Missing required field \`MSH-${field}\` (${name})`, {segment: 0, address: {field}}, {code: '101'})
    }
  },
  // Files that were joined without a line end between them hide every message but the first, also behind a trailer.
  checkPart({text, texts, report}) {
    if (innerHeadersIn(text).length === 0) return
    for (const [segment, line] of texts.entries()) {
      const [inner] = innerHeadersIn(line)
      if (inner) report(`Unexpected ${quote(inner.start)} inside a segment, expected a line end before it`, {segment})
    }
  },
  checkFile(context) {
    const {root, tally, report} = context
    if (tally.messages > 0 || isEmptyBatch(context)) return
    report(describeFile(root), {line: 1, column: 1, offset: 0}, {path: 'MSH'})
  }
})

function describeFile(root: Root): string {
  const [first] = root.children
  const expected = 'expected a message that starts with `MSH`'
  if (!first) return `Unexpected empty file, ${expected}`
  if (segmentsOf(root).some(({name}) => isEnvelopeName(name))) return `Unexpected batch without messages, ${expected}`
  const line = first.type === 'segment' ? segmentText(first) : first.type === 'stray-line' ? first.value : ''
  const packing = /^\x1f.\x08/.test(line) ? 'gzip' : line.startsWith('PK\x03\x04') && 'zip'
  if (packing) return `Unexpected ${packing} archive, ${expected}; unpack it first`
  const sample = root.children.slice(0, 20).map((node) => (node.type === 'stray-line' ? node.value.slice(0, 500) : ''))
  if (/[\0-\x08\x0e-\x19]/.test(sample.join(''))) return `Unexpected binary file, ${expected}`
  const hides = root.children.some((node) => node.type === 'stray-line' && hiddenHeader.test(node.value))
  return `Missing \`MSH\` segment: the file starts with ${quote(line)}${hides ? `; ${extractAdvice}` : ''}`
}
