// Joins pieces into text, with each value escaped for the place where it stands.
import {defaultDelimiters, encodeText, readDelimiters} from '@rehl7/syntax'
import {escapeXml} from '@rehl7/xml/internal'
import type {Literal, Piece} from './pieces.js'
import {TemplateError, type TemplatePlace} from './template-error.js'

export type Target = 'hl7' | 'xml'

interface Escaper {
  /** Takes note of the template's own text, and gives what to write before it. */
  literal(literal: Literal): string
  value(text: string): string
}

export class Output {
  readonly text: string
  private readonly origins: {readonly offset: number; readonly literal: Literal}[] = []

  constructor(
    pieces: readonly Piece[],
    target: Target,
    private readonly file: string
  ) {
    const escaper = target === 'xml' ? xmlEscaper() : pipeEscaper()
    let text = ''
    try {
      for (const piece of pieces) {
        text += typeof piece === 'string' ? escaper.value(piece) : escaper.literal(piece)
        if (typeof piece === 'string') continue
        this.origins.push({offset: text.length, literal: piece})
        text += piece.text
      }
    } catch (error) {
      throw new TemplateError((error as Error).message, this.placeOf(text.length), {cause: error})
    }
    this.text = text
  }

  /** The line of a template that wrote the text at an offset. */
  placeOf(offset: number): TemplatePlace {
    const origin = this.origins.findLast((candidate) => candidate.offset <= offset)
    if (!origin) return {file: this.file, line: 1}
    const {token, start, text} = origin.literal
    const index = start === undefined ? token.begin : start + Math.min(offset - origin.offset, text.length)
    return {file: token.file ?? this.file, line: token.input.slice(0, index).split('\n').length}
  }
}

function pipeEscaper(): Escaper {
  let delimiters = defaultDelimiters
  let declaring = false
  let lineIsEmpty = true
  return {
    literal({text, startsLine}) {
      const startsSegment = startsLine && /^[ \t]*[A-Z][A-Z\d]{2}(.)/.exec(text)?.[1] === delimiters.field
      // White space control, or a sub-template in a loop, must not run two segments together.
      const lineEnd = startsSegment && !lineIsEmpty ? '\n' : ''
      const lines = text.split(/[\r\n]/)
      declaring = false
      for (const [index, line] of lines.entries()) {
        const header = /^[ \t]*((?:MSH|FHS|BHS)([^\w\s])(.*))/.exec(line)
        if (!header || (index === 0 && !lineIsEmpty && !startsSegment)) continue
        delimiters = readDelimiters(header[1] as string)
        declaring = index === lines.length - 1 && !header[3]?.includes(header[2] as string)
      }
      lineIsEmpty = (lineIsEmpty || lines.length > 1) && (lines.at(-1) as string).trim() === ''
      return lineEnd
    },
    value(text) {
      if (declaring) throw new Error('Unexpected value among the delimiters of a header, expected them as text')
      lineIsEmpty = false
      return encodeText(text, delimiters)
    }
  }
}

const closers = new Map([
  ['<![CDATA[', ']]>'],
  ['<!--', '-->'],
  ['<', '>']
])

function xmlEscaper(): Escaper {
  /** What ends the markup that is open. */
  let closer: string | undefined
  return {
    literal({text}) {
      for (const [token] of text.matchAll(/<HL7Message\b|<!\[CDATA\[|<!--|\]\]>|-->|[<>]/g)) {
        if (token === '<HL7Message')
          throw new Error("Cannot write Mirth Connect's XML from a template, expected v2.xml")
        if (closer === undefined) closer = closers.get(token)
        else if (token === closer) closer = undefined
      }
      return ''
    },
    value(text) {
      if (closer === undefined) return escapeXml(text)
      if (closer === ']]>') return `]]>${escapeXml(text)}<![CDATA[`
      const reference = (character: string): string => `&#${character.charCodeAt(0)};`
      return text.replace(closer === '-->' ? /[-&<>]/g : /[&<>"'\t\r\n/]/g, reference)
    }
  }
}
