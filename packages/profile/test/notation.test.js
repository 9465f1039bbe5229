import {expect, test} from 'vitest'
import {formatStructure, parseStructure} from '../dist/index.js'

const segment = (name, min = 1, max = 1) => ({kind: 'segment', name, usage: min > 0 ? 'R' : 'O', min, max})
const rewrite = (text) => formatStructure(parseStructure(text))

test('brackets make a segment optional and braces make it repeat, in either order', () => {
  expect(parseStructure('MSH [PD1] {OBX} [{SFT}] {[NTE]} Hxx')).toEqual([
    segment('MSH'),
    segment('PD1', 0),
    segment('OBX', 1, Infinity),
    segment('SFT', 0, Infinity),
    segment('NTE', 0, Infinity),
    segment('Hxx')
  ])
})

test('a name after a bracket makes a group, even of one segment', () => {
  expect(parseStructure('[{ORDER: ORC (DETAIL: OBR)}]')).toEqual([
    {
      kind: 'group',
      name: 'ORDER',
      usage: 'O',
      min: 0,
      max: Infinity,
      children: [
        segment('ORC'),
        {kind: 'group', name: 'DETAIL', usage: 'R', min: 1, max: 1, children: [segment('OBR')]}
      ]
    }
  ])
})

test('angle brackets make a choice', () => {
  expect(parseStructure('[< OBR | {RQD} >]')).toEqual([
    {kind: 'choice', usage: 'O', min: 0, max: 1, children: [segment('OBR'), segment('RQD', 1, Infinity)]}
  ])
})

test.each([
  ['[PV1 [PV2]]', '[PV1_GROUP: PV1 [PV2]]'],
  ['{ [ [ORC] OBR ] }', '[{ORC_GROUP: [ORC] OBR}]'],
  ['<OBR NTE|RXO>', '<(OBR_GROUP: OBR NTE)|RXO>'],
  ['[OBX NTE] PID [OBX NTE]', '[OBX_GROUP: OBX NTE] PID [OBX_GROUP_2: OBX NTE]'],
  ['[OBX NTE] <PID|(OBX_GROUP: OBX)>', '[OBX_GROUP_2: OBX NTE] <PID|(OBX_GROUP: OBX)>']
])('an unnamed group is named after its first segment, unlike its siblings: %s', (text, expected) => {
  expect(rewrite(text)).toBe(expected)
})

test.each([
  ['', 'Unexpected end of structure at line 1, column 1, expected a segment such as `PID`'],
  ['MSH\r\n  [PID}', 'Unexpected `}` at line 2, column 7, expected `]` or a segment'],
  ['MSH {PID\n', 'Unexpected end of structure at line 1, column 9, expected `}`'],
  ['MSH pid', 'Unexpected `pid` at line 1, column 5, expected a segment such as `PID`'],
  ['MSH []', 'Unexpected `]` at line 1, column 6'],
  ['MSH ]', 'Unexpected `]` at line 1, column 5'],
  ['<OBR|>', 'Unexpected `>` at line 1, column 6'],
  ['OBR|RXO', 'Unexpected `|` at line 1, column 4'],
  ['[1: PID]', 'Unexpected `1` at line 1, column 2, expected the name of a group'],
  ['MSH PATIENT: PID', 'at line 1, column 5, expected the name of a group to follow `[`, `{` or `(`'],
  ['['.repeat(100_000), 'at line 1, column 101, expected at most 100 levels of brackets']
])('a fault is a SyntaxError that says where it is and what belongs there (%#)', (text, reason) => {
  expect(() => parseStructure(text)).toThrow(SyntaxError)
  expect(() => parseStructure(text)).toThrow(reason)
})

test('a structure is written as it was read, on one line or on many', () => {
  const text = 'MSH [{SFT}] {RESULT: [PATIENT: PID [PD1]] (DETAIL: <OBR|RXO>)}'
  const multiline = formatStructure(parseStructure(text), {multiline: true})
  expect(multiline).toBe(`MSH
[{SFT}]
{RESULT:
  [PATIENT:
    PID
    [PD1]
  ]
  (DETAIL:
    <OBR|RXO>
  )
}`)
  expect(rewrite(multiline)).toBe(text)
})

test('a limit is written as repetition, and what may not occur is left out', () => {
  const emptied = {kind: 'group', name: 'VISIT', usage: 'O', min: 0, max: 1, children: [segment('PV1', 0, 0)]}
  expect(formatStructure([segment('MSH'), segment('NTE', 2, 5), segment('PD1', 0, 0), emptied])).toBe('MSH {NTE}')
})
