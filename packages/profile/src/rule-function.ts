import type {Message, Segment} from '@rehl7/ast'

/** The occurrence of a message, group, segment or datatype that a custom rule is asked about. */
export interface RuleSubject {
  readonly message: Message
  /** The segments in it, or the one that it is in. */
  readonly segments: readonly Segment[]
  /** Its path in the message, such as `OBX[2]-5[1]`; for a group or the message, that of its first segment. */
  readonly path: string
  /** Its decoded text, when it is a field or a part of one. */
  readonly value: string | undefined
  /**
   * Reads decoded text. In a field or a part of one, the path is relative: `2`, `4.1`. Elsewhere it is one such as
   * `OBX[2]-3.1`, and counts within `segments`.
   */
  get(path: string): string | undefined
}

/** What is wrong, and where: a path in the message, or one of the subject's segments. */
export interface RuleFailure {
  readonly reason: string
  readonly at?: string | Segment
}

/** `true` or nothing passes. `false` fails with the statement's description, and a string with that reason. */
export type RuleFunction = (subject: RuleSubject) => boolean | undefined | string | RuleFailure | readonly RuleFailure[]
