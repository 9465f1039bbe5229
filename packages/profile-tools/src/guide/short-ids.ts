import type {Profile} from '@rehl7/profile'

/** A constraint on one place makes a flavour with an id such as `MSG@MSH@ORU_R01-9`. A reader gets `MSG_1`. */
export function withShortIds(profile: Profile): Profile {
  const [segments, datatypes] = [shortIdsOf(profile.segments), shortIdsOf(profile.datatypes)]
  if (segments.size + datatypes.size === 0) return profile
  const rename = (id: string): string => datatypes.get(id) ?? segments.get(id) ?? id
  const copy = <Value>(value: Value, key = ''): Value => {
    if (typeof value === 'string')
      return (/^(id|segment|datatype|definition)$/.test(key) ? rename(value) : value) as Value
    if (typeof value !== 'object' || value === null) return value
    if (Array.isArray(value)) return value.map((item) => copy(item)) as Value
    return Object.fromEntries(Object.entries(value).map(([name, item]) => [rename(name), copy(item, name)])) as Value
  }
  return {
    ...profile,
    messages: copy(profile.messages),
    segments: copy(profile.segments),
    datatypes: copy(profile.datatypes)
  }
}

function shortIdsOf(definitions: Profile['segments'] | Profile['datatypes']): Map<string, string> {
  const taken = new Set(Object.keys(definitions))
  const ids = new Map<string, string>()
  for (const id of [...taken].filter((each) => each.includes('@'))) {
    const [origin] = id.split('@')
    let count = 1
    while (taken.has(`${origin}_${count}`)) count++
    taken.add(`${origin}_${count}`)
    ids.set(id, `${origin}_${count}`)
  }
  return ids
}
