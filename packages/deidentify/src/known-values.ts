// The names and identifiers that a message holds in their proper fields, so that they are recognised in any other.

import {decodeText} from '@rehl7/syntax'
import {piecesOf} from '@rehl7/syntax/internal'
import {isPersonal} from './allow-list.js'
import {daysInDigits, daysInTokens} from './date-spellings.js'
import type {SourceField, SourceSegment} from './source.js'
import {spellingsOf} from './spellings.js'

type Kind = 'name' | 'identifier' | 'phrase' | 'phone' | 'date'

const byDatatype: readonly (readonly [datatypes: string, kinds: readonly (Kind | undefined)[]])[] = [
  ['XPN PN', ['name', 'name', 'name']],
  ['XCN CN CNN PPN CN_PERSON', ['identifier', 'name', 'name', 'name']],
  ['CX CK EI DLN CK_ACCOUNT_NO CM_PAT_ID CM_PAT_ID_0192 CM_LICENSE_NO', ['identifier']],
  ['XAD AD', ['phrase', 'phrase', 'phrase', undefined, 'identifier']],
  ['XTN TN', ['phone', undefined, undefined, 'phrase', undefined, undefined, 'phone', ...Array(4), 'phone']],
  ['TS DT DTM', ['date']],
  ['DR', ['date', 'date']],
  ['TQ', [undefined, undefined, undefined, 'date', 'date']]
]
const kindsOf = new Map(byDatatype.flatMap(([names, kinds]) => names.split(' ').map((name) => [name, kinds] as const)))
const inPersonalSegments = new Map<string, readonly Kind[]>([
  ['ST', ['phrase']],
  ['XON', ['phrase']]
])

// Enough for a street. It bounds the work for each value that is looked up.
const longestPhrase = 8

/** The whole part of the first number, without the commas between its thousands. */
function digitsOf(text: string): string {
  return /\d{1,3}(?:,\d{3})+(?!\d)|\d+/.exec(text)?.[0].replaceAll(',', '') ?? ''
}

/** A date that was stored as a number has lost its leading zero. */
const daysInNumber = (digits: string): string[] => daysInDigits(digits.length % 2 === 1 ? `0${digits}` : digits)

export class KnownValues {
  private readonly known = new Set<string>()
  /** Each date as `YYYYMMDD`, `YYYYMM` and `MMDD`. */
  private readonly days = new Set<string>()
  private readonly birthDays = new Set<string>()

  constructor(segments: readonly SourceSegment[]) {
    for (const segment of segments) {
      for (const [index, text] of segment.fields.entries()) {
        // MSH-21 has the datatype of an identifier, but names a guide.
        if (text !== '' && (segment.name !== 'MSH' || index !== 20))
          this.addField(segment, text, segment.field(index + 1))
      }
    }
  }

  /** Whether the text holds one of the values, whatever its case, spacing and punctuation. */
  occurIn(text: string): boolean {
    const hasDay = (tokens: string[]): boolean => daysInTokens(tokens).some((day) => this.days.has(day))
    return spellingsOf(text).some((tokens) => (/\d/.test(text) && hasDay(tokens)) || this.occurAmong(tokens))
  }

  private occurAmong(tokens: readonly string[]): boolean {
    return tokens.some((_, start) => {
      let joined = ''
      return tokens.slice(start, start + longestPhrase).some((token) => {
        joined += token
        return this.known.has(joined)
      })
    })
  }

  /** For the name of a file, in which words run together, as in `quillonm`. */
  occurWithin(text: string): boolean {
    const joined = spellingsOf(text)
      .map((tokens) => tokens.join(''))
      .join(' ')
    const spaced = text.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    return this.occurIn(spaced) || [...this.known].some((value) => value.length > 3 && joined.includes(value))
  }

  /** A short number is too likely to be equal by chance, and a result must not be lost to that. */
  includeNumber(text: string): boolean {
    const digits = digitsOf(text)
    if (digits.length <= 4) return false
    if (this.known.has(digits) || this.known.has(digits.replace(/^0+(?=\d{5})/, ''))) return true
    const days = digits.length > 6 ? this.days : this.birthDays
    return digits.length > 5 && daysInNumber(digits).some((day) => days.has(day))
  }

  /** Whether a number is one of the dates, if only with a year of two digits. A real count can be so by chance. */
  mayIncludeDay(text: string): boolean {
    const digits = digitsOf(text)
    return digits.length > 4 && daysInNumber(digits).some((day) => this.days.has(day))
  }

  private addField({name, dialect}: SourceSegment, text: string, field: SourceField): void {
    const type = field.datatype?.name ?? ''
    const kinds = kindsOf.get(type) ?? (isPersonal(name) ? inPersonalSegments.get(type) : undefined)
    if (!kinds) return
    const {delimiters} = dialect
    for (const repetition of piecesOf(text, delimiters.repetition)) {
      const values = piecesOf(repetition, delimiters.component).map((component) =>
        piecesOf(component, delimiters.subcomponent).map((piece) => decodeText(piece.slice(0, 400), dialect))
      )
      for (const [index, pieces] of values.entries()) {
        const kind = kinds[index]
        if (kind) for (const piece of pieces) this.add(kind, piece)
        if (kind === 'date') this.addDay(pieces[0] ?? '', field)
      }
      if (kinds[0] !== 'name') continue
      const [family = '', given = ''] = values.map(([first = '']) => first)
      for (const whole of [family + given, given + family]) this.add('phrase', whole)
    }
  }

  private addDay(text: string, {definition}: SourceField): void {
    const day = text.replace(/\D/g, '').slice(0, 8)
    if (day.length < 8) return
    for (const part of [day, day.slice(0, 6), day.slice(4)]) this.days.add(part)
    if (/birth/i.test(definition?.name ?? '')) this.birthDays.add(day)
  }

  private add(kind: Kind, text: string): void {
    for (const tokens of spellingsOf(text)) this.addTokens(kind, tokens)
  }

  private addTokens(kind: Kind, tokens: readonly string[]): void {
    const whole = tokens.slice(0, longestPhrase).join('')
    const remember = (text: string, shortest: number): void => {
      if (text.length >= (/[\u1100-\ud7ff]/.test(text) ? 2 : shortest)) this.known.add(text)
    }
    if (kind === 'date') remember(whole.slice(0, 8), 8)
    else remember(whole, kind === 'name' ? 3 : 4)
    if (kind === 'name') for (const token of tokens) remember(token, /\d/.test(token) ? 5 : 3)
    if (kind === 'identifier') for (const token of tokens) if (/\d/.test(token)) remember(token.replace(/^0+/, ''), 6)
    if (kind === 'phone') for (const length of [7, 10]) remember(whole.replace(/x.*|\D/g, '').slice(-length), length)
  }
}
