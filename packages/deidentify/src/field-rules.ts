// Fields that their datatype alone would treat wrongly.
import {isCodedDatatype} from '@rehl7/profile/internal'
import {encodeText, findEncoding} from '@rehl7/syntax'
import {pieceOf} from '@rehl7/syntax/internal'
import {counts, periods, references, statuses} from './allow-list.js'
import {isCodingSystem, isHarmless, scrubCode, scrubCoded, scrubTiming} from './codes.js'
import {type Element, type FieldContext, hasMore, isText, joinParts, partsOf, spellingOf} from './element.js'
import {firstValue} from './first-value.js'
import {vocabularyOf} from './guide.js'
import {scrubIdentifier} from './identifiers.js'
import {isKnownNumber, screenQuantity} from './quantities.js'
import {isReferenceRange, isResult} from './shapes.js'

/** Gives the encoded text to write, or `undefined` to leave the field to its datatype. */
type FieldRule = (element: Element, context: FieldContext) => string | undefined

const keepIf =
  (test: (value: string, context: FieldContext) => boolean): FieldRule =>
  (element, context) =>
    test(firstValue(element, context), context) ? spellingOf(element, context) : ''

const keepPartsIf =
  (test: (value: string, context: FieldContext) => boolean): FieldRule =>
  (element, context) => {
    const parts = partsOf(element, context).slice(0, 4)
    const kept = parts.map((part) => keepIf(test)(part, context) ?? '')
    return joinParts(kept, element, context)
  }

const pseudonym: FieldRule = (element, context) =>
  element.datatype?.components.length ? undefined : scrubIdentifier(element, context)

/** Text that is a result by its form. It must be the whole of the field, or it would be cut to another result. */
const resultText =
  (test: (value: string) => boolean): FieldRule =>
  (element, context) => {
    // Senders leave the caret of a power unescaped, and no form of a result has any other caret.
    const parts =
      hasMore(element, context) && context.delimiters.component === '^' ? partsOf(element, context) : [element]
    const value = parts.map((part) => firstValue(part, context)).join('^')
    // A phone number fits the form of a range.
    const digits = value.replace(/^(\d{3})-(\d{4})(?!\d)/, '$1$2')
    const stays =
      !parts.some((part) => hasMore(part, context)) && test(value) && !isKnownNumber(digits, element, context)
    const spelled = parts.map((part) => spellingOf(part, context)).join('^')
    return stays ? screenQuantity(spelled, [value], element, context) : ''
  }

/** Such as `^No growth`. Any other part of the value could take the finding back. */
const uncodedFinding: FieldRule = (element, context) => {
  if (!isCodedDatatype(element.datatype?.name ?? '')) return undefined
  const [code, text, ...rest] = partsOf(element, context)
  if (!text || code?.text !== '' || hasMore(text, context) || rest.some((part) => part.text !== '')) return undefined
  const value = firstValue(text, context)
  const stays = !/\d/.test(value) && isResult(value) && isHarmless(value, context)
  return stays ? joinParts(['', spellingOf(text, context)], element, context) : undefined
}

/** An unknown event must stay unknown: without one, a message is judged by the usual structure of its type. */
function messageType(element: Element, context: FieldContext): string {
  const value = pieceOf(element.text, context.dialect.delimiters.component, 0).trim()
  if (/^(?:[A-Z\d]{3}(?:_[A-Z\d]{3})?)?$/.test(value)) return spellingOf(element, context)
  return element.id === 'MSH-9.3' ? '' : 'ZZZ'
}

/** The version, and the codes for the national variant of it. */
const version: FieldRule = (element, context) => {
  const [number = ''] = /^v?\d\d?\.\d\d?(?:\.\d\d?)?(?!\d)/i.exec(firstValue(element, context)) ?? []
  const variant = partsOf(element, context)
    .slice(1, 3)
    .map((part) => (part.datatype ? scrubCoded(part, context) : ''))
  return joinParts([encodeText(number, context.delimiters), ...variant], element, context)
}

/** The registries of HL7 and the CDC, and the names that immunization profiles have there. */
const registered = /^(?:2\.16\.840\.1\.(?:113883\.9|114222\.4\.10)(?:\.\d{1,3}){1,4}|ISO|Z\d\d|CDCPHINVS)?$/

function namesGuide(value: string, context: FieldContext): boolean {
  if (!isHarmless(value, context)) return false
  const {guide} = context
  return registered.test(value) || (guide && vocabularyOf(guide).literals.has(value)) || context.admit('code-text')
}

const status: FieldRule = (element, context) =>
  element.datatype?.name === 'ST' ? scrubCode(element, context) : undefined

const shortId = keepIf((value) => /^(?:\d{1,4}(?:\.\d{1,3}){0,8}|\d{0,2}[A-Za-z])$/.test(value))

/** A child order repeats the sub-id of its parent result. Senders give it parts that their version lacks. */
const subId: FieldRule = (element, context) => {
  const parts = partsOf(element, context).slice(0, 4)
  const written = parts.map((part) => shortId(part, context) || scrubIdentifier(part, context))
  return joinParts(written, element, context)
}

/** Laboratories send OBX-29 in versions that lack it. Without it, the answer to a question passes for a result. */
const observationType: FieldRule = (element, context) =>
  element.definition ? undefined : keepIf((value) => /^(?:QST|RSLT|SCI)$/.test(value))(element, context)

const codingMethod: FieldRule = (element, context) => keepIf(isCodingSystem)(element, context) || undefined

export const fieldRules: ReadonlyMap<string, FieldRule> = new Map<string, FieldRule>([
  ...[...references].map((id) => [id, pseudonym] as const),
  ...[...statuses].map((id) => [id, status] as const),
  ...[...periods].map((id) => [id, scrubTiming] as const),
  ...[...counts].map(
    (id) => [id, keepIf((value, {known}) => /^\d{1,9}$/.test(value) && !known.includeNumber(value))] as const
  ),
  [
    'MSH-9',
    (element, context) =>
      joinParts(
        partsOf(element, context)
          .slice(0, 3)
          .map((part) => messageType(part, context)),
        element,
        context
      )
  ],
  ['EVN-1', messageType],
  ['PID-25', keepIf((value) => /^\d\d?$/.test(value))],
  ['MSH-12', version],
  [
    'MSH-18',
    (element, context) => (findEncoding(firstValue(element, context)) ? spellingOf(element, context) : undefined)
  ],
  // It names the guide that the message follows.
  ['MSH-21', keepPartsIf(namesGuide)],
  ['OBX-4', subId],
  ['OBR-26.2', subId],
  ['OBX-29', observationType],
  ['DG1-2', codingMethod],
  ['PR1-2', codingMethod],
  ['OBX-5', (element, context) => (isText(element) ? resultText(isResult) : uncodedFinding)(element, context)],
  ['OBX-7', resultText(isReferenceRange)],
  [
    'OBX-8',
    (element, context) =>
      element.datatype?.name === 'ST' ? keepIf((value) => /^[A-Z<>]{1,2}$/.test(value))(element, context) : undefined
  ]
])
