import type {Cardinality} from './cardinality.js'
import type {Usage} from './usage.js'

/** What a guide says about each occurrence of a message, group, segment or datatype, beyond its table. */
export interface Rules {
  readonly predicates?: readonly Predicate[]
  readonly statements?: readonly Statement[]
  readonly bindings?: readonly Binding[]
  /** On a message or a group. */
  readonly coConstraints?: readonly CoConstraintTable[]
  /** Flavours for the segments of a message or group, or for the repetitions of a segment's fields. */
  readonly slicings?: readonly Slicing[]
}

/** The nth member of a message or group, field of a segment, or component, and which of its occurrences. */
export interface PathStep {
  readonly position: number
  readonly instance: number | '*'
}

/** Steps from the element that holds a rule. No steps is that element itself. */
export type ElementPath = readonly PathStep[]

/** Gives a conditional element its usage. */
export interface Predicate {
  readonly id?: string
  readonly description: string
  readonly target: ElementPath
  readonly condition: Assertion
  readonly whenTrue: Usage
  readonly whenFalse: Usage
}

/** A conformance statement. */
export interface Statement {
  readonly id: string
  readonly description: string
  /** `error` when left out. */
  readonly severity?: 'error' | 'warning' | 'info'
  /** Where a finding goes when the assertion points at nothing. */
  readonly target?: ElementPath
  readonly assertion: Assertion
}

/** Where an element holds a code, and the name of its coding system. */
export interface CodeLocation {
  readonly code: ElementPath
  readonly system?: ElementPath
}

/** Ties an element to value sets, or to one code. A match at any one of the locations is enough. */
export interface Binding {
  /** The id of the conformance statement that asks for it. */
  readonly id?: string
  readonly target: ElementPath
  /** Without any, the code is the element's own value, or its first component. */
  readonly locations: readonly CodeLocation[]
  readonly valueSets?: readonly string[]
  readonly code?: {readonly value: string; readonly system?: string}
  /** Required, suggested or undetermined. Only a required binding gives errors. */
  readonly strength?: 'R' | 'S' | 'U'
}

export type Operator = 'EQ' | 'NE' | 'GT' | 'GE' | 'LT' | 'LE'

/** A test of each element that a path finds. */
export interface ElementTest {
  readonly path: ElementPath
  /** How many must pass. All of them, when left out. */
  readonly count?: Cardinality
  /** The result when the path finds nothing. `pass` when left out. */
  readonly whenAbsent?: 'pass' | 'fail' | 'inconclusive'
  /**
   * Every value gets a verdict, where NIST's language leaves some open: a composite in a field such as OBX-5 stands for
   * its first component, and what is no number or time is neither greater nor less.
   */
  readonly conclusive?: boolean
}

export interface Comparison {
  readonly operator: Operator
  /** Compare the text as written, and not the number or the time that it stands for. */
  readonly identical?: boolean
  /** Compare times at the precision of the less precise one. */
  readonly truncated?: boolean
}

export type Assertion =
  | {readonly kind: 'present' | 'null'; readonly path: ElementPath}
  | (ElementTest & {readonly kind: 'text'; readonly values: readonly string[]; readonly ignoreCase?: boolean})
  | (ElementTest & {readonly kind: 'number'; readonly values: readonly number[]})
  /** A regular expression for the whole value. */
  | (ElementTest & {readonly kind: 'pattern'; readonly pattern: string})
  | (ElementTest & {readonly kind: 'code-format'; readonly format: 'LOINC' | 'SNOMED'})
  | (ElementTest & Comparison & {readonly kind: 'compare'; readonly value: string; readonly numeric?: boolean})
  /** For `count` of the values at `path`, the comparison holds with `otherCount` of those at `other`. */
  | (ElementTest &
      Comparison & {readonly kind: 'compare-paths'; readonly other: ElementPath; readonly otherCount?: Cardinality})
  /** Compares component by component. Unless `strict`, only the components that both have. */
  | (ElementTest &
      Comparison & {readonly kind: 'compare-composites'; readonly other: ElementPath; readonly strict: boolean})
  | (ElementTest & {readonly kind: 'binding'; readonly binding: Binding})
  | (ElementTest & {
      readonly kind: 'within'
      readonly assertion: Assertion
      /**
       * Places a failure, and has no say in the verdict: the finding goes where this first fails among the elements,
       * or else on what holds them.
       */
      readonly pointer?: Assertion
    })
  /** How many elements the paths find together, such as the OBX of a message, whichever group they are in. */
  | {
      readonly kind: 'count'
      readonly paths: readonly ElementPath[]
      readonly count: Cardinality
      /** None at all passes too, whatever the minimum is. */
      readonly orNone?: boolean
    }
  /** The value is the number of the occurrence that holds the rule. */
  | {readonly kind: 'set-id'; readonly path: ElementPath}
  /** The values count from 1, through all the occurrences of `parent`. */
  | {readonly kind: 'sequence'; readonly parent: ElementPath; readonly path: ElementPath}
  | {readonly kind: 'not'; readonly assertion: Assertion}
  | {readonly kind: 'all' | 'any'; readonly assertions: readonly Assertion[]}
  | {readonly kind: 'xor' | 'implies'; readonly assertions: readonly [Assertion, Assertion]}
  /**
   * Runs the function of this name, and is reported as not checked when there is none. With an empty name, it runs the
   * function for its statement's id, and passes when there is none.
   */
  | {
      readonly kind: 'custom'
      readonly name: string
      /** For a rule of a segment, the field, component and subcomponent on which a classic profile has it. */
      readonly element?: readonly number[]
    }

/** Says what segments, usually OBX, must hold when they have certain values. */
export interface CoConstraintTable {
  /** Leads to the segments. */
  readonly segments: ElementPath
  readonly condition?: {readonly description: string; readonly assertion: Assertion}
  /** The first of these that has a value, usually OBX-4, ties the segments of one group together. */
  readonly groupBy: readonly ElementPath[]
  readonly rows: readonly CoConstraint[]
  readonly groups: readonly CoConstraintGroup[]
}

export interface CoConstraint extends Cardinality {
  /** Required, suggested or optional. */
  readonly usage: 'R' | 'S' | 'O'
  /** The row applies to the segments that pass all of these. */
  readonly selectors: readonly CoConstraintCell[]
  readonly constraints: readonly CoConstraintCell[]
}

export interface CoConstraintCell {
  /** Such as ``OBX-2 is `CE` ``. */
  readonly description: string
  readonly assertion: Assertion
}

export interface CoConstraintGroup extends Cardinality {
  readonly name: string
  readonly usage: 'R' | 'S' | 'O'
  /** Each segment that this row selects starts a group. */
  readonly primary: CoConstraint
  readonly rows: readonly CoConstraint[]
}

/** The first slice that fits an occurrence gives it another segment definition or datatype. */
export interface Slicing {
  readonly position: number
  readonly slices: readonly {
    /** The id of the segment definition or datatype. */
    readonly definition: string
    readonly occurrence?: number
    readonly assertion?: Assertion
  }[]
}
