// A result stays whole or not at all, since what is left of `NOT~DETECTED` says the opposite.
import {isBlank, pieceOf, piecesOf} from '@rehl7/syntax/internal'
import {resultFields} from './allow-list.js'
import {isText} from './element.js'
import {losesPart, type SegmentContext} from './scrub-segment.js'
import type {SourceSegment} from './source.js'

/** Observations that follow each other with one code, and so may be the lines of one text. */
interface Series {
  readonly code: string
  readonly members: SourceSegment[]
  /** Whether it may start or go on in another message. */
  open: boolean
}

// They belong to the observation before them.
const attached = new Set(['NTE', 'PRT', 'TCD', 'SID'])

function codeOf({fields, dialect}: SourceSegment): string {
  const {component, repetition} = dialect.delimiters
  const names = piecesOf(pieceOf(fields[2] ?? '', repetition, 0), component).map((name) => name.trim())
  return names.find(Boolean) ?? ''
}

/** OBX-4 is not asked, since as many senders number the lines of a text with it as tell results apart. */
function seriesIn(segments: readonly SourceSegment[]): Series[] {
  const all: Series[] = []
  let current: Series | undefined
  // MSH-14 points to the message that this one continues, and DSC to the next.
  let continues = Boolean(segments[0]?.fields[13])
  for (const segment of segments.slice(1)) {
    const {name} = segment
    if (name === 'OBX') {
      const code = codeOf(segment)
      if (!current || (code !== '' && code !== current.code)) {
        current = {code, members: [], open: continues}
        all.push(current)
      }
      current.members.push(segment)
    } else if (name === 'ADD' || name[0] === 'Z' || attached.has(name) || !segment.known) continue
    else {
      if (current && name === 'DSC') current.open = true
      current = undefined
    }
    continues = false
  }
  return all
}

/**
 * Finds the fields of which nothing may stay, because a part of their result does not. `contextOf` gives `undefined`
 * for a segment that is removed.
 */
export function brokenResults(
  segments: readonly SourceSegment[],
  contextOf: (segment: SourceSegment) => SegmentContext | undefined
): Map<SourceSegment, number[]> {
  const broken = new Map<SourceSegment, number[]>()
  const judge = (parts: readonly SourceSegment[], field: number, open: boolean): void => {
    const [first] = parts
    if (!first) return
    const isCut = open || parts.some(({cut, fields}) => cut && fields.length === field)
    const hasParts = parts.length > 1 || first.fields[field - 1]?.includes(first.dialect.delimiters.repetition)
    const loses = (segment: SourceSegment): boolean => {
      const context = contextOf(segment)
      return !context || losesPart(segment, field, context)
    }
    if (isCut || (hasParts && parts.some(loses)))
      for (const part of parts) broken.set(part, [...(broken.get(part) ?? []), field])
  }
  for (const {members, open} of seriesIn(segments)) {
    for (const field of resultFields) {
      const valued = members.filter(({fields, dialect}) => !isBlank(fields[field - 1] ?? '', dialect.delimiters))
      const lines: SourceSegment[] = []
      for (const member of valued) {
        if (isText(member.field(field))) lines.push(member)
        // Numbers and codes in segments of their own are results of their own.
        else judge([member], field, false)
      }
      judge(lines, field, open)
    }
  }
  return broken
}
