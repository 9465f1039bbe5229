import {quote} from '@rehl7/lint'
import type {Profile} from '@rehl7/profile'
import {decodeText, encodeText, readElement, writeElement} from '@rehl7/syntax'
import {isBlank, joinPieces, piecesOf, withCode} from '@rehl7/syntax/internal'
import type {Report} from '../element-findings.js'
import {type ElementSpot, labelOf} from '../spots.js'
import type {CodeMap} from './code-map.js'
import {codePlace} from './code-place.js'
import {likenessOf} from './damage.js'
import {recode} from './recode.js'

export interface TranslateSettings {
  /** Whether the old code, with its text and system, becomes the alternate code. The default is `false`. */
  readonly keepOriginal?: boolean | undefined
  /** The severity of a code that the table lacks, which stays as it is. The default is `warning`. */
  readonly unknown?: 'off' | 'info' | 'warning' | 'error' | undefined
}

/** What holds for every element of one step in one message. */
export interface Translating {
  readonly table: CodeMap
  readonly settings: TranslateSettings
  readonly profile: Profile
  readonly report: Report
}

export function translateElement(spot: ElementSpot, {table, settings, profile, report}: Translating): void {
  const {keepOriginal = false, unknown = 'warning'} = settings
  const {handle} = spot
  const {dialect} = handle
  const {delimiters} = dialect
  const place = codePlace(handle, spot.address, profile)
  if (!place) return
  const encoded = readElement(handle.text, delimiters, place.address)
  if (isBlank(encoded, delimiters)) return
  const parts = piecesOf(encoded, place.separator)
  const [code = '', text = '', system = ''] = parts
    .slice(place.code - 1)
    .map((part) => decodeText(part, dialect).trim())
  if (code === '""' || (code === '' && text === '' && place.kind !== 'other')) return
  const name = labelOf(spot)
  if (place.kind === 'other') {
    const reason = `Cannot translate ${quote(encoded)} in ${name}, which has parts and is no coded element; expected the path of one part`
    report(spot, 'not-a-code', 'error', reason)
    return
  }
  const rows = table.get(code) ?? []
  const row = rows.find(({fromSystem = ''}) => fromSystem === system) ?? rows.find(({fromSystem}) => !fromSystem)
  if (!row?.to) {
    if (unknown === 'off') return
    const found = code === '' ? `Missing code for the text ${quote(text)}` : `Unknown code ${quote(code)}`
    const of = system && code ? ` of ${quote(system)}` : ''
    const hint = row ? '; its row in the table has no target' : hintFor(code, table)
    report(spot, 'unknown-code', unknown, `${found}${of} in ${name}${hint}`, '103')
    return
  }

  const spell = (value = ''): string => encodeText(value, delimiters)
  const isCoded = place.kind === 'coded' || (place.kind === 'open' && (keepOriginal || Boolean(row.system)))
  const result = isCoded
    ? recode(parts, place.code, [spell(row.to), spell(row.text), spell(row.system)], keepOriginal)
    : {parts: row.to === code ? parts : [spell(row.to)], blocked: keepOriginal && row.to !== code, dropped: []}
  if (result.blocked) {
    const why =
      isCoded && place.code === 1
        ? `it has the alternate code ${quote(parts.slice(3, 6).join('^'))}`
        : 'it has no place for one'
    report(
      spot,
      'original-not-kept',
      'warning',
      `Cannot keep ${quote(code)} as the alternate code of ${name}, since ${why}`
    )
  } else if (result.dropped.length > 0) {
    const reason = `Removed ${result.dropped.map(quote).join(' and ')} from ${name} with the code ${quote(code)}, since the table has none for ${quote(row.to)}`
    report(spot, 'code-details-removed', 'info', reason)
  }
  const written = joinPieces(result.parts, place.separator)
  if (written === joinPieces(parts, place.separator)) return
  if (place.separator === '' && result.parts.length > 1)
    throw withCode(
      'cannot-write',
      new RangeError(`Cannot write the parts of ${name}: MSH-2 declares no separator for them`)
    )
  handle.replace(writeElement(handle.text, delimiters, place.address, written))
}

const likenesses = new WeakMap<CodeMap, Map<string, string>>()

function hintFor(code: string, table: CodeMap): string {
  const systems = table.get(code)?.map(({fromSystem = ''}) => quote(fromSystem))
  if (systems?.length) return `; the table has it only for ${systems.join(' and ')}`
  const known = likenesses.get(table) ?? new Map([...table.keys()].map((key) => [likenessOf(key), key]))
  likenesses.set(table, known)
  const like = known.get(likenessOf(code))
  if (like === undefined) return ''
  return `; the table has ${quote(like)}${/^\d/.test(code) ? ', so a spreadsheet may have taken the code for a number' : ''}`
}
