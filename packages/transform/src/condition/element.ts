// A repetition, component or subcomponent in the text of a segment, with the datatype that its message gives it.
import type {SegmentHandle} from '@rehl7/ast/internal'
import type {DatatypeDefinition, Profile} from '@rehl7/profile'
import {type Address, decodeText, readElement} from '@rehl7/syntax'
import {isBlank, isHeaderText, piecesOf} from '@rehl7/syntax/internal'

export interface Typing {
  readonly profile: Profile
  /** Left out where no definition gives one, as in a Z segment. */
  readonly type: DatatypeDefinition | undefined
  /** The message chose the datatype, as OBX-2 does for OBX-5. */
  readonly dynamic?: boolean
  /** The datatype that it chose for the whole field, if that is a known one. */
  readonly sentAs?: string | undefined
}

/** The typing of a part. The first part of a single value is that value. */
export function typingOfPart(typing: Typing, position: number): Typing {
  const {profile, type} = typing
  if (position === 1 && type?.components.length === 0) return typing
  // Before version 2.5, the time in a TS has no datatype of its own.
  if (position === 1 && type?.name === 'TS') return {...typing, type: {id: 'DTM', name: 'DTM', components: []}}
  const part = profile.datatypes[type?.components[position - 1]?.datatype ?? '']
  return {...typing, type: part?.name === 'varies' ? undefined : part}
}

/** A composite that is the HL7 null has no parts. */
function isInNull({text, dialect}: SegmentHandle, {field, repetition, component, subcomponent}: Address): boolean {
  if (component === undefined) return false
  const outer = {field, repetition, component: subcomponent === undefined ? undefined : component}
  return readElement(text, dialect.delimiters, outer) === '""'
}

export class Element {
  readonly encoded: string

  constructor(
    readonly segment: SegmentHandle,
    readonly address: Address,
    readonly typing: Typing
  ) {
    const encoded = readElement(segment.text, segment.dialect.delimiters, address)
    this.encoded = encoded === '""' && isInNull(segment, address) ? '' : encoded
  }

  // MSH-1 and MSH-2 hold the delimiters, so they have neither parts nor escapes.
  private get isLiteral(): boolean {
    return this.address.field <= 2 && isHeaderText(this.segment.text)
  }

  get isPresent(): boolean {
    return this.isLiteral ? this.encoded !== '' : !isBlank(this.encoded, this.segment.dialect.delimiters)
  }

  get text(): string {
    return this.isLiteral ? this.encoded : decodeText(this.encoded, this.segment.dialect)
  }

  /** Whether its datatype has parts, or is unknown and may have them. */
  get mayHaveParts(): boolean {
    return this.address.subcomponent === undefined && this.typing.type?.components.length !== 0
  }

  /** How many parts were sent. */
  get size(): number {
    const {component, subcomponent} = this.segment.dialect.delimiters
    if (this.address.subcomponent !== undefined || this.isLiteral) return 1
    return piecesOf(this.encoded, this.address.component === undefined ? component : subcomponent).length
  }

  part(position: number): Element {
    const {field, repetition, component} = this.address
    const address =
      component === undefined
        ? {field, repetition, component: position}
        : {field, repetition, component, subcomponent: position}
    return new Element(this.segment, address, typingOfPart(this.typing, position))
  }

  /** Beside a value, a composite stands for its first component. */
  get first(): Element {
    const isOpenNull = this.encoded === '""' && (this.typing.dynamic || !this.typing.type)
    return this.mayHaveParts && !isOpenNull ? this.part(1).first : this
  }
}
