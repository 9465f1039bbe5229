// What a user's options and handlers see.
import type {Segment} from '@rehl7/ast'
import type {DefinitionOptions} from '@rehl7/group'
import type {Finding} from '@rehl7/lint'
import type {
  Address,
  Bundle,
  CodeableConcept,
  ContactPoint,
  FhirResource,
  HumanName,
  Identifier,
  Period,
  Quantity,
  Reference
} from 'fhir/r4.js'

/** What each datatype becomes. A person, an organization or a place is added to the bundle, and gives its reference. */
export interface Datatypes {
  /** The whole text, with any separators in it as they were written. */
  ST: string
  /** Also a TX. Plain text, with line feeds and spaces for the layout. */
  FT: string
  /** A quantity without a unit. It keeps its digits when it is spread into another object. */
  NM: Quantity
  CQ: Quantity
  DT: string
  TM: string
  /** Also a TS. */
  DTM: string
  DR: Period
  /** Also a CE, CF or CNE. */
  CWE: CodeableConcept
  CX: Identifier
  EI: Identifier
  DLN: Identifier
  XPN: HumanName
  XAD: Address
  XTN: ContactPoint
  XCN: Reference
  CNN: Reference
  XON: Reference
  /** As the name of a facility. */
  HD: Reference
  PL: Reference
}

/** A repetition of a field, a component or a subcomponent. What no handler takes is reported as unmapped. */
export interface ValueReader {
  /** Whether it holds no value. The HL7 null is none. */
  readonly isEmpty: boolean
  /** Whether it is `""`, the HL7 null. */
  readonly isNull: boolean
  /** A component or subcomponent, from 1. */
  at(position: number): ValueReader
  /** Takes the text of its first part, with escapes decoded. */
  text(): string | undefined
  /** Reads the same text without taking it. */
  peek(): string | undefined
  /** Takes it as a datatype. A malformed value gives a finding and `undefined`. */
  as<Name extends keyof Datatypes>(datatype: Name): Datatypes[Name] | undefined
  /** Takes all of it without reading it, so that it is not reported. */
  skip(): void
  /** Reports it as malformed. `expected` completes "Unexpected `x`, expected …". */
  reject(expected: string): undefined
}

export type OwnerName = 'patient' | 'order' | 'commonOrder' | 'dose' | 'specimen' | 'result'

export interface SegmentReader {
  readonly name: string
  readonly node: Segment
  /** The segments that it belongs to, as `ownersOf` finds them. */
  readonly owners: {readonly [Name in OwnerName]?: SegmentReader | undefined}
  /** The first repetition of a field that has a value. */
  field(field: number): ValueReader
  /** Every repetition of a field that has a value. */
  all(field: number): ValueReader[]
  /** Takes every repetition of a field as a datatype. */
  list<Name extends keyof Datatypes>(field: number, datatype: Name): Datatypes[Name][]
  /** Takes fields that say nothing of their own, such as a set id. */
  skip(...fields: number[]): void
}

export type ResourceType = FhirResource['resourceType']
export type ResourceOf<Type extends ResourceType> = Extract<FhirResource, {resourceType: Type}>

export interface EntryOptions {
  /**
   * What identifies the resource in any message, and so decides its id. An identifier counts with its authority.
   * Without a key, or when a part of it is `undefined`, the id holds only for this message.
   */
  readonly key?: readonly (Identifier | string | undefined)[] | undefined
  /** In a transaction, `update` replaces what the server has, and `create` leaves it. The default is `update`. */
  readonly write?: 'create' | 'update' | undefined
}

export interface HandlerContext {
  /** Adds a resource that a segment gave. It may be changed until the last handler ends; empty elements are dropped. */
  add(segment: SegmentReader, resource: FhirResource, options?: EntryOptions): Reference
  /** The first resource of a type that a segment gave. Its handler runs first, if it has not yet. */
  resourceOf<Type extends ResourceType>(segment: SegmentReader | undefined, type: Type): ResourceOf<Type> | undefined
  /** A reference to that resource. */
  referenceTo(segment: SegmentReader | undefined, type: ResourceType): Reference | undefined
}

/** Maps one segment, synchronously. `builtIn` runs the handler that this one replaces, if there is one. */
export type SegmentHandler = (segment: SegmentReader, context: HandlerContext, builtIn: () => void) => void

export type DatatypeHandlers = {
  readonly [Name in keyof Datatypes]?: (
    value: ValueReader,
    builtIn: () => Datatypes[Name] | undefined
  ) => Datatypes[Name] | undefined
}

/** The options of `toFhir` and `rehl7Fhir`. */
export interface FhirOptions extends DefinitionOptions {
  /**
   * For times without an offset: such as `+10:00`, or a zone such as `Europe/Berlin`. The offset of MSH-7 goes before
   * it, unless it is a zone that has that offset at the time of MSH-7.
   */
  readonly offset?: string | undefined
  /** The type of the bundle. The default is `message`. */
  readonly bundle?: 'message' | 'transaction' | 'collection' | undefined
  /** The URI of each local coding system, by the name that messages give it, such as `99LAB`. */
  readonly codingSystems?: Readonly<Record<string, string>> | undefined
  /**
   * The URI of each assigning authority, by its namespace or its universal id. `SOUTH/HOSP` is the `HOSP` of the sender
   * or assigning facility `SOUTH`. Set it before you fill a server: a later entry changes identifiers and ids, and so
   * duplicates patients.
   */
  readonly authorities?: Readonly<Record<string, string>> | undefined
  /** Keeps what was not mapped in extensions, whose URLs are this one followed by a name such as `PID-10`. */
  readonly extensionBase?: string | undefined
  /** Handlers by segment name, which replace or add to the built-in ones. */
  readonly segments?: Readonly<Record<string, SegmentHandler>> | undefined
  /** Handlers by datatype, which replace the built-in ones. */
  readonly datatypes?: DatatypeHandlers | undefined
}

export interface FhirResult {
  readonly bundle: Bundle<FhirResource>
  /** What was malformed, assumed or not mapped. */
  readonly findings: Finding[]
}
