import type {Code, DatatypeDefinition, Profile, RuleFunction, SegmentDefinition, Usage, ValueSet} from '@rehl7/profile'

/**
 * A profile as its author writes it. Without `check`, `definitions` and a `Profile` to extend, it is plain JSON.
 *
 * A module for `loadProfile` whose tables name CSV files exports a `ProfileSpec<FileTableSpec>`.
 */
export interface ProfileSpec<OtherTable extends FileTableSpec = never> {
  readonly $schema?: string
  /** 1 when left out. */
  readonly formatVersion?: 1
  readonly name: string
  readonly description?: string
  /** A version of the standard, or another profile. In a file, also the name or the path of one. */
  readonly extends?: string | number | Profile
  /** The version of HL7, for a profile that extends nothing. */
  readonly version?: string | number
  /** The messages that it covers, by event (`ORU^R01`) or by id. All those of the base, when left out. */
  readonly messages?: readonly string[] | Readonly<Record<string, MessageSpec | null>>
  /** Also covers the messages of the base that `messages` does not name. */
  readonly keepOtherMessages?: boolean
  /** Whether Z segments that a structure does not name may stand anywhere. As in the base, when left out. */
  readonly allowsZSegments?: boolean
  readonly constraints?: Constraints
  readonly rules?: readonly RuleSpec[]
  readonly segments?: Readonly<Record<string, SegmentSpec>>
  readonly datatypes?: Readonly<Record<string, DatatypeSpec | null>>
  readonly tables?: Readonly<Record<string, readonly CodeSpec[] | TableSpec | OtherTable>>
  /** Ready definitions. Each takes the place of the base's with the same id. */
  readonly definitions?: {
    readonly segments?: readonly SegmentDefinition[]
    readonly datatypes?: readonly DatatypeDefinition[]
    readonly valueSets?: readonly ValueSet[]
  }
}

export interface MessageSpec {
  /** The event or id of the base's message to start from, when the key is not that. */
  readonly extends?: string
  readonly description?: string
  /** Such as `ADT^A04`, or a bare type for any event. */
  readonly events?: readonly string[]
  /** The values of MSH-21 that name this message. */
  readonly identifiers?: readonly (string | number)[]
  /** In HL7's notation, such as `MSH PID [PV1] {ORDER: OBR [{OBX}]}`. */
  readonly structure?: string
  /** As in MSH-9.3. */
  readonly structureId?: string
  readonly constraints?: Constraints
  readonly rules?: readonly RuleSpec[]
}

export type UsageSpec = Usage | `C(${'R' | 'RE' | 'O' | 'X'}/${'R' | 'RE' | 'O' | 'X'})`

/** `1..10`, `0..*`, `[1..1]` or one number. YAML reads `[1..1]` as a list of one text. */
export type RangeSpec = string | number | readonly [string]

/** By path: `PID-3.4`, `CX.4`, `OBX` or `ORDER_OBSERVATION/OBX-5`. A text alone is a usage or a cardinality. */
export type Constraints = Readonly<Record<string, string | readonly [string] | ConstraintSpec>>

export interface ConstraintSpec {
  readonly usage?: UsageSpec
  /** The condition of a conditional usage, such as `OBX-2 = NM`. With it, `C` is `C(R/X)` and `CE` is `C(RE/X)`. */
  readonly when?: string
  /** With `false`, a `C` or `CE` whose condition cannot be written as `when` gives no note. */
  readonly checkCondition?: boolean
  /** With usage `RE`, `C` or `CE`, its minimum holds when the element is sent. */
  readonly cardinality?: RangeSpec
  /** For a segment or group: the group that it is counted in, or `message`. */
  readonly per?: string
  /** Gives a segment a place in the structure, after this segment or group. */
  readonly after?: string
  /** The greatest length, or a range. */
  readonly length?: RangeSpec
  readonly conformanceLength?: number
  /** The only value allowed. */
  readonly value?: string | number
  /** A regular expression for the whole value. */
  readonly pattern?: string
  /** The table, or tables, that its codes come from. */
  readonly table?: string | number | readonly (string | number)[]
  /** With `false`, the table only gives codes their meaning. */
  readonly checkTable?: boolean
  readonly codes?: readonly CodeSpec[]
  readonly name?: string
  readonly datatype?: string
  /** The element of the same segment that names this field's datatype, such as `OBX-2`. */
  readonly datatypeFrom?: string
  /** The datatype for each value of `datatypeFrom`. Without it, the value is the datatype. */
  readonly datatypeCases?: Readonly<Record<string, string>>
  /** The id of the conformance statement, which findings then name. */
  readonly id?: string | number
  /** Of `value`, `pattern`, `table` and `codes`, and of the number of a segment or group. */
  readonly severity?: 'error' | 'warning'
  /** Confirms that this allows what the base forbids, or drops what it requires. */
  readonly loosen?: boolean
}

/** A field of a segment, or a component of a datatype. */
export interface ElementSpec extends Omit<ConstraintSpec, 'per' | 'after' | 'loosen'> {
  /** The next one, when left out. */
  readonly position?: number
  readonly name: string
  readonly datatype: string
}

export interface SegmentSpec {
  readonly description?: string
  /** For a segment of the base, the fields to add. */
  readonly fields: readonly ElementSpec[]
}

export interface DatatypeSpec {
  /** The datatype that this is a flavour of. */
  readonly extends?: string
  readonly description?: string
  /** None for a primitive. For a datatype of the base, or a flavour, the components to add. */
  readonly components?: readonly ElementSpec[]
}

export type CodeSpec = string | number | (Omit<Code, 'value'> & {readonly value: string | number})

export interface TableSpec {
  readonly name?: string
  /** The table whose codes this one adds to. */
  readonly extends?: string | number
  readonly codes: readonly CodeSpec[]
}

/** A table whose codes are in a file. */
export interface FileTableSpec extends Omit<TableSpec, 'codes'> {
  /** Beside `file`, these add to its codes, or take their place. */
  readonly codes?: readonly CodeSpec[]
  /** A CSV file of codes, relative to the profile. Only `loadProfile` can read it. */
  readonly file: string
  /** The columns of `file`: by their titles or, in a file without a header row, by their numbers from 1. */
  readonly columns?: {
    readonly value: string | number
    readonly display?: string | number
    readonly system?: string | number
    readonly usage?: string | number
  }
}

/** A conformance statement. It has `assert` or `check`. */
export interface RuleSpec {
  readonly id: string | number
  readonly description?: string
  readonly severity?: 'error' | 'warning' | 'info'
  /** What it holds for: `message`, or each of a group, segment, field or datatype. */
  readonly on?: string
  readonly when?: string
  readonly assert?: string
  /** A function, or the name of one that the `functions` option gives when validating. */
  readonly check?: RuleFunction | string
}
