// A segment in the middle of a line, where a line end was lost. Its id alone proves nothing, since values end in the
// same letters: `LIPID`, `TOBR`, `SPM` as a unit. So the fields after it must look like those of that segment, and the
// better they fit the segment of the line, the more they must. To refuse a sound message is worse than to miss a
// segment that is nearly empty.
import {fieldKinds, fitsKind, kindAt} from './field-kinds.js'

/** Field n of the supposed segment, which is empty when it has none. */
type Fields = (field: number) => string

const isSetId = (text: string): boolean => /^\d{1,3}$/.test(text)
const mayBeSetId = (text: string): boolean => /^\d{0,6}$/.test(text)
const isTime = (text: string): boolean => /^(?:18|19|20)\d\d[01]\d[0-3]\d/.test(text)
const isNumber = (text: string): boolean => /^[\d.]+$/.test(text)
const isWord = (text: string): boolean => /\p{L}{2}/u.test(text)
const isCoded = (text: string): boolean => /^[^^]*\^[^^]*\p{L}/u.test(text)
const isDrug = (text: string): boolean => /^(?:[^^]*\d[^^]*)?\^[^^]*\p{L}/u.test(text)
// A unit is no test and no specimen.
const isConcept = (text: string): boolean => isWord(text) && !/\^(?:UCUM|ISO\+|ANS\+)/.test(text)
const hasSystem = (text: string): boolean => /^[^^]*\^[^^]+\^[A-Z\d][A-Z\d_]*(?:$|\^)/.test(text) && isConcept(text)
const isIdentifier = (text: string): boolean => /^[\w/-]*\d[\w/-]*(?:$|[~^])/.test(text) && !/^\d\d?$/.test(text)

// Tables 0119 and 0125.
const orderControl =
  /^(?:AF|C[AHNPR]|D[CEFR]|FU|H[DR]|LI|MC|N[AW]|O[CDEFHKPR]|P[ARY]|R[ADEFLOPQRU]|S[CNQRS]|U[ACDFHMNRX]|X[ORX])$/
const valueType =
  /^(?:AD|C[EFKNPX]|C[NW]E|D[RT]|DTM|E[DI]|FT|I[DS]|M[AO]|N[AMR]|PN|RP|S[NT]|T[MNSX]|X(?:AD|[COPT]N)|Z[A-Z]{2})$/

const count = (...signs: boolean[]): number => signs.filter(Boolean).length

/**
 * How many signs of a segment the fields show. An empty field is none. These are the segments that say whose the
 * segments after them are, and the commonest others.
 */
const signsOf: Record<string, (field: Fields) => number> = {
  PID: (field) =>
    mayBeSetId(field(1))
      ? count(
          isSetId(field(1)),
          isIdentifier(field(2)) || isIdentifier(field(3)),
          /^[^^]+\^\d?\^\w*\^[^^]/.test(field(3)),
          /&ISO\^/.test(field(3)),
          /^\p{L}[^^]+\^\p{L}/u.test(field(5)) && !field(5).includes('^HL7'),
          isTime(field(7)),
          isTime(field(7)) && /^[A-Z](?:$|\^)/.test(field(8))
        )
      : 0,
  PV1: (field) =>
    mayBeSetId(field(1)) && /^[A-Z]$/.test(field(2))
      ? count(true, isSetId(field(1)), field(3).includes('^'), isCoded(field(7)))
      : 0,
  ORC: (field) =>
    field(1) === '' || orderControl.test(field(1))
      ? count(
          field(1) !== '',
          /^(?:NW|RE)$/.test(field(1)),
          isIdentifier(field(2)) || isIdentifier(field(3)),
          ...[
            [2, 3, 4].some((at) => /\d{3}/.test(field(at)) && !isTime(field(at))),
            /^(?:A|CA|CM|DC|HD|IP|SC)$/.test(field(5)),
            isTime(field(9)),
            isCoded(field(12))
          ].map((sign) => sign && field(1) !== '')
        )
      : 0,
  OBR: (field) =>
    mayBeSetId(field(1))
      ? count(
          isSetId(field(1)),
          [field(2), field(3)].some((id) => isIdentifier(id) && !isTime(id)),
          isIdentifier(field(2)) && isIdentifier(field(3)) && hasSystem(field(4)),
          isConcept(field(4)),
          isCoded(field(4)) && (isTime(field(6)) || isTime(field(7))),
          hasSystem(field(4)),
          /\^LN(?:$|\^)/.test(field(4)),
          /^[A-Z]$/.test(field(25))
        )
      : 0,
  SPM: (field) =>
    mayBeSetId(field(1))
      ? count(
          isSetId(field(1)),
          /^\^.|^[^^]*\d{3}/.test(field(2)) && !isTime(field(2)),
          isConcept(field(4)),
          hasSystem(field(4)),
          /\^(?:SCT|HL7\d+)(?:$|\^)/.test(field(4)),
          isTime(field(17))
        )
      : 0,
  RXA: (field) =>
    mayBeSetId(field(1)) && mayBeSetId(field(2))
      ? count(
          isSetId(field(1)) && isSetId(field(2)),
          isTime(field(3)),
          isCoded(field(5)),
          isCoded(field(5)) && isNumber(field(6))
        )
      : 0,
  RXO: (field) =>
    isDrug(field(1)) ? count(true, hasSystem(field(1)), isNumber(field(2)), isWord(field(4)), isWord(field(5))) : 0,
  RXE: (field) =>
    isDrug(field(2))
      ? count(
          true,
          hasSystem(field(2)),
          /^[\d.]*[&^]/.test(field(1)),
          isNumber(field(3)),
          isWord(field(5)),
          isWord(field(6))
        )
      : 0,
  RXD: (field) =>
    mayBeSetId(field(1)) && field(2) !== ''
      ? count(isSetId(field(1)), isCoded(field(2)), isTime(field(3)), isTime(field(3)) && isNumber(field(4)))
      : 0,
  RXG: (field) =>
    mayBeSetId(field(1)) && mayBeSetId(field(2)) && field(4) !== ''
      ? count(isSetId(field(1)), isCoded(field(4)), isNumber(field(5)), isWord(field(7)))
      : 0,
  OBX: (field) =>
    mayBeSetId(field(1)) && (field(2) === '' ? field(3) !== '' : valueType.test(field(2)))
      ? count(isSetId(field(1)), field(2) !== '', field(2) !== '', isCoded(field(3)), /^[CFPX]$/.test(field(11)))
      : 0,
  NTE: (field) =>
    isSetId(field(1)) && /^[A-Z]?$/.test(field(2))
      ? count(true, isWord(field(3)), /^[LOP]$/.test(field(2)), /\S \S+ \S/.test(field(3)))
      : 0
}

