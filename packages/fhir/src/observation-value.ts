// OBX-5, by the datatype in OBX-2, with the unit in OBX-6 and the range in OBX-7.
import {bareText, escapedUnit, findSplitResult, numberFault, structuredNumericFault} from '@rehl7/syntax/internal'
import type {Observation, ObservationComponent, ObservationReferenceRange, Quantity} from 'fhir/r4.js'
import {encapsulatedOf, pointerOf} from './datatypes/attachment.js'
import {decimalOf} from './decimals.js'
import {resultUnitOf, showsUnit, warnOfLostUnit} from './result-unit.js'
import {present, type Source, type Value} from './source.js'
import {absent} from './valid.js'

type Reading = Omit<ObservationComponent, 'code'>
/** Takes OBX-6, so it is called only for a value that keeps it. */
type Unit = () => ReturnType<typeof resultUnitOf>
type Reader = (value: Value, unit: Unit) => Reading | undefined

/** R4 has no attachment among the values of an observation, so the guide borrows that of R5. */
const attachmentUrl = 'http://hl7.org/fhir/5.0/StructureDefinition/extension-Observation.valueAttachment'

const maybe = <Key extends keyof Reading>(key: Key, value: Reading[Key]): Reading | undefined =>
  value === undefined ? undefined : {[key]: value}
/** Read by components, `>10^5 CFU/mL` would be the code `>10` with the text `5 CFU/mL`. */
const coded: Reader = (value) => {
  const split = findSplitResult(value.encoded, value.context.dialect.delimiters)
  return split ? value.reject(escapedUnit(split)) : maybe('valueCodeableConcept', value.as('CWE'))
}
const moment: Reader = (value) => maybe('valueDateTime', value.as('DTM'))
/** A unit follows text that ends in a number. It would garble `Negative`, so there it is reported. */
const inWords = (text: string | undefined, unit: Unit): Reading | undefined =>
  text === undefined ? undefined : {valueString: present(text, /\d\+?$/.test(text) ? unit().unit : undefined).join(' ')}

const readers: Readonly<Record<string, Reader>> = {
  NM(value, unit) {
    const amount = value.as('NM') ?? limitOf(value)
    return amount && {valueQuantity: Object.assign(amount, unit())}
  },
  SN: structuredOf,
  NR: (value, unit) => (value.size > 2 ? undefined : rangeOf(value.at(1), value.at(2), unit)),
  NA: samplesOf,
  CQ: (value) => maybe('valueQuantity', value.as('CQ')),
  MO(value) {
    const amount = value.at(1).as('NM')
    return amount && {valueQuantity: {...amount, unit: value.at(2).text()}}
  },
  VR: (value, unit) => inWords([1, 2].map((position) => value.at(position).as('ST') ?? '').join('-'), unit),
  CE: coded,
  CF: coded,
  CNE: coded,
  CWE: coded,
  ID: coded,
  IS: coded,
  DT: moment,
  DTM: moment,
  TS: moment,
  TM: (value) => maybe('valueTime', value.as('TM')),
  DR: (value) => maybe('valuePeriod', value.as('DR'))
}

const comparators = {'<': '<', '<=': '<=', '≤': '<=', '>': '>', '>=': '>=', '≥': '>='} as const

/** Laboratories send `<0.010` as an NM, where it is malformed but has one meaning. */
function limitOf(value: Value): Quantity | undefined {
  const [, sign, number = ''] = /^([<>]=?|[≤≥]) *(\S+)$/.exec(bareText(value.encoded, value.context.dialect)) ?? []
  if (!sign || numberFault(number)) return undefined
  return {...decimalOf(number), comparator: comparators[sign as keyof typeof comparators]}
}

function isText(obx: Source): boolean {
  return ['ST', 'TX', 'FT'].includes(obx.field(2).peek() ?? '')
}

