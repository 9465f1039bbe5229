import {type Segment, walk} from '@rehl7/ast'
import type {Dialect} from '@rehl7/syntax'
import {type Escape, fieldsOf, isFormattingCode, isHeaderText, nextEscape, respell} from '@rehl7/syntax/internal'
import {builtInRule, exampleHeader} from '../built-in.js'
import {quote} from '../finding.js'

export const escapes = builtInRule({
  id: 'escapes',
  summary: 'Every escape sequence is closed and known.',
  details: 'Others are read as written. The fix escapes their escape characters, so the value stays the same.',
  code: '102',
  examples: [
    {input: `${exampleHeader}\nNTE|1||\\H\\Na \\T\\ K\\N\\\\.br\\`, findings: []},
    {
      input: `${exampleHeader}\nNTE|1||L3\\4`,
      findings: ['Unexpected lone `\\` in `NTE-3`, expected `\\E\\`'],
      fixed: `${exampleHeader}\nNTE|1||L3\\E\\4`
    },
    {
      input: `${exampleHeader}\nNTE|1||D:\\scans\\a.pdf`,
      findings: ['Unknown escape `\\scans\\` in `NTE-3`; a literal `\\` is written `\\E\\`'],
      fixed: `${exampleHeader}\nNTE|1||D:\\E\\scans\\E\\a.pdf`
    }
  ],
  checkPart(context) {
    const {texts, dialect, report} = context
    const character = dialect.delimiters.escape
    // In a header, the first one is its declaration.
    if (character === '' || !context.text.includes(character, isHeaderText(context.text) ? 7 : 0)) return
    for (let segment = 0; segment < texts.length; segment++) {
      const text = texts[segment] as string
      const header = isHeaderText(text)
      if (!firstFault(text, header ? text.indexOf(character) + 1 : 0, dialect)) continue
      const node = context.segments[segment] as Segment
      for (const [index, field] of fieldsOf(text, dialect.delimiters).entries()) {
        const fault = header && index < 2 ? undefined : firstFault(field, 0, dialect)
        if (!fault) continue
        const where = `\`${node.name}-${index + 1}\``
        const literal = quote(`${character}E${character}`)
        const reason =
          fault.code === undefined
            ? `Unexpected lone ${quote(character)} in ${where}, expected ${literal}`
            : `Unknown escape ${quote(field.slice(fault.start, fault.end))} in ${where}; a literal ${quote(character)} is written ${literal}`
        const fix = {description: 'Escape the escape characters', apply: () => respellField(node, index, dialect)}
        // A hexadecimal escape that cannot be read is a fault of the character set, and no literal text.
        const isHexadecimal = /^X[\dA-Fa-f]+$/.test(fault.code ?? '')
        // A trailer is recognised by its count, so respelling that could make it a stray line.
        const isCount = index === 0 && (node.name === 'BTS' || node.name === 'FTS')
        const fixable = character !== '&' && !isHexadecimal && !isCount
        report(reason, {segment, address: {field: index + 1}}, fixable ? {fix} : {})
      }
    }
  }
})

function firstFault(text: string, from: number, dialect: Dialect): Escape | undefined {
  let found = nextEscape(text, from, dialect)
  while (found && (found.value !== undefined || isFormattingCode(found.code ?? '')))
    found = nextEscape(text, found.end, dialect)
  return found
}

function respellField(segment: Segment, index: number, dialect: Dialect): void {
  const field = segment.children[index]
  if (!field) return
  walk(field, (node) => {
    if (node.type !== 'subcomponent' || node.raw === undefined || !firstFault(node.raw, 0, dialect)) return
    node.raw = respell(node.raw, dialect, dialect.delimiters, true)
  })
}