const innerId = new RegExp(`(?:${Object.keys(signsOf).join('|')})\\|(?<=[^\\r\\n]....)`, 'g')

// No sign above reaches further.
const reach = 2048
const mostFields = 26

/** The first segment that starts inside another, in text that has `|` and `^` for its delimiters. */
export function findInnerSegment(text: string): {readonly id: string; readonly index: number} | undefined {
  innerId.lastIndex = 0
  let line = {start: 0, field: 0, at: 0}
  while (innerId.test(text)) {
    const index = innerId.lastIndex - 4
    line = advance(text, line, index)
    // The parties of a header have short names in capitals.
    if (line.field < 8 && text.startsWith('MSH', line.start)) continue
    const id = text.slice(index, index + 3)
    const fields = (/.*/.exec(text.slice(index, index + reach))?.[0] ?? '').split('|', mostFields)
    const signs = signsOf[id]?.((field) => fields[field] ?? '') ?? 0
    if (signs > 0 && signs >= signsNeeded(text, line, fields)) return {id, index}
  }
  return undefined
}

/** `fields` start with the id, which stands at `line.at`. */
function signsNeeded(text: string, {start, field, at}: Line, fields: readonly string[]): number {
  const host = text.slice(start, start + 16).split('|', 3)
  const name = host[0] as string
  const before = text.slice(Math.max(at - 8, start), at)
  // A Z segment may carry a copy of another segment in its fields.
  if (name.startsWith('Z') && before.endsWith('|')) return Infinity
  // An id that is a word, or ends one in capitals, may well be a name. One that follows a coding system is not.
  const usual = /[\^&](?:ISO|LN|SCT|I9|I10|UUID|HL7\d{4})$/.test(before)
    ? 2
    : /[\p{Lu}|^ ]$/u.test(before) && !/\^L$/.test(before)
      ? 4
      : 3
  const kinds = Object.hasOwn(fieldKinds, name) ? fieldKinds[name] : undefined
  if (kinds === undefined) return usual
  // MSH-1 is the separator itself.
  const own = name === 'MSH' ? field + 1 : field
  const kind = kindAt(kinds, own, host)
  // No number, time or code of HL7 ends in an id, but a number may have its unit after it.
  if (kind !== '.' && !(kind === 'n' && /\d $/.test(before))) return /\p{Lu}{2}$/u.test(before) && kind !== 'c' ? 2 : 1
  const fits = fields.every((value, index) => index === 0 || fitsKind(value, kindAt(kinds, own + index, host)))
  return fits ? usual : 2
}

/** Where a line starts, and how many field separators it has before `at`. */
interface Line {
  readonly start: number
  readonly field: number
  readonly at: number
}

function advance(text: string, {start, field, at}: Line, to: number): Line {
  for (; at < to; at++) {
    if (text[at] === '|') field++
    else if (text[at] === '\r' || text[at] === '\n') [start, field] = [at + 1, 0]
  }
  return {start, field, at}
}
