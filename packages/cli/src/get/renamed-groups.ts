// Without `--each`, a column is read as `get` of the library reads it: by the names of the message's own version.
import type {Message} from '@rehl7/ast'
import {chooseDefinition, type DefinitionOptions} from '@rehl7/group'
import {counterpartOf} from '@rehl7/group/internal'
import type {Path} from '@rehl7/query'
import type {Warning} from '../warnings.js'

/** A warning for each path that finds nothing because this version has another name for one of its groups. */
export function renamedGroupsIn(message: Message, paths: readonly Path[], options: DefinitionOptions): Warning[] {
  if (paths.length === 0) return []
  const {definition} = chooseDefinition(message, options)
  return paths.flatMap(({text, groups}) =>
    groups.flatMap(({name}) => {
      const own = counterpartOf(definition, name)?.name
      if (!own) return []
      const reason = `\`${text}\` finds nothing, since this version has \`${own}\` in place of \`${name}\`; \`--each ${name}\` finds both`
      return {line: message.position?.start.line ?? 1, reason, hasRemedy: true}
    })
  )
}
