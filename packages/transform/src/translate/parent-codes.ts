// A child order, such as the susceptibilities of an isolate, repeats the OBX-3 of its parent result in OBR-26.1.
import {dialectOf, type Message, segmentsOf} from '@rehl7/ast'
import {handleOf} from '@rehl7/ast/internal'
import {parentsIn} from '@rehl7/group/internal'
import {quote} from '@rehl7/lint'
import {decodeText, readElement, writeElement} from '@rehl7/syntax'
import {joinPieces, piecesOf} from '@rehl7/syntax/internal'
import type {ElementSpot} from '../spots.js'
import {recode} from './recode.js'
import type {Translating} from './translate-element.js'

const address = {field: 26, repetition: 1, component: 1}

/** An OBR with a code in OBR-26.1. */
interface Child {
  readonly spot: ElementSpot
  /** Its index among the segments, and that of the OBX that it names, if the message has it. */
  readonly index: number
  readonly parent: number | undefined
}

export function childrenIn(message: Message): Child[] {
  const dialect = dialectOf(message)
  const segments = segmentsOf(message)
  const spots = segments.flatMap((segment, index) => {
    if (segment.name !== 'OBR') return []
    const spot = {segment, handle: handleOf(segment, dialect), address}
    return codeOf(spot) === '' ? [] : {spot, index}
  })
  if (spots.length === 0) return []
  const names = segments.map(({name}) => name)
  const texts = segments.map((segment) => handleOf(segment, dialect).text)
  const parents = parentsIn(names, texts, dialect.delimiters)
  return spots.map(({spot, index}) => {
    const parent = parents.get(index)
    return {spot, index, parent: names[parent ?? -1] === 'OBX' ? parent : undefined}
  })
}

function codeOf({handle: {text, dialect}}: ElementSpot): string {
  return readElement(text, dialect.delimiters, {...address, subcomponent: 1})
}

/** Gives a child the code that its parent has got. */
export function followParent(message: Message, {spot, parent = -1}: Child, keepOriginal: boolean): void {
  const {handle} = spot
  const {delimiters} = handle.dialect
  const obx = segmentsOf(message)[parent]
  if (!obx) return
  const {text} = handleOf(obx, handle.dialect)
  const read = (component: number): string =>
    readElement(text, delimiters, {field: 3, repetition: 1, component, subcomponent: 1})
  const separator = delimiters.subcomponent
  const before = piecesOf(readElement(handle.text, delimiters, address), separator)
  if (before[0] === read(1) && (!before[2] || before[2] === read(3))) return
  const parts = separator ? recode(before, 1, [read(1), read(2), read(3)], keepOriginal).parts : [read(1)]
  handle.replace(writeElement(handle.text, delimiters, address, joinPieces(parts, separator)))
}

/** For a parent in another message, of which nobody can say whether the step chose it. */
export function warnOfParent({spot}: Child, {table, report}: Translating): void {
  const code = decodeText(codeOf(spot), spot.handle.dialect).trim()
  if (!table.get(code)?.some(({to}) => to && to !== code)) return
  const reason = `Left ${quote(code)} in \`OBR-26.1\`, since the result that it names is not in this message. If that result was translated, this order finds it only by the code that \`keepOriginal\` keeps`
  report(spot, 'parent-not-translated', 'warning', reason)
}
