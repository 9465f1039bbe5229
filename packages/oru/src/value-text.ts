import {decodeText, defaultDialect} from '@rehl7/syntax'
import {joinPieces, structuredNumericFault} from '@rehl7/syntax/internal'
import type {Attachment, Coded, Observation, StructuredNumber} from './report.js'

/**
 * Gives the value of an observation as plain text, without its units. Each repetition is a line, and an attachment is
 * described by its type and size. A malformed value keeps its separators, as in `^^-^5`.
 *
 * @example
 * ```ts
 * readReport(tree).patients[0]?.orders?.[0]?.observations?.map(valueText) // ['140', '5.9']
 * ```
 */
export function valueText(observation: Observation): string {
  const {number, structured, coded, boolean, text, date, dateTime, time, attachment, raw} = observation
  if (raw) return decodeText(raw.encoded ?? '', defaultDialect)
  if (typeof boolean === 'boolean') return boolean ? 'Yes' : 'No'
  return (
    lines(structured, structuredText) ||
    lines(coded, codedText) ||
    lines(attachment, attachmentText) ||
    lines(number ?? text ?? date ?? dateTime ?? time, String)
  )
}

function lines<Item>(value: Item | readonly (Item | null)[] | null | undefined, show: (item: Item) => string): string {
  const items = [value].flat() as (Item | null | undefined)[]
  return items.map((item) => (item === null || item === undefined ? '' : show(item))).join('\n')
}

function structuredText({comparator, first, separator, second}: StructuredNumber): string {
  const parts = [comparator, first, separator, second].map((part) => String(part ?? ''))
  // Run together, the parts of `^^-^5` would be another number.
  return structuredNumericFault(parts) ? joinPieces(parts, '^') : parts.slice(comparator === '=' ? 1 : 0).join('')
}

function codedText({text, originalText, alternateText, code, alternateCode}: Coded): string {
  return text ?? originalText ?? alternateText ?? code ?? alternateCode ?? ''
}

function attachmentText({type, subtype, data}: Attachment): string {
  const bytes = Math.floor(((data ?? '').replace(/=+$/, '').length * 3) / 4)
  return `${[type, subtype].filter(Boolean).join('/') || 'Attachment'}, ${bytes} bytes`
}
