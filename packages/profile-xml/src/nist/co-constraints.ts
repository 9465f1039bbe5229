import type {Assertion, CoConstraint, CoConstraintCell, CoConstraintTable} from '@rehl7/profile'
import {count, defined, oneOf, optional, required} from '../attributes.js'
import {childrenAt, fail, textOf, type XmlElement} from '../xml.js'
import {assertionIn, readAssertion} from './assertions.js'
import {readBinding} from './bindings.js'
import {pathOf} from './paths.js'

/** The tables of a `Segment` in a `Context`. */
export function readTables(segment: XmlElement): CoConstraintTable[] {
  return segment.children.map((table) => {
    const [condition] = childrenAt(table, 'Condition')
    const priority = (element: XmlElement): number => count(element, 'Priority') ?? 0
    const keys = childrenAt(table, 'CoConstraintGroupId', 'IdPath').sort((a, b) => priority(a) - priority(b))
    return defined({
      segments: pathOf(segment),
      condition: condition && {
        description: textOf(condition, 'Description'),
        assertion: assertionIn(condition, 'Assertion')
      },
      groupBy: keys.map((key) => pathOf(key)),
      rows: childrenAt(table, 'CoConstraint').map(readRow),
      groups: childrenAt(table, 'CoConstraintGroup').map((group) => ({
        name: required(group, 'Name'),
        ...requirementOf(group),
        primary: readRow(childrenAt(group, 'Primary')[0] ?? fail(group, 'Missing `Primary` in `CoConstraintGroup`')),
        rows: childrenAt(group, 'CoConstraint').map(readRow)
      }))
    })
  })
}

function requirementOf(element: XmlElement): Pick<CoConstraint, 'usage' | 'min' | 'max'> {
  return {
    usage: oneOf(element, 'Usage', ['R', 'S', 'O']) ?? 'O',
    min: count(element, 'Min') ?? 0,
    max: count(element, 'Max') ?? Infinity
  }
}

function readRow(element: XmlElement): CoConstraint {
  const cells = (name: string, whenAbsent: 'pass' | 'fail'): CoConstraintCell[] =>
    (childrenAt(element, name)[0]?.children ?? []).flatMap((cell) => readCell(cell, whenAbsent))
  return {...requirementOf(element), selectors: cells('Selectors', 'fail'), constraints: cells('Constraints', 'pass')}
}

function readCell(cell: XmlElement, whenAbsent: 'pass' | 'fail'): CoConstraintCell[] {
  if (cell.name === 'ANY' || cell.name === 'Any') return []
  const test = {path: pathOf(cell), whenAbsent}
  const described = (what: string, assertion: Assertion): CoConstraintCell[] => [
    {description: `${optional(cell, 'Name') ?? cell.attributes.Path} is ${what}`, assertion}
  ]
  if (cell.name === 'PlainText') {
    const value = required(cell, 'Value')
    return described(`\`${value}\``, {kind: 'text', ...test, values: [value]})
  }
  if (cell.name === 'Code') {
    const code = defined({value: required(cell, 'Code'), system: optional(cell, 'CodeSystem')})
    const locations = childrenAt(cell, 'BindingLocation').map((at) => ({
      code: pathOf(at, 'CodePath'),
      system: pathOf(at, 'CodeSystemPath')
    }))
    return described(`\`${code.value}\`${code.system ? ` (${code.system})` : ''}`, {
      kind: 'binding',
      ...test,
      binding: {target: [], locations, code}
    })
  }
  if (cell.name !== 'ValueSet')
    fail(cell, `Unknown cell \`${cell.name}\`, expected \`PlainText\`, \`Code\` or \`ValueSet\``)
  return childrenAt(cell, 'ValueSetBinding')
    .map(readBinding)
    .filter(({strength}) => whenAbsent === 'fail' || (strength !== 'S' && strength !== 'U'))
    .flatMap((binding) =>
      described(`from \`${binding.valueSets?.join('` or `')}\``, {kind: 'binding', ...test, binding})
    )
}

/** The older form, in the constraints file, where each row stands on the segment itself. */
export function readPlainTables(element: XmlElement): CoConstraintTable[] {
  return childrenAt(element, 'Assertion', 'PlainCoConstraint').map((row) => {
    const selector = {
      description: `\`${required(row, 'KeyPath')}\` is \`${required(row, 'KeyValue')}\``,
      assertion: readAssertion(row)
    }
    const constraints = row.children.map((child) => {
      const {Path = '', Text, ValueSetID} = child.attributes
      const description =
        (Text ?? ValueSetID)
          ? `\`${Path}\` is ${Text ? '' : 'from '}\`${Text ?? ValueSetID}\``
          : textOf(element, 'Description')
      return {description, assertion: readAssertion(child)}
    })
    return {
      segments: [],
      groupBy: [],
      groups: [],
      rows: [{usage: 'O', min: 0, max: Infinity, selectors: [selector], constraints}]
    }
  })
}
