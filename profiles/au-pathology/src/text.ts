// The points on how a message is spelled, which no test of a decoded value can show.
import {dialectOf, type Segment, segmentText} from '@rehl7/ast'
import type {RuleFailure, RuleFunction, RuleSubject} from '@rehl7/profile'
import {getEncoded} from '@rehl7/query'
import {findEncoding} from '@rehl7/syntax'
import {type Escape, isFormattingCode, nextEscape} from '@rehl7/syntax/internal'

const largestMessage = 16_777_216

function textsOf({message, segments}: RuleSubject): [Segment, string][] {
  const dialect = dialectOf(message)
  return segments.map((segment) => [segment, segmentText(segment, dialect)])
}

const isAscii = ({get}: RuleSubject): boolean => (get('MSH-18') ?? 'ASCII') === 'ASCII'

function findCharacter(subject: RuleSubject, pattern: RegExp, expected: string): RuleFailure[] {
  return textsOf(subject).flatMap(([at, text]) => {
    const code = pattern.exec(text)?.[0].codePointAt(0)?.toString(16).toUpperCase().padStart(4, '0')
    return code ? {reason: `Unexpected character U+${code} in \`${at.name}\`, expected ${expected}`, at} : []
  })
}

export const hasOnlyAscii: RuleFunction = (subject) =>
  !isAscii(subject) ||
  findCharacter(subject, /[^\x20-\x7f]/u, 'printable ASCII, since MSH-18 names no other character set')

export const hasNoControls: RuleFunction = (subject) =>
  isAscii(subject) || findCharacter(subject, /[\x00-\x1f]/, 'no control characters')

export const isInDeclaredEncoding: RuleFunction = (subject) => {
  const {decoding} = subject.message
  const declared = subject.get('MSH-18') ?? ''
  const encoding = findEncoding(declared)
  if (!decoding || !encoding || encoding === 'ascii' || (decoding.encoding === encoding && !decoding.lossy)) return true
  // ASCII is the same bytes in each of the guide's character sets.
  const plain =
    !/^utf-(16|32)/.test(decoding.encoding) && textsOf(subject).every(([, text]) => /^[\0-\x7f]*$/.test(text))
  return plain || {reason: `Unexpected bytes, expected them to be in \`${declared}\` as MSH-18 says`, at: 'MSH-18'}
}

/** Only the start of a transmission has the mark, so a later message of a file is not judged. */
export const hasByteOrderMark: RuleFunction = ({message, get}) =>
  !get('MSH-18')?.startsWith('UNICODE') ||
  message.position?.start.line !== 1 ||
  message.decoding?.evidence === 'byte-order-mark' ||
  message.before?.includes('\ufeff') === true || {
    reason: 'Missing byte order mark, which starts a transmission in UNICODE',
    at: 'MSH-18'
  }

export const isWithinSize: RuleFunction = (subject) => {
  const texts = textsOf(subject).map(([, text]) => text)
  const characters = texts.reduce((sum, {length}) => sum + length + 1, 0)
  const mayGrow = characters * 3 > largestMessage && subject.get('MSH-18')?.startsWith('UNICODE')
  const size = mayGrow ? texts.reduce((sum, text) => sum + new TextEncoder().encode(text).length + 1, 0) : characters
  return (
    size <= largestMessage ||
    `Unexpected size of ${size} bytes: more than ${largestMessage} needs the receiver's agreement`
  )
}

/** Reports the first escape of each segment that `fault` has a reason for. */
function findEscapes(fault: (found: Escape, name: string) => string | undefined): RuleFunction {
  return (subject) => {
    const dialect = dialectOf(subject.message)
    return textsOf(subject).flatMap(([at, text]) => {
      // MSH-2 holds the escape character itself.
      const from = at.name === 'MSH' ? text.indexOf(dialect.delimiters.field, 4) : 0
      for (let found = nextEscape(text, from, dialect); found; found = nextEscape(text, found.end, dialect)) {
        const reason = fault(found, at.name)
        if (reason) return {reason, at}
      }
      return []
    })
  }
}

const characterEscape = /^[XCM][\dA-Fa-f]+$/

export const hasNoCharacterEscapes = findEscapes(({code}, name) =>
  code !== undefined && characterEscape.test(code)
    ? `Unexpected escape \`\\${code[0]}..\\\` in \`${name}\`, which the guide does not use`
    : undefined
)

export const hasNoBareEscapeCharacter = findEscapes(({code, value}, name) =>
  value === undefined && (code === undefined || !(characterEscape.test(code) || isFormattingCode(code)))
    ? `Unexpected escape character in the text of \`${name}\`, expected \`\\E\\\``
    : undefined
)

/** On a text datatype, which has no parts unless a separator was left unescaped. */
export function hasNoSeparator(separator: 'component' | 'subcomponent'): RuleFunction {
  return (subject) => {
    // Decoded text that lacks the sign, as nearly all does, cannot have held it as a separator.
    const dialect = dialectOf(subject.message)
    const sign = dialect.delimiters[separator]
    if (sign === '' || !subject.value?.includes(sign) || /^MSH\[1\]-[12]\b/.test(subject.path)) return true
    const encoded = getEncoded(subject.segments[0] as Segment, subject.path.replace(/\[\d+\]/, ''))
    return (
      !encoded?.includes(sign) ||
      `Unexpected \`${sign}\` in text, expected \`\\${separator === 'component' ? 'S' : 'T'}\\\``
    )
  }
}
