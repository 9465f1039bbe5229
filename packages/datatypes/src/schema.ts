import type {Scope, Segment} from '@rehl7/ast'
import type {EditOptions} from '@rehl7/edit'
import {updateSegment} from '@rehl7/edit/internal'
import type {Profile} from '@rehl7/profile'
import {parsePath} from '@rehl7/query'
import {changeRepetitions, createSegment, inEverySegment, refuseFilter} from '@rehl7/query/internal'
import {loadStandard} from '@rehl7/standard'
import {type Dialect, defaultDialect} from '@rehl7/syntax'
import {checkOptions, type OptionKeys, withCode} from '@rehl7/syntax/internal'
import type {Catalogue} from './catalogue.js'
import {datatypeOf} from './composites.js'
import type {Version} from './datatype-name.js'
import {Decoder} from './decode.js'
import {type Definitions, declaredDefinitions, definitionAt, fixedDefinitions, profileOf} from './definitions.js'
import {Encoder} from './encode.js'
import type {OwnSegment} from './own-layout.js'
import {spellingOf} from './primitives.js'
import {type ReadResult, readValues} from './read-values.js'
import type {AnyVersion, EachExtended, EntryAt, Extended, Fields, Input, InputAt, Known, ValueAt} from './types.js'
import {ValueError} from './value-error.js'
import {writeAt, writeFields} from './write-fields.js'
import {writePart} from './write-part.js'

/** The options of `createSchema`. */
export interface SchemaOptions<Own extends OwnSegment = OwnSegment> {
  /** Your own segments, from `defineSegment`. There are none by default. */
  readonly segments?: readonly Own[] | undefined
  /** With `false`, a code is written whether or not HL7's table has it. The default is `true`. */
  readonly tables?: boolean | undefined
}

const keys: OptionKeys<SchemaOptions<never>> = {segments: true, tables: true}

/**
 * Reads and writes the typed values in messages. A path names a segment, a field, a repetition, a component or a
 * subcomponent. As for `get` and `set`, `options` say whose groups it names; they do not change the types.
 *
 * @example
 * ```ts
 * const hl7: MessageSchema<Extended<'2.4'> | Extended<'2.5'>> = createSchema(['2.4', '2.5'])
 * ```
 */
export interface MessageSchema<Types extends Catalogue> {
  /** Reads the value at a path. The options choose the guide, structure or version whose groups the path names. */
  read<Path extends string>(
    node: Scope,
    path: Known<Types, Path>,
    options: EditOptions | undefined
  ): ValueAt<Types, Path> | undefined
  /**
   * Reads the value at a path. A field that repeats is a list, and a component without `[n]` is that of the first.
   *
   * @returns The value, `null` for the HL7 null, or `undefined` when it is absent.
   * @throws {ValueError} For the first malformed value in what the path names.
   * @example
   * ```ts
   * const hl7 = createSchema('2.5.1')
   * hl7.read(tree, 'PID-5.2') // 'Mara'
   * hl7.read(tree, 'PID-3[1].4')?.namespaceId // 'ELM'
   * ```
   */
  read<Path extends string>(node: Scope, path: Known<Types, Path>): ValueAt<Types, Path> | undefined
  /** Reads as `read` does with these options, but gives its errors in place of throwing them. */
  tryRead<Path extends string>(
    node: Scope,
    path: Known<Types, Path>,
    options: EditOptions | undefined
  ): ReadResult<ValueAt<Types, Path> | undefined>
  /**
   * Reads as `read` does, but gives `{ok: true, value}` or `{ok: false, errors}` in place of throwing a `ValueError`.
   */
  tryRead<Path extends string>(node: Scope, path: Known<Types, Path>): ReadResult<ValueAt<Types, Path> | undefined>
  /** Reads a value for each match. The options choose the guide, structure or version whose groups the path names. */
  readAll<Path extends string>(
    node: Scope,
    path: Known<Types, Path>,
    options: EditOptions | undefined
  ): EntryAt<Types, Path>[]
  /**
   * Reads a value for each segment of a name, or for each match of `[*]`. An absent element keeps its place, as
   * `undefined`.
   *
   * @throws {ValueError} For the first malformed value.
   * @example
   * ```ts
   * createSchema('2.5.1').readAll(tree, 'OBX-3.2') // ['Sodium', 'Potassium']
   * ```
   */
  readAll<Path extends string>(node: Scope, path: Known<Types, Path>): EntryAt<Types, Path>[]
  /**
   * Like `readAll`, but gives a result for each entry, so that one malformed value does not hide the others.
   *
   * @example
   * ```ts
   * set(tree, 'OBX[2]-5', '5,9')
   * const results = createSchema('2.5.1').tryReadAll(tree, 'OBX')
   * results.map(({ok}) => ok) // [true, false]
   * ```
   */
  tryReadAll<Path extends string>(
    node: Scope,
    path: Known<Types, Path>,
    options?: EditOptions
  ): ReadResult<EntryAt<Types, Path>>[]
  /**
   * Replaces the fields that are given, or the element that the path names, and creates a missing segment in its place.
   *
   * @throws {ValueError} For a wrong value, which changes nothing.
   * @example
   * ```ts
   * const hl7 = createSchema('2.5.1')
   * hl7.write(tree, 'OBX', {valueType: 'NM', observationValue: '4.10'})
   * hl7.write(tree, 'PID-5.2', 'Ann')
   * get(tree, 'PID-5') // 'Quillon^Ann'
   * ```
   */
  write<Path extends string>(
    node: Scope,
    path: Known<Types, Path>,
    value: InputAt<Types, NoInfer<Path>>,
    options?: EditOptions
  ): void
}

