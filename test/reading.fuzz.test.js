import {linesOf, messagesOf, walk} from '@rehl7/ast'
import {parse, Splitter} from '@rehl7/parse'
import {formatStructure, parseStructure} from '@rehl7/profile'
import {parsePath} from '@rehl7/query'
import fc from 'fast-check'
import {annotate, applyFixes, get, groupSegments, segmentsOf, set, stringify, toBytes, validate} from 'rehl7'
import {expect, test} from 'vitest'
import {fuzz} from './support/fuzz.js'
import {header, report} from './support/messages.js'

const scraps = [
  ...[
    '|',
    '|',
    '|',
    '^',
    '~',
    '&',
    '\\',
    '#',
    '""',
    ' ',
    '\t',
    '\r',
    '\r',
    '\n',
    '\r\n',
    '\v',
    '\x1c',
    '\x1c\r',
    '\ufeff',
    '\0',
    '\xa0'
  ],
  ...[
    '\\F\\',
    '\\E\\',
    '\\.br\\',
    '\\H\\',
    '\\X0D\\',
    '\\XC3\\',
    '\\XA9\\',
    'a',
    '1',
    '20240230',
    'é',
    '水',
    '𠮷',
    '__proto__',
    'NM'
  ],
  ...[
    'MSH',
    'MSH|',
    'MSH*:!?@*',
    'MSH|^~|',
    'FHS|^~\\&',
    'BHS#^~\\&#',
    'BTS',
    'BTS|1',
    'FTS#1',
    'PID',
    'PID|',
    '\rOBX|',
    '\nOBR|',
    '\rZZZ|'
  ],
  ...[`\r${header()}`, `${header('ADT^A01', '2.3')}\r`, `\n${header()}||||||8859/1\n`, `\r${header()}||||||BIG-5\r`]
]
const text = fc.array(fc.constantFrom(...scraps), {maxLength: 40, size: 'max'}).map((parts) => parts.join(''))
const rawScraps = [
  [0xff, 0xfe],
  [0xfe, 0xff],
  [0x1b, 0x24, 0x42],
  [0x1b, 0x28, 0x42],
  [0x1b, 0x28, 0x4a],
  [0xb3, 0x5c],
  [0xe9],
  [0x81],
  [0]
]
const bytes = fc
  .array(
    fc.oneof(
      fc.constantFrom(...scraps),
      fc.constantFrom(...scraps),
      fc.constantFrom(...rawScraps),
      fc.uint8Array({maxLength: 3})
    ),
    {maxLength: 40, size: 'max'}
  )
  .map((parts) => Buffer.concat(parts.map((part) => Buffer.from(part))))
const plain = (tree) => JSON.parse(JSON.stringify(tree))

function values(tree) {
  return segmentsOf(tree).map((segment) => {
    const found = []
    walk(segment, (node, index) => void (node.type === 'subcomponent' && found.push([index, node.value])))
    return [segment.name, found]
  })
}

fuzz(
  'any text is written back the same: untouched, opened, copied and grouped',
  fc.property(text, (input) => {
    expect(stringify(parse(input))).toBe(input)
    expect(stringify(plain(parse(input)))).toBe(input)
    const tree = parse(input)
    groupSegments(tree)
    annotate(tree)
    expect(stringify(tree)).toBe(input)
  }),
  3000
)

fuzz(
  'any bytes are written back the same, and validate without a crash',
  fc.property(bytes, (input) => {
    expect(Buffer.from(toBytes(parse(input))).toString('hex')).toBe(input.toString('hex'))
    for (const finding of validate(input, {tables: true})) expect(finding.line).toBeGreaterThan(0)
  }),
  3000
)

fuzz(
  'each position holds the text of its node',
  fc.property(text, (input) => {
    const lineStarts = [
      input.startsWith('\ufeff') ? 1 : 0,
      ...[...input.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length)
    ]
    walk(parse(input), (node) => {
      if (node.type === 'root') return
      const {start, end} = node.position
      for (const point of [start, end]) expect(lineStarts[point.line - 1] + point.column - 1).toBe(point.offset)
      if (node.type === 'subcomponent' && !/[\\?\v\x1c&]/.test(input))
        expect(input.slice(start.offset, end.offset)).toBe(node.raw ?? node.value)
    })
  }),
  1000
)

fuzz(
  'a stream, cut anywhere, gives the nodes of the whole file',
  fc.property(fc.oneof(text, bytes), fc.integer({min: 1, max: 30}), (input, size) => {
    const splitter = new Splitter()
    const excerpts = []
    for (let index = 0; index < input.length; index += size)
      excerpts.push(...splitter.push(input.slice(index, index + size)))
    excerpts.push(...splitter.end())
    const nodes = excerpts.flatMap((excerpt) => plain(parse(excerpt)).children)
    const essence = ({type, name, value, children, position}) => ({
      type,
      name,
      value,
      position,
      children: children?.map(essence)
    })
    expect(nodes.map(essence)).toEqual(plain(parse(input)).children.map(essence))
  }),
  2000
)

