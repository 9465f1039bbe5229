// A segment in the middle of a line, where a line end was lost. Its id alone proves nothing, since values end in the
// same letters: `LIPID`, `RAPID`, `SPM` as a unit. So the fields after it must look like those of that segment.

/** Field n of the supposed segment, which is empty when it has none. */
type Fields = (field: number) => string

/** How the id stands in its line. */
interface Place {
  /** It is a value, a component or a word of its own. A segment that was glued to a value is not. */
  readonly isApart: boolean
  /** It may well end a name, and a number may well follow that, as a sub-id follows `OBX-3`. */
  readonly endsName: boolean
}

const isSetId = (text: string): boolean => /^\d{0,6}$/.test(text)
const isTime = (text: string): boolean => /^(?:18|19|20)\d\d[01]\d[0-3]\d/.test(text)
const isWord = (text: string): boolean => /\p{L}{2}/u.test(text)
const isCoded = (text: string): boolean => /^[^^]*\^[^^]*\p{L}/u.test(text)

function isPatient(field: Fields, {isApart, endsName}: Place): boolean {
  if (!isSetId(field(1))) return false
  if (field(1) !== '' && !endsName && (!isApart || field(1) === '1' || field(2) || field(3) || field(5))) return true
  const signs = [
    /^[^^]+\^\d?\^\w*\^[^^]/.test(field(3)) && !endsName,
    [field(2), field(3)].some((id) => /^[\w-]*\d[\w-]*(?:$|~|\^\d?\^)/.test(id) && !isTime(id)),
    /^\p{L}[^^]+\^\p{L}/u.test(field(5)) && !field(5).includes('^HL7'),
    isTime(field(7)) && /^[A-Z](?:$|\^)/.test(field(8))
  ]
  return signs.filter(Boolean).length >= (isApart || endsName ? 2 : 1)
}

/** The segments that say whose the segments after them are, and the commonest others. */
const starts: Record<string, (field: Fields, place: Place) => boolean> = {
  PID: isPatient,
  PV1: (field, {endsName}) => field(1) !== '' && isSetId(field(1)) && /^[A-Z]$/.test(field(2)) && !endsName,
  ORC: (field, {isApart, endsName}) => {
    const rest = [2, 3, 4, 5, 6, 7, 8, 9].map(field).join('')
    if (field(1) === '') return !isApart && !endsName && rest !== ''
    return /^(?:NW|RE)$/.test(field(1)) || (/^[A-Z]{2}$/.test(field(1)) && !endsName && (!isApart || /\d/.test(rest)))
  },
  OBR: (field, {isApart, endsName}) =>
    isSetId(field(1)) && (isCoded(field(4)) || (!endsName && (!isApart || field(1) !== '' || isWord(field(4))))),
  SPM: (field, {isApart, endsName}) => {
    const isNamed = isApart ? /^\^.|^[^^]*\d{3}/.test(field(2)) : field(1) + field(2) !== ''
    return isSetId(field(1)) && (isCoded(field(4)) || (!endsName && (isNamed || isWord(field(4)))))
  },
  RXA: (field, {isApart}) =>
    isSetId(field(1)) &&
    isSetId(field(2)) &&
    (isCoded(field(5)) || (isApart ? isTime(field(3)) && field(1) !== '' : field(1) + field(3) !== '')),
  RXO: (field, {isApart, endsName}) => isCoded(field(1)) || (!isApart && !endsName && field(1) + field(2) !== ''),
  RXE: (field, {isApart, endsName}) => isCoded(field(2)) || (!isApart && !endsName && field(2) !== ''),
  RXD: (field, {isApart}) =>
    isSetId(field(1)) && field(2) !== '' && (!isApart || isCoded(field(2)) || isTime(field(3))),
  RXG: (field, {isApart}) => isSetId(field(1)) && isSetId(field(2)) && (isApart ? isCoded(field(4)) : field(4) !== ''),
  OBX: (field, {isApart}) =>
    isSetId(field(1)) &&
    (/^[A-Z]{2,3}$/.test(field(2))
      ? field(1) + field(3) + field(5) !== ''
      : field(2) === '' && (isApart ? isCoded(field(3)) : field(3) !== '')),
  NTE: (field, {endsName}) => /^\d+$/.test(field(1)) && /^[A-Z]?$/.test(field(2)) && !endsName
}

const innerId = new RegExp(`(?:${Object.keys(starts).join('|')})\\|(?<=[^\\r\\n]....)`, 'g')

// No shape above reaches further.
const reach = 2048

/** The first segment that starts inside another, in text that has `|` and `^` for its delimiters. */
export function findInnerSegment(text: string): {readonly id: string; readonly index: number} | undefined {
  innerId.lastIndex = 0
  let line = {start: 0, field: 0, at: 0}
  while (innerId.test(text)) {
    const index = innerId.lastIndex - 4
    line = advance(text, line, index)
    const host = text.slice(line.start, line.start + 3)
    // The parties of a header have short names in capitals.
    if (host === 'MSH' && line.field < 8) continue
    const id = text.slice(index, index + 3)
    const fields = (/.*/.exec(text.slice(index, index + reach))?.[0] ?? '').split('|', 10)
    const before = text.slice(Math.max(index - 4, 0), index)
    const place = {
      isApart: /[^\p{L}\d]$/u.test(before),
      endsName:
        (host === 'OBX' && line.field === 3 && !/\d$/.test(before)) ||
        (host === 'ERR' && line.field <= 2) ||
        (id === 'PID' && /(?:RA|LI|CUS)$/.test(before)) ||
        // Such as VICENTE, DANTE and AUSENTE.
        (id === 'NTE' && host !== 'NTE' && /\p{Lu}[AEIOU]$/u.test(before))
    }
    if (starts[id]?.((field) => fields[field] ?? '', place)) return {id, index}
  }
  return undefined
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
