// Every segment is read, also one that is out of its place. `group` says whose it is.
import {dialectOf, linesOf, type Message, messagesOf, type Root, segmentText} from '@rehl7/ast'
import {occurrencesOf} from '@rehl7/ast/internal'
import {type Owners, ownersOf} from '@rehl7/group'
import {deviceObservations} from '@rehl7/group/internal'
import {get} from '@rehl7/query'
import {loadStandard, nearestVersion} from '@rehl7/standard'
import {
  checkOptions,
  fieldsOf,
  findAttachmentPieces,
  type OptionKeys,
  piecesOf,
  senderOffset,
  withCode
} from '@rehl7/syntax/internal'
import {isJoined, mergePiece, type Pieces} from './attachments.js'
import {readFields, readValue} from './codec.js'
import type {Layout, Reading} from './codec-model.js'
import {type Coverage, coverage, leaveInSegment, type ReadSegment} from './coverage.js'
import {Family, type Owner} from './family.js'
import {msh, nte, obr, obrSpecimen, obx, orc, pid, pv1, spm} from './layouts.js'
import {compact, type Data} from './place.js'
import {formattedText} from './primitives.js'
import type {ReadReport, Report, UnreadElement} from './report.js'
import {checkOru} from './target.js'
import {readObservationValue} from './values.js'

/** The options of `readReport`. */
export interface ReadReportOptions {
  /** Makes one attachment of consecutive ED values that look like its pieces. Without it, they are among `problems`. */
  readonly joinAttachments?: boolean | undefined
}

const keys: OptionKeys<ReadReportOptions> = {joinAttachments: true}

/**
 * Reads an ORU message as a report, which is plain data about patients, orders and results. What is malformed is listed
 * in the report's `problems`, and what a report has no key for is listed in its `unread`.
 *
 * Sub-ids that match the positions of the results are left out, so a report that you filter and build again is numbered
 * anew in OBX-4. To keep the numbers, remove groups from the tree instead.
 *
 * @param node A message, or a tree that has one message.
 * @throws {RangeError} When the message is no ORU, or the tree has no message or several.
 * @example
 * ```ts
 * const report = readReport(tree, {joinAttachments: true})
 * report.patients[0]?.orders?.[0]?.observations?.map(({number}) => number) // ['140', '5.9']
 * ```
 */
export function readReport(node: Root | Message, options: ReadReportOptions | undefined): ReadReport
// `messages.map(readReport)` gives an index in place of options.
/**
 * Reads an ORU message as a report, with the default options. This form lets you pass the function to `map`.
 *
 * @throws {RangeError} When the message is no ORU, or the tree has no message or several.
 * @example
 * ```ts
 * messagesOf(tree).map(readReport)[0]?.controlId // 'MSG0001'
 * ```
 */
export function readReport(node: Root | Message): Report
export function readReport(node: Root | Message, options?: ReadReportOptions): ReadReport {
  checkOptions(options, keys)
  const {report, unreadBy} = readMessage(node, options)
  return {...report, ...compact({unread: unreadBy(coverage)})}
}

/** The report, and a way to list what a kind of report that has these keys leaves unread. */
export function readMessage(
  node: Root | Message,
  options: ReadReportOptions | undefined
): {report: ReadReport; unreadBy: (kept: Coverage) => UnreadElement[]} {
  const messages = messagesOf(node)
  const [message] = messages
  if (!message || messages.length > 1) {
    throw withCode(
      'invalid-input',
      new RangeError(`Unexpected ${messages.length} messages, expected one: give \`readReport\` each in turn`)
    )
  }
  checkOru(message)
  const dialect = dialectOf(message)
  const offset = senderOffset(dialect)
  const standard = loadStandard(nearestVersion(get(message, 'MSH-12.1')?.trim() ?? ''))
  const {joinAttachments} = options ?? {}
  const reading: Reading = {dialect, offset, standard, joinAttachments, problems: [], unread: [], declined: new Map()}
  const segments: ReadSegment[] = []
  const report = gather(message, reading, segments)
  const patients = report.members.map((patient) =>
    compact({...patient.finish(), orders: patient.members.map(finishOrder)})
  )
  return {
    report: {
      formatVersion: 1,
      ...report.finish(),
      patients,
      ...compact({problems: reading.problems})
    } as ReadReport,
    unreadBy(kept) {
      for (const segment of segments) leaveInSegment(segment, kept, reading)
      return reading.unread.splice(0)
    }
  }
}

function finishOrder(order: Owner): Data {
  const specimens = order.members.map((specimen) => specimen.finish())
  if (specimens.length === 0 && Object.keys(order.source).length > 0) specimens.push(order.source)
  return compact({...order.finish(), specimens})
}

