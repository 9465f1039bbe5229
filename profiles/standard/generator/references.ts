import type {StructureElement} from '@rehl7/profile'
import type {Composites, Messages} from './draft.js'

/** Stops the build when a definition names a segment or datatype that its version lacks. */
export function checkReferences(version: string, messages: Messages, segments: Composites, types: Composites): void {
  const faults: string[] = []
  for (const [id, {children}] of messages) {
    for (const name of segmentNames(children)) {
      if (name !== 'Hxx' && !segments.has(name)) faults.push(`${id} uses segment ${name}`)
    }
  }
  for (const [id, {elements}] of [...segments, ...types]) {
    for (const [index, element] of elements.entries()) {
      if (!types.has(element?.datatype)) faults.push(`${id}-${index + 1} uses datatype ${element?.datatype}`)
    }
  }
  if (faults.length > 0) throw new Error(`Missing definitions in ${version}: ${faults.join(', ')}`)
}

function segmentNames(elements: readonly StructureElement[]): string[] {
  return elements.flatMap((element) => (element.kind === 'segment' ? element.name : segmentNames(element.children)))
}
