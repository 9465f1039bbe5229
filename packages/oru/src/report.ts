// The report, which is plain JSON. `Short` is `string` for what is given to a builder, which may use the short forms,
// and `never` for what a reader gives.

/** Each part may be absent, or `null` for the HL7 null. */
export type Parts<Shape> = {readonly [Key in keyof Shape]?: Shape[Key] | null | undefined}

/** A field that repeats. */
type List<Item> = readonly (Item | null)[]

/** OBX-5 is a list only when it repeats. */
type Values<Item> = Item | List<Item>

type Given<Short, Type> = Short extends string ? Type : never

/** The digits as written, such as `5.0`. */
export type Digits<Short> = string | Given<Short, number>

/** In ISO 8601, as far as its precision goes: `2031`, `2031-03-04`, `2031-03-04T05:06+10:00`. */
export type Moment<Short> = string | Given<Short, Date>

/** A CE or CWE. Its short form is the code. */
export type Coded = Parts<{
  code: string
  text: string
  system: string
  alternateCode: string
  alternateText: string
  alternateSystem: string
  originalText: string
}>

/** An application, a facility or an assigning authority. Its short form is the name. */
export type Authority = Parts<{name: string; id: string; idType: string}>

/** Its short form is the id. */
export type Identifier<Short = never> = Parts<{
  id: string
  authority: Authority | Short
  type: string
  facility: Authority | Short
}>

/** The number of an order or a specimen. Its short form is the id. */
export type EntityId = Parts<{id: string; namespace: string; universalId: string; universalIdType: string}>

type NameParts = {family: string; given: string; middle: string; suffix: string; prefix: string}

/** Its short form is the family name. */
export type Name = Parts<NameParts & {type: string}>

/** Its short form is the id. */
export type Clinician<Short = never> = Parts<
  NameParts & {id: string; authority: Authority | Short; facility: Authority | Short}
>

export type Address = Parts<Record<'street' | 'other' | 'city' | 'state' | 'postalCode' | 'country' | 'type', string>>

/** A telephone number or an e-mail address. Its short form is the number, as free text. */
export type Phone = Parts<
  Record<
    'number' | 'use' | 'equipment' | 'email' | 'countryCode' | 'areaCode' | 'localNumber' | 'extension' | 'comment',
    string
  >
>

/** Its short form is the name. */
export type Organization<Short = never> = Parts<{name: string; id: string; authority: Authority | Short; type: string}>

/** Its short form is the text. */
export type Note<Short = never> = Parts<{text: string; source: string; type: Coded | Short}>

export interface Noted<Short> {
  readonly notes?: readonly (Note<Short> | Short)[] | undefined
}

interface Observed<Short> extends Noted<Short> {
  readonly observations?: readonly Observation<Short>[] | undefined
}

/** Such as `<0.5`, `10-20`, `1:128` or `2+`. */
export type StructuredNumber<Short = never> = Parts<{
  comparator: '<' | '<=' | '>' | '>=' | '=' | '<>'
  first: Digits<Short>
  separator: '-' | '+' | '/' | '.' | ':'
  second: Digits<Short>
}>

export type Attachment<Short = never> = Parts<{
  source: Authority | Short
  type: string
  subtype: string
  /** In Base64, however the message encodes it. */
  data: string | Given<Short, Uint8Array>
}>

/** A value of a type that has no key of its own, or one that is malformed. */
export interface RawValue {
  /** OBX-2. */
  readonly type?: string | undefined
  /** OBX-5, in the usual delimiters. */
  readonly encoded?: string | undefined
  /** The report's `problems` say why. */
  readonly malformed?: true | undefined
}

/** It has at most one of the keys from `number` to `raw`. */
export interface Observation<Short = never>
  extends Noted<Short>,
    Parts<{
      code: Coded | Short
      number: Values<Digits<Short>>
      structured: Values<StructuredNumber<Short>>
      coded: Values<Coded | Short>
      boolean: boolean
      text: Values<string>
      date: Values<string>
      dateTime: Values<Moment<Short>>
      time: Values<string>
      attachment: Values<Attachment<Short>>
      units: Coded | Short
      /** OBX-7. One limit alone is written with a strict `<` or `>`. To include the limit, give text such as `>=60`. */
      range: string | Given<Short, {readonly low?: Digits<Short>; readonly high?: Digits<Short>}>
      flags: List<string>
      status: string
      observedAt: Moment<Short>
      producer: Coded | Short
      observers: List<Clinician<Short> | Short>
      methods: List<Coded | Short>
      analyzedAt: Moment<Short>
      /** OBX-23, from 2.5.1. */
      performingOrganization: Organization<Short> | Short
      /** OBX-24, from 2.5.1. */
      performingAddress: Address
      /** OBX-25, from 2.5.1. */
      medicalDirector: Clinician<Short> | Short
    }> {
  readonly raw?: RawValue | undefined
  /**
   * OBX-4. Without it, a result that has modifiers or whose code repeats is numbered by its position. Receivers match a
   * correction by OBX-3 and OBX-4, so give each such result a lasting `subId`, or always send all the results in the
   * same order. `readReport` leaves out sub-ids that match the positions.
   */
  readonly subId?: string | null | undefined
  /** The observations whose sub-ids extend this one's: 2.1 and 2.2 under 2. */
  readonly modifiers?: readonly Observation<Short>[] | undefined
}

