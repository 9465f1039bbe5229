import type {StructureElement} from '@rehl7/profile'
import {forVersion, readCorrections} from './corrections.js'

const corrections = readCorrections('group-names.txt')

/** Makes group names fit for paths and XML elements, and mends those that are wrong wherever they occur. */
export function renameGroups(elements: readonly StructureElement[], version: string): StructureElement[] {
  const names = new Map(forVersion(corrections, version).map(({subject, text}) => [subject, text]))
  const rename = (element: StructureElement): StructureElement => {
    if (element.kind === 'segment') return element
    const children = element.children.map(rename)
    if (element.kind === 'choice') return {...element, children}
    const name = element.name.toUpperCase().replace(/\W+/g, '_')
    return {...element, name: names.get(name) ?? name, children}
  }
  return elements.map(rename)
}
