import {readFileSync} from 'node:fs'
import {defineProfile} from '@rehl7/profile-define'
import {importProfile, stringifySpec} from '@rehl7/profile-tools'
import {expect, test} from 'vitest'
import {parse} from 'yaml'

const sample = (name) => readFileSync(new URL(`../../../examples/tables/${name}`, import.meta.url), 'utf8')
const csv = sample('ward.csv')
const said = ({problems}) => problems.map(({line, severity, reason}) => `${line} ${severity}: ${reason}`)
const codesOf = (rows) =>
  importProfile(`Table Wards\nValue,Description\n${rows}`).spec.tables.Wards.codes.map((code) => code.value ?? code)

test('tables become the changes that they make to the standard', () => {
  const {spec, problems} = importProfile(sample('ward.md'))
  expect(problems).toEqual([])
  expect(spec.messages.ADT_A01).toEqual({
    description: 'Admission',
    events: ['ADT^A01', 'ADT^A04'],
    structureId: 'ADT_A01',
    structure: 'MSH\nEVN\nPID\n[{NK1}]\nPV1\n[{INSURANCE:\n  IN1\n  [IN2]\n}]\nZWD',
    constraints: {'/NK1': {usage: 'RE', cardinality: '0..3'}}
  })
  expect(spec.constraints).toEqual({
    'PID-3': {usage: 'R', cardinality: '1..2', length: 40},
    'PID-3.4': {usage: 'R', length: 20},
    'PID-8': {usage: 'R', table: 'HL70001'},
    'PID-19': 'X'
  })
  expect(spec.segments.ZWD.fields[0]).toEqual({
    position: 1,
    name: 'Care Level',
    datatype: 'IS',
    usage: 'R',
    length: 3,
    table: 'HL79001'
  })
  expect(spec.tables.HL79002).toEqual({name: 'Diet', codes: []})
  expect(parse(stringifySpec(spec))).toEqual(spec)
})

