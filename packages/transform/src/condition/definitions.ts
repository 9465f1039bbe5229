// What the standard or a guide says about the paths of a condition. One feed may mix versions, so each message is asked.
import type {SegmentHandle} from '@rehl7/ast/internal'
import type {DefinitionOptions} from '@rehl7/group'
import {counterpartOf} from '@rehl7/group/internal'
import type {MessageDefinition, Profile} from '@rehl7/profile'
import {own} from '@rehl7/profile/internal'
import {holds} from '@rehl7/profile-define/internal'
import {loadStandard, nearestVersion, versions} from '@rehl7/standard'
import {type Dialect, readElement} from '@rehl7/syntax'
import {type Typing, typingOfPart} from './element.js'

/** It has the fields that senders add to messages of earlier versions. */
export const broadestStandard = (): Profile => loadStandard('2.8.2')

export class Definitions {
  private header: string | undefined
  private standard: Profile | undefined
  private readonly fields = new Map<Profile, Map<string, Typing>>()

  constructor(readonly options: DefinitionOptions) {}

  /** The typing of the element at `positions` of a segment. Without the segment, it is that of no message in particular. */
  typingOf(name: string, [field = 1, ...parts]: readonly number[], segment?: SegmentHandle): Typing {
    const profile = this.options.profile ?? this.standardOf(segment?.dialect)
    const typing = name === 'OBX' && field === 5 ? observed(profile, segment) : this.fieldIn(profile, name, field)
    return parts.reduce(typingOfPart, typing)
  }

  /** Whether any structure has such a group, with a place for `member` if that is given. */
  hasGroup(name: string, member?: string): boolean {
    const search = ({children}: Pick<MessageDefinition, 'children'>): boolean =>
      children.some(
        (child) =>
          child.kind !== 'segment' &&
          ((child.kind === 'group' && child.name === name && (!member || holds(child as never, member))) ||
            search(child))
      )
    const has = ({messages}: Profile): boolean => Object.values(messages).some(search)
    const {profile} = this.options
    if (profile && has(profile)) return true
    if (profile && !Object.values(profile.messages).some((message) => counterpartOf(message, name))) return false
    return has(this.standardOf()) || versions.some((version) => has(loadStandard(version)))
  }

  private standardOf(dialect?: Dialect): Profile {
    if (this.standard && dialect?.header === this.header) return this.standard
    const sent = dialect && readElement(dialect.header, dialect.delimiters, {field: 12, repetition: 1, component: 1})
    this.header = dialect?.header
    this.standard = loadStandard(nearestVersion(this.options.version ?? sent))
    return this.standard
  }

  private fieldIn(profile: Profile, name: string, field: number): Typing {
    const known = this.fields.get(profile) ?? new Map<string, Typing>()
    const key = `${name}${field}`
    let typing = known.get(key)
    if (!typing) {
      typing =
        definedIn(profile, name, field) ?? (name[0] === 'Z' ? undefined : definedIn(broadestStandard(), name, field))
      typing ??= {profile, type: undefined}
      this.fields.set(profile, known.set(key, typing))
    }
    return typing
  }
}

function definedIn(profile: Profile, name: string, field: number): Typing | undefined {
  const segment = own(profile.segments, name) ?? Object.values(profile.segments).find((each) => each.name === name)
  const type = profile.datatypes[segment?.fields[field - 1]?.datatype ?? '']
  return type && {profile, type: type.name === 'varies' ? undefined : type}
}

function observed(guide: Profile, segment: SegmentHandle | undefined): Typing {
  const name = segment && readElement(segment.text, segment.dialect.delimiters, {field: 2, repetition: 1, component: 1})
  const profile = !name || own(guide.datatypes, name) ? guide : broadestStandard()
  const type = name ? own(profile.datatypes, name) : undefined
  return {profile, type, dynamic: true, sentAs: type?.name}
}
