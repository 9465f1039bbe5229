import {dialectOf, type Message, messagesOf, type Root, segmentsOf} from '@rehl7/ast'
import {createMessage, type MessageOptions} from '@rehl7/build'
import {messageKeys} from '@rehl7/build/internal'
import {DateTime} from '@rehl7/datatypes'
import {groupSegments} from '@rehl7/group'
import {groupedBy} from '@rehl7/group/internal'
import {get, setEncoded} from '@rehl7/query'
import {loadStandard, nearestVersion} from '@rehl7/standard'
import {defaultDialect} from '@rehl7/syntax'
import {checkOptions, type OptionKeys, offsetOfSent} from '@rehl7/syntax/internal'
import type {Plugin} from 'unified'
import {Faults} from './faults.js'
import {msh} from './layouts.js'
import {type Data, Place, type Writing} from './place.js'
import {type FixedReport, type ReportSource, reportTransformer, type Shared} from './plugin.js'
import {respellField} from './primitives.js'
import type {ReportInput} from './report.js'
import {
  checkEmpty,
  checkOru,
  checkVersion,
  declareCharacterSet,
  offsetOf,
  segmentsFor,
  supported,
  versionOf
} from './target.js'
import {fields, refuse, writePatients} from './write-segments.js'

/**
 * The options of `buildReport` and `addReport`. Those of `createMessage` apply to a new header, and the report's own
 * keys override all of them but `version`.
 */
export interface ReportOptions extends MessageOptions {
  /**
   * `false` allows codes of your own for sex, patient class and flags, whose tables sites may extend. The default is
   * `true`.
   */
  readonly tables?: boolean | undefined
}

const keys: OptionKeys<ReportOptions> = {tables: true, ...messageKeys}

/** What a kind of report, or the processor that builds it, brings to the writing. */
type Context = Pick<Writing, 'faults' | 'demands' | 'rename'> & {readonly shared?: Shared | undefined}

export const headingKeys = ['formatVersion', ...Object.keys(msh), 'notes', 'problems', 'unread']

/**
 * Builds an ORU^R01 message from a report, which is plain data about patients, orders and results. The version is 2.5.1
 * unless the options or the report name another.
 *
 * Results that have modifiers or share a code are numbered in OBX-4 by their position, so a correction with only some of
 * them can replace a different one. Give each a lasting `subId`, or always send all of them in the same order.
 *
 * @returns A tree with the one message.
 * @throws {ValueError} When the report is wrong. The error names all its faults.
 * @example
 * ```ts
 * const order = {service: 'CHEM', status: 'F', observations: [{code: 'K', number: '5.60', units: 'mmol/L'}]} as const
 * const tree = buildReport({patients: [{identifiers: ['701'], names: ['Ode'], orders: [order]}]})
 * get(tree, 'OBX-5') // '5.60'
 * ```
 */
export function buildReport(report: ReportInput, options?: ReportOptions): Root {
  const tree: Root = {type: 'root', children: []}
  addReport(tree, report, options)
  return tree
}

/**
 * Adds the patients of a report to the last message of a tree, in place. When the tree has no message, it adds one.
 *
 * @throws {ValueError} When the report is wrong. The error names all its faults, and the tree is unchanged.
 * @example
 * ```ts
 * addReport(tree, {patients: [{identifiers: ['702'], names: ['Ode'], orders: [{service: 'CHEM', status: 'X'}]}]})
 * getAll(tree, 'PID[*]-5.1') // ['Quillon', 'Ode']
 * ```
 */
export function addReport(tree: Root, report: ReportInput, options?: ReportOptions): void {
  checkOptions(options, keys)
  writeReport(tree, report, options ?? {}, {faults: new Faults()})
}

/**
 * A plugin that adds a report to each tree, as `addReport` does. Without the option `version`, that of the processor's
 * settings applies.
 *
 * @param source A function that gives the report for a file. A report in its place is deprecated.
 * @throws {ValueError} When the report is wrong.
 * @example
 * ```ts
 * const report = readReport(tree)
 * const processor = rehl7().use(rehl7Oru, () => report)
 * get(await processor.run(parse('')), 'PID-5.1') // 'Quillon'
 * ```
 */
export const rehl7Oru: Plugin<
  [source: ReportSource<ReportInput> | FixedReport<ReportInput>, options?: ReportOptions | undefined],
  Root
> = function (source, options = {}) {
  return reportTransformer(this, source, (tree, report, shared) => {
    checkOptions(options, keys)
    writeReport(tree, report, options, {faults: new Faults(), shared})
  })
}