/** Several values become components, as FHIR has room for one. What cannot be read as its type is kept as text. */
export function observationValueOf(obx: Source, code: Observation['code']): Partial<Observation> {
  const type = obx.field(2).text()?.toUpperCase() ?? ''
  const values = obx.all(5)
  let known: ReturnType<Unit> | undefined
  let uses = 0
  const unit: Unit = () => {
    uses++
    known ??= resultUnitOf(obx.field(6))
    return known
  }
  let lacksUnit = false
  const noting = (read: () => Reading | undefined): Reading | undefined => {
    const before = uses
    const reading = read()
    if (reading && uses === before && !showsUnit(reading, obx.field(6))) lacksUnit = true
    return reading
  }
  if (type === 'ED' || type === 'RP') {
    const attachments = obx.map(5, type === 'ED' ? encapsulatedOf : pointerOf)
    if (attachments.length === 0 && values.length > 0) return {dataAbsentReason: absentBecause('error')}
    return {extension: attachments.map((valueAttachment) => ({url: attachmentUrl, valueAttachment}))}
  }
  let readings: Reading[]
  if (isText(obx)) {
    // An empty repetition of text is a blank line.
    const lines = obx.repetitions(5).map((line) => line.as('FT') ?? '')
    readings = present(noting(() => inWords(lines.join('\n').trimEnd() || undefined, unit)))
  } else {
    if (type === '' && values.length > 0)
      obx.context.findings.add('fhir-missing', 'Missing the datatype in `OBX-2`, so `OBX-5` is kept as text', obx, 2)
    const read = Object.hasOwn(readers, type) ? readers[type] : undefined
    // Only its position says what each of several values is, so an empty repetition before one keeps its place.
    const repetitions = obx.repetitions(5)
    readings = repetitions
      .slice(0, repetitions.findLastIndex((value) => !value.isEmpty) + 1)
      .flatMap((value) =>
        value.isEmpty
          ? {dataAbsentReason: absentBecause('unknown')}
          : (noting(() => read?.(value, unit) ?? inWords(value.as('ST'), unit)) ?? [])
      )
  }
  const referenceRange = present(referenceRangeOf(obx.field(7), unit))
  if (lacksUnit) warnOfLostUnit(obx.field(6))
  if (readings.length > 1)
    return {referenceRange, component: readings.map((reading) => ({code: code ?? absent(), ...reading}))}
  return Object.assign(readings[0] ?? {}, {referenceRange})
}

export function absentBecause(code: string): Observation['dataAbsentReason'] {
  return {coding: [{system: 'http://terminology.hl7.org/CodeSystem/data-absent-reason', code}]}
}

function partsOf(value: Value): string[] {
  return Array.from({length: value.size}, (_, index) => {
    const part = value.at(index + 1)
    return part.isEmpty ? '' : bareText(part.encoded, value.context.dialect)
  })
}

function structuredOf(value: Value, unit: Unit): Reading | undefined {
  const parts = partsOf(value)
  const [sign = '', first = '', separator = '', second = ''] = parts
  const fault = structuredNumericFault(parts) ?? [first, second].filter(Boolean).map(numberFault).find(Boolean)
  if (fault) return value.reject(fault)
  value.skip()
  const comparator = (['<', '<=', '>=', '>'] as const).find((one) => one === sign)
  const amount = (position: number): Quantity => ({...value.at(position).as('NM'), ...unit()})
  if (first && sign !== '<>') {
    if (!separator) return {valueQuantity: {...amount(2), comparator}}
    if (second && (separator === ':' || separator === '/'))
      return {valueRatio: {numerator: {...amount(2), comparator}, denominator: amount(4)}}
    const range = second && separator === '-' && !comparator && rangeOf(value.at(2), value.at(4), unit)
    if (range) return range
  }
  return inWords((sign === '=' ? '' : sign) + first + separator + second, unit)
}

function rangeOf(from: Value, to: Value, unit: Unit): Reading | undefined {
  const [low, high] = [from, to].map((end) => end.as('NM'))
  if ((!low && !from.isEmpty) || (!high && !to.isEmpty)) return undefined
  if (low?.value !== undefined && high?.value !== undefined && low.value > high.value)
    return to.reject('a number that is not below the start of the range')
  return {valueRange: {low: low && {...low, ...unit()}, high: high && {...high, ...unit()}}}
}

/** An NA does not say how far apart its samples are. */
function samplesOf(value: Value, unit: Unit): Reading | undefined {
  const parts = partsOf(value)
  if (parts.some(numberFault)) return undefined
  value.skip()
  const data = parts.map((part) => decimalOf(part).value).join(' ')
  const samples = {origin: {value: 0, ...unit()}, _period: absent(), dimensions: 1, data}
  return {valueSampledData: samples as unknown as Reading['valueSampledData']}
}

/** FHIR's limits are inclusive, so `<5` has only its text. */
function referenceRangeOf(value: Value, unit: Unit): ObservationReferenceRange | undefined {
  const text = value.as('ST')
  if (text === undefined) return undefined
  const [, from, to, sign, limit] =
    /^(?:([+-]?[\d.]+) ?(?:-|to) ?([+-]?[\d.]+)|([<>])= ?([+-]?[\d.]+))$/.exec(text) ?? []
  const ends = [sign === '>' ? limit : from, sign === '<' ? limit : to]
  if (ends.some((end) => end && numberFault(end)) || Number(from) > Number(to)) return {text}
  const [low, high] = ends.map((end) => (end ? Object.assign(decimalOf(end), unit()) : undefined))
  return {low, high, text}
}
