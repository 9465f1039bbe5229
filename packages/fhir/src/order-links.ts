// How an order is tied to its results, its specimens and its parent, once all of them are resources.
import {parentsIn} from '@rehl7/group/internal'
import type {Observation, Reference} from 'fhir/r4.js'
import {commonField, requestField} from './common-order.js'
import {documentsIn} from './diagnostic-report.js'
import {absentParentOf, answersTo, isolateIdentifiersOf} from './parent-result.js'
import {numberKey} from './result-keys.js'
import {type Conversion, present, type Source} from './source.js'
import {pairOf, specimenSegmentsOf, specimensOf} from './specimen.js'

export function linkOrder(order: Source, context: Conversion): void {
  const report = context.resourceOf(order, 'DiagnosticReport')
  const request = context.resourceOf(order, 'ServiceRequest')
  const medication = context.resourceOf(order, 'MedicationRequest')
  const owner = context.entryOf(
    order,
    report ? 'DiagnosticReport' : medication ? 'MedicationRequest' : 'ServiceRequest'
  )
  if (!owner) return
  const specimens = specimensOf(order, owner.id, owner.write)
  const all = context.ownedBy(order, 'OBX')
  const follows = ({owners: {specimen}}: Source): boolean => specimen !== undefined && specimen.index > order.index
  // What follows an SPM describes it, unless the report has nothing else: then its sender puts the SPM first.
  const hasOwn = !report || !all.every(follows)
  const results: Reference[] = []
  for (const obx of all) {
    const observation = context.resourceOf(obx, 'Observation')
    if (!observation) continue
    if (hasOwn && follows(obx)) {
      observation.focus = present(context.referenceTo(obx.owners.specimen, 'Specimen'))
      continue
    }
    results.push(context.referenceTo(obx, 'Observation') as Reference)
    if (!report) continue
    observation.basedOn = report.basedOn
    const isolate = isolateIdentifiersOf(obx, order)
    if (isolate.length > 0) observation.identifier = [...(observation.identifier ?? []), ...isolate]
    observation.specimen =
      namedSpecimen(obx, order) ??
      observation.specimen ??
      (specimens.length === 1 && obx.field(33).isEmpty ? specimens[0] : undefined)
    // The standard asks for OBX-14 only where it differs from the time in the OBR.
    if (obx.field(14).isEmpty && !observation.effectiveDateTime) {
      observation.effectiveDateTime = report.effectiveDateTime
      observation.effectivePeriod = report.effectivePeriod
    }
    for (const document of documentsIn(observation)) report.presentedForm = [...(report.presentedForm ?? []), document]
  }
  if (report) Object.assign(report, {specimen: specimens, result: results})
  if (medication) medication.supportingInformation = results
  if (!request) return
  request.specimen = specimens
  if (!report) request.supportingInfo = [...(request.supportingInfo ?? []), ...results]
  const conditions = context.ownedBy(order, 'DG1').flatMap((dg1) => context.referenceTo(dg1, 'Condition') ?? [])
  request.reasonReference = conditions
}

/** OBX-33 says which of an order's specimens gave the result. */
function namedSpecimen(obx: Source, order: Source): Reference | undefined {
  const [named, second] = obx.all(33)
  if (!named || second) return undefined
  const side = named.at(2).isEmpty ? 1 : 2
  const key = numberKey(named.at(side))
  const [spm, other] = specimenSegmentsOf(order).filter((one) => numberKey(one.field(2).at(side)) === key)
  if (!key || !spm || other) return undefined
  named.skip()
  return obx.context.referenceTo(spm, 'Specimen')
}

/** A child, such as the susceptibilities of an isolate, names its parent result in OBR-26 and that one's order in OBR-29. */
export function linkChildren(context: Conversion): void {
  const {segments, dialect} = context
  const orders = segments.filter((segment) => segment.owners.order === segment)
  const children = orders.filter((order) =>
    [requestField(order, 26), requestField(order, 29), commonField(order, 8)].some(({isEmpty}) => !isEmpty)
  )
  const parents = new Map<Source, Source>()
  // Two patients' orders may have one number.
  for (const patient of new Set(children.map(({owners}) => owners.patient))) {
    const own = patient
      ? [...context.ownedBy(patient, 'OBR'), ...context.ownedBy(patient, 'OBX')].sort((a, b) => a.index - b.index)
      : segments.filter(({owners}) => !owners.patient)
    const texts = own.map(({name, fields}) => [name, ...fields].join(dialect.delimiters.field))
    const found = parentsIn(
      own.map(({name}) => name),
      texts,
      dialect.delimiters
    )
    for (const [index, child] of own.entries()) {
      if (child.name !== 'OBR') continue
      const parent = parentOf(child, own[found.get(index) ?? -1], own)
      if (parent) parents.set(child, parent)
    }
  }
  for (const child of children) linkChild(child, parents.get(child), context)
}

/** `found` is what the first codes give. The alternate ones count too, since a translation moves a code there. */
function parentOf(child: Source, found: Source | undefined, segments: readonly Source[]): Source | undefined {
  const isInScope = ({name, owners: {order}}: Source): boolean =>
    name === 'OBX' && order !== child && (child.field(29).isEmpty || order === found?.owners.order)
  const [only, second] = child.field(26).isEmpty
    ? []
    : segments.filter((one) => isInScope(one) && answersTo(one, child))
  const isRival = (one: Source): boolean => one !== found && isInScope(one) && isAlike(one, found as Source)
  const parent = only && !second ? only : found?.name === 'OBX' && segments.some(isRival) ? undefined : found
  return parent && isOfNamedOrder(child, parent) ? parent : undefined
}

function isAlike(one: Source, other: Source): boolean {
  return [3, 4].every((field) => one.field(field).peek() === other.field(field).peek())
}

/** Whether it is of another order than the child, and any authorities of the order numbers agree. */
function isOfNamedOrder(child: Source, parent: Source): boolean {
  const {order} = parent.owners
  if (!order || order === child) return false
  const named = child.field(29)
  const side = named.at(2).isEmpty ? 1 : 2
  const [said, has] = [
    named.at(side).at(2).peek(),
    order
      .field(side + 1)
      .at(2)
      .peek()
  ]
  return !said || !has || said === has
}

function linkChild(child: Source, parent: Source | undefined, context: Conversion): void {
  const request = context.resourceOf(child, 'ServiceRequest')
  const [own, common] = [requestField(child, 29), commonField(child, 8)]
  const order = context.referenceTo(parent?.owners.order, 'ServiceRequest')
  if (request) {
    if (order) own.skip()
    if (own.encoded === common.encoded) common.skip()
    request.basedOn = order
      ? [order]
      : pairOf(own.isEmpty ? common : own).map((identifier) => ({type: 'ServiceRequest', identifier}))
  }
  const result: Observation | undefined = parent?.name === 'OBX' ? context.resourceOf(parent, 'Observation') : undefined
  const members = context.resourceOf(child, 'DiagnosticReport')?.result
  if (!members?.length || (!result && requestField(child, 26).isEmpty)) return
  // A correction of the parent replaces its `hasMember`, so the link that lasts is the child's.
  const source = (result && context.referenceTo(parent, 'Observation')) ?? absentParentOf(child)
  for (const obx of context.ownedBy(child, 'OBX')) {
    const member = context.resourceOf(obx, 'Observation')
    if (member && !member.focus) member.derivedFrom = [...(member.derivedFrom ?? []), source]
  }
  if (!result) return
  child.skip(26)
  result.hasMember = [...(result.hasMember ?? []), ...members]
}
