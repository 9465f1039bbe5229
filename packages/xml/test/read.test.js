import {segmentsOf} from '@rehl7/ast'
import {get} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {parseXml, rehl7XmlParse, rehl7XmlStringify, XmlReader} from '@rehl7/xml'
import {unified} from 'unified'
import {expect, test} from 'vitest'

const msh = '<MSH><MSH.1>|</MSH.1><MSH.2>^~\\&amp;</MSH.2></MSH>'
const message = (body) => `<ORU_R01 xmlns="urn:hl7-org:v2xml">${msh}${body}</ORU_R01>`
const note = (text) => message(`<NTE><NTE.3>${text}</NTE.3></NTE>`)
const body = (xml) => stringify(parseXml(xml)).split('\r').slice(1, -1).join('\n')

function inChunks(input, size, options) {
  const reader = new XmlReader(options)
  const parts = []
  for (let at = 0; at < input.length; at += size) parts.push(...reader.push(input.slice(at, at + size)))
  return [...parts, ...reader.end()]
}

const summary = (parts) => parts.map((part) => (part.error ? part.error.message : get(part.tree, 'NTE-3')))

test.each([
  ['delimiters as characters', '<NTE><NTE.3>a|b^c&amp;d~e\\f</NTE.3></NTE>', 'NTE|||a\\F\\b\\S\\c\\T\\d\\R\\e\\E\\f'],
  ['CDATA', '<NTE><NTE.3>a <![CDATA[<b>]]> c</NTE.3></NTE>', 'NTE|||a <b> c'],
  ['spaces beside escapes', '<NTE><NTE.3>a <escape V="H"/>b<escape V="N"/> c</NTE.3></NTE>', 'NTE|||a \\H\\b\\N\\ c'],
  ['a literal backslash', '<NTE><NTE.3>C:\\H\\X41\\</NTE.3></NTE>', 'NTE|||C:\\E\\H\\E\\X41\\E\\'],
  ['commands left in the text', '<NTE><NTE.3>a\\.br\\b\\.sp2\\</NTE.3></NTE>', 'NTE|||a\\.br\\b\\.sp2\\'],
  ['line ends', '<NTE><NTE.3>a\r\nPID&#13;</NTE.3></NTE>', 'NTE|||a\\.br\\PID\\X0D\\'],
  ['a comment within a value', '<NTE><NTE.3>a<!-- x -->b</NTE.3></NTE>', 'NTE|||ab'],
  ['bare text in a composite', '<PID><PID.5>Vale</PID.5></PID>', 'PID|||||Vale'],
  ['bare text beside components', '<PID><PID.5>\n Vale\n <XPN.2>Io</XPN.2></PID.5></PID>', 'PID|||||Vale^Io'],
  ['a wrong type name', '<OBX><OBX.5><CE.3>L</CE.3><CWE.1>x</CWE.1></OBX.5></OBX>', 'OBX|||||x^^L'],
  ['an empty repetition', '<PID><PID.3/><PID.3>a</PID.3><PID.3/><PID.4>\n</PID.4></PID>', 'PID|||~a'],
  ['a null and a space', '<PID><PID.1>""</PID.1><PID.2> </PID.2></PID>', 'PID|""| '],
  [
    'a composite subcomponent',
    '<PID><PID.5><XPN.2><DR.2><TS.1>2020</TS.1></DR.2></XPN.2></PID.5></PID>',
    'PID|||||^&2020'
  ],
  [
    'types around repetitions',
    '<QPD><QPD.3><QIP><QIP.2>a</QIP.2></QIP><QIP><QIP.1>b</QIP.1></QIP></QPD.3></QPD>',
    'QPD|||^a~b'
  ],
  ['a Z segment in its own namespace', '<z:ZAB xmlns:z="urn:z"><z:ZAB.2>a</z:ZAB.2></z:ZAB><PV1/>', 'ZAB||a\nPV1']
])('reads %s', (_, xml, expected) => {
  expect(body(message(xml))).toBe(expected)
})

test('a root of three letters is no segment', () => {
  expect(stringify(parseXml(`<ACK>${msh}<MSA><MSA.1>AA</MSA.1></MSA></ACK>`))).toBe('MSH|^~\\&\rMSA|AA\r')
})

