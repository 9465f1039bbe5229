export {isAscii} from './ascii.js'
export {declaredCharacterSets, declaredEncoding, findEncoding, requireEncoding} from './character-sets.js'
export {decodeFile, isMostlyUtf8, sniffEncoding} from './decode-file.js'
export type {Delimiters, Dialect} from './delimiters.js'
export {
  canDelimit,
  defaultDelimiters,
  defaultDialect,
  delimitersFrom,
  hasSeparator,
  isHeaderName,
  readDelimiters,
  readDialect,
  sameDelimiters
} from './delimiters.js'
export {absent, ElementTable} from './element-table.js'
export {decodeBytes, decodeBytesLoosely, encodeBytes, isWide, joinBytes, multiByteEncodings} from './encodings.js'
export type {Escape} from './escapes.js'
export {decodeText, encodeText, isFormattingCode, needsEscapes, nextEscape, respell} from './escapes.js'
export type {Limits} from './limits.js'
export {checkElements, defaultLimits, LimitError, resolveLimits} from './limits.js'
export type {PartName} from './lines.js'
export {afterLineFeed, isFiller, isSegmentIdAt, partAt, partLookahead, segmentIdAt, skipFiller} from './lines.js'
export type {Address} from './scan.js'
export {
  fieldAt,
  fieldsOf,
  isBlank,
  isHeaderText,
  pieceOf,
  piecesOf,
  readElement,
  trimSeparators,
  writeElement
} from './scan.js'
export {Seeker} from './seeker.js'
export {wholeCharacters} from './whole-characters.js'
