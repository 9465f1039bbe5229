// Tests of one element. How two values compare is the conformance engine's to say, so a profile gets the same answer.
import {compareValues, kindOfDatatype, type ValueKind} from '@rehl7/conformance/internal'
import {operators, type Sign} from '@rehl7/profile-define/internal'
import {dateTimeFault} from '@rehl7/syntax/internal'
import type {Element} from './element.js'

export function compare({segment}: Element, a: string, sign: Sign, b: string, kind: ValueKind): boolean {
  const comparison = {operator: operators[sign], truncated: true, conclusive: true}
  return compareValues(segment.dialect, a, b, kind, comparison) === true
}

/** Where nothing gives a datatype, two values that both spell at least a day are times. */
export function guessKind(a: string, b: string): ValueKind {
  return [a, b].every((text) => /^\d{8}/.test(text) && !dateTimeFault(text)) ? 'date-time' : 'number'
}

/** A value with `^` or `&` gives all the parts of a composite, whatever delimiters a message uses. */
export function equalsText(element: Element, value: string, fold: (text: string) => string): boolean {
  const isOpen = element.typing.dynamic || !element.typing.type
  const hasParts = element.mayHaveParts || (isOpen && element.address.subcomponent === undefined)
  if (!hasParts || !/[&^]/.test(value)) return fold(element.first.text) === value
  if (isOpen && fold(element.first.text) === value) return true
  const isOfComponents = value.includes('^') || (!element.address.component && (isOpen || element.part(1).mayHaveParts))
  const parts = value.split(isOfComponents ? '^' : '&')
  return everyPosition(Math.max(parts.length, element.size), (position) => {
    const part = element.part(position)
    const wanted = parts[position - 1]
    return wanted ? equalsText(part, wanted, fold) : !part.isPresent
  })
}

function everyPosition(count: number, passes: (position: number) => boolean): boolean {
  for (let position = 1; position <= count; position++) if (!passes(position)) return false
  return true
}

export function areEqual(a: Element, b: Element): boolean {
  const isComposite = ({mayHaveParts, typing}: Element): boolean => mayHaveParts && !typing.dynamic
  if (isComposite(a) && isComposite(b) && a.typing.type?.name !== 'TS') return haveEqualParts(a, b)
  const [first, second] = [a.first, b.first]
  return compare(a, first.text, '=', second.text, commonKind(first, '=', second))
}

/** Where only one of the two has a datatype by definition, that one says how to compare. */
export function commonKind(a: Element, sign: Sign, b: Element): ValueKind {
  const [first, second = first] = [a, b].flatMap(({typing: {type, dynamic}}) =>
    type && !dynamic ? kindOfDatatype(type.name) : []
  )
  if (!first) return sign === '=' ? 'text' : guessKind(a.text, b.text)
  return first === second ? first : 'text'
}

function haveEqualParts(a: Element, b: Element): boolean {
  if (!a.isPresent || !b.isPresent) return a.isPresent === b.isPresent
  const size = Math.max(a.size, b.size)
  const canSplit = a.address.subcomponent === undefined && b.address.subcomponent === undefined
  if (!canSplit || (size === 1 && !a.mayHaveParts && !b.mayHaveParts))
    return compare(a, a.text, '=', b.text, commonKind(a, '=', b))
  return everyPosition(size, (position) => haveEqualParts(a.part(position), b.part(position)))
}
