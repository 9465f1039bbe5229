// Most fields have no finding. One pass over the characters shows that, at a fraction of the cost of putting
// them in the table and checking them there. The screen reports nothing: a field in any doubt is left to those checks.
import type {PartContext} from '@rehl7/lint'
import {mappedDatatype} from '@rehl7/profile/internal'
import {type Delimiters, defaultDelimiters} from '@rehl7/syntax'
import {everyField, findSplitResult, findSplitUnit, isHeaderText, pieceOf} from '@rehl7/syntax/internal'
import type {CompiledElement, CompiledSegment, CompiledType} from './compile.js'
import {FIELD, REPETITION, SUBCOMPONENT} from './depths.js'

const DOUBTFUL = -1
const EMPTY = 0
const SOUND = 1

// Longer text is mostly one value, which `indexOf` crosses faster than a loop does.
const longest = 1000

const levels = ['field', 'repetition', 'component', 'subcomponent'] as const

/** By character code, the depth of the elements that it separates. */
const depths = new Uint8Array(256)
for (const [index, level] of levels.entries()) depths[defaultDelimiters[level].charCodeAt(0)] = index + 1

// Text is read as bytes, since `charCodeAt` on a slice of a file costs several times as much. A whole message is copied
// to `whole` at once. When it is too long or not ASCII, its segments are copied to `single` one by one.
const bytes = new Uint8Array(longest + 1 + 32_768)
const single = bytes.subarray(0, longest)
const whole = bytes.subarray(longest + 1, -1)
let encoder: TextEncoder | undefined
const fieldSeparator = 0x7c

// A custom function may validate another message while this one is being checked.
let copies = 0

function copy(text: string, to: Uint8Array): boolean {
  if (text.length > to.length) return false
  encoder ??= new TextEncoder()
  const {read, written} = encoder.encodeInto(text, to)
  return read === text.length && written === read
}

/** Whether a message has the usual separators, the only ones that the screen knows. */
export function canScreen(delimiters: Delimiters): boolean {
  return delimiters === defaultDelimiters || levels.every((level) => delimiters[level] === defaultDelimiters[level])
}

export class Screen {
  private readonly copy = ++copies
  /** Where each segment starts in `bytes`, if the whole message is there. */
  private readonly starts: number[] = []
  private readonly texts: readonly string[]
  /** The segment that is being read, where it starts and ends in `bytes`, and the place that has been reached. */
  private text = ''
  private start = 0
  private end = 0
  private at = 0
  /** The depth of the separator at which the last value ended. */
  private stop = FIELD

  constructor({text, texts, ending}: PartContext) {
    this.texts = texts
    // Once an ADD has been joined, the segments are shorter than the text, and do not stand where this puts them.
    const gap = ending?.length ?? 1
    let length = 0
    for (const line of texts) {
      this.starts.push(longest + 1 + length)
      length += line.length + gap
    }
    if (length !== text.length + (ending ? 0 : 1) || !copy(text, whole)) this.starts = []
  }

  /** The fields of a segment that the standard may have a finding for, as a mask of `ElementTable`. */
  doubtfulFields(index: number, segment: CompiledSegment): number {
    const text = this.texts[index] as string
    if (text.length > longest || segment.definition.rules) return everyField
    const start = this.copy === copies && index < this.starts.length ? (this.starts[index] as number) : 0
    if (start === 0 && !copy(text, single)) return everyField
    this.text = text
    this.start = start
    this.at = start + 4
    this.end = start + text.length
    // With a separator after the last field, no loop has to watch for the end.
    bytes[this.end] = fieldSeparator
    const doubts = this.fields(segment)
    return doubts && doubts | segment.referenced
  }

