import type {Delimiters, Dialect} from '@rehl7/syntax'
import {afterLineFeed, isHeaderText, piecesOf, respell, sameDelimiters, trimSeparators} from '@rehl7/syntax/internal'
import type {StringifyOptions} from './options.js'

const levels = ['repetition', 'component', 'subcomponent'] as const

/** The text of a segment with each value passed through `change`, and with the separators of `to`. */
function mapValues(text: string, from: Delimiters, to: Delimiters, change: (value: string) => string): string {
  const map = (piece: string, depth: number): string => {
    const level = levels[depth]
    if (!level) return change(piece)
    return piecesOf(piece, from[level])
      .map((inner) => map(inner, depth + 1))
      .join(to[level])
  }
  const characters = to.component + to.repetition + to.escape + to.subcomponent + to.truncation
  return text
    .split(from.field)
    .map((field, index) => {
      if (index === 1 && isHeaderText(text)) return from === to ? field : characters
      return index === 0 ? field : map(field, 0)
    })
    .join(to.field)
}

/** Applies the options that change the inside of a segment. */
export function respellSegment(text: string, from: Dialect, to: Dialect, options: StringifyOptions): string {
  const respelled = sameDelimiters(from.delimiters, to.delimiters)
    ? text
    : mapValues(text, from.delimiters, to.delimiters, (value) => respell(value, from, to.delimiters, true))
  return options.trim ? trimSeparators(respelled, to.delimiters) : respelled
}

/** Escapes the bare line feeds of a segment, unless a reader would take all of them as data. */
export function keepOnOneLine(text: string, dialect: Dialect, feedsAreData: boolean): string {
  const {delimiters} = dialect
  let index: number | undefined = text.indexOf('\n')
  while (feedsAreData && index !== undefined) {
    if (index === -1) return text
    index = afterLineFeed(text, index, delimiters.field)
    if (index !== undefined) index = text.indexOf('\n', index)
  }
  return mapValues(text, delimiters, delimiters, (value) =>
    value.includes('\n') ? respell(value, dialect, delimiters, true) : value
  )
}
