import {type DatatypeDefinition, type Profile, ProfileError, type SegmentDefinition} from '@rehl7/profile'

/** The standard with more definitions. It stays of the kind `standard`, so that the same defaults apply. */
export function extendStandard(
  standard: Profile,
  datatypes: readonly DatatypeDefinition[],
  segments: readonly SegmentDefinition[] = []
): Profile {
  const {name, kind, version, messages} = standard
  const clash = datatypes.find(
    (own) => own.id in standard.datatypes || datatypes.some((other) => other !== own && other.id === own.id)
  )
  if (clash) throw new ProfileError(`Unexpected second datatype \`${clash.id}\` in ${name}, expected a name of its own`)
  const extend = <Item extends {id: string}>(
    known: Readonly<Record<string, Item>>,
    own: readonly Item[]
  ): Record<string, Item> =>
    Object.assign(Object.create(null), known, Object.fromEntries(own.map((item) => [item.id, item])))
  return {
    name,
    kind,
    version,
    messages,
    segments: extend(standard.segments, segments),
    datatypes: extend(standard.datatypes, datatypes),
    // The tables are large, and load only when they are needed.
    get valueSets() {
      return standard.valueSets
    }
  }
}
