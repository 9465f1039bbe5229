// Text that is known by its form to be a result, and text that is known by its form to be an identifier.
import {numberFault} from '@rehl7/syntax/internal'
import {isUnitInText} from './units.js'

const number = String.raw`[+-]?(?:\d{1,6}(?:[.,]\d{1,9})?|\.\d{1,9})`
// Counts and viral loads. Without a unit, so many digits are more likely an identifier.
const largeNumber = String.raw`(?:[1-9]\d{6,7}|[1-9]\d?,\d{3},\d{3})`
const comparator = '(?:[<>]=?|[=≤≥]|(?:less|greater|more) than)? ?'
const comparison = new RegExp(`^${comparator}${number}(?: ?\\+)?$`, 'i')
const largeComparison = new RegExp(`^${comparator}${largeNumber}$`, 'i')
// Colony counts and viral loads, such as `>10^5`, `2.5x10^4` and `10^4-10^5`.
const power = String.raw`(?:\d(?:[.,]\d{1,3})? ?[x×*] ?)?10[\^*]1?\d`
const powers = new RegExp(`^${comparator}${power}(?: ?(?:-|–|to) ?${power})?$`, 'i')
const susceptibility = /^(?:[SIR]|SDD)$/
const ratio = /^(?:[<>]=? ?)?(?:1 ?: ?\d{1,5}|\d{1,3}(?:\.\d{1,3})? ?[-:/] ?\d{1,3}(?:\.\d{1,3})?)$/
const range = new RegExp(String.raw`^[([]?${number} ?(?:-|–|to) ?${number}[)\]]?(?: ?\+)?$`)

const oneOf = (words: string): string => `(?:${words.trim().split(/\s+/).join('|')})`
const outcome = oneOf('pos neg positive negative detected detectable reactive immune seen isolated growth')
// Some are also family names, so none of them stays on its own.
const qualifier = oneOf(`
  presumptive presumptively presumed preliminary probable probably possible possibly likely confirmed repeatedly
  weak weakly faint faintly strong strongly low high borderline trace scant light moderate heavy mixed`)
const word = oneOf(`
  normal abnormal present absent trace none nil few moderate many rare high low equivocal borderline indeterminate
  inconclusive invalid pending susceptible sensitive intermediate resistant yes no unknown undetected undetectable`)
const finding = new RegExp(`^(?:\\+{1,4}|-|(?:(?:non?[- ]?|not |none |${qualifier} )?${outcome}|${word})\\.?)$`, 'i')
const sterile = /^no growth (?:at|after|in) \d\d? (?:hours|hrs|days?|weeks)\.?$/i
const rhesus = String.raw`(?:rh ?(?:d|\(d\))? ?)?(?:pos|neg|positive|negative|[+-])`
const bloodGroup = new RegExp(`^(?:(?:group |type )?(?:A|B|AB|O)(?:,? ?${rhesus})?|${rhesus})$`, 'i')

/** The text before its unit, or `undefined` when it ends in none. */
function beforeUnit(text: string): string | undefined {
  if (text.length > 80) return undefined
  for (const {index, 0: end} of text.matchAll(/\d[)\]]?(?!\d)/g))
    if (isUnitInText(text.slice(index + end.length).trimStart())) return text.slice(0, index + end.length)
  return undefined
}

/** Such as `<20 copies/mL` or `No growth at 5 days`. */
export function hasOwnUnit(text: string): boolean {
  return beforeUnit(text) !== undefined || sterile.test(text)
}

/** Such as `<0.5`, `1:40`, `2+`, `<20 copies/mL`, `A POS` or `Not detected`. */
export function isResult(text: string): boolean {
  const amount = beforeUnit(text)
  if (amount !== undefined) return [comparison, largeComparison, powers, ratio].some((form) => form.test(amount))
  return [comparison, powers, ratio, finding, sterile, bloodGroup, susceptibility].some((form) => form.test(text))
}

export function isReferenceRange(text: string): boolean {
  return isResult(text) || range.test(beforeUnit(text) ?? text)
}

/** A number, but not a whole one with so many significant digits that nothing is measured so exactly. */
export function isMeasurement(text: string): boolean {
  if (text.length > 40 || numberFault(text.replace(/[eE][+-]?\d{1,2}$/, ''))) return false
  return (/\d*/.exec(text.replace(/^[+-]/, ''))?.[0] ?? '').replace(/0{3,}$/, '').length < 9
}

/** Has the form of a LOINC code, and its check digit. */
export function isLoinc(text: string): boolean {
  if (!/^\d{1,6}-\d$/.test(text)) return false
  const digits = [...text.replace('-', '')].reverse().map((digit, at) => Number(digit) * (at % 2 === 1 ? 2 : 1))
  return digits.reduce((sum, digit) => sum + (digit > 9 ? digit - 9 : digit), 0) % 10 === 0
}

const contact =
  /(?<![\d-])(?:\d{3}-\d\d-\d{4}|\d{3}[-. ]\d{3}[-. ]\d{4}|\d{4}-\d\d-\d\d|(?:19|20)\d\d\/\d\d?\/\d\d?|\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d)(?![\d-])|\(\d{2,4}\) ?\d{3}|\w@[\w-]+\.[a-z]/i

const month =
  '(?:jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sep(?:t|tember)?|oct(?:ober)?|(?:nov|dec)(?:ember)?)'
const day = String.raw`\d\d?(?:st|nd|rd|th)?`
const dateInWords = new RegExp(
  String.raw`(?:(?<!\d)${day}[-/. ]{0,2}${month}[-/., ]{0,2}|\b${month}[-/. ]{0,2}${day}[-/., ]{1,2})(?:19|20)\d\d(?!\d)`,
  'i'
)

/** Holds a social security number, a phone number, a date or an e-mail address. */
export function looksPersonal(text: string): boolean {
  return contact.test(text) || dateInWords.test(text)
}
