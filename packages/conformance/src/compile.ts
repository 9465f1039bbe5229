// Definitions with their references resolved and their checks decided, made once for each profile, on first use.
import type {
  ComponentDefinition,
  DatatypeDefinition,
  DynamicMapping,
  FieldDefinition,
  Profile,
  SegmentDefinition
} from '@rehl7/profile'
import {type Format, formats, holdsResult, holdsUnits, isCodedType} from '@rehl7/syntax/internal'

/** Only `guide/compile-rules.ts` looks inside. It compiles rules from these definitions, and keeps them here. */
type CompiledRules = object

export interface CompiledType {
  readonly definition: DatatypeDefinition
  readonly components: readonly CompiledElement[]
  /** The number of components up to the last that is required, and up to the last that is R or RE. */
  readonly required: number
  readonly expected: number
  /** For a composite, that of its first component, which is all that fits in a subcomponent. */
  readonly format: Format | undefined
  /** Its components have a format together. */
  readonly compositeFormat: boolean
  /** A code, its text and its coding system. */
  readonly coded: boolean
  /** Nothing is known of its content. */
  readonly varies: boolean
  /** An array, which may go on past its last defined component. */
  readonly open: boolean
  /** The screen can judge it: it has no rules, and no format of several components but that of a time. */
  readonly ordinary: boolean
  /** Its rules as a repetition, a component and a subcomponent, by depth. */
  readonly rules: (CompiledRules | undefined)[]
}

export interface CompiledElement {
  readonly definition: ComponentDefinition
  readonly type: CompiledType
  readonly required: boolean
  readonly forbidden: boolean
  readonly min: number
  readonly max: number
  readonly minLength: number
  readonly maxLength: number
  readonly constant: string | undefined
  /** The table that is checked on request. Left out where a binding checks the codes anyway. */
  readonly table: string | undefined
  readonly mapping: DynamicMapping | undefined
  readonly sliced: boolean
  /** A field that holds a unit of measure. */
  readonly units: boolean
  /** The field that holds the result of an observation. */
  readonly result: boolean
  /** The screen can judge it: it may be sent, and has no constant, least length or slices. */
  readonly ordinary: boolean
}

export interface CompiledSegment {
  readonly definition: SegmentDefinition
  readonly profile: CompiledProfile
  readonly fields: readonly CompiledElement[]
  readonly required: number
  readonly expected: number
  /** Its last field may go on in any number of fields. */
  readonly open: boolean
  /** The fields that give the datatypes of others, as a mask of `ElementTable`. */
  readonly referenced: number
  rules: CompiledRules | undefined
}

const unknownType: DatatypeDefinition = {id: 'varies', name: 'varies', components: []}

// A number that V8 keeps as an integer, where Infinity would make every length and count a boxed double.
const unbounded = 2 ** 30 - 1

export class CompiledProfile {
  readonly groupRules = new Map<object, CompiledRules>()
  private readonly types = new Map<DatatypeDefinition, CompiledType>()
  private readonly segments = new Map<string, CompiledSegment>()

  constructor(readonly profile: Profile) {}

  segment(id: string): CompiledSegment | undefined {
    const known = this.segments.get(id)
    if (known || !Object.hasOwn(this.profile.segments, id)) return known
    const definition = this.profile.segments[id] as SegmentDefinition
    const fields = definition.fields.map((field, index) => this.element(field, definition, index + 1))
    // The parameters of a query and the columns of a table row follow one after the other.
    const open = fields.at(-1)?.type.varies === true && ['QPD', 'RDT', 'ADD'].includes(definition.name)
    const compiled = {
      definition,
      profile: this,
      fields,
      ...reach(fields),
      open: open || fields.length === 0,
      referenced: (definition.mappings ?? [])
        .flatMap(({reference, secondReference}) => [reference[0] ?? 0, secondReference?.[0] ?? 0])
        .reduce((mask, field) => mask | (1 << field), 0),
      rules: undefined
    }
    this.segments.set(id, compiled)
    return compiled
  }

  type(definition: DatatypeDefinition = unknownType, depth = 0): CompiledType {
    let compiled = this.types.get(definition)
    if (compiled) return compiled
    // No message nests deeper than three levels, so a datatype that holds itself can be cut short.
    if (depth > 8) return this.type()
    const components = definition.components.map((component, index) =>
      this.element(component, definition, index + 1, depth + 1)
    )
    const compositeFormat = ['SN', 'ED', 'TS'].includes(definition.name)
    const isTime = definition.name === 'TS' && !components[0]?.type.components.length
    compiled = {
      definition,
      components,
      ...reach(components),
      format: components[0] ? components[0].type.format : formats.get(definition.name),
      compositeFormat,
      coded: isCodedType(definition.name),
      varies: definition.name === 'varies',
      open: definition.name === 'NA' || definition.name === 'MA',
      ordinary: !definition.rules && (isTime || !compositeFormat),
      rules: []
    }
    this.types.set(definition, compiled)
    return compiled
  }

  private element(
    definition: ComponentDefinition | FieldDefinition,
    parent: Pick<SegmentDefinition, 'name' | 'mappings' | 'rules'>,
    position: number,
    depth = 0
  ): CompiledElement {
    const {usage, minLength = 0, maxLength, conformanceLength, constant} = definition
    const forbidden = usage === 'X' || usage === 'W'
    const sliced = parent.rules?.slicings?.some((slicing) => slicing.position === position) ?? false
    return {
      definition,
      type: this.type(this.profile.datatypes[definition.datatype], depth),
      required: usage === 'R',
      forbidden,
      min: 'min' in definition ? definition.min : 0,
      max: Math.min('max' in definition ? definition.max : 1, unbounded),
      minLength,
      maxLength: Math.min(maxLength ?? conformanceLength ?? unbounded, unbounded),
      constant,
      table: parent.rules?.bindings?.some(({target}) => target.length === 1 && target[0]?.position === position)
        ? undefined
        : definition.table,
      mapping: parent.mappings?.find(({field}) => field === position),
      sliced,
      units: depth === 0 && holdsUnits(definition.name ?? ''),
      result: depth === 0 && holdsResult(parent.name, position),
      ordinary: !forbidden && !sliced && constant === undefined && minLength <= 1
    }
  }
}

function reach(elements: readonly CompiledElement[]): {required: number; expected: number} {
  return {
    required: elements.findLastIndex(({required}) => required) + 1,
    expected: elements.findLastIndex(({definition: {usage}}) => usage === 'R' || usage === 'RE') + 1
  }
}

const compiled = new WeakMap<Profile, CompiledProfile>()

export function compileProfile(profile: Profile): CompiledProfile {
  let found = compiled.get(profile)
  if (!found) {
    found = new CompiledProfile(profile)
    compiled.set(profile, found)
  }
  return found
}
