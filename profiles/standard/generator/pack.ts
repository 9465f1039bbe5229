import type {StructureElement} from '@rehl7/profile'
import type {PackedComponent, PackedElement, PackedField, PackedVersion} from '../src/packed.js'
import type {Composites, DraftElement, Messages} from './draft.js'

export function pack(messages: Messages, segments: Composites, datatypes: Composites): PackedVersion {
  return {
    messages: sorted(messages).map(([id, {description, events, children}]) => [
      id,
      description,
      events.toSorted(),
      children.map(packElement)
    ]),
    segments: sorted(segments).map(([id, {description, elements, mappings}]) => {
      const fields = elements.map(packField)
      return mappings ? [id, description, fields, mappings] : [id, description, fields]
    }),
    datatypes: sorted(datatypes).map(([id, {description, elements}]) => [id, description, elements.map(packComponent)])
  }
}

function sorted<Value>(map: ReadonlyMap<string, Value>): [string, Value][] {
  return [...map].sort(([a], [b]) => (a < b ? -1 : 1))
}

function packMax(max: number): number {
  return max === Infinity ? 0 : max
}

function packElement(element: StructureElement): PackedElement {
  const head = [element.kind === 'choice' ? '' : element.name, element.min, packMax(element.max)] as const
  return element.kind === 'segment' ? head : [...head, element.children.map(packElement)]
}

function packComponent({name, datatype, usage, maxLength = 0, table}: DraftElement): PackedComponent {
  return [name, datatype, usage, maxLength, table ? `HL7${table}` : 0]
}

function packField(field: DraftElement): PackedField {
  return [...packComponent(field), packMax(field.max), field.item ?? 0]
}
