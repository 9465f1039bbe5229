import {readFileSync} from 'node:fs'
import {createRequire} from 'node:module'
import {segmentsOf} from '@rehl7/ast'
import {JsonReader, parseJson, rehl7JsonParse, rehl7JsonStringify, stringifyJson} from '@rehl7/json'
import {parseRecords} from '@rehl7/json/internal'
import {parse} from '@rehl7/parse'
import {get, set} from '@rehl7/query'
import {loadStandard, versions} from '@rehl7/standard'
import {stringify, toBytes} from '@rehl7/stringify'
import Ajv from 'ajv/dist/2020.js'
import fc from 'fast-check'
import {unified} from 'unified'
import {describe, expect, test} from 'vitest'

const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url), 'utf8')
const sample = fixture('sample.hl7')
const header = 'MSH|^~\\&|||||||ORU^R01|1|P|2.5.1\r'
const positional = (segments, more) => JSON.stringify({format: 'rehl7-positional', formatVersion: 1, segments, ...more})
const named = (message) =>
  JSON.stringify({format: 'rehl7-named', formatVersion: 1, version: '2.5.1', structure: 'ORU_R01', message})
const line = (id) => positional([['MSH'], ['NTE', id]])

function inChunks(input, size, options) {
  const reader = new JsonReader(options)
  const parts = []
  for (let at = 0; at < input.length; at += size) parts.push(...reader.push(input.slice(at, at + size)))
  return [...parts, ...reader.end()].map((part) => (part.error ? part.error.message : get(part.tree, 'NTE-1')))
}

function reversed(json) {
  if (Array.isArray(json)) return json.map(reversed)
  if (typeof json !== 'object') return json
  return Object.fromEntries(
    Object.entries(json)
      .map(([key, value]) => [key, reversed(value)])
      .reverse()
  )
}

describe.each(['positional', 'named'])('the %s form', (form) => {
  const trip = (text) => stringify(parseJson(stringifyJson(parse(text), {form})))
  const odd = `Title\rFHS|^~\\&\rBHS|^~\\&\r${header}PID|1^2&3|~a\rOBR\rOBX\rZZZ\rNTE|1\rwrapped\rZZZ|2\rPID|2\rMSH|^~\\&\rOBX\rNTE\rOBX\rBTS|2\r`

  test('opens the frozen sample of format version 1, and still writes it', () => {
    expect(stringify(parseJson(fixture(`${form}-1.json`)), {lineEnding: '\n'})).toBe(sample)
    expect(stringifyJson(parse(sample), {form, indent: 2})).toBe(fixture(`${form}-1.json`))
  })

  test('fits its schema, which refuses other shapes', () => {
    const schema = createRequire(import.meta.url)(`@rehl7/json/schemas/${form}.json`)
    const fits = new Ajv({strict: false}).compile(schema)
    for (const json of stringifyJson(parse(odd + sample), {form})
      .trim()
      .split('\n'))
      expect(fits(JSON.parse(json)), json).toBe(true)
    expect(fits(JSON.parse(fixture(`${form}-1.json`).replace('"Vale"', 'true')))).toBe(false)
  })

  test('keeps the order of segments, whatever the order of keys', () => {
    const documents = stringifyJson(parse(odd), {form}).trim().split('\n')
    expect(stringify(parseJson(JSON.stringify(documents.map((json) => reversed(JSON.parse(json))))))).toBe(odd)
  })

  test('keeps a formatting escape apart from a literal backslash', () => {
    const text = `${header}NTE|\\H\\|\\E\\H\\E\\|\\.sp\\ \\E\\.sp\\E\\\r`
    expect(trip(text)).toBe(text)
  })

  test('any text survives', () => {
    const unit = fc.oneof(
      fc.string({unit: 'binary', maxLength: 2}),
      fc.constantFrom(...'\\|^~&#"\0\n\r\ud800{}', '\\H\\')
    )
    fc.assert(
      fc.property(fc.constantFrom(header, 'MSH*$@!#%*\r'), fc.array(unit), (msh, units) => {
        const tree = parse(`${msh}NTE\r`)
        set(tree, 'NTE-3', units.join(''))
        expect(get(parse(trip(stringify(tree))), 'NTE-3') ?? '').toBe(units.join(''))
      }),
      {numRuns: 300}
    )
  })

  test('positions point into the JSON', () => {
    const json = fixture(`${form}-1.json`)
    const {start, end} = segmentsOf(parseJson(json))[1].children[4].children[0].children[1].children[0].position
    expect(json.slice(start.offset, end.offset)).toMatch(/^("givenName": )?"Io"$/)
    expect(json.split('\n')[start.line - 1].slice(start.column - 1)).toMatch(/^("givenName": )?"Io"/)
  })
})

test('the positional form gives the same bytes again', () => {
  const bytes = Buffer.from('\vMSH|^~\\&||\r\n\r\n  PID|^^~|Ren\xe9 \\X41\\ a\\b||\nNTE|a\nb\r\x1c\r', 'latin1')
  const json = stringifyJson(parse(bytes))
  expect(Buffer.from(toBytes(parseJson(json)))).toEqual(bytes)
  expect(stringify(parseJson(json, {layout: false}))).toBe('MSH|^~\\&\rPID||René \\X41\\ a\\b\rNTE|a\nb\r')
})

test('every field of every version has a key of its own', () => {
  for (const version of versions) {
    const segments = Object.values(loadStandard(version).segments).filter(
      ({name}) => !/^(MSH|[FB][HT]S|Hxx)$/.test(name)
    )
    const lines = segments.map(({name, fields}) => [name, ...fields.map((_, index) => `${index}^b&c^d^e`)].join('|'))
    const text = `MSH|^~\\&||||||||||${version}\r${lines.join('\r')}\r`
    expect(stringify(parseJson(stringifyJson(parse(text), {form: 'named'})))).toBe(text)
  }
})

