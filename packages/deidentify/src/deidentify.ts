import {type Decoding, dialectOf, type Message, type Root, type RootContent, type Segment, segmentsOf} from '@rehl7/ast'
import {ownersOf} from '@rehl7/group'
import {type GroupMatch, type GuideOptions, matchMessage, withGuideSettings} from '@rehl7/group/internal'
import {parse} from '@rehl7/parse'
import {profilesOf} from '@rehl7/profile/internal'
import {formatPath} from '@rehl7/query'
import {type Delimiters, defaultDelimiters, encodeBytes, readDelimiters} from '@rehl7/syntax'
import {
  checkOptions,
  declaredEncoding,
  isEnvelopeName,
  isWide,
  lineEndOf,
  type OptionKeys,
  pieceOf,
  piecesOf,
  withCode,
  withSettings
} from '@rehl7/syntax/internal'
import type {Plugin} from 'unified'
import {dayOfMessage} from './ages.js'
import {conform, type Line} from './conform.js'
import {isText} from './element.js'
import {firstValue} from './first-value.js'
import {type Guide, guideOf} from './guide.js'
import {KnownValues} from './known-values.js'
import {overridesIn, readOverrides, type SegmentOverrides} from './overrides.js'
import {createPseudonyms, type Pseudonyms} from './pseudonyms.js'
import {type Conflict, describeConflict, type Unchecked, type Withheld} from './reports.js'
import {type SegmentContext, scrubSegment} from './scrub-segment.js'
import {noLimits, readSource, type SourceOptions, type SourceSegment} from './source.js'
import {brokenResults} from './whole-results.js'

/** The options of `deidentify`, `createDeidentifier` and the plugin. */
export interface DeidentifyOptions extends SourceOptions {
  /** One or more guides. A message stays valid under the one that fits it best, and keeps that guide's Z segments. */
  readonly profile?: GuideOptions['profile']
  /** The id of the guide's message definition to use, when MSH-21 and MSH-9 do not decide. */
  readonly messageId?: string | undefined
  /**
   * Also drops the free text of codes, withholds local coded answers and numbers without units, and caps ages and birth
   * years at 90. The default is `false`. The processor's setting `strict` is about validation, and does not turn this
   * on.
   */
  readonly strict?: boolean | undefined
  /** A secret of at least 16 bytes. The same key gives the same pseudonyms and date shifts. The default is random. */
  readonly key?: string | Uint8Array | undefined
  /** Paths that stay as they are, such as `ZDS`, `PID-11.4` or `OBX[3.1=2823-3]-5`. Nothing in them is checked. */
  readonly keep?: readonly string[] | undefined
  /** Paths to remove, although the allow list has them. A filter is judged on the input. */
  readonly remove?: readonly string[] | undefined
  /** Told of each field whose code or number was removed, in whole or in part, since it may identify someone. */
  readonly onWithheld?: ((withheld: Withheld) => void) | undefined
  /**
   * Told of each OBX-5, OBX-7 and NTE-3 whose text became `REDACTED` or was removed, and of each other result that was
   * removed without a call of `onWithheld`, such as an attachment. It is also told of each other field that lost a
   * clinical code, timing or text without such a call. It is not told of what `remove` names.
   */
  readonly onRedacted?: ((redacted: Withheld) => void) | undefined
  /** Told of each field that stays with something unchecked in it, once for each kind. */
  readonly onUnchecked?: ((unchecked: Unchecked) => void) | undefined
  /** Told of each rule of the guide that the output breaks and the input did not. */
  readonly onConflict?: ((conflict: Conflict) => void) | undefined
}

const keys: OptionKeys<DeidentifyOptions> = {
  key: true,
  keep: true,
  remove: true,
  strict: true,
  profile: true,
  messageId: true,
  onWithheld: true,
  onRedacted: true,
  onUnchecked: true,
  onConflict: true,
  version: true,
  limits: true
}

/** Gives a new tree, and leaves its input as it is. */
export type Deidentifier = (tree: Root | Message) => Root

interface Run extends DeidentifyOptions {
  readonly strict: boolean
  readonly pseudonyms: Pseudonyms
  readonly overrides: ReturnType<typeof readOverrides>
}

/**
 * Makes a function that de-identifies several trees with the same pseudonyms and date shifts, such as the messages of a
 * stream. Without a `key`, it draws one random key for all of them.
 *
 * @throws {SyntaxError} When a path in `keep` or `remove` is malformed.
 * @throws {RangeError} When the key is too short, or a path is not usable.
 * @example
 * ```ts
 * const scrub = createDeidentifier()
 * get(scrub(parse(text)), 'PID-3.1') === get(scrub(parse(text)), 'PID-3.1') // true
 * ```
 */
export function createDeidentifier(options: DeidentifyOptions = {}): Deidentifier {
  const run = startRun(options)
  return (tree) => scrubTree(tree, run)
}

