import {get, parse, parseStream, toBytes} from 'rehl7'
import {batch} from 'rehl7/transform'
import {expect, test} from 'vitest'

const bytesOf = (text) => Buffer.from(text, 'latin1')
const message = (facility, set) => `MSH|^~\\&|LAB|${facility}|||20260301||ADT^A01|1|P|2.5.1||||||${set}\r`
const enveloped = (facility, rest) => bytesOf(`FHS|^~\\&|LAB|${facility}\rBHS|^~\\&|LAB|${facility}\r${rest}`)

test.each([
  ['8859/1', 'CL\xcdNICA', 'CLÍNICA'],
  ['8859/2', '\xa3\xd3D\xac', 'ŁÓDŹ'],
  ['GB 18030-2000', '\xd2\xbd\xd4\xba', '医院']
])('the headers of a batch in %s are read as its first message is', async (set, written, facility) => {
  const bytes = toBytes(batch(parse(bytesOf(message(written, set)))))
  const tree = parse(bytes)
  expect([get(tree, 'FHS-4'), get(tree, 'BHS-4')]).toEqual([facility, facility])
  expect(toBytes(tree)).toEqual(bytes)
  const evidence = []
  for await (const {children} of parseStream(Array.from(bytes, (byte) => Uint8Array.of(byte))))
    evidence.push(children[0].decoding.evidence)
  expect(evidence.slice(0, 3)).toEqual(['declaration', 'declaration', 'declaration'])
})

test('a header in UTF-8 stays so above a message in another character set', () => {
  expect(get(parse(enveloped('CL\xc3\x8dNICA', message('ELM', '8859/1'))), 'BHS-4')).toBe('CLÍNICA')
})

test.each(['', 'BTS|0\r', message('ELM', ''), message('ELM', 'UNICODE UTF-8')])(
  'the encoding of a header remains a guess above %j',
  (rest) => {
    const bytes = enveloped('CL\xcdNICA', rest)
    const tree = parse(bytes)
    expect(tree.children[1].decoding).toMatchObject({encoding: 'windows-1252', evidence: 'bytes'})
    expect(Buffer.from(toBytes(tree))).toEqual(bytes)
  }
)