const separated = (sign) => csv.replace(/"[^"]*"|,/g, (found) => (found === ',' ? sign : found))
test.each([
  ['commas', csv],
  ['semicolons', separated(';')],
  ['tabs', separated('\t')],
  ['a separator hint', `sep=;\r\n${separated(';')}`],
  ['CR', csv.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${csv}`, 'utf16le')],
  ['headers in lower case', csv.replace(/^(SEQ|Value).*/gm, (line) => line.toLowerCase())],
  ['a message header in mixed case', csv.replace('ADT^A01,A04^ADT_A01', 'Adt^a01,A04^Adt_a01')],
  ['blank rows everywhere', csv.replaceAll('\n', '\n\n')],
  ['no blank rows', csv.replace(/^,+\n/gm, '')],
  ['an empty first column', csv.replace(/^(?=.)/gm, ',')],
  ['a header that is repeated', csv.replace('8,1,IS', 'SEQ,LEN,DT,OPT,RP/#,TBL#,ELEMENT NAME\n$&')],
  [
    'Markdown without rules',
    sample('ward.md')
      .replace(/^\| --.*\n/gm, '')
      .replaceAll('\n', '\n\n')
  ]
])('the result is the same with %s', (_, input) => {
  expect(importProfile(input)).toEqual(importProfile(sample('ward.md')))
})

test.each([
  ['1 ... 3', ['1', '2', '3']],
  ['08…10', ['08', '09', '10']],
  ['-1 ... 1', ['-1', '0', '1']],
  ['"A ... C, E1 ... E2"', ['A', 'B', 'C', 'E1', 'E2']],
  ['"NO, NIL, NONE"', ['NO', 'NIL', 'NONE']],
  ['"""1,5"""', ['1,5']],
  ['1-5', ['1-5']],
  ['""""""', ['""']],
  ['no suggested values', []],
  ['NEG,Negative\nCode,Blue\nPOS,Required', ['NEG', 'Code', 'POS']]
])('the values %j', (rows, codes) => expect(codesOf(rows)).toEqual(codes))

test('brackets on rows of their own make a group, and a range of events is spelled out', () => {
  const {spec} = importProfile(
    '|ADT^A01-A03^ADT_A01|ADT|Chapter|\n|MSH|Header|2|\n|[|||\n|{|||\n|PR1||6|\n|[{ROL}]||12|\n|}|||\n|]|||'
  )
  expect(spec.messages.ADT_A01.events).toEqual(['ADT^A01', 'ADT^A02', 'ADT^A03'])
  expect(spec.messages.ADT_A01.structure).toBe('MSH\n[{PR1_GROUP:\n  PR1\n  [{ROL}]\n}]')
})

test.each([
  '## PID - Patient Identification\n\nMRN is required in this feed.',
  '## PID\n\nOBX segments come after it.',
  '## PID\n\nSee the component table below.',
  '### EVN - Event Type\n\nNot used.\n\n### Patient Identification (PID)',
  '# ADT interface\n\n## Patient Identification (PID)',
  '## PID\n\n### Fields',
  '## Patient\n\nThe PID segment has these fields.'
])('the table below %j is that of PID', (above) => {
  const {spec, problems} = importProfile(`${above}\n\n|SEQ|OPT|\n|-|-|\n|19|X|`)
  expect([spec.constraints, spec.segments, problems]).toEqual([{'PID-19': 'X'}, undefined, []])
})

test.each([
  ['## Table 0001 - Sex\n\nAs in the standard.\n\n## Wards', 'Wards'],
  ['## Table 0004 - Class\n\nTable values are as follows.', 'HL70004'],
  ['## Class\n\nThese are the codes of table 0004.', 'HL70004']
])('the values below %j are those of %s', (above, id) => {
  expect(Object.keys(importProfile(`${above}\n\n|Value|Description|\n|-|-|\n|I|In|`).spec.tables)).toEqual([id])
})

test.each([
  ['0004 - Class', ['F'], []],
  ['\nTable 0004\nThe codes of this site', ['F'], []],
  ['\nPatient Class', ['F'], [/^6 error: Missing caption/]],
  ['0004,Class', ['F', '0004', 'I'], [/^5 warning: Read the rows below as more codes of the table above/]]
])('two value tables with %j between them are not joined silently', (between, codes, problems) => {
  const result = importProfile(`Table 0001\nValue,Description\nF,Female\n${between}\nValue,Description\nI,In`)
  expect(result.spec.tables.HL70001.codes.map(({value}) => value)).toEqual(codes)
  expect(said(result)).toEqual(problems.map((pattern) => expect.stringMatching(pattern)))
})

test('sheets are named by their files', () => {
  const {spec, problems} = importProfile([
    {name: 'sheets/pid.csv', content: 'SEQ,OPT,TBL#\n8,R,1'},
    {name: 'sheets/0001.csv', content: Buffer.from('Value,Description\nF,Féminin', 'latin1')}
  ])
  expect(problems).toEqual([])
  expect(spec.constraints).toEqual({'PID-8': {usage: 'R', table: 'HL70001'}})
  expect(spec.tables.HL70001.codes).toEqual([{value: 'F', display: 'Féminin'}])
})

test.each([
  ['7,26,TS,maybe,', /^3 error: Unexpected usage `maybe`/],
  ['seven,26,TS,R,', /^3 error: Unexpected position `seven`/],
  ['7,long,TS,R,', /^3 error: Unexpected length `long`/],
  ['7,26,TS,R,often', /^3 error: Unexpected repetition `often`/],
  ['7,26,WHEN,R,', /^3 error: Unknown datatype `WHEN`/],
  ['7,26,TS,R,,more', /^3 error: Unexpected cell `more`/],
  ['7.9,26,ST,R,', /^3 error: .*`PID-7.9` was not imported/],
  ['8,1,IS,R,', /^4 error: Unexpected second row for position 8/]
])('the row %s is reported with its line, and the next is read', (row, expected) => {
  const result = importProfile(`PID\nSEQ,LEN,DT,OPT,RP/#\n${row}\n8,1,IS,R,`)
  expect(said(result)).toEqual([expect.stringMatching(expected)])
  expect(result.spec.constraints['PID-8']).toBe('R')
})

test.each([
  ['PID\nSEQ,OPT,Name\n7,R,"Date of\nbirth"\n8,R,"Sex\n9,X,Alias', /^5 error: Unexpected quote that is never closed/],
  ['Table 1\nValue,Description\n5 ... 1,Backwards', /^3 error: Unexpected range/],
  ['Table 1\nValue,Description\n1 ... 99999999,Many', /^3 error: Unexpected range/],
  ['ACK^A01^ACK,Description\nMSH,\n[ERR},\nMSA,', /^3 error: Unexpected `}`.*was not imported/],
  ['ADT interface\nSEQ,OPT\n7,R', /^2 warning: Read this table as that of a new segment `ADT`/],
  ['# PV1\n\n<table>\n</table>\n\n# PID\n\n|SEQ|OPT|\n|-|-|\n|7|R|', /^3 error: Unexpected HTML table/],
  ['SEQ,OPT\n7,R', /^2 error: Missing segment/],
  ['PID\nSEQ,OPT,Comment\n7,R,Adults only', /^3 warning: Did not import the column `Comment`/],
  [
    'Table 1\n\n|Value|Description|\n|-|-|\n|F|Female|\n\n|Date|Change|\n|-|-|\n|May|First|',
    /^7 warning: .*was not imported/
  ]
])('nothing is skipped silently in %j', (text, expected) => {
  expect(said(importProfile(text))).toEqual([expect.stringMatching(expected)])
})

test('a file without tables is refused', () => {
  expect(() => importProfile([{name: 'notes.md', content: 'Hello'}])).toThrow(/^notes\.md: Missing tables/)
})

test('`__proto__` is an id like any other', () => {
  const {spec} = importProfile('Table __proto__\nValue,Description\npolluted,Yes')
  expect(Object.keys(spec.tables)).toEqual(['__proto__'])
  expect(Object.keys(defineProfile(spec).valueSets)).toContain('__proto__')
  expect({}.codes).toBeUndefined()
})