/** Reads and writes by the definitions of one version, so it also works without a message. */
export interface Schema<Types extends Catalogue> extends MessageSchema<Types> {
  /** The standard with the own segments, for `validate` and `annotate`. */
  readonly profile: Profile
  /** A new segment, which is in no tree yet. */
  segment<Name extends keyof Types['segments'] & string>(name: Name, value: Fields<Types['segments'][Name]>): Segment
  /** The value of encoded text in the usual delimiters. */
  decode<Name extends keyof Types['datatypes'] & string>(
    datatype: Name,
    text: string
  ): Types['datatypes'][Name] | null | undefined
  /** Encoded text in the usual delimiters. */
  encode<Name extends keyof Types['datatypes'] & string>(
    datatype: Name,
    value: Input<Types['datatypes'][Name]> | null | undefined
  ): string
}

/**
 * Makes a typed reader and writer that follows the MSH-12 of each message. A value has the type of any of the versions,
 * so a key that only some of them have does not compile until you test for it.
 *
 * @param versions Those that you expect, which narrows the types. A message of another gives a `ValueError`. The
 *   default is all.
 * @example
 * ```ts
 * createSchema().read(tree, 'PID-8.1') // 'F'
 * createSchema(['2.4', '2.5.1']).read(tree, 'PID')?.administrativeSex // 'F'
 * ```
 */
export function createSchema<const Name extends Version | (string & {}) = Version, Own extends OwnSegment = never>(
  versions?: readonly Name[],
  options?: SchemaOptions<Own>
): MessageSchema<EachExtended<Name, Own>>
/**
 * Makes the typed reader and writer for one version of the standard, whatever MSH-12 says.
 *
 * @throws {RangeError} When the version is not one from 2.1 to 2.9.1.
 * @example
 * ```ts
 * createSchema('2.5.1').read(tree, 'PID')?.dateTimeOfBirth?.year // 1980
 * ```
 */
export function createSchema<const Name extends Version | (string & {}), Own extends OwnSegment = never>(
  version: Name,
  options?: SchemaOptions<Own>
): Schema<Extended<Name, Own>>
export function createSchema(version?: string | readonly string[], options: SchemaOptions = {}): unknown {
  checkOptions(options, keys)
  const {segments = [], tables = true} = options
  if (version === undefined || Array.isArray(version))
    return messageSchema(declaredDefinitions(version, segments), tables)
  const profile = profileOf(loadStandard(version as string), segments)
  const encoderFor = (dialect: Dialect): Encoder => new Encoder(profile, spellingOf(dialect), {tables, own: true})
  const schema: Schema<AnyVersion> = {
    ...messageSchema(fixedDefinitions(profile), tables),
    profile,
    segment(name, value) {
      refuseFilter(parsePath(name), 'a new segment takes its values from the second argument')
      const definition = definitionAt(profile, parsePath(name))
      return createSegment(writeFields(encoderFor(defaultDialect), definition, name, value, true), defaultDialect)
    },
    decode(name, text) {
      if (/[|~]/.test(text)) throw new ValueError(text, 'one repetition of a field', {path: name})
      const decoder = new Decoder(profile, spellingOf(defaultDialect))
      const value = decoder.value(datatypeOf(profile, name), text, 0, name, '')
      const [fault] = decoder.faults
      if (fault) throw new ValueError(fault.found, fault.expected, fault)
      return value
    },
    encode: (name, value) => encoderFor(defaultDialect).value(datatypeOf(profile, name), value, 0, name)
  }
  return schema
}

function messageSchema(definitions: Definitions, tables: boolean): MessageSchema<AnyVersion> {
  const tryRead = (node: Scope, path: string, options?: EditOptions): ReadResult<unknown> => {
    if (parsePath(path).many)
      throw withCode(
        'unsuitable-path',
        new RangeError(`Unexpected \`[*]\` in \`${path}\`: \`readAll\` reads many values`),
        {path}
      )
    return readValues(definitions, node, path, options)[0] ?? {ok: true, value: undefined}
  }
  const tryReadAll = (node: Scope, path: string, options?: EditOptions): ReadResult<unknown>[] =>
    readValues(definitions, node, inEverySegment(parsePath(path)), options)
  return {
    tryRead: tryRead as never,
    tryReadAll: tryReadAll as never,
    read: (node: Scope, path: string, options?: EditOptions) => valueIn(tryRead(node, path, options)) as never,
    readAll: (node: Scope, path: string, options?: EditOptions) =>
      tryReadAll(node, path, options).map(valueIn) as never,
    write(node, text, value, options) {
      const path = parsePath(text)
      definitions.check(path)
      updateSegment(
        node,
        text,
        (before, dialect, created) => {
          const {field, component} = path
          const profile = definitions.profileFor(path, dialect, options)
          if (profile instanceof ValueError) throw profile
          const definition = definitionAt(profile, path)
          const encoder = new Encoder(profile, spellingOf(dialect), {tables, own: true})
          if (field === undefined) return writeFields(encoder, definition, before, value, created)
          const start = writeFields(encoder, definition, before, {}, created)
          return changeRepetitions({text: start, dialect}, path, value !== undefined, (current, numbered) =>
            component === undefined
              ? writeAt(encoder, definition, current, field, numbered.repetition as number | undefined, value)
              : writePart(encoder, definition, current, numbered, value)
          )
        },
        options
      )
    }
  }
}

function valueIn(result: ReadResult<unknown>): unknown {
  if (!result.ok) throw result.errors[0]
  return result.value
}
