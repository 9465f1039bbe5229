import {
  Checker,
  completionsAt,
  EditorDocument,
  editTo,
  fieldsAt,
  findPath,
  hintsIn,
  hoverAt,
  outlineOf,
  tokensIn
} from '@rehl7/editor'
import {parse} from '@rehl7/parse'
import fc from 'fast-check'
import {expect, test} from 'vitest'

const header = 'MSH|^~\\&|LAB||EHR||20240305101500||ORU^R01^ORU_R01|M1|P|2.5.1\r'
const report = `${header}PID|1||701^^^ELM&1.2&ISO~702||𠮷^Mara\rOBR|1\rOBX|1|CWE|K||A\\T\\B^Text\r`

/** Asks at the place of `‸`. */
const ask = (feature, text) => feature(new EditorDocument(text.replace('‸', '')), text.indexOf('‸'))

test.for([
  ['PID|1||701^^^ELM&1.‸2&ISO~702', {path: 'PID-3[1].4.2', value: '1.2'}],
  ['PID|1||701~‸', {path: 'PID-3[2]', names: ['Patient Identifier List'], value: undefined}],
  ['PID|1||701^^^^M‸R', {path: 'PID-3.5', meaning: 'Medical record number'}],
  ['PID|1|‸""', {value: '""', meaning: expect.stringContaining('Null')}],
  ['OBX|1\rOBX|2|CWE|K||A^‸B', {path: 'OBX[2]-5.2', names: ['Observation Value', 'Text']}],
  ['ZZZ|a‸', {path: 'ZZZ-1', names: [], facts: [], value: 'a'}],
  ['BTS|‸1', {path: 'BTS-1', names: ['Batch Message Count']}]
])('hover in %j', ([text, expected]) => {
  expect(ask(hoverAt, header + text)).toMatchObject(expected)
})

test('codes are offered for the first component of a coded field, and not for its text', () => {
  expect(ask(completionsAt, `${header}NK1|1||‸^Spouse`).items).toContainEqual({
    label: 'SPO',
    detail: 'Spouse',
    text: 'SPO'
  })
  expect(ask(completionsAt, `${header}NK1|1||SPO^‸`)).toBeUndefined()
})

test("a segment is completed with the message's own separator, and an empty file with a header", () => {
  const {items} = ask(completionsAt, `${header.replaceAll('|', '#')}P‸`)
  expect(items.find(({label}) => label === 'PID').text).toBe('PID#')
  expect(ask(completionsAt, '‸').items.map(({text}) => text)).toEqual(['MSH|^~\\&|'])
})

test('an edit starts and ends outside CRLF and outside a surrogate pair', () => {
  const edit = (before, after) => editTo(new EditorDocument(before).parts[0], parse(after))
  expect(edit('NTE|\r\n', 'NTE|\r')).toEqual({from: 4, to: 6, text: '\r'})
  expect(edit('NTE|😀', 'NTE|😁')).toEqual({from: 4, to: 6, text: '😁'})
})

test('a new message leaves the others checked, and a message past a limit is one problem', async () => {
  let runs = 0
  const checker = new Checker(() => {
    runs++
    return []
  })
  const document = new EditorDocument(`BHS|^~\\&\r${report.repeat(5)}BTS|5\r`, {limits: {segments: 4}})
  await checker.check(document)
  document.update(document.text.replace(header, `${header.replace('M1', 'M0')}${header}`))
  await checker.check(document)
  expect(runs).toBe(7 + 2)
  document.update(document.text.replace('OBR|1', 'NTE\rOBR|1'))
  expect(await checker.check(document)).toMatchObject([{rule: 'limit', from: 9 + header.length}])
})

const scraps = [
  '',
  '\r',
  '\n',
  '|',
  '^',
  '\\',
  'M',
  'MSH',
  'MSH|',
  'BHS#',
  'BTS|',
  'FHS|^',
  '\v',
  '\x1c',
  ' ',
  '\ufeff',
  header
]
const edits = fc.array(fc.tuple(fc.nat(), fc.constantFrom(0, 0, 1, 3, 150), fc.constantFrom(...scraps)), {
  maxLength: 12
})

test('after any edits, a document is cut as a new one would be', () => {
  const shape = ({parts}) =>
    parts.map(({from, to, tally, excerpt: {text, name, last}}) => ({from, to, tally, text, name, last}))
  fc.assert(
    fc.property(edits, (steps) => {
      const document = new EditorDocument(`BHS|^~\\&\r${'MSH|^~\\&|\rPID|\r'.repeat(6)}BTS|6\r`)
      for (const [place, length, scrap] of steps) {
        const at = place % (document.text.length + 1)
        document.update(document.text.slice(0, at) + scrap + document.text.slice(at + length))
        expect(shape(document)).toEqual(shape(new EditorDocument(document.text)))
      }
    }),
    {numRuns: 1000}
  )
})

test('half-typed text gives answers that lie within it', () => {
  fc.assert(
    fc.property(edits, fc.nat(report.length), (steps, typed) => {
      let text = report.slice(0, typed)
      for (const [place, , scrap] of steps) text = text.slice(0, place % 150) + scrap + text.slice(place % 150)
      const document = new EditorDocument(text)
      const all = {from: 0, to: text.length}
      const spans = [...tokensIn(document, all), ...document.parts.flatMap((part) => outlineOf(document, part))]
      for (const {offset} of hintsIn(document, all)) spans.push({from: offset, to: offset})
      for (let at = typed % 7; at <= text.length; at += 7)
        spans.push(
          hoverAt(document, at),
          completionsAt(document, at),
          findPath(document, at, 'PID-3'),
          ...fieldsAt(document, at)
        )
      expect(
        spans.filter((span) => span && !(span.from >= 0 && span.from <= span.to && span.to <= text.length))
      ).toEqual([])
    }),
    {numRuns: 200}
  )
})