export interface Specimen<Short = never>
  extends Observed<Short>,
    Parts<{
      number: Parts<{placer: EntityId | Short; filler: EntityId | Short}>
      type: Coded | Short
      method: Coded | Short
      site: Coded | Short
      collected: Parts<{start: Moment<Short>; end: Moment<Short>}> | Short
      receivedAt: Moment<Short>
    }> {}

export interface Order<Short = never>
  extends Observed<Short>,
    Parts<{
      /** ORC-1. Without it there is no ORC. */
      control: string
      placerNumber: EntityId | Short
      fillerNumber: EntityId | Short
      service: Coded | Short
      observedAt: Moment<Short>
      observedUntil: Moment<Short>
      clinicalInformation: string
      orderedBy: List<Clinician<Short> | Short>
      reportedAt: Moment<Short>
      section: string
      status: string
    }> {
  readonly specimens?: readonly Specimen<Short>[] | undefined
}

export type Visit<Short = never> = Parts<{
  class: string
  location: Parts<{unit: string; room: string; bed: string; facility: Authority | Short}> | Short
  admissionType: string
  attending: List<Clinician<Short> | Short>
  number: Identifier<Short> | Short
  disposition: string
  admittedAt: Moment<Short>
  dischargedAt: Moment<Short>
}>

/** The first patient of a report may have nothing but orders, as for a control sample. */
export interface Patient<Short = never>
  extends Observed<Short>,
    Parts<{
      identifiers: List<Identifier<Short> | Short>
      names: List<Name | Short>
      birthDate: string
      sex: string
      races: List<Coded | Short>
      addresses: List<Address>
      /** PID-13. */
      phones: List<Phone | Short>
      /** PID-14. */
      businessPhones: List<Phone | Short>
      account: Identifier<Short> | Short
      species: Coded | Short
      breed: Coded | Short
    }> {
  readonly visit?: Visit<Short> | undefined
  readonly orders?: readonly Order<Short>[] | undefined
}

/** What could not be read, and so is not among the report's values. */
export interface ReportProblem {
  /** Such as `OBX[3]-5`. */
  readonly hl7Path: string
  /** The encoded text. */
  readonly found: string
  readonly expected: string
}

/** A segment, field or part of one that has a value, and is not in the report. */
export interface UnreadElement {
  /** Such as `NK1[1]`, `PID[1]-16` or `PID[1]-3[2].7`. */
  readonly hl7Path: string
  /** The encoded text. */
  readonly found: string
}

export interface Heading<Short>
  extends Noted<Short>,
    Parts<{
      sendingApplication: Authority | Short
      sendingFacility: Authority | Short
      receivingApplication: Authority | Short
      receivingFacility: Authority | Short
      sentAt: Moment<Short>
      controlId: string
      processingId: string
      /** MSH-21, from 2.4: the guides that the message claims to follow. */
      profiles: List<EntityId | Short>
    }> {
  readonly formatVersion?: 1 | undefined
  readonly problems?: readonly ReportProblem[] | undefined
  /** What the message has and the report does not. A builder ignores it, so a rebuilt message lacks all of it. */
  readonly unread?: readonly UnreadElement[] | undefined
}

export interface Report<Short = never> extends Heading<Short> {
  readonly version?: string | null | undefined
  readonly patients: readonly Patient<Short>[]
}

/** An observation as `readReport` gives it: an attachment has its `data`, and a raw value its text. */
interface ReadObservation extends Observation {
  readonly attachment?: Values<Attachment & {readonly data: string}> | null | undefined
  readonly raw?: (RawValue & {readonly encoded: string}) | undefined
  readonly modifiers?: readonly ReadObservation[] | undefined
}

interface ReadSpecimen extends Specimen {
  readonly observations?: readonly ReadObservation[] | undefined
}

interface ReadOrder extends Order {
  readonly observations?: readonly ReadObservation[] | undefined
  readonly specimens?: readonly ReadSpecimen[] | undefined
}

interface ReadPatient extends Patient {
  readonly observations?: readonly ReadObservation[] | undefined
  readonly orders?: readonly ReadOrder[] | undefined
}

/** A report as `readReport` gives it. A list other than `patients` is absent when the message has nothing for it. */
export interface ReadReport extends Report {
  readonly formatVersion: 1
  readonly patients: readonly ReadPatient[]
}

/** A report that may use the short forms. */
export type ReportInput = Report<string>