  private fields(segment: CompiledSegment): number {
    const {fields} = segment
    let doubts = 0
    let position = 1
    if (isHeaderText(this.text)) {
      if (this.at >= this.end) return everyField
      // MSH-1 and MSH-2 hold the delimiters, so they are never split.
      this.skipField()
      if (!fitsLiteral(fields[0], 1) || !fitsLiteral(fields[1], this.at - this.start - 4)) return everyField
      this.at++
      position = 3
    }
    for (; this.at < this.end; position++, this.at++) {
      const element = position <= fields.length ? fields[position - 1] : undefined
      if (bytes[this.at] === fieldSeparator) {
        if (element?.required) doubts |= 1 << position
      } else if (
        !element ||
        !this.isSoundField(element, element.mapping ? this.mapped(segment, element) : element.type)
      ) {
        doubts |= 1 << position
        this.skipField()
      }
    }
    for (; position <= segment.required; position++) if (fields[position - 1]?.required) doubts |= 1 << position
    return doubts
  }

  private skipField(): void {
    while (bytes[this.at] !== fieldSeparator) this.at++
  }

  private textFrom(start: number): string {
    return this.text.slice(start - this.start, this.at - this.start)
  }

  private mapped({profile}: CompiledSegment, {mapping}: CompiledElement): CompiledType | undefined {
    if (mapping?.reference.length !== 1 || mapping.secondReference || isHeaderText(this.text)) return undefined
    const name = pieceOf(this.text, '|', mapping.reference[0] as number)
    const datatype = /^[A-Z]+$/.test(name) ? mappedDatatype(profile.profile, mapping, name, '') : undefined
    return datatype && profile.type(datatype)
  }

  private isSoundField(element: CompiledElement, type: CompiledType | undefined): boolean {
    if (!type) return false
    for (let count = 1; count <= element.max; count++, this.at++) {
      const start = this.at
      const found = this.value(element, type, REPETITION)
      if (found !== SOUND) return found === EMPTY && count === 1 && this.stop === FIELD && !element.required
      if (element.units && findSplitUnit(this.textFrom(start), defaultDelimiters)) return false
      if (element.result && type.coded && findSplitResult(this.textFrom(start), defaultDelimiters)) return false
      if (this.stop === FIELD) return count >= element.min
    }
    return false
  }

  private value(element: CompiledElement, type: CompiledType, depth: number): number {
    const start = this.at
    const found =
      type.components.length > 0 && depth < SUBCOMPONENT ? this.parts(type, depth + 1) : this.leaf(type, depth)
    return found === SOUND && !(element.ordinary && type.ordinary && this.at - start <= element.maxLength)
      ? DOUBTFUL
      : found
  }

  private parts({components, required, compositeFormat}: CompiledType, depth: number): number {
    let found = EMPTY
    let lacks = false
    for (let count = 1; count <= components.length; count++, this.at++) {
      const element = components[count - 1] as CompiledElement
      // Many parts are empty, and are passed over without a call.
      if (depths[bytes[this.at] as number] === depth && !element.required && !compositeFormat) continue
      const part = this.value(element, element.type, depth)
      if (part === DOUBTFUL) break
      if (part === SOUND) found = SOUND
      else lacks ||= element.required
      if (this.stop < depth) return found === SOUND && (lacks || count < required) ? DOUBTFUL : found
      if (compositeFormat) break
    }
    return DOUBTFUL
  }

  private leaf({format}: CompiledType, depth: number): number {
    const start = this.at
    let end = start
    let stop = depths[bytes[end] as number] as number
    while (stop === 0) stop = depths[bytes[++end] as number] as number
    this.at = end
    this.stop = stop
    if (stop > depth) return DOUBTFUL
    if (end === start) return EMPTY
    // Spaces alone are no value.
    if ((bytes[start] as number) <= 0x20) return DOUBTFUL
    return format?.(this.textFrom(start)) === undefined ? SOUND : DOUBTFUL
  }
}

function fitsLiteral(element: CompiledElement | undefined, length: number): boolean {
  if (!element?.ordinary || element.mapping || element.min > 1 || element.max < 1) return false
  const {ordinary, format, components} = element.type
  return ordinary && !format && components.length === 0 && length > 0 && length <= element.maxLength
}
