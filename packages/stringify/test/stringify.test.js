import {parse, rehl7Parse} from '@rehl7/parse'
import {select, set} from '@rehl7/query'
import {rehl7ToBytes, stringify, toBytes} from '@rehl7/stringify'
import {unified} from 'unified'
import {expect, test} from 'vitest'

const untidy = '\ufeffTitle\n\nMSH|^~\\&|LAB||\r\n  PID|1||701^^\nNTE|1||\\X41\\'

test('an untouched tree gives its input again, and so does a JSON copy of it', () => {
  expect(stringify(parse(untidy))).toBe(untidy)
  expect(stringify(JSON.parse(JSON.stringify(parse(untidy))))).toBe(untidy)
})

test('an edit changes only what was edited', () => {
  const tree = parse(untidy)
  set(tree, 'PID-3.1', '702')
  expect(stringify(tree)).toBe('\ufeffTitle\n\nMSH|^~\\&|LAB||\r\n  PID|1||702^^\nNTE|1||\\X41\\')
})

test('a value that is put on a node cannot add a field', () => {
  const tree = parse('MSH|^~\\&|LAB\rNTE|old|end\r')
  tree.children[0].children[1].children[0].children[0].children[0].children[0].value = 'a|b^c'
  expect(stringify(tree)).toBe('MSH|^~\\&|LAB\rNTE|a\\F\\b\\S\\c|end\r')
})

test.each([
  [{lineEnding: '\n'}, 'MSH|^~\\&|LAB\nNTE|a*b^c\\F\\^^|\n'],
  [{trim: true}, 'MSH|^~\\&|LAB\rNTE|a*b^c\\F\\\r'],
  [{delimiters: '*:!?@'}, 'MSH*:!?@*LAB\rNTE*a?F?b:c|::*\r']
])('%j respells a message and keeps its values', (options, expected) => {
  expect(stringify(parse('MSH|^~\\&|LAB\rNTE|a*b^c\\F\\^^|\r'), options)).toBe(expected)
})

test.each([
  ['8859/15', undefined, 'a4'],
  ['UNICODE UTF-8', undefined, 'e282ac'],
  ['', 'windows-1252', '80']
])('with MSH-18 %j and the option %j, a euro sign is the bytes %s', (declared, encoding, hex) => {
  const head = `MSH|^~\\&${'|'.repeat(16)}${declared}\rNTE|`
  expect(Buffer.from(toBytes(parse(`${head}€`), {encoding})).toString('hex', head.length)).toBe(hex)
})

test('the plugin for bytes writes each message in its own character set', () => {
  const bytes = Buffer.from('MSH|^~\\&||||||||||||||||8859/1\rPID|1||701||Peña\r', 'latin1')
  const file = unified().use(rehl7Parse).use(rehl7ToBytes).processSync(bytes)
  expect(Buffer.from(file.value)).toEqual(bytes)
})

test('a file of blank lines keeps them, unless it is normalised', () => {
  expect(stringify(parse('\n\n'))).toBe('\n\n')
  expect(stringify(parse('\n\n'), {normalize: true})).toBe('')
})

test('a message that declares UTF-16 is written as UTF-8 after one that does not', () => {
  const text = 'MSH|^~\\&|A\rMSH|^~\\&|é|||||||||||||||UNICODE UTF-16\r'
  expect(Buffer.from(toBytes(parse(text))).toString()).toBe(text)
})

test('a field is written by itself, with its repetitions and escapes', () => {
  expect(stringify(select(parse('MSH|^~\\&\rPID|1||701^A\\T\\B~702'), 'PID-3'))).toBe('701^A\\T\\B~702')
})
