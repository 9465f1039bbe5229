import {formatStructure, parseStructure, type StructureElement} from '@rehl7/profile'
import {type Correction, misapplied} from './corrections.js'

/** Applies edits of the form `old -> new; old -> new` to the notation. Each old text must occur exactly once. */
export function editStructure(
  elements: readonly StructureElement[],
  correction: Correction,
  version: string
): StructureElement[] {
  let notation = formatStructure(elements)
  for (const edit of correction.text.replace(/\s+/g, ' ').split(';')) {
    const [before = '', after = ''] = edit.split('->').map((side) => side.trim())
    const parts = notation.split(before)
    if (parts.length !== 2) {
      throw misapplied(correction, version, `\`${before}\` occurs ${parts.length - 1} times in ${notation}`)
    }
    notation = parts.join(after)
  }
  return parseStructure(notation)
}
