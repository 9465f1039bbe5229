import {parseJson, stringifyJson} from '@rehl7/json'
import {parseXml, stringifyXml} from '@rehl7/xml'
import {parse, stringify, toBytes, validate, walk} from 'rehl7'
import {describe, expect, test} from 'vitest'
import {hasData, publicFiles} from './support/shared.js'

/** Every value and stray line, with its place. */
function values(tree) {
  const found = []
  let lines = 0
  const visit = (node, place) => {
    if ('value' in node) return void (node.value !== '' && found.push(`${place} ${node.value}`))
    const base = node.type === 'segment' ? `${++lines}:${node.name}` : place
    for (const [index, child] of node.children.entries()) visit(child, `${base}.${index + 1}`)
  }
  visit(tree, '')
  return found
}

const trips = {
  XML: (tree) => parseXml(stringifyXml(tree)),
  'positional JSON': (tree) => parseJson(stringifyJson(tree)),
  'named JSON': (tree) => parseJson(stringifyJson(tree, {form: 'named'}))
}

describe.skipIf(!hasData)('public files', () => {
  const messages = hasData ? publicFiles() : []
  const documents = hasData ? publicFiles('xml/').filter(({path}) => path.endsWith('.xml')) : []

  test.each(Object.keys(trips))('every file keeps its values through %s', (name) => {
    expect(messages.length).toBeGreaterThan(100)
    for (const {path, bytes} of messages) {
      const back = parse(stringify(trips[name](parse(bytes))))
      expect(values(back).join('\n'), path).toBe(values(parse(bytes)).join('\n'))
    }
  })

  test('every file comes back byte for byte through positional JSON', () => {
    for (const {path, bytes} of messages) {
      const back = toBytes(trips['positional JSON'](parse(bytes)))
      expect(Buffer.from(back).toString('latin1'), path).toBe(bytes.toString('latin1'))
    }
  })

  test('every well-formed XML file reads, with a place for each value, and the others are refused', () => {
    expect(documents.length).toBeGreaterThan(30)
    for (const {path, bytes, features} of documents) {
      if (features.includes('not-well-formed')) {
        expect(() => parseXml(bytes), path).toThrow(/^\d+:\d+: Malformed XML/)
        continue
      }
      const tree = parseXml(bytes)
      const text = bytes.toString()
      expect(
        tree.children.filter(({type}) => type === 'message'),
        path
      ).toHaveLength(1)
      walk(tree, (node) => {
        if (node.type !== 'subcomponent' || !/^[\w ]+$/.test(node.value)) return
        expect(text.slice(node.position.start.offset, node.position.end.offset), path).toContain(node.value)
      })
      expect(
        validate(tree).map(({ruleId}) => ruleId),
        path
      ).not.toContain('line-ending')
    }
  })
})