function gather(message: Message, reading: Reading, segments: ReadSegment[]): Owner {
  const {dialect, problems} = reading
  const lines = linesOf(message)
  const names = lines.map((line) => (line.type === 'segment' ? line.name : ''))
  const occurrences = occurrencesOf(names)
  const texts = lines.map((line) => (line.type === 'segment' ? segmentText(line, dialect) : ''))
  const split = findAttachmentPieces(texts, dialect)
  const owners = ownersOf(message)
  const ofDevices = reading.standard.segments.DEV && deviceObservations(names)
  const family = new Family()
  const {report} = family
  let before = 'MSH[1]'
  let result = report

  for (const [index, line] of lines.entries()) {
    // Such a line is often the rest of a value that had a line break in it, and so is ADD.
    if (line.type !== 'segment' || line.name === 'ADD') {
      const found = line.type === 'segment' ? segmentText(line, dialect) : line.value
      const remedy = line.type === 'segment' ? '; `joinContinuations` or `--join-continuations` joins them' : ''
      problems.push({hl7Path: before, found, expected: `a new segment after it, not more of this one${remedy}`})
      continue
    }
    const {name} = line
    const path = `${name}[${occurrences[index]}]`
    const text = texts[index] as string
    const fields = fieldsOf(text, dialect.delimiters)
    const read = (layout: Layout): Data => readFields(layout, fields, reading, path)
    before = path
    if (ofDevices?.has(index)) {
      reading.unread.push({hl7Path: path, found: text})
      continue
    }
    const own = owners.get(line) as Owners
    const segment: ReadSegment = {name, path, text, fields}
    segments.push(segment)
    if (name === 'MSH') report.values = read(msh)
    else if (name === 'NTE') family.noted(own).notes.push(readNote(fields, reading, path))
    else if (name === 'PID') family.patient(own).values = read(pid)
    else if (name === 'PV1') {
      const {values} = family.patient(own)
      if (values.visit) problems.push({hl7Path: path, found: text, expected: 'one visit for a patient'})
      else values.visit = read(pv1)
    } else if (name === 'ORC') {
      const order = family.order(own)
      segment.values = read(orc)
      segment.order = order
      order.values = joinOrder(segment.values, order.values, problems, path)
    } else if (name === 'OBR') {
      const order = family.order(own)
      const {source, receivedAt} = read(obrSpecimen)
      order.values = joinOrder(order.values, read(obr), problems, path)
      segment.order = order
      order.source = compact({...(source as Data), receivedAt})
    } else if (name === 'SPM') family.specimen(own).values = read(spm)
    else if (name === 'OBX' && isJoined(fields, split.get(index) ?? [], reading)) {
      mergePiece(result.values, read(obx), text, reading, path)
      family.alias(line, result)
      segment.values = result.values
    } else if (name === 'OBX') {
      result = family.result(own, line)
      result.values = readObservation(fields, reading, path, split.get(index) ?? [])
      segment.values = result.values
    }
  }
  return report
}

/** Both segments have the order's numbers. Where they differ, they may be halves of two orders. */
function joinOrder(common: Data, request: Data, problems: Reading['problems'], hl7Path: string): Data {
  for (const key of ['placerNumber', 'fillerNumber']) {
    const [first, second] = [common, request].map((values) => (values[key] as Data | null | undefined)?.id)
    if (!first || !second || first === second) continue
    const expected = `the same \`${key}\` in ORC and OBR; that of OBR is used`
    problems.push({hl7Path, found: `${first}, ${second}`, expected})
  }
  return {...common, ...request}
}

function readObservation(fields: readonly string[], reading: Reading, path: string, pieces: Pieces): Data {
  const values = readFields(obx, fields, reading, path)
  // The value comes third among the keys.
  return {code: values.code, subId: values.subId, ...readObservationValue(fields, reading, path, pieces), ...values}
}

function readNote(fields: readonly string[], reading: Reading, path: string): Data {
  const comment = fields[2] ?? ''
  const lines = piecesOf(comment, reading.dialect.delimiters.repetition)
  // Unlike other fields, a comment of nothing but separators is one: `^^^^` points at the line above.
  const text =
    comment === '""'
      ? readValue(formattedText, comment, reading)
      : lines.map((line) => formattedText.read(line, reading, 0)).join('\n')
  return compact({
    text: text === '' ? undefined : text,
    ...readFields(
      nte,
      fields.slice(0, 4).map((field, index) => (index === 2 ? '' : field)),
      reading,
      path
    )
  })
}
