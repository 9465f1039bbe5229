import type {RuleSettings} from '@rehl7/lint/internal'

/** Where a piece of text is from. */
export interface Origin {
  /** The line of the input. */
  readonly line: number
  /** What has been taken off it, from the outside in. */
  readonly undone: readonly string[]
  /** Whether its bytes are UTF-8 because of what held it, whatever MSH-18 says. */
  readonly unicode: boolean
  /** Whether it is in an MLLP frame that has no end. */
  readonly inOpenFrame?: boolean
  /** Damage that the settings make a warning. */
  readonly warning?: string
}

/** Takes what a reader finds. All text has one character for each byte. */
export interface Findings {
  message(binary: string, origin: Origin): void
  doubt(reason: string, origin: Origin): void
  /** A cell, a string or decoded text, which may hold messages in any form. */
  inner(binary: string, origin: Origin): void
  /** The most bytes that may be held for one message. */
  readonly maximum: number
  /** Of these, `wrapping` says whether the damage that it reports leaves a message out. */
  readonly rules?: RuleSettings | undefined
}

/** Reads one kind of text in chunks of any size. */
export interface Reader {
  push(binary: string): void
  end(): void
}

export function undoing(origin: Origin, ...steps: string[]): Origin {
  return {...origin, undone: [...origin.undone, ...steps]}
}

export function tooLong({maximum}: Findings): string {
  return `Refused more than ${maximum} bytes in a message; raise the \`messageSize\` limit if that is intended`
}

export function countLines(text: string): number {
  return text.match(/\r\n?|\n/g)?.length ?? 0
}
