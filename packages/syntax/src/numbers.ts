// What is a well-formed NM, SI and SN. Each check says what was expected of text that is not.
import {digitsFrom} from './digits.js'

export const numberLayout = 'a number such as `-12.5`'
export const sequenceLayout = 'a whole number from 0'
/** For digits that are well formed, but that a program would read as another number or as infinity. */
export const numberRange = 'a number that is small enough to calculate with'

export function numberFault(text: string): string | undefined {
  let index = text[0] === '+' || text[0] === '-' ? 1 : 0
  let digits = digitsFrom(text, index)
  index += digits
  if (index < text.length && text[index] === '.') {
    const decimals = digitsFrom(text, index + 1)
    index += 1 + decimals
    digits += decimals
  }
  if (digits === 0 || index !== text.length) return numberLayout
  return digits > 308 && !Number.isFinite(Number(text)) ? numberRange : undefined
}

export function sequenceFault(text: string): string | undefined {
  if (text === '' || digitsFrom(text, 0) !== text.length) return sequenceLayout
  return text.length > 15 && !Number.isSafeInteger(Number(text)) ? numberRange : undefined
}

/** An NM has no exponent, so `1.50e-3` gives `0.00150`, with the same digits. Other text stays as it is. */
export function withoutExponent(text: string): string {
  const [, sign, whole = '', decimals = '', exponent] =
    /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?e([+-]?\d{1,3})$/i.exec(text) ?? []
  if (exponent === undefined) return text
  const digits = whole + decimals
  const point = whole.length + Number(exponent)
  if (point <= 0) return `${sign}0.${'0'.repeat(-point)}${digits}`
  const before = digits
    .slice(0, point)
    .padEnd(point, '0')
    .replace(/^0+(?=\d)/, '')
  return point < digits.length ? `${sign}${before}.${digits.slice(point)}` : sign + before
}

export const comparators: readonly string[] = ['<', '<=', '>', '>=', '=', '<>']
export const numberSeparators: readonly string[] = ['-', '+', '/', '.', ':']

/**
 * Judges the layout of the bare parts of an SN; each of its numbers is an NM. `<5` or `5` in the first component must
 * not pass for a comparator, nor two numbers without a separator for one, nor half of the range `^^-^5` for -5. Only `+`
 * is a suffix, as in `^2^+`.
 */
export function structuredNumericFault(parts: readonly string[]): string | undefined {
  const [comparator, first, separator, second, ...rest] = parts.map((part) => (part === '""' ? '' : part))
  if (comparator && !comparators.includes(comparator)) {
    return `a comparator (${comparators.join(', ')}) or nothing in the first component, and the number in the second`
  }
  if (separator ? !numberSeparators.includes(separator) : first && second) {
    return `a separator or suffix (${numberSeparators.join(', ')}) in the third component`
  }
  if (!first && (comparator || separator || second)) return 'a number in the second component'
  if (separator && separator !== '+' && !second) return `a number in the fourth component, after \`${separator}\``
  return rest.some(Boolean) ? 'at most a comparator, a number, a separator and a number' : undefined
}
