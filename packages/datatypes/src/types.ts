// The types behind completion and compile-time errors.
import type {DateTime, Time} from './date-time.js'
import type {Decimal} from './decimal.js'
import type {FieldLayout, Layout, OwnSegment} from './define.js'
import type {FormattedText} from './formatted-text.js'
import type {Versions} from './versions.js'

/** The types of the values of one version. */
export interface Catalogue {
  datatypes: object
  segments: object
  /** For each segment, the key of each field number. */
  positions: object
}

/** For a version that is known only when the program runs. */
export interface AnyVersion {
  datatypes: Record<string, unknown>
  segments: Record<string, Record<string, unknown>>
  positions: Record<string, Record<number, string>>
}

export type Version = keyof Versions & string

export type DatatypeName =
  {[Key in Version]: keyof Versions[Key]['datatypes']}[Version] | (string extends Version ? string : never)

/** The repetitions of a field. An empty one among them is `undefined`, so that each keeps its place. */
export type Repeated<Value> = (Value | null | undefined)[]

/** What can be written where `Value` is read. */
export type Input<Value> = unknown extends Value
  ? unknown
  : Value extends string | null | undefined
    ? Value
    : Value extends number
      ? number | ''
      : Value extends Decimal
        ? Decimal | number | bigint | string
        : Value extends DateTime
          ? DateTime | Date | string
          : Value extends Time | FormattedText | Uint8Array
            ? Value | string
            : Value extends readonly (infer Item)[]
              ? readonly Input<Item>[] | Input<Item>
              : Fields<Value> | string

export type Fields<Value> = {readonly [Key in keyof Value]: Input<Value[Key]>}

type Lookup<Table, Key> = Key extends keyof Table ? Table[Key] : never

type Standard<Name> = Name extends Version ? Versions[Name] : AnyVersion

type OneValue<Part, Datatypes> = Part extends {readonly type: infer Type}
  ? Type extends {readonly layout: infer Parts extends Layout}
    ? OwnValue<Parts, Datatypes>
    : Lookup<Datatypes, Type>
  : string

type FieldValue<Part extends FieldLayout, Datatypes> = Part extends {readonly repeats: infer Repeats}
  ? Repeats extends false | 1
    ? OneValue<Part, Datatypes>
    : Repeated<OneValue<Part, Datatypes>>
  : OneValue<Part, Datatypes>

type OwnValue<Parts extends Layout, Datatypes> = {
  -readonly [Key in keyof Parts]?: FieldValue<Parts[Key], Datatypes> | null
}

/** The value of an own segment or datatype: `Infer<typeof zpe>`. */
export type Infer<Own extends {readonly layout: Layout}, Name extends string = '2.5.1'> = OwnValue<
  Own['layout'],
  Standard<Name>['datatypes']
>

/** The catalogue of a version with own segments. */
export interface Extended<Name extends string, Own extends OwnSegment> {
  datatypes: Standard<Name>['datatypes']
  segments: Omit<Standard<Name>['segments'], Own['name']> & {[Each in Own as Each['name']]: Infer<Each, Name>}
  positions: Omit<Standard<Name>['positions'], Own['name']> & {
    [Each in Own as Each['name']]: {[Key in keyof Each['layout'] as Each['layout'][Key]['position']]: Key}
  }
}

type LastStep<Path> = Path extends `${string}/${infer Rest}` ? LastStep<Rest> : Path
type NameOf<Step> = Step extends `${infer Name}[${string}]` ? Name : Step
type OneOf<Value> = Value extends readonly (infer Item)[] ? Exclude<Item, undefined> : Value

type FieldAt<Types extends Catalogue, Name, Digits> = Digits extends `${infer Position extends number}`
  ? Exclude<Lookup<Lookup<Types['segments'], Name>, Lookup<Lookup<Types['positions'], Name>, Position>>, undefined>
  : never

/** The value at the path of a segment, a field or a repetition; `never` when there is no such thing. */
export type ValueAt<Types extends Catalogue, Path extends string> = string extends Path
  ? unknown
  : LastStep<Path> extends `${infer Step}${'-' | '.'}${infer Field}`
    ? Field extends `${infer Digits}[${string}]`
      ? OneOf<FieldAt<Types, NameOf<Step>, Digits>>
      : FieldAt<Types, NameOf<Step>, Field>
    : Lookup<Types['segments'], NameOf<LastStep<Path>>>

/** A segment that is found has a value, while its field may be absent. */
export type EntryAt<Types extends Catalogue, Path extends string> =
  ValueAt<Types, Path> | (LastStep<Path> extends `${string}${'-' | '.'}${string}` ? undefined : never)

export type InputAt<Types extends Catalogue, Path extends string> = string extends Path
  ? unknown
  : LastStep<Path> extends `${string}${'-' | '.'}${string}`
    ? Input<ValueAt<Types, Path>>
    : Fields<ValueAt<Types, Path>>

/** The path itself if it leads to something, and otherwise the names to choose from. */
export type Known<Types extends Catalogue, Path extends string> = [ValueAt<Types, Path>] extends [never]
  ? keyof Types['segments'] & string
  : Path
