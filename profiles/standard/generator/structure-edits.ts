import {formatStructure, parseStructure, type StructureElement} from '@rehl7/profile'
import {type Correction, misapplied} from './corrections.js'

/** Applies edits of the form `old -> new; old -> new` to the notation. An old text occurs once, unless marked `every`. */
export function editStructure(
  elements: readonly StructureElement[],
  correction: Correction,
  version: string
): StructureElement[] {
  let notation = formatStructure(elements)
  for (const edit of correction.text.replace(/\s+/g, ' ').split(';')) {
    const [before = '', after = ''] = edit.split('->').map((side) => side.trim())
    const parts = notation.split(before.replace(/^every /, ''))
    if (before.startsWith('every ') ? parts.length < 2 : parts.length !== 2) {
      throw misapplied(correction, version, `\`${before}\` occurs ${parts.length - 1} times in ${notation}`)
    }
    notation = parts.join(after)
  }
  return parseStructure(notation)
}
