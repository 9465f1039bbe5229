import type {Message} from '@rehl7/ast'
import {attempt} from '../element-findings.js'
import type {ElementSpot, Target} from '../spots.js'
import {childrenIn, followParent, warnOfParent} from './parent-codes.js'
import {type Translating, translateElement} from './translate-element.js'

/** Translates the elements that a step chose, and keeps the links to them. `isConditional` is for a step with `when`. */
export function translateSpots(
  message: Message,
  {path}: Target,
  spots: readonly ElementSpot[],
  translating: Translating,
  isConditional = false
): void {
  const {report, settings} = translating
  const {field, component = 1} = path.address ?? {}
  const children = path.segment?.name === 'OBX' && field === 3 && component === 1 ? childrenIn(message) : []
  for (const spot of spots) attempt(spot, report, () => translateElement(spot, translating))
  if (children.length === 0) return
  // An earlier step may have given a child the new code already.
  const linked = new Set(childrenIn(message).flatMap(({index, parent}) => (parent === undefined ? [] : index)))
  const isForAll = !isConditional && /^OBX(?:\[\*\])?-3(?:\[[*1]\])?(?:\.1)*$/.test(path.text)
  for (const child of children) {
    attempt(child.spot, report, () => {
      if (child.parent !== undefined) followParent(message, child, settings.keepOriginal === true)
      else if (linked.has(child.index)) return
      else if (isForAll) translateElement(child.spot, {...translating, settings: {...settings, unknown: 'off'}})
      else warnOfParent(child, translating)
    })
  }
}