test("values in Mirth Connect's dialect still hold the escapes of pipe text", () => {
  const pid = '<PID><PID.5><PID.5.1>A \\T\\ B|</PID.5.1><PID.5.2>c&amp;d</PID.5.2></PID.5></PID>'
  expect(body(`<HL7Message>${msh}${pid}</HL7Message>`)).toBe('PID|||||A \\T\\ B\\F\\^c&d')
})

test('a batch carries its messages as CDATA, escaped text, elements or pipe text', () => {
  const escaped = note('b').replaceAll('&', '&amp;').replaceAll('<', '&lt;')
  const batch = `<BATCH><BHS/><MESSAGES><![CDATA[${note('a')}]]>${escaped}</MESSAGES>${note('c')}
    <MESSAGES><![CDATA[MSH|^~\\&|\nNTE|||d\n]]></MESSAGES><BTS><BTS.1>4</BTS.1></BTS></BATCH>`
  const parts = inChunks(batch, 1000)
  expect(summary(parts)).toEqual([undefined, 'a', 'b', 'c', 'd', undefined])
  expect(parts.at(-1).tree.excerpt).toMatchObject({last: true, tally: {messages: 4, batchMessages: 4, inBatch: true}})
})

test('a wrapper of three capitals is no segment, and a title does not hide the pipe text below it', () => {
  const carried = (text) => `<HL7><![CDATA[${text}]]></HL7>`
  const xml = `<Body><URL>x</URL>${carried(note('a'))}${carried('Results\nMSH|^~\\&\nNTE|||b')}</Body>`
  expect(stringify(parseXml(xml))).toBe('MSH|^~\\&\rNTE|||a\rResults\rMSH|^~\\&\rNTE|||b\r')
  expect(() => parseXml('<A><MSH>x</MSH></A>')).toThrow('Unexpected text in `<MSH>`')
})

test('segments after the end of a message do not join it', () => {
  const tree = parseXml(`<All>${note('a')}<ORU_R01><PID><PID.1>2</PID.1></PID></ORU_R01></All>`)
  expect(tree.children.map(({type}) => type)).toEqual(['message', 'segment'])
})

test('positions are true to the file, also within CDATA and for chunks of any size', () => {
  const inner = note('x😀y').replace('<NTE>', '\r\n <NTE\r\n>').replace('</NTE>', '</NTE  >')
  const text = `\ufeff<?xml version="1.0"?>\r\n<B><!-- < --><![CDATA[${inner}]]></B>\n<?xml version="1.0"?>${inner}<!-- end -->`
  const whole = inChunks(text, text.length)
  const [first, second] = whole.map(({tree}) => segmentsOf(tree)[1])
  expect(first.position.start).toMatchObject({line: 3, column: 2})
  expect(second.children[2].position.start).toMatchObject({line: 7, column: 2})
  for (const {children} of [first, second]) {
    const {start, end} = children[2].position
    expect(text.slice(start.offset, end.offset)).toBe('<NTE.3>x😀y</NTE.3>')
  }
  for (const size of [1, 2, 3, 7, 64]) {
    for (const input of [text, Buffer.from(text), Buffer.from(text, 'utf16le')]) {
      expect(inChunks(input, size).map(({tree}) => tree.children)).toEqual(whole.map(({tree}) => tree.children))
    }
  }
})

test.each([
  ['ISO-8859-2', [0xb3, 0xf3], 'łó'],
  ['ISO-8859-1', [0xe9, 0x92], 'é’'],
  ['Shift_JIS', [0x95, 0x5c, 0x83, 0x7c], '表ポ'],
  ['ISO-2022-JP', [0x1b, 0x24, 0x42, 0x3c, 0x21, 0x3e, 0x21, 0x1b, 0x28, 0x42], '次勝'],
  ['UTF-16', [0xc3, 0xa9], 'é'],
  ['UTF-8', [0xe9], 'é']
])('decodes a file that declares %s', (name, bytes, text) => {
  const [before, after] = `<?xml version="1.0" encoding="${name}"?>${' '.repeat(300)}${note('@')}`.split('@')
  const input = Buffer.concat([Buffer.from(before), Buffer.from(bytes), Buffer.from(after)])
  for (const size of [1, 5, 1000]) expect(summary(inChunks(input, size))).toEqual([text])
})

