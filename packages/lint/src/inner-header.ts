// A header in the middle of a line, as when a message was cut short or files were joined without a line end.
import {canDelimit} from '@rehl7/syntax/internal'

export interface InnerHeader {
  readonly index: number
  /** Its id and delimiters, such as `MSH|^~\&|`. */
  readonly start: string
}

const candidate = /(?:MSH|[FB]HS)[^\w\s]{3}/g
const declaration = /...(.)(?:[^\w\s]{2,6}?(?=\1|$)|\^~\\&amp;(?=\1))\1?/my

/** Each header that does not start a line, whatever its delimiters. */
export function innerHeadersIn(text: string): InnerHeader[] {
  const found: InnerHeader[] = []
  candidate.lastIndex = 1
  while (candidate.test(text)) {
    const index = candidate.lastIndex - 6
    declaration.lastIndex = index
    const start = declaration.exec(text)?.[0]
    if (start && declaresDelimiters(start) && !/[\r\n]/.test(text[index - 1] as string)) found.push({index, start})
  }
  return found
}

// A value that ends in `MSH` is followed by empty fields or components, and so by the same sign again.
function declaresDelimiters(start: string): boolean {
  const signs = [...start.slice(3, 7)]
  return new Set(signs).size === 4 && signs.every(canDelimit)
}
