import type {Dialect} from '@rehl7/syntax'
import {fieldsOf, isHeaderText, piecesOf} from '@rehl7/syntax/internal'
import {component, field, repetition, subcomponent} from './builders.js'
import type {Element, Field} from './nodes.js'
import {spell} from './read-fields.js'
import {elementText, separatorNames} from './write-fields.js'

/** Makes fields agree with a segment's new text. Nodes stay the same objects, with their data and positions. */
export function updateFields(fields: Field[], text: string, dialect: Dialect, from: Dialect): void {
  const update = (node: Element, encoded: string): void => {
    if (elementText(node, dialect, from) === encoded) return
    if (node.type === 'subcomponent') spell(node, encoded, dialect)
    else
      updateAll(node.children, piecesOf(encoded, dialect.delimiters[separatorNames[node.type]]), create[node.type], 0)
  }
  const updateAll = (nodes: Element[], pieces: string[], make: () => Element, first: number): void => {
    if (nodes.length > pieces.length) nodes.length = pieces.length
    for (let index = first; index < pieces.length; index++) {
      const node = nodes[index] ?? make()
      nodes[index] = node
      update(node, pieces[index] ?? '')
    }
  }
  const pieces = fieldsOf(text, dialect.delimiters)
  const literal = isHeaderText(text) ? 2 : 0
  for (let index = 0; index < literal; index++) fields[index] ??= field(pieces[index] ?? '')
  updateAll(fields, pieces, field, literal)
}

const create = {field: repetition, 'field-repetition': component, component: () => subcomponent('')}
