import type {Assertion, Cardinality, Comparison, ElementTest} from '@rehl7/profile'
import {count, defined, flag, oneOf, optional, required} from '../attributes.js'
import {guideLimits} from '../limits.js'
import {childrenAt, fail, type XmlElement} from '../xml.js'
import {locationsOf} from './bindings.js'
import {pathOf} from './paths.js'

const atLeastOne: Cardinality = {min: 1, max: Infinity}

/** The assertion inside a child such as `Assertion` or `Condition`. */
export function assertionIn(parent: XmlElement, name: string): Assertion {
  const [inner] = childrenAt(parent, name)[0]?.children ?? []
  return inner ? readAssertion(inner) : fail(parent, `Missing an assertion in \`${name}\` of \`${parent.name}\``)
}

export function readAssertion(element: XmlElement, depth = 1): Assertion {
  if (depth > guideLimits.assertionDepth)
    fail(element, `Refused an assertion nested deeper than ${guideLimits.assertionDepth}`)
  const operands = (least: number, most = least): Assertion[] => {
    const {name, children} = element
    if (children.length < least || children.length > most) {
      fail(
        element,
        `Unexpected ${children.length} assertions in \`${name}\`, expected ${least}${most > least ? ' or more' : ''}`
      )
    }
    return children.map((child) => readAssertion(child, depth + 1))
  }
  switch (element.name) {
    case 'NOT':
      return {kind: 'not', assertion: operands(1)[0] as Assertion}
    case 'AND':
    case 'FORALL':
      return {kind: 'all', assertions: operands(1, Infinity)}
    case 'OR':
    case 'EXIST':
      return {kind: 'any', assertions: operands(1, Infinity)}
    case 'XOR':
    case 'IMPLY':
      return {kind: element.name === 'XOR' ? 'xor' : 'implies', assertions: operands(2) as [Assertion, Assertion]}
    case 'SubContext':
      return {kind: 'within', ...testOf(element, 'Path', 'Occurrence'), assertion: operands(1)[0] as Assertion}
    default:
      return readTest(element)
  }
}

function readTest(element: XmlElement): Assertion {
  const ignoreCase = flag(element, 'IgnoreCase')
  switch (element.name) {
    case 'Presence':
      return {kind: 'present', path: pathOf(element)}
    case 'isNULL':
      return {kind: 'null', path: pathOf(element)}
    case 'PlainText':
      return defined({
        kind: 'text',
        ...testOf(element),
        values: [element.attributes.Text ?? required(element, 'Text')],
        ignoreCase
      })
    case 'PlainCoConstraint':
      return {
        kind: 'text',
        // The key selects segments, and one without a value there is not among them.
        whenAbsent: 'fail',
        ...testOf(element, 'KeyPath'),
        values: [required(element, 'KeyValue')],
        ignoreCase: ignoreCase ?? true
      }
    case 'StringList':
      return defined({kind: 'text', ...testOf(element), values: listOf(element), ignoreCase})
    case 'NumberList': {
      const values = listOf(element).map(Number)
      if (values.some(Number.isNaN))
        fail(element, `Unexpected \`${element.attributes.CSV}\` in \`CSV\`, expected numbers`)
      return {kind: 'number', ...testOf(element), values}
    }
    case 'Format':
      return {kind: 'pattern', ...testOf(element), pattern: required(element, 'Regex')}
    case 'StringFormat':
      return {kind: 'code-format', ...testOf(element), format: oneOf(element, 'Format', ['LOINC', 'SNOMED']) ?? 'LOINC'}
    case 'SimpleValue': {
      const numeric = oneOf(element, 'Type', ['Number', 'String']) === 'Number'
      return {kind: 'compare', ...testOf(element), ...comparisonOf(element), value: required(element, 'Value'), numeric}
    }
    case 'PathValue': {
      const counts = {count: modeOf(element, 'Path1Mode'), otherCount: modeOf(element, 'Path2Mode')}
      return defined({
        kind: 'compare-paths',
        ...testOf(element, 'Path1'),
        ...comparisonOf(element),
        other: pathOf(element, 'Path2'),
        ...counts
      })
    }
    case 'ComplexPathValue': {
      const strict = flag(element, 'Strict') ?? true
      return {
        kind: 'compare-composites',
        ...testOf(element, 'Path1'),
        ...comparisonOf(element),
        other: pathOf(element, 'Path2'),
        strict
      }
    }
    case 'ValueSet': {
      // The datatype is not known here. The engine reads component n of a composite, and a primitive as it is.
      const locations = locationsOf(element, optional(element, 'BindingLocation') ?? '1', true)
      return {
        kind: 'binding',
        ...testOf(element),
        binding: {target: [], locations, valueSets: [required(element, 'ValueSetID')]}
      }
    }
    case 'SetID':
      return {kind: 'set-id', path: pathOf(element)}
    case 'IZSetID':
      return {kind: 'sequence', parent: pathOf(element, 'Parent'), path: pathOf(element, 'Element')}
    case 'Plugin':
      return {kind: 'custom', name: required(element, 'QualifiedClassName')}
    default:
      return fail(element, `Unknown assertion \`${element.name}\``)
  }
}

function listOf(element: XmlElement): string[] {
  return required(element, 'CSV')
    .split(',')
    .map((value) => value.trim())
}

function testOf(element: XmlElement, path = 'Path', suffix = ''): ElementTest {
  const min = count(element, `Min${suffix}`)
  const range = min === undefined ? undefined : {min, max: count(element, `Max${suffix}`) ?? Infinity}
  const whenAbsent = oneOf(element, 'NotPresentBehavior', ['pass', 'fail', 'inconclusive'])
  return defined({
    path: pathOf(element, path),
    count: range ?? (flag(element, 'AtLeastOnce') ? atLeastOne : undefined),
    whenAbsent
  })
}

function comparisonOf(element: XmlElement): Comparison {
  const operator =
    oneOf(element, 'Operator', ['EQ', 'NE', 'GT', 'GE', 'LT', 'LE']) ?? fail(element, 'Missing attribute `Operator`')
  return defined({operator, identical: flag(element, 'IdenticalEquality'), truncated: flag(element, 'Truncated')})
}

function modeOf(element: XmlElement, name: string): Cardinality | undefined {
  const mode = optional(element, name) ?? 'All'
  if (mode === 'All' || mode === 'AtLeastOne') return mode === 'All' ? undefined : atLeastOne
  const exactly = count(element, name) as number
  return {min: exactly, max: exactly}
}
