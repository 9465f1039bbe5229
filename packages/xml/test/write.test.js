import {parse} from '@rehl7/parse'
import {get, set} from '@rehl7/query'
import {stringify} from '@rehl7/stringify'
import {parseXml, stringifyXml} from '@rehl7/xml'
import fc from 'fast-check'
import {expect, test} from 'vitest'

const header = 'MSH|^~\\&|||||||ORU^R01|1|P|2.5.1\r'
const xmlOf = (text, options) => stringifyXml(parse(text), {indent: 0, ...options})

test('names the root, the groups and the components as the standard does', () => {
  expect(xmlOf(`${header}PID|||~7||Vale&van\rZPI|a|b^c&d\rOBR\rOBX||SN|||>^5\rOBX||NM|||""\r`)).toBe(
    '<?xml version="1.0" encoding="UTF-8"?>\n<ORU_R01 xmlns="urn:hl7-org:v2xml">' +
      '<MSH><MSH.1>|</MSH.1><MSH.2>^~\\&amp;</MSH.2><MSH.9><MSG.1>ORU</MSG.1><MSG.2>R01</MSG.2></MSH.9>' +
      '<MSH.10>1</MSH.10><MSH.11><PT.1>P</PT.1></MSH.11><MSH.12><VID.1>2.5.1</VID.1></MSH.12></MSH>' +
      '<ORU_R01.PATIENT_RESULT><ORU_R01.PATIENT>' +
      '<PID><PID.3/><PID.3><CX.1>7</CX.1></PID.3><PID.5><XPN.1><FN.1>Vale</FN.1><FN.2>van</FN.2></XPN.1></PID.5></PID>' +
      '<ZPI><ZPI.1>a</ZPI.1><ZPI.2><UNKNOWN.1>b</UNKNOWN.1>' +
      '<UNKNOWN.2><UNKNOWN.1>c</UNKNOWN.1><UNKNOWN.2>d</UNKNOWN.2></UNKNOWN.2></ZPI.2></ZPI>' +
      '</ORU_R01.PATIENT><ORU_R01.ORDER_OBSERVATION><OBR/>' +
      '<ORU_R01.OBSERVATION><OBX><OBX.2>SN</OBX.2><OBX.5><SN.1>&gt;</SN.1><SN.2>5</SN.2></OBX.5></OBX></ORU_R01.OBSERVATION>' +
      '<ORU_R01.OBSERVATION><OBX><OBX.2>NM</OBX.2><OBX.5>""</OBX.5></OBX></ORU_R01.OBSERVATION>' +
      '</ORU_R01.ORDER_OBSERVATION></ORU_R01.PATIENT_RESULT></ORU_R01>\n'
  )
})

test.each([
  ['ADT^A04', 'ADT_A01'],
  ['ZZZ^Z01', 'ZZZ_Z01'],
  ['<a b', '_a_b'],
  ['', 'UNKNOWN']
])('the root for MSH-9 `%s` is %s', (type, root) => {
  expect(xmlOf(`MSH|^~\\&|||||||${type}|1|P|2.5\r`)).toContain(`<${root} xmlns=`)
})

test.each([
  ['a \\H\\b\\N\\ \\.in+4\\', 'a <escape V="H"/>b<escape V="N"/> <escape V=".in+4"/>'],
  ['\\E\\H\\E\\', '\\H\\'],
  ['\\E\\.br\\E\\', '<escape V="E"/>.br\\'],
  ['\\F\\\\S\\\\T\\\\R\\', '|^&amp;~'],
  ['a\\.br\\b\\X0D\\\\X0C\\', 'a<escape V=".br"/>b&#13;<escape V="X0C"/>'],
  ['\\Zlocal\\', '<escape V="Zlocal"/>']
])('writes `%s` as `%s` and reads it back', (encoded, xml) => {
  const text = `${header}NTE|||${encoded}\r`
  expect(xmlOf(text)).toContain(`<NTE.3>${xml}</NTE.3>`)
  expect(stringify(parseXml(xmlOf(text)))).toBe(text)
})

test('any text survives, with any delimiters', () => {
  const unit = fc.oneof(
    fc.string({unit: 'binary', maxLength: 2}),
    fc.constantFrom(...'\\|^~&#$@!*<>"\0\n\r\t \uffff\x85', '\\.br\\', '\\H\\', '\\X41\\', ']]>', '.sp')
  )
  const headers = fc.constantFrom(header, 'MSH|^~\\&#|\r', 'MSH*$@!#*\r')
  fc.assert(
    fc.property(headers, fc.array(unit, {minLength: 1}), (msh, units) => {
      const tree = parse(`${msh}NTE\r${msh}`)
      set(tree, 'NTE-3', units.join(''))
      expect(get(parse(stringify(parseXml(stringifyXml(tree)))), 'NTE-3') ?? '').toBe(units.join(''))
    }),
    {numRuns: 500}
  )
})

test('says which character cannot be written, and where', () => {
  expect(() => xmlOf(`${header}NTE|||\ud800\r`)).toThrow('Cannot write U+D800 in XML, in `NTE-3` on line 2')
})

test('a batch keeps its envelope and its stray lines', () => {
  const text = `Title ?>\rFHS|^~\\&\rBHS|^~\\&\r${header}wrapped ]]>\r${header}BTS|2\rBHS|^~\\&\r${header}BTS|1\rFTS|2\r`
  const xml = xmlOf(text)
  expect(
    xml
      .replace(/<!\[CDATA\[.*\]\]>/g, '')
      .match(/(?<=<)[A-Z]+(?=[ >])/g)
      .join(' ')
  ).toBe('BATCH FHS MESSAGEBATCH BHS MESSAGES BTS MESSAGEBATCH BHS MESSAGES BTS FTS')
  expect(stringify(parseXml(xml))).toBe(text)
})

test('refers to a stylesheet and a DTD', () => {
  const xml = xmlOf(header, {stylesheet: 'view.xsl?a=1&b="?>', dtd: 'ORU_R01.dtd'})
  expect(xml.split('\n').slice(1, 3)).toEqual([
    '<?xml-stylesheet type="text/xsl" href="view.xsl?a=1&#38;b=&#34;?&#62;"?>',
    '<!DOCTYPE ORU_R01 SYSTEM "ORU_R01.dtd">'
  ])
  expect(stringify(parseXml(xml))).toBe(header)
  expect(() => xmlOf(header, {dtd: 'a" ['})).toThrow('expected a URI')
})
