// A profile's own segments and datatypes.
import type {ComponentDefinition} from '@rehl7/profile'
import {constrainElement} from './constrain-element.js'
import {copyOf, type Draft, type DraftDatatype, elementsOf, type Holder} from './draft.js'
import type {KeyPath} from './key-path.js'
import {parentsFirst} from './parents-first.js'
import type {ElementSpec, ProfileSpec} from './spec.js'

/** What is said of new elements is applied once the messages are there, since a condition can name other segments. */
export type Pending = () => void

export function addDefinitions(
  draft: Draft,
  {definitions = {}, datatypes = {}, segments = {}}: Omit<ProfileSpec, 'tables'>,
  at: KeyPath
): Pending[] {
  const added: [Holder, KeyPath][] = []
  const pending: Pending[] = []
  for (const valueSet of definitions.valueSets ?? []) draft.valueSets.set(valueSet.id, valueSet)
  for (const [index, definition] of (definitions.datatypes ?? []).entries()) {
    const copy = copyOf(definition)
    draft.datatypes.set(copy.id, copy)
    added.push([copy, at.to('definitions', 'datatypes', index)])
  }
  for (const [index, definition] of (definitions.segments ?? []).entries()) {
    const copy = copyOf(definition)
    draft.segments.set(copy.id, copy)
    added.push([copy, at.to('definitions', 'segments', index)])
  }

  for (const [id, spec] of parentsFirst(datatypes, at.to('datatypes'))) {
    const own = at.to('datatypes', id)
    if (spec?.extends !== undefined) {
      if (draft.datatypes.has(id))
        throw own.error(`Unexpected flavour \`${id}\`, expected an id that no datatype has yet`)
      draft.datatypes.set(id, {...copyOf(draft.datatype(spec.extends, own.to('extends'))), id})
      draft.lineages.set(id, [spec.extends, ...(draft.lineages.get(spec.extends) ?? [])])
    } else if (draft.datatypesCalled(id).length === 0) {
      draft.datatypes.set(id, {id, name: id, components: []})
    }
    const holders = draft.datatypesCalled(id)
    if (spec?.description !== undefined) for (const holder of holders) holder.description = spec.description
    pending.push(...addElements(draft, id, holders, spec?.components ?? [], own.to('components')))
    added.push([holders[0] as Holder, own])
  }
  for (const [name, {description, fields}] of Object.entries(segments)) {
    if (draft.segmentsCalled(name).length === 0) draft.segments.set(name, {id: name, name, fields: []})
    const holders = draft.segmentsCalled(name)
    if (description !== undefined) for (const holder of holders) holder.description = description
    pending.push(...addElements(draft, name, holders, fields, at.to('segments', name, 'fields')))
  }
  // The unknown datatypes of a spec's elements have a nearer place, which the pending constraints give.
  return [
    ...pending,
    ...added.map(
      ([holder, place]) =>
        () =>
          checkDatatypes(draft, holder, place)
    )
  ]
}

function addElements(
  draft: Draft,
  head: string,
  holders: readonly Holder[],
  specs: readonly ElementSpec[],
  at: KeyPath
): Pending[] {
  const inherited = Math.max(...holders.map((holder) => elementsOf(holder).length))
  const isSegment = holders.some((holder) => 'fields' in holder)
  const taken = new Set<number>()
  let previous = 0
  return specs.map(({position = previous + 1, name, datatype, ...constraint}, index) => {
    const own = at.to(index)
    const text = `${head}${isSegment ? '-' : '.'}${position}`
    if (taken.has(position))
      throw own.to('position').error(`Unexpected second \`${text}\`, expected each position once`)
    if (position <= inherited)
      throw own
        .to('position')
        .error(
          `\`${text}\` is defined already, expected a \`position\` after ${inherited}, or a change to it in \`constraints\``
        )
    taken.add(position)
    previous = position
    for (const holder of holders) {
      const elements = elementsOf(holder)
      const make = (element: ComponentDefinition, max: number): ComponentDefinition => ({
        ...element,
        ...(isSegment && {min: 0, max})
      })
      while (elements.length < position) elements.push(make({name: '', datatype: 'varies', usage: '-'}, Infinity))
      elements[position - 1] = make({name, datatype, usage: 'O'}, 1)
    }
    const reference = {
      text,
      names: isSegment ? [head] : [],
      exact: false,
      nth: undefined,
      head,
      positions: [position],
      repetition: undefined
    }
    return () => {
      draft.datatype(datatype, own.to('datatype'))
      constrainElement(
        {draft},
        isSegment ? draft.segmentsCalled(head) : draft.datatypesCalled(head),
        reference,
        constraint,
        own
      )
    }
  })
}

function checkDatatypes(draft: Draft, holder: Holder, at: KeyPath): void {
  const reached = new Set<DraftDatatype>(elementsOf(holder).map(({datatype}) => draft.datatype(datatype, at)))
  for (const datatype of reached) {
    if (datatype === holder) throw at.error(`Unexpected datatype \`${holder.id}\` inside itself`)
    for (const component of datatype.components) reached.add(draft.datatypes.get(component.datatype) ?? datatype)
  }
}
