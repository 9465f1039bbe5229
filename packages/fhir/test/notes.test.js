import MarkdownIt from 'markdown-it'
import {expect, test} from 'vitest'
import {convert, msh, pid, segment} from './support.js'

const noteOf = (text) => {
  const encoded = text
    .replaceAll('\\', '\\E\\')
    .replaceAll('&', '\\T\\')
    .replaceAll('|', '\\F\\')
    .replaceAll('~', '\\R\\')
  const lines = ['OBR|1||F1|CHEM', 'OBX|1|NM|K||5', `NTE|1||${encoded.replaceAll('\n', '~')}`]
  return convert([msh('ORU^R01'), pid, ...lines]).one('Observation').note[0].text
}

/** What a reader sees. Any markup shows as the name of its token. */
function shown(markdown) {
  const plain = {paragraph_open: '', paragraph_close: '\n\n', hardbreak: '\n'}
  return new MarkdownIt({html: true})
    .parse(markdown, {})
    .flatMap((token) => token.children ?? token)
    .map(({type, content}) => (type === 'text' ? content : (plain[type] ?? `<${type}>`)))
    .join('')
    .replaceAll('\u00a0', ' ')
    .trimEnd()
}

test.each([
  'Base excess\n- 5 mmol/L\n1. E. coli\n3. Klebsiella',
  '+ 2\n\n* see below\n\n2) second\n\n-\n\n7.',
  '# of colonies\n> 100\n>100',
  'Result\n---\nResult\n===\n\n- - -\n\n___\n\n***',
  'Counts\n\n    - 5 <b>\n      > 3',
  '```\ncode\n```\n~~~\n`a`',
  '10*9/L\nand 10*12/L',
  '_low_ __high__ ~~gone~~',
  'a | b\n--|--\n1 | 2\n\n|a|\n|:-:|',
  '&lt; &#60; <1@lab.example> [a](b)\n\n[a]: b',
  'C:\\\nnext \\* \\\\'
])('the note %j is shown as it was sent', (text) => {
  expect(shown(noteOf(text))).toBe(text)
})

test.each(['-5 to +3', '3.5 mmol/L', '#2 of 10*9/L', 'HBA1C_IFCC <5 & ~7'])(
  'the note %j needs no backslash',
  (text) => {
    expect(noteOf(text)).toBe(text)
  }
)

test('the reason for a change of an allergy is a note like any other', () => {
  const {one} = convert([msh('ADT^A60'), pid, segment('IAM', {3: 'PEN', 6: 'A', 8: '> 10 years ago'})])
  expect(one('AllergyIntolerance').note).toEqual([{text: '\\> 10 years ago'}])
})
