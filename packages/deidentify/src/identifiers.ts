import {encodeText} from '@rehl7/syntax'
import {isPlaceholderId, isPlaceholderOrder} from '@rehl7/syntax/internal'
import {orderNumbers} from './allow-list.js'
import {type Element, type FieldContext, spellingOf} from './element.js'
import {firstValue} from './first-value.js'

/** A placeholder stays, since its pseudonym would pass for a real number that unrelated records share. */
export function scrubIdentifier(element: Element, context: FieldContext): string {
  const value = firstValue(element, context)
  const isPlaceholder = orderNumbers.has(context.id) ? isPlaceholderOrder : isPlaceholderId
  if (isPlaceholder(value)) return spellingOf(element, context)
  return encodeText(context.pseudonyms.identifier(value, element.datatype?.name === 'NM'), context.delimiters)
}