test('JSON written by hand may be short, and its numbers keep their digits', () => {
  const json = named({
    PATIENT_RESULT: {ORDER_OBSERVATION: {OBSERVATION: {OBX: {field5: 0, setID: null}}, OBR: {}}},
    MSH: {}
  })
  expect(stringify(parseJson(json.replace(':0', ':1.50')))).toBe('MSH|^~\\&\rOBR\rOBX|||||1.50\r')
  expect(stringify(parseJson(positional([['PID', 'a|b', ['c', ['d', 'e']]]])))).toBe('PID|a\\F\\b|c~d^e\r')
})

test('`raw` counts only while it spells `value`, so it cannot add a field', () => {
  const json = positional([['NTE', {value: 'new', raw: '\\H\\old'}, {value: 'a|b', raw: 'a|b'}]])
  expect(stringify(parseJson(json))).toBe('NTE|new|a\\F\\b\r')
})

test.each([
  ['{"a":\n 1,}', '2:4: Malformed JSON: unexpected `}`, expected a key in double quotes'],
  ['{"format": "rehl', '1:17: Malformed JSON: unexpected end'],
  [`[${line('a')}`, 'unexpected end, expected `]`'],
  ['{"name": "x"}', 'Unexpected JSON that is no HL7 v2 message'],
  [line('a').replace(':1', ':2'), 'a newer rehl7 may have written this'],
  [positional([['pid']]), 'expected a list that starts with a segment id'],
  [positional([['PID', [[[['a']]]]]]), 'Unexpected array, expected a string'],
  [positional([['PID', true]]), 'Unexpected `true`'],
  [positional([]), 'Unexpected message without segments'],
  [positional([['MSH']], {segment: []}), 'Unknown key "segment"'],
  [positional([['MSH']], {layout: {after: 'PID|1'}}), 'expected white space'],
  [named({PID: {patientNam: 'a'}}), 'Unknown key "patientNam" in `PID` of version 2.5.1'],
  [named({PID: {patientName: 'a', field5: 'b'}}), 'Unexpected second key for `patientName`'],
  [named({PID: {a: 1}}).replace('"a":1', '"setId":1,"setId":2'), 'Unexpected second key "setId"'],
  [named({PID: {a: {}}}).replace('"a"', '"__proto__"'), 'Unknown key "__proto__"'],
  [named({MSH: {}, NTE: [{}, {}], _order: ['MSH', 'NTE']}), '"NTE" that `_order` does not list'],
  [`{"a":${'['.repeat(200)}${']'.repeat(200)}}`, 'Refused JSON nested deeper than 100']
])('refuses %#: $1', (json, reason) => {
  expect(() => parseJson(json)).toThrow(reason)
})

test('a broken or oversized line of JSON Lines does not hide the others', () => {
  const lines = [
    line('é\\"}'),
    line('b').slice(0, 20),
    line('c').slice(0, -7),
    'oops',
    line('x'.repeat(300)),
    line('f')
  ]
  for (const size of [1, 7, 1000]) {
    expect(inChunks(Buffer.from(lines.join('\r\n')), size, {limits: {messageSize: 200}})).toEqual([
      'é\\"}',
      expect.stringMatching(/^2:21: Malformed JSON/),
      expect.stringMatching(/^[34]:\d+: Malformed JSON/),
      expect.stringContaining('200 bytes in a message at line 5'),
      'f'
    ])
  }
})

test('the plugins make a processor', () => {
  const file = unified().use(rehl7JsonParse).use(rehl7JsonStringify, {form: 'named'}).processSync(line('7'))
  expect(JSON.parse(String(file)).message.NTE).toEqual([{setId: '7'}])
})

test('records read as `JSON.parse` reads them, and are refused where it refuses them', () => {
  const outcome = (read) => {
    try {
      return JSON.stringify(read(), (_, value) =>
        typeof value === 'string' && Number(value) + 1 ? Number(value) : value
      )
    } catch {
      return 'refused'
    }
  }
  fc.assert(
    fc.property(fc.json({maxDepth: 3}), fc.nat(), fc.constantFrom('', ...'",:\\\n.e]'), (json, at, damage) => {
      const text = `{"a":${json.slice(0, at % json.length)}${damage}${json.slice(at % json.length)}}`
      expect(outcome(() => parseRecords(text)[0].data)).toBe(outcome(() => JSON.parse(text)))
    }),
    {numRuns: 500, seed: 7}
  )
})

test('a number in a record keeps its digits, and `__proto__` is a key like any other', () => {
  const [first, second] = parseRecords('{"a":1.50,"b":12345678901234567890,"c":2}\n{"__proto__":{"x":1}}')
  expect(first).toEqual({line: 1, data: {a: '1.50', b: '12345678901234567890', c: 2}})
  expect([second.line, second.data.x, Object.keys(second.data)]).toEqual([2, undefined, ['__proto__']])
})

test('records in UTF-8 with a broken byte are refused, and those in Windows-1252 are read', () => {
  expect(parseRecords(Buffer.from('{"a":"é"}', 'latin1'))[0].data).toEqual({a: 'é'})
  const broken = Buffer.concat([Buffer.from('{"a":"é'), Buffer.from([0xff]), Buffer.from('"}')])
  expect(() => parseRecords(broken)).toThrow('1:8: Unexpected bytes that are not valid utf-8')
})
