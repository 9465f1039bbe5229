// PID-3: the record number, the microchips, tattoos and ear tags, and any others.
import type {Conventions} from '@rehl7/vmdb/conventions'
import {compact, type Data, type Place} from '../place.js'
import type {Authority, Identifier} from '../report.js'
import {keyAt} from './authorities.js'
import {type Plan, patientPath, required} from './plan.js'
import type {Animal} from './report.js'

const markKinds = ['microchip', 'tattoo', 'earTag'] as const

type MarkKind = (typeof markKinds)[number]

/** The code that PID-3.5 has for a kind, if it has any. */
function kindCode(kind: MarkKind, conventions: Conventions): string | undefined {
  return conventions.markTypeAt === 'PID-3.5' ? undefined : conventions[kind] || undefined
}

export function writeIdentifiers(animal: Data, plan: Plan, place: Place): unknown[] {
  const {conventions, origins, authority} = plan
  const written: unknown[] = []
  const next = (): string => `${patientPath}.identifiers[${written.length}]`

  const record = place.at('recordNumber')
  origins.addValue(next(), record)
  written.push({
    id: within(animal.recordNumber, 25, record),
    [keyAt(conventions.recordAuthorityAt)]: authority,
    type: conventions.recordNumber
  })
  for (const kind of markKinds) {
    for (const [item, at] of place.at(`${kind}s`).items(animal[`${kind}s`])) {
      const mark = at.object(item, ['id', 'type'])
      required(mark, at, 'id', 'type')
      const code = kindCode(kind, conventions)
      const types = conventions[`${kind}Types`]
      if (types.length > 0) at.at('type').choice(mark.type, types)
      else if (!code) {
        throw at.at('type').unexpected(mark.type, `one of \`conventions.${kind}Types\`, as no code tells its kind`)
      }
      const key = conventions.markTypeAt === 'PID-3.5' ? 'type' : keyAt(conventions.markTypeAt)
      origins.add(next(), at)
      origins.addValue(`${next()}.${key}`, at.at('type'))
      const id = within(mark.id, 50, at.at('id'))
      written.push({id, type: code, [key]: key === 'type' ? mark.type : {name: mark.type}})
    }
  }
  for (const [other, at] of place.at('otherIdentifiers').items(animal.otherIdentifiers)) {
    origins.add(next(), at)
    written.push(other)
  }
  return written
}

function within(id: unknown, most: number, place: Place): unknown {
  if (typeof id === 'string' && id.length > most) throw place.unexpected(id, `at most ${most} characters`, '104')
  return id
}

export function readIdentifiers(
  identifiers: readonly (Identifier | null)[],
  sender: Authority,
  conventions: Conventions
): Pick<Animal, 'recordNumber' | `${MarkKind}s` | 'otherIdentifiers'> {
  const {markTypeAt, recordAuthorityAt} = conventions
  const authorityIn = (item: Identifier | null): Authority | null | undefined => item?.[keyAt(recordAuthorityAt)]
  const isRecord = (item: Identifier | null): boolean => item?.type === conventions.recordNumber
  // The record number is the one that the sender assigned, whatever numbers other clinics gave.
  const own = identifiers.filter((item) => item && authorityIn(item)?.name === sender.name)
  const record =
    own.find(isRecord) ??
    own.find((item) => !item?.type) ??
    identifiers.find((item) => isRecord(item) && !authorityIn(item))

  const marks: Record<`${MarkKind}s`, Data[]> = {microchips: [], tattoos: [], earTags: []}
  const otherIdentifiers: (Identifier | null)[] = []
  for (const item of identifiers.filter((other) => other !== record)) {
    const type = markTypeAt === 'PID-3.5' ? item?.type : item?.[keyAt(markTypeAt)]?.name
    const kind = markKinds.find((name) => {
      const code = kindCode(name, conventions)
      if (code) return item?.type === code
      return (markTypeAt === 'PID-3.5' || !item?.type) && conventions[`${name}Types`].includes(type as string)
    })
    if (kind) marks[`${kind}s`].push(compact({id: item?.id, type}))
    else otherIdentifiers.push(item)
  }
  return {recordNumber: record?.id, ...marks, otherIdentifiers}
}
