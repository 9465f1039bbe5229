import type {Binding, CodeLocation, DatatypeDefinition} from '@rehl7/profile'
import {isCodedDatatype} from '@rehl7/profile/internal'
import {defined, oneOf, optional, required} from '../attributes.js'
import {childrenAt, fail, type XmlElement} from '../xml.js'
import {pathOf, step} from './paths.js'

function strengthOf(element: XmlElement): Binding['strength'] {
  return oneOf(element, 'BindingStrength', ['R', 'S', 'U'])
}

/** Reads `1` or `1:4`. In a coded datatype, the coding system stands two components after its code. */
export function locationsOf(element: XmlElement, text: string, coded: boolean): CodeLocation[] {
  const positions = text.split(/\s*(?::|\bor\b|,)\s*/).map(Number)
  if (!positions.every((position) => Number.isInteger(position) && position > 0)) {
    fail(element, `Unexpected \`BindingLocation\` \`${text}\`, expected one such as \`1\` or \`1:4\``)
  }
  return positions.map((position) => defined({code: step(position), system: coded ? step(position + 2) : undefined}))
}

/** The binding in the attributes of a field or component. */
export function inlineBinding(
  element: XmlElement,
  position: number,
  datatype: Pick<DatatypeDefinition, 'name'> & {primitive: boolean}
): Binding[] {
  const valueSets = optional(element, 'Binding')?.split(':')
  if (!valueSets) return []
  const location = optional(element, 'BindingLocation')
  const strength = strengthOf(element)
  const locations = datatype.primitive
    ? [{code: []}]
    : locationsOf(element, location ?? '1', isCodedDatatype(datatype.name))
  // NIST's validator takes these forms for faults of the guide, and looks nothing up. What they mean is plain, so a
  // miss is shown, but as a warning, which leaves the verdict the same.
  const passedOver = datatype.primitive ? location !== undefined || valueSets.length > 1 : location === undefined
  return [
    defined({
      target: step(position, '*'),
      locations,
      valueSets,
      strength: passedOver && strength !== 'U' ? 'S' : strength
    })
  ]
}

function listedLocations(element: XmlElement): CodeLocation[] {
  return (childrenAt(element, 'BindingLocations')[0]?.children ?? []).map((location) =>
    defined({
      code: pathOf(location, 'CodeLocation'),
      system: location.name === 'ComplexBindingLocation' ? pathOf(location, 'CodeSystemLocation') : undefined
    })
  )
}

/** A `ValueSetBinding` or a `SingleCodeBinding`. */
export function readBinding(element: XmlElement): Binding {
  const common = {target: pathOf(element, 'Target'), locations: listedLocations(element)}
  if (element.name === 'SingleCodeBinding') {
    return {...common, code: defined({value: required(element, 'Code'), system: optional(element, 'CodeSystem')})}
  }
  const valueSets = childrenAt(element, 'Bindings', 'Binding').map((binding) => required(binding, 'BindingIdentifier'))
  return defined({...common, valueSets, strength: strengthOf(element)})
}
