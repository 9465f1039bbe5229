// The formats of values that have components: SN, ED and TS. `syntax` says what is well formed.
import {quote} from '@rehl7/lint'
import {
  type AttachmentPiece,
  type AttachmentPieces,
  absent,
  bareText,
  dateTimeFault,
  encapsulatedFault,
  findAttachmentPieces,
  piecesOf,
  structuredNumericFault,
  timeStampFault
} from '@rehl7/syntax/internal'
import type {CompiledType} from './compile.js'
import {FIELD, REPETITION} from './depths.js'
import type {Run} from './run.js'

/** Returns whether the components are still worth checking. A guide's own rules for them always are. */
export function checkCompositeFormat(run: Run, type: CompiledType, handle: number, depth: number): boolean {
  const {name} = type.definition
  if (name === 'TS' && run.table.count(handle) === 0) return true
  const {dialect} = run.context
  const text = run.table.text(handle)
  const pieces = piecesOf(text, depth === REPETITION ? dialect.delimiters.component : dialect.delimiters.subcomponent)
  if (name === 'ED') {
    checkEncapsulated(run, type, pieces, handle, depth)
    return true
  }
  const parts = pieces.map((piece) => bareText(piece, dialect))
  // The check of its first component has more to say of a wrong time.
  if (name === 'TS' && parts[0] && parts[0] !== '""' && dateTimeFault(parts[0])) return true
  const expected =
    name === 'SN' ? structuredNumericFault(parts) : timeStampFault(isResult(run, handle) ? parts : parts.slice(0, 2))
  if (expected === undefined) return true
  report(run, text, expected, handle, depth)
  return run.guide
}

/** Whether an element is in a field whose datatype the message gives, as OBX-5 is. No part of a result may be ignored. */
export function isResult(run: Run, handle: number): boolean {
  const {field} = run.table.addressOf(handle, FIELD)
  return run.definitions[run.table.segmentOf(handle)]?.fields[field - 1]?.mapping !== undefined
}

function checkEncapsulated(run: Run, type: CompiledType, pieces: string[], handle: number, depth: number): void {
  const {dialect} = run.context
  const piece = pieceAt(run, handle)
  if (piece) {
    if (piece.number === 1) reportPieces(run, piece, handle)
    return
  }
  // `usage` reports that.
  if (type.components[3]?.required && run.table.child(handle, 4) === absent && pieces.length <= 5) return
  const expected = encapsulatedFault(pieces, dialect)
  if (expected !== undefined) report(run, pieces.slice(4).join(dialect.delimiters.component), expected, handle, depth)
}

const piecesByRun = new WeakMap<Run, AttachmentPieces>()

function pieceAt(run: Run, handle: number): AttachmentPiece | undefined {
  const {field, repetition = 1} = run.table.addressOf(handle, REPETITION)
  if (field !== 5) return undefined
  const pieces = piecesByRun.get(run) ?? findAttachmentPieces(run.context.texts, run.context.dialect)
  piecesByRun.set(run, pieces)
  return pieces.get(run.table.segmentOf(handle))?.[repetition - 1]
}

function reportPieces(run: Run, {count, whole}: AttachmentPiece, handle: number): void {
  const target = run.target(handle, REPETITION)
  const found = `The data in ${run.describe(target)} looks like the first of ${count} pieces of one attachment`
  const isSound = typeof whole !== 'string'
  const reason = isSound
    ? `${found}, which a receiver must join, as \`rehl7 oru --read --join-attachments\` does`
    : `${found}, but together they are not ${whole}`
  run.report('format', reason, target, {severity: (isSound || run.guide) && !run.options.strict ? 'warning' : 'error'})
}

// NIST's validator does not look into these, so under a guide they must not change its verdict.
function report(run: Run, found: string, expected: string, handle: number, depth: number): void {
  const target = run.target(handle, depth)
  run.report('format', `Unexpected ${quote(found)} in ${run.describe(target)}, expected ${expected}`, target, {
    severity: run.guide && !run.options.strict ? 'warning' : 'error'
  })
}