test('bytes that are not valid are an error, not a replacement character', () => {
  const [before, after] = note('é\n@').split('@')
  const input = Buffer.concat([Buffer.from(before), Buffer.from([0xff]), Buffer.from(after)])
  expect(() => parseXml(input)).toThrow('2:1: Unexpected bytes that are not valid utf-8')
  expect(() => parseXml(Buffer.from('<?xml version="1.0" encoding="EBCDIC"?><a/>'))).toThrow(
    'Unknown encoding `EBCDIC`'
  )
  const joined = `<?xml version="1.0" encoding="ISO-8859-2"?>${note('a')}<?xml version="1.0"?>${note('é')}`
  expect(() => parseXml(Buffer.from(joined))).toThrow('expected one encoding in a file')
})

test.each([
  [message('\n<PID></PV1>'), '2:6: Malformed XML: unexpected close tag, expected `</PID>`'],
  [`<A>${msh}\n</B>`, '2:1: Malformed XML: unexpected close tag, expected `</A>`'],
  [`<A>${msh}\n<PID>`, '2:6: Malformed XML: unclosed tag: PID'],
  [`<!DOCTYPE A [<!ENTITY e "x">]>${note('&e;')}`, 'entities of a DTD are never expanded'],
  [`<!DOCTYPE A [<!ENTITY e SYSTEM "note.txt">]>${note('&e;')}`, 'entities of a DTD are never expanded'],
  [note('<b>bold</b>'), 'Unexpected `<b>` in `<NTE.3>`'],
  [message('<PID>Vale</PID>'), 'Unexpected text in `<PID>`'],
  [message('<PID><PV1.1>a</PV1.1></PID>'), 'Unexpected `<PV1.1>` in `<PID>`'],
  [message('<pid><pid.1>a</pid.1></pid>'), 'Unexpected `<pid.1>` outside a segment'],
  [message('<PID><Name>a</Name></PID>'), 'Unexpected text in `<Name>`'],
  [note('<A.1>a</A.1><A.1>b</A.1>'), 'Unexpected second component 1'],
  [note('a<A.1>b</A.1>'), 'beside its first component'],
  [note('<A.0>a</A.0>'), 'Unexpected number 0'],
  [note('<A.1><B.1><C.2>a</C.2></B.1></A.1>'), 'Unexpected value below a subcomponent'],
  [note('<escape V="a|b"/>'), 'Unexpected escape "a|b"'],
  ['<A><MSH><MSH.1>||</MSH.1></MSH></A>', 'Unexpected delimiters in `MSH-1`'],
  ['<a>'.repeat(101), 'Refused elements nested deeper than 100'],
  [note('<A.999999999>a</A.999999999>'), 'Refused more than 100000 elements'],
  [message('<NTE><NTE.99999/></NTE>'.repeat(40)), 'left-out elements']
])('refuses %#: $1', (xml, reason) => {
  expect(() => parseXml(xml)).toThrow(reason)
})

test('a message that is malformed or past a limit does not hide the others', () => {
  const carried = [note('a'), note('<b'), note('x'.repeat(500)), message('<PV1/>'.repeat(5)), note('e')]
  const batch = `<B>${carried.map((xml) => `\n<![CDATA[${xml}]]>`).join('')}</B>`
  const parts = inChunks(batch, 50, {limits: {messageSize: 400, segments: 4}})
  expect(summary(parts)).toEqual([
    'a',
    expect.stringMatching(/^3:\d+: Malformed XML/),
    expect.stringContaining('400 bytes in a message at line 4'),
    expect.stringContaining('4 segments in a message at line 5'),
    'e'
  ])
  expect(parts.map((part) => part.message ?? part.tree.excerpt.tally.messages + 1)).toEqual([1, 2, 3, 4, 5])
})

test('the plugins make a processor', () => {
  const file = unified()
    .use(rehl7XmlParse)
    .use(rehl7XmlStringify, {indent: 0})
    .processSync(Buffer.from(note('é')))
  expect(String(file)).toContain('<NTE><NTE.3>é</NTE.3></NTE>')
})
