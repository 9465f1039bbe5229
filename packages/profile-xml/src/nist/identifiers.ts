import type {Assertion, ElementPath, MessageDefinition, Profile} from '@rehl7/profile'

/** The values that a message definition's own rules ask for in MSH-21.1 and MSH-21.3, by which a message can name it. */
export function identifiersOf(
  message: MessageDefinition,
  {segments, datatypes}: Pick<Profile, 'segments' | 'datatypes'>
): string[] {
  const [first] = message.children
  const header = first?.kind === 'segment' ? segments[first.segment ?? first.name] : undefined
  const type = datatypes[header?.fields[20]?.datatype ?? '']
  const asked = [
    [message.rules, []],
    [header?.rules, [1]],
    [type?.rules, [1, 21]]
  ] as const
  return [
    ...asked.flatMap(([rules, above]) =>
      (rules?.statements ?? []).flatMap(({assertion}) => valuesIn(assertion, above))
    ),
    ...[0, 2].flatMap((index) => type?.components[index]?.constant ?? [])
  ]
}

function valuesIn(assertion: Assertion, above: readonly number[]): readonly string[] {
  const below = (path: ElementPath): number[] => [...above, ...path.map(({position}) => position)]
  switch (assertion.kind) {
    case 'text':
      return /^1\.21\.[13]$/.test(below(assertion.path).join('.')) ? assertion.values : []
    case 'within':
      return valuesIn(assertion.assertion, below(assertion.path))
    case 'all':
    case 'any':
    case 'xor':
      return assertion.assertions.flatMap((inner) => valuesIn(inner, above))
    default:
      return []
  }
}