/**
 * Makes a de-identified copy of a tree, which has only what the allow list names. Identifiers and names become
 * pseudonyms, and dates are shifted. The input is not changed.
 *
 * @throws {SyntaxError} When a path in `keep` or `remove` is malformed.
 * @throws {RangeError} When the key is too short, or a path or message id is not usable.
 * @example
 * ```ts
 * const safe = deidentify(tree, {key: 'a secret of at least 16 bytes'})
 * stringify(safe).includes('Quillon') // false
 * get(safe, 'OBX-5') // '140'
 * ```
 */
export function deidentify(tree: Root | Message, options?: DeidentifyOptions): Root {
  return createDeidentifier(options)(tree)
}

/**
 * A plugin that replaces the tree by a de-identified one, with the options of `deidentify`. All files of one processor
 * get the same pseudonyms. The processor's settings can give `profile`, `messageId`, `version` and `limits`, but not
 * `strict`, which there is about validation. Each conflict with the guide is a warning on the file.
 *
 * @throws {SyntaxError} When a path in `keep` or `remove` is malformed.
 * @throws {RangeError} When the key is too short, or a path is not usable.
 * @example
 * ```ts
 * const file = await rehl7().use(rehl7Deidentify).process(text)
 * String(file).includes('Quillon') // false
 * ```
 */
export const rehl7Deidentify: Plugin<[DeidentifyOptions?], Root> = function (own) {
  const settings = this.data('settings')
  const guide = withGuideSettings({profile: own?.profile, messageId: own?.messageId}, settings)
  const run = startRun({
    ...withSettings(own, settings, ['version', 'limits']),
    profile: guide.profile,
    messageId: guide.messageId
  })
  return (tree, file) =>
    scrubTree(tree, {
      ...run,
      onConflict(conflict) {
        const place = conflict.line === undefined ? undefined : {line: conflict.line, column: 1}
        const finding = file.message(describeConflict(conflict), {place, ruleId: 'deidentify', source: 'rehl7'})
        Object.assign(finding, {hl7Path: conflict.path, hl7Statement: conflict.statement})
        run.onConflict?.(conflict)
      }
    })
}

function startRun(options: DeidentifyOptions): Run {
  checkOptions(options, keys)
  const {key, keep = [], remove = [], strict = false} = options
  // Taking `'true'` for false would let through what the caller meant to remove.
  if (typeof strict !== 'boolean')
    throw withCode('invalid-option', new TypeError('Unexpected value for `strict`, expected `true` or `false`'))
  const profile = profilesOf(options.profile)
  return {...options, profile, strict, pseudonyms: createPseudonyms(key), overrides: readOverrides(keep, remove)}
}

function scrubTree(tree: Root | Message, run: Run): Root {
  return {
    type: 'root',
    children: (tree.type === 'root' ? tree.children : [tree]).flatMap((part) =>
      part.type === 'message' || (part.type === 'segment' && isEnvelopeName(part.name)) ? scrubPart(part, run) : []
    )
  }
}

function scrubLines(
  part: Message | Segment,
  segments: readonly SourceSegment[],
  delimiters: Delimiters,
  guide: Guide | undefined,
  run: Run
): Line[] {
  const {pseudonyms, strict} = run
  const known = new KnownValues(segments)
  const asked = new Map(segments.map((segment) => [segment, overridesIn(segment, run.overrides)]))
  const isKept = (segment: SourceSegment): boolean => {
    const {overrides, picked} = asked.get(segment) as SegmentOverrides
    return (
      overrides.get(segment.name) !== 'remove' &&
      (segment.known || [overrides, ...picked.values()].some((each) => [...each.values()].includes('keep')))
    )
  }
  const needed = part.type === 'message' && !segments.every(isKept) ? neededSegments(part, run) : undefined
  const occurrences = new Map<string, number>()
  const daysOf = dateShifts(part, segments, run)
  const [header] = segments
  const sent = header?.name === 'MSH' ? dayOfMessage(firstValue({text: header.fields[6] ?? ''}, header)) : undefined
  const shared = {delimiters, known, pseudonyms, strict, sent, guide: guide?.profile}
  const drafts = new Map(
    segments.map((segment) => {
      const notes: FieldNotes = {withheld: new Set(), redacted: new Set(), unchecked: new Map()}
      const context: SegmentContext = {
        ...shared,
        ...(asked.get(segment) as SegmentOverrides),
        days: daysOf(segment.node),
        withhold: (field) => void notes.withheld.add(field),
        redact: (field) => void notes.redacted.add(field),
        note: (field, kind) => void (run.onUnchecked && notes.unchecked.set(field + kind, [field, kind]))
      }
      return [segment, {notes, context}]
    })
  )
  const broken = brokenResults(segments, (segment) => (isKept(segment) ? drafts.get(segment)?.context : undefined))
  return [...drafts].flatMap(([segment, draft]) => {
    const {name, node} = segment
    const occurrence = (occurrences.get(name) ?? 0) + 1
    occurrences.set(name, occurrence)
    const context = broken.has(segment) ? {...draft.context, broken: broken.get(segment)} : draft.context
    if (!isKept(segment)) return needed?.has(node) ? {segment, occurrence, context, text: 'ZZZ'} : []
    const text = scrubSegment(segment, context)
    report(draft.notes, segment, occurrence, run)
    return {segment, occurrence, context, text}
  })
}

