import {parsePath} from '@rehl7/query'
import type {Draft} from './draft.js'
import type {KeyPath} from './key-path.js'

/** A path into definitions, where the paths of `@rehl7/query` lead into one message. */
export interface Reference {
  readonly text: string
  /** Groups, and last the segment or group that is meant. Empty for a datatype. */
  readonly names: readonly string[]
  /** It starts with `/`, and so names each step from the message down. */
  readonly exact: boolean
  /** In an exact path, which of the members of one name the last step is. */
  readonly nth: number | undefined
  /** The last name, or the datatype. */
  readonly head: string
  /** Field, component and subcomponent, or those of a datatype. */
  readonly positions: readonly number[]
  readonly repetition: number | undefined
}

export function readReference(draft: Draft, text: string, at: KeyPath): Reference {
  const [, head = '', parts = ''] = /^([A-Za-z][\w-]*)((?:\.[1-9]\d*){0,2})$/.exec(text) ?? []
  // A few names, such as CSU, are both a segment and a datatype. There, only a dot means the datatype.
  if (draft.datatypesCalled(head).length > 0 && (parts !== '' || draft.segmentsCalled(head).length === 0)) {
    return {
      text,
      names: [],
      exact: false,
      nth: undefined,
      head,
      positions: parts.split('.').slice(1).map(Number),
      repetition: undefined
    }
  }
  if (parts !== '' && !/^[A-Z][A-Z\d]{2}(-\d+)?$/.test(head)) draft.datatype(head, at)
  const exact = text[0] === '/'
  const path = parse(exact ? text.slice(1) : text, at)
  const steps = path.segment ? [...path.groups, path.segment] : path.groups
  const numbered = text.split('/').map((step) => /^\w+\[\d/.test(step))
  if (numbered.slice(0, exact ? -1 : undefined).includes(true)) {
    throw at.error(`Unexpected occurrence number in \`${text}\`, expected a path that stands for every occurrence`)
  }
  const last = steps.at(-1) as (typeof steps)[number]
  return {
    text,
    names: steps.map(({name}) => name),
    exact,
    nth: numbered.at(-1) ? (last.index as number) : undefined,
    head: last.name,
    positions: [path.field, path.component, path.subcomponent].filter((position) => position !== undefined),
    repetition: path.repetition === '*' ? undefined : path.repetition
  }
}

function parse(text: string, at: KeyPath): ReturnType<typeof parsePath> {
  try {
    return parsePath(text)
  } catch {
    throw at.error(
      `Unexpected path \`${text}\`, expected one such as \`PID-3.4\`, \`CX.4\`, \`OBX\` or \`ORDER_OBSERVATION/OBX-5\``
    )
  }
}
