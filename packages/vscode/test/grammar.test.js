import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {expect, test} from 'vitest'

const require = createRequire(import.meta.url)
const oniguruma = require('vscode-oniguruma')
const {Registry} = require('vscode-textmate')
const [{scopeName, path}] = require('../package.json').contributes.grammars

await oniguruma.loadWASM(readFileSync(require.resolve('vscode-oniguruma/release/onig.wasm')))
const grammar = await new Registry({onigLib: oniguruma, loadGrammar: async () => require(`../${path}`)}).loadGrammar(
  scopeName
)

/** Each piece of a line, with the last word of its scope. */
function pieces(line) {
  return grammar
    .tokenizeLine(line, null)
    .tokens.map(
      ({startIndex, endIndex, scopes}) => `${line.slice(startIndex, endIndex)} ${scopes.at(-1).split('.').at(-2)}`
    )
    .join(', ')
}

test('the delimiters of a header start no escape', () => {
  expect(pieces('MSH|^~\\&|A\\T\\B')).toBe(
    'MSH segment, | field, ^~\\& declaration, | field, A source, \\T\\ escape, B source'
  )
})

test('each separator has its scope, and so has the null', () => {
  expect(pieces('PID|a^b&c~""')).toBe(
    'PID segment, | field, a source, ^ component, b source, & subcomponent, c source, ~ repetition, "" null'
  )
})

test('an escape does not reach across a delimiter, and a word is no segment id', () => {
  expect(pieces('NTE|C:\\a|b\\')).toBe('NTE segment, | field, C:\\a source, | field, b\\ source')
  expect(pieces('NOTES here')).toBe('NOTES here source')
})
