// The answers to the server's own requests. A client needs these types, and none of the server's library.
import type {Range} from 'vscode-languageserver-textdocument'

/** The answer to `rehl7/pathAt`. */
export interface PathAtResult {
  readonly path: string
  readonly names: readonly string[]
}

/** One of the answers to `rehl7/fields`. */
export interface FieldEntry {
  readonly path: string
  readonly name?: string | undefined
  readonly value?: string | undefined
  readonly range: Range
}
