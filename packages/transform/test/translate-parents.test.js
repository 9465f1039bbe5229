import {parse} from '@rehl7/parse'
import {stringify} from '@rehl7/stringify'
import {defineMapping, parseCodeMap, transform, translate} from '@rehl7/transform'
import {expect, test} from 'vitest'

const table = parseCodeMap('From,From system,To,Text,System\nORG,L,630-4,Bacteria,LN\nA,,B,,\nB,,C,,\n')
const child = (named) => `OBR|2||F2|MIC${'|'.repeat(22)}${named}|||^F1`
const culture = (code = 'ORG^Org^L') => ['OBR|1||F1|CUL', `OBX|1|ST|${code}|1|E. coli`, `OBX|2|ST|${code}|2|S. aureus`]

/** OBR-26 of each child after an edit, and the rules of the findings. */
function after(lines, edit) {
  const tree = parse(['MSH|^~\\&|LAB||||20240305||ORU^R01|1|P|2.5.1', ...lines].join('\r'))
  const rules = edit(tree).map(({ruleId}) => ruleId)
  return [
    ...stringify(tree)
      .split('\r')
      .flatMap((line) => line.split('|')[26] ?? []),
    ...rules
  ]
}
const translating = (path, options) => (tree) => translate(tree, path, {table, ...options})

test.each([
  ['ORG&Org&L^1^E. coli', {}, '630-4&Bacteria&LN^1^E. coli'],
  ['ORG&Org&L^1', {keepOriginal: true}, '630-4&Bacteria&LN&ORG&Org&L^1'],
  ['ORG^2', {}, '630-4&Bacteria&LN^2']
])('the child of %s follows its parent with %j', (named, options, expected) => {
  expect(after([...culture(), child(named)], translating('OBX-3', options))).toEqual([expected])
})

test('a child whose parent was not chosen stays', () => {
  expect(after([...culture(), child('ORG&&L^1'), child('ORG&&L^2')], translating('OBX[2]-3'))).toEqual([
    'ORG&&L^1',
    '630-4&Bacteria&LN^2'
  ])
})

test('another part of the OBX leaves the child alone', () => {
  expect(after([child('A^1')], translating('OBX-5'))).toEqual(['A^1'])
})

test('a child whose parent is in another message is looked up in the table', () => {
  expect(after([child('ORG&Org&L^1'), child('OTHER^1')], translating('OBX-3.1'))).toEqual([
    '630-4&Bacteria&LN^1',
    'OTHER^1'
  ])
})

test('a child that has the new code already is not translated twice', () => {
  expect(after([...culture('A'), child('B^1')], translating('OBX-3'))).toEqual(['B^1'])
})

test('a step with a condition follows a parent that it sees, and warns of one that it does not', () => {
  const mapping = defineMapping({
    formatVersion: 1,
    steps: [{translate: 'OBX-3', table: {ORG: 'X'}, when: 'OBX-2 = ST'}]
  })
  const edit = (tree) => transform(tree, mapping)
  expect(after([...culture('ORG'), child('ORG^1')], edit)).toEqual(['X^1'])
  expect(after([child('ORG^1')], edit)).toEqual(['ORG^1', 'parent-not-translated'])
})
