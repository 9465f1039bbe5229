// For the other rehl7 packages. These names may change in any release.
export {isAscii} from './ascii.js'
export type {AttachmentPiece, AttachmentPieces} from './attachment-pieces.js'
export {findAttachmentPieces} from './attachment-pieces.js'
export {declaredCharacterSets, declaredEncoding, requireEncoding} from './character-sets.js'
export type {ChunkKind} from './chunks.js'
export {chunkKind} from './chunks.js'
export {isMostlyUtf8, sniffEncoding} from './decode-file.js'
export {canDelimit, delimitersFrom, hasSeparator, isEnvelopeName, isHeaderName, sameDelimiters} from './delimiters.js'
export {pair} from './digits.js'
export {absent, ElementTable, everyField} from './element-table.js'
export {
  dataEncodingOf,
  dataEncodings,
  encapsulatedFault,
  encapsulatedLayout,
  encodingNameOf,
  readData,
  unfoldData,
  unknownEncoding
} from './encapsulated.js'
export {decodeBytesLoosely, isWide, joinBytes, multiByteEncodings} from './encodings.js'
export {withCode} from './errors.js'
export type {Escape} from './escapes.js'
export {isFormattingCode, needsEscapes, nextEscape, respell, spells} from './escapes.js'
export type {Format} from './formats.js'
export {bareEncoded, bareText, formats} from './formats.js'
export {dateTimeFromIso, fixedOffset, offsetFromIso, timeFromIso} from './iso-times.js'
export {checkElements, countElements, resolveLimits} from './limits.js'
export type {PartName} from './lines.js'
export {
  afterLineFeed,
  isFiller,
  isSegmentIdAt,
  lineEndOf,
  opensFrame,
  partAt,
  partLookahead,
  segmentIdAt,
  skipFiller
} from './lines.js'
export {findMisreading} from './misread-text.js'
export {
  comparators,
  numberFault,
  numberLayout,
  numberRange,
  numberSeparators,
  sequenceFault,
  sequenceLayout,
  structuredNumericFault,
  withoutExponent
} from './numbers.js'
export {observationSuffix} from './observation-suffix.js'
export {offsetMinutes, offsetRange} from './offset.js'
export type {OptionKeys} from './options.js'
export {checkOptions, nearMiss} from './options.js'
export {isDummyId, isPlaceholderId, isPlaceholderOrder} from './placeholders.js'
export type {SplitPower} from './powers.js'
export {escapedUnit} from './powers.js'
export {findSplitResult, holdsResult, isCodedType} from './result-powers.js'
export {
  fieldAt,
  fieldsOf,
  isBlank,
  isHeaderText,
  joinPieces,
  pieceOf,
  piecesOf,
  readPlainValue,
  trimSeparators
} from './scan.js'
export type {Seeker} from './seeker.js'
export {seekersOf} from './seeker.js'
export {withSettings} from './settings.js'
export {
  dateFault,
  dateTimeFault,
  dateTimeLayout,
  degreeDigits,
  timeFault,
  timeLayout,
  timeStampFault
} from './time-formats.js'
export type {TimeParts} from './times.js'
export {instantOf, joinTime, offsetOfSent, senderOffset, splitTime, timeAt} from './times.js'
export {findSplitUnit, holdsUnits} from './units.js'
export {wholeCharacters} from './whole-characters.js'
