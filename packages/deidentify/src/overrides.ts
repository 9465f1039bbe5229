import {parsePath} from '@rehl7/query'

/** The paths of `keep` and `remove` by their id, such as `PID-11.4`. Where both name one element, it is removed. */
export function readOverrides(keep: readonly string[], remove: readonly string[]): Map<string, 'keep' | 'remove'> {
  const overrides = new Map<string, 'keep' | 'remove'>()
  for (const path of keep) overrides.set(idOf(path), 'keep')
  for (const path of remove) {
    const id = idOf(path)
    if (/^(?:MSH|FHS|BHS)(?:-[12](?!\d).*)?$/.test(id))
      throw new RangeError(`Cannot remove \`${path}\`, without which the rest cannot be read`)
    overrides.set(id, 'remove')
  }
  return overrides
}

function idOf(path: string): string {
  const {groups, segment, field, component, subcomponent} = parsePath(path)
  if (!segment || groups.length > 0 || /\[\d/.test(path)) {
    throw new RangeError(
      `Unexpected path \`${path}\`, expected one without groups or indexes, such as \`ZDS\`, \`MSH-4\` or \`PID-11.4\``
    )
  }
  return field === undefined
    ? segment.name
    : `${segment.name}-${[field, component, subcomponent].filter(Boolean).join('.')}`
}