/** The message and the encoded text that a report adds to it. Nothing is changed yet. */
function draft(existing: Message | undefined, input: unknown, options: ReportOptions, {shared, ...context}: Context) {
  const {tables = true, ...forHeader} = options
  const start = new Place({standard: loadStandard('2.5.1'), offset: false, tables, ...context})
  const report = checkHeading(input, start, [...headingKeys, 'patients'])
  const version = versionFor(options.version, report.version ?? undefined, existing, shared, start.at('version'))
  const message = existing ?? (createMessage('ORU^R01', {...forHeader, version}).children[0] as Message)
  const chosen = existing || options.offset ? offsetOf(message) : false
  const own = typeof report.version === 'string' ? nearestVersion(report.version) : version
  const convertedFrom = own === version ? undefined : loadStandard(own)
  const writing = {...start.writing, standard: loadStandard(version), convertedFrom}

  const header = headerFields(report, new Place({...writing, offset: chosen === false ? undefined : chosen}))
  const sentAt = header[6]
  const names = segmentsOf(message).map(({name}) => name)
  // A Date has no offset of its own. It is written in UTC, which says nothing about the other times.
  const offset =
    report.sentAt instanceof Date ? chosen || false : sentAt ? offsetOfSent(sentAt, defaultDialect) : chosen
  if (names.length > 1 && offset !== chosen) {
    start.at('sentAt').reject(report.sentAt, 'the offset of `MSH-7`, which the times in the message inherit')
  }
  const count = (name: string): number => names.filter((other) => other === name).length
  // The times that would take the offset of a wrong `sentAt` are not wrong themselves.
  const place = new Place({...writing, offset: start.at('sentAt').isAtFault() ? undefined : offset}, 'patients')
  return {message, header, lines: writePatients(report.patients, place, {patients: count('PID'), orders: count('OBR')})}
}

export function writeReport(tree: Root, input: unknown, options: ReportOptions, context: Context): void {
  const existing = messagesOf(tree).at(-1)
  const {message, header, lines} = context.faults.settle(() => {
    if (existing) checkOru(existing)
    else checkEmpty(tree)
    return draft(existing, input, options, context)
  })
  const dialect = dialectOf(message)
  const segments = segmentsFor(message, lines)
  const changes = header.flatMap((text, index) =>
    text ? [[`MSH-${index + 1}`, respellField(text, defaultDialect, dialect.delimiters)] as const] : []
  )

  for (const [path, text] of changes) setEncoded(message, path, text)
  declareCharacterSet(message, [existing ? '' : dialect.header, ...header, ...lines])
  const {children} = message
  const last = children.at(-1)
  const continuation = last?.type === 'segment' && last.name === 'DSC' ? children.splice(-1) : []
  for (const segment of [...segments, ...continuation]) children.push(segment)
  if (message.structure !== undefined) groupSegments(message, groupedBy(message) ?? context.shared?.definition)
  if (!existing) {
    const trailer = tree.children.findIndex((child) => child.type === 'segment' && /^[BF]TS$/.test(child.name))
    tree.children.splice(trailer === -1 ? tree.children.length : trailer, 0, message)
  }
}

export function checkHeading(input: unknown, place: Place, keys: readonly string[]): Data {
  const formatVersion = (input as Data | null | undefined)?.formatVersion
  if (formatVersion !== undefined && formatVersion !== 1)
    throw place.at('formatVersion').unexpected(formatVersion, 'the number 1, without quotes')
  const report = place.object(input, keys)
  refuse(report, 'problems', place, 'none: put the values that could not be read right, and remove this key')
  return report
}

/** What else is wrong depends on the version, so a wrong one ends the search for faults. */
function versionFor(
  option: unknown,
  reported: unknown,
  existing: Message | undefined,
  shared: Shared | undefined,
  place: Place
): string {
  const given = option ?? reported
  const declared = existing && get(existing, 'MSH-12.1')
  if (existing && given !== undefined && given !== declared) {
    throw place.unexpected(given, `that of the message, \`${declared ?? ''}\``)
  }
  const setting = shared?.definition.version
  const version = existing
    ? versionOf(existing, setting)
    : (option ?? setting ?? reported ?? supported.find((known) => known === shared?.guideVersion) ?? '2.5.1')
  if (typeof version !== 'string') throw place.unexpected(version, 'text in quotes, such as "2.5.1"')
  return checkVersion(version, place)
}

/** The fields of MSH that the report gives. */
function headerFields(report: Data, place: Place): (string | undefined)[] {
  refuse(report, 'notes', place, 'them on a patient, an order or an observation, as ORU^R01 has no place for others')
  const given = Object.entries(msh).filter(([key]) => key !== 'version' && report[key] !== undefined)
  const header = fields('MSH', Object.fromEntries(given), report, place)
  const {controlId, processingId, sentAt} = report
  const {standard, offset} = place.writing
  const most = standard.version >= '2.6' ? 199 : 20
  if (String(controlId).length > most) place.at('controlId').reject(controlId, `at most ${most} characters`, '104')
  if (processingId !== undefined) place.at('processingId').choice(processingId, ['P', 'T', 'D'])
  if (sentAt && header[6] && offset && new DateTime(header[6]).offset === undefined) header[6] += offset
  return header
}