const number = fc.integer({min: 1, max: 4})
const path = fc
  .tuple(
    fc.constantFrom('PID', 'OBX[2]', 'NTE', 'ZZZ[2]'),
    fc.integer({min: 1, max: 25}),
    number,
    fc.array(number, {maxLength: 2})
  )
  .map(([segment, field, repetition, rest]) => [`${segment}-${field}[${repetition}]`, ...rest].join('.'))

fuzz(
  'set, write, read gives the same text, and changes no other segment',
  fc.property(
    fc.array(fc.tuple(path, fc.oneof(text, fc.string({unit: 'grapheme'}))), {minLength: 1, maxLength: 3}),
    fc.boolean(),
    fc.constantFrom('|^~\\&', '*:!?@#'),
    (edits, opened, delimiters) => {
      const source = parse(stringify(parse(report), {delimiters}))
      const tree = opened ? plain(source) : source
      for (const [where, value] of edits) {
        set(tree, where, value)
        expect(get(tree, where) ?? '').toBe(value)
        const again = parse(stringify(tree))
        expect(get(again, where) ?? '').toBe(value)
        expect(messagesOf(again)).toHaveLength(1)
        expect(linesOf(again.children[0]).filter(({name}) => name !== 'ZZZ')).toHaveLength(8)
        expect(get(again, 'OBX[3]-5')).toBe('135')
      }
    }
  ),
  1000
)

const body = text.map((input) => `${header()}||||||UNICODE UTF-8\rNTE|${input}`)

fuzz(
  'fixes change no value',
  fc.property(body, (input) => {
    const tree = parse(input)
    applyFixes(validate(tree))
    expect(values(parse(stringify(tree)))).toEqual(values(parse(input)))
  }),
  2000
)

fuzz(
  'other delimiters and line ends change no value',
  fc.property(body, fc.constantFrom('\r', '\n', '\r\n'), (input, lineEnding) => {
    const [message] = parse(input).children
    fc.pre(message.children.every(({type}) => type === 'segment'))
    const written = parse(stringify(message, {delimiters: '*:!\\@', lineEnding, normalize: true}))
    expect(values(written).slice(1)).toEqual(values(message).slice(1))
  }),
  1000
)

const soup = (...parts) =>
  fc.array(fc.constantFrom(...parts), {maxLength: 14, size: 'max'}).map((chosen) => chosen.join(''))

fuzz(
  'a path is followed or refused with the right form',
  fc.property(
    soup(
      'PID',
      'OBX',
      'ORDER_OBSERVATION',
      '-',
      '.',
      '/',
      '[',
      ']',
      '[2]',
      '*',
      '0',
      '5',
      '99999999999',
      '__proto__',
      ' '
    ),
    (input) => {
      try {
        expect(parsePath(input).text).toBe(input)
      } catch (error) {
        expect(error.message).toContain('such as `PID-5.1`')
      }
    }
  ),
  3000
)

fuzz(
  'structure notation is refused with its place, or written back to the same structure',
  fc.property(
    soup(
      'MSH ',
      'PID ',
      '[',
      ']',
      '{',
      '}',
      '<',
      '>',
      '|',
      '(',
      ')',
      'VISIT: ',
      '[OBX] ',
      '{NTE} ',
      '\n',
      '__proto__:'
    ),
    (input) => {
      let structure
      try {
        structure = parseStructure(input)
      } catch (error) {
        expect(error).toBeInstanceOf(SyntaxError)
        return
      }
      expect(parseStructure(formatStructure(structure))).toEqual(structure)
    }
  ),
  3000
)

test('a fix leaves a trailer a trailer', () => {
  const tree = parse(`${header()}\rFTS#1\v\\`)
  applyFixes(validate(tree))
  expect(parse(stringify(tree)).children.map(({type}) => type)).toEqual(['message', 'segment'])
})

test('no fix is offered that would leave a line feed with no way to be written', () => {
  const tree = parse('MSH|\rOBX|\n|')
  expect(applyFixes(validate(tree))).toBe(0)
  expect(stringify(tree)).toBe('MSH|\rOBX|\n|')
})

test('a fix makes no trailer of text after the start of a frame', () => {
  const input = `${header()}\rBTS|1\vFTS#1|`
  const tree = parse(input)
  applyFixes(validate(tree))
  expect(values(parse(stringify(tree)))).toEqual(values(parse(input)))
})
