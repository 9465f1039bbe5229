import {segmentsOf} from '@rehl7/ast'
import {isHeaderName} from '@rehl7/syntax/internal'
import type {EditorDocument, Span} from './document.js'
import {annotatePart, spanOf} from './trees.js'

export interface Hint {
  readonly offset: number
  readonly name: string
}

/** The names of the fields that hold something, at their starts. They are made as they are read. */
export function* hintsIn(document: EditorDocument, span: Span): Generator<Hint> {
  for (const part of document.partsIn(span)) {
    const message = annotatePart(part, document.options)?.message
    for (const segment of message ? segmentsOf(message) : []) {
      // Names between the delimiters of a header would hide what they are.
      for (const field of segment.children.slice(isHeaderName(segment.name) ? 2 : 0)) {
        const {from, to} = spanOf(field, part)
        const name = field.data?.name
        if (name && from < to && from >= span.from && from <= span.to) yield {offset: from, name}
      }
    }
  }
}
