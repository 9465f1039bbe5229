import {JsonReader, stringifyJson} from '@rehl7/json'
import {stringifyXml, XmlReader} from '@rehl7/xml'
import fc from 'fast-check'
import {parse, stringify, validate} from 'rehl7'
import {expect} from 'vitest'
import {fuzz} from './support/fuzz.js'

const message = 'MSH|^~\\&|||||||ORU^R01|1|P|2.5.1\rPID|1||~7^^^a&b\rZPI|a^b\rOBR|1\rOBX|1|FT|||\\H\\x\\.br\\y\r'
const tree = parse(`BHS|^~\\&\r${message}${message}BTS|2\r`)
const signs = [...'<>/&"\\{}[],:.0\n|^ ', '', ']]>', '<MSH/>', '<escape V="F"/>', 'null']

function read(Reader, text, size) {
  const reader = new Reader()
  const parts = []
  for (let at = 0; at < text.length; at += size) parts.push(...reader.push(text.slice(at, at + size)))
  return [...parts, ...reader.end()]
}

for (const [name, Reader, original] of [
  ['an XML batch', XmlReader, stringifyXml(tree, {indent: 0})],
  ['an XML message', XmlReader, stringifyXml(parse(message))],
  ['positional JSON', JsonReader, stringifyJson(tree)],
  ['named JSON', JsonReader, stringifyJson(tree, {form: 'named'})]
]) {
  const edit = fc.tuple(fc.nat(original.length), fc.nat(6), fc.constantFrom(...signs))
  const outcome = (part) => {
    if (part.error) return `${part.place.line > 0} ${part.error.name}`
    validate(part.tree)
    return stringify(part.tree)
  }
  fuzz(
    `damage to ${name} gives located errors or usable trees, whatever the size of the chunks`,
    fc.property(fc.array(edit, {minLength: 1, maxLength: 2}), fc.integer({min: 1, max: 90}), (edits, size) => {
      const text = edits.reduce((done, [at, cut, sign]) => done.slice(0, at) + sign + done.slice(at + cut), original)
      expect(read(Reader, text, size).map(outcome)).toEqual(read(Reader, text, text.length).map(outcome))
    }),
    400
  )
}