/** What there is to tell of the fields of one segment. */
interface FieldNotes {
  readonly withheld: Set<number>
  readonly redacted: Set<number>
  readonly unchecked: Map<string, readonly [number, Unchecked['kind']]>
}

function report(
  {withheld, redacted, unchecked}: FieldNotes,
  segment: SourceSegment,
  occurrence: number,
  run: Run
): void {
  const at = (field: number): Withheld => ({
    path: formatPath(segment.name, occurrence, {field}),
    line: segment.node.position?.start.line
  })
  for (const field of [...withheld].sort((a, b) => a - b)) run.onWithheld?.(at(field))
  for (const field of redacted) if (isText(segment.field(field)) || !withheld.has(field)) run.onRedacted?.(at(field))
  for (const [field, kind] of unchecked.values()) run.onUnchecked?.({kind, ...at(field)})
}

// The result is written as text and parsed again, so that no spelling, layout or plugin data of the input is in it.
function scrubPart(part: Message | Segment, run: Run): RootContent[] {
  const guide = part.type === 'message' ? guideOf(part, run) : undefined
  const segments = readSource(part, run, guide)
  const delimiters = outputDelimiters(dialectOf(part).delimiters)
  const ending = lineEndOf(segments[0]?.node.after)
  const lines = scrubLines(part, segments, delimiters, guide, run)
  if (guide && part.type === 'message') for (const conflict of conform(part, lines, guide)) run.onConflict?.(conflict)
  const text = lines.map((line) => line.text + ending).join('')
  // A trailer declares no delimiters, so it is read after a header that does.
  const isTrailer = part.type === 'segment' && part.name.endsWith('TS')
  const header = isTrailer ? `BHS${Object.values(delimiters).join('')}${ending}` : ''
  const children = parse(header + text, {limits: noLimits}).children.slice(isTrailer ? 1 : 0)
  const decoding = part.decoding && outputDecoding(part.decoding, text, ending)
  if (decoding) for (const child of children) child.decoding = decoding
  return children
}

function outputDecoding({encoding, evidence, declared}: Decoding, text: string, ending: string): Decoding {
  // `declared` is text of the input, so it is carried over only when the output has it too.
  const kept = text.includes(declared) ? declared : ''
  const header = text.slice(0, text.indexOf(ending))
  const named = declaredEncoding(header, readDelimiters(header))
  // What overruled MSH-18 in the input, a byte order mark or the bytes of a name, is gone from the output.
  return named && named !== encoding && !isWide(named) && !isWide(encoding) && encodeBytes(text, named)
    ? {encoding: named, evidence: 'declaration', declared: kept}
    : {encoding, evidence, declared: kept}
}

function outputDelimiters(own: Delimiters): Delimiters {
  return own.component && own.repetition && own.escape && own.subcomponent ? own : defaultDelimiters
}

/** Gives the days by which the dates of a segment move, which are those of its patient. */
function dateShifts(
  part: Message | Segment,
  segments: readonly SourceSegment[],
  {pseudonyms, version}: Run
): (node: Segment) => number {
  const patients = segments.filter(({name}) => name === 'PID')
  // What has no patient, such as the header, must stay in step with the first.
  const first = pseudonyms.days(patientOf(patients[0]))
  if (part.type !== 'message' || patients.length < 2) return () => first
  const shifts = new Map<Segment | undefined, number>(
    patients.map((pid) => [pid.node, pseudonyms.days(patientOf(pid))])
  )
  const owners = ownersOf(part, {version})
  return (node) => shifts.get(owners.get(node)?.patient) ?? first
}

/** What the date shift hangs on: the medical record number, or else the first identifier, or else the name. */
function patientOf(pid: SourceSegment | undefined): string {
  if (!pid) return ''
  const {repetition, component} = pid.dialect.delimiters
  const candidates = [3, 2, 4, 18, 5]
    .flatMap((field) => piecesOf(pid.fields[field - 1] ?? '', repetition))
    .map((text) => ({id: firstValue({text}, pid), type: pieceOf(text, component, 4)}))
    .filter(({id}) => id !== '' && id !== '""')
  return (candidates.find(({type}) => type === 'MR') ?? candidates[0])?.id ?? ''
}

/** A few structures require "any segment", which is often a Z segment. */
function neededSegments(message: Message, {version}: SourceOptions): Set<Segment | undefined> {
  const segments = segmentsOf(message)
  const find = ({children}: GroupMatch): (Segment | undefined)[] =>
    children.flatMap((child) => {
      if (child.kind === 'group') return find(child)
      return child.definition?.name === 'Hxx' && child.definition.usage === 'R' ? [segments[child.index]] : []
    })
  const {match} = matchMessage(message, {version})
  return new Set(match && find(match.root))
}
