import {dialectOf, messagesOf, type Scope, segmentsOf} from '@rehl7/ast'
import {handleOf, type SegmentHandle} from '@rehl7/ast/internal'
import {writeElement} from '@rehl7/syntax'
import {checkOptions, type OptionKeys, withCode} from '@rehl7/syntax/internal'
import {checkBodySegment, checkSegmentName} from './create.js'
import {parsePath} from './path.js'
import {setIdCounts} from './set-ids.js'

/** The options of `renumber`. */
export interface RenumberOptions {
  /**
   * The segments to number, each with those after which its count starts again, such as `{OBX: ['OBR']}`. `*` stands
   * for any other segment. By default, the usual segments with a set id are numbered, such as PID, OBR, OBX and NTE.
   */
  readonly rules?: Readonly<Record<string, readonly string[]>> | undefined
  /** The first number. The default is 1. */
  readonly start?: number | undefined
  /** Where the number goes: a field, or an element such as `'4.1'`. The default is 1. */
  readonly field?: number | string | undefined
}

const keys: OptionKeys<RenumberOptions> = {rules: true, start: true, field: true}

/**
 * Writes set ids, such as OBX-1, so that they count 1, 2, 3. Each message is counted by itself, and no segment moves.
 *
 * @throws {RangeError} When `start` is not a whole number from 0, or a rule does not name a segment.
 * @example
 * ```ts
 * set(tree, 'OBX[2]-1', '7')
 * renumber(tree)
 * getAll(tree, 'OBX[*]-1') // ['1', '2']
 * ```
 */
export function renumber(scope: Scope, options: RenumberOptions = {}): void {
  checkOptions(options, keys)
  const {rules, start = 1, field = 1} = options
  if (!Number.isSafeInteger(start) || start < 0) {
    throw withCode(
      'invalid-option',
      new RangeError(`Unexpected \`${start}\` for \`start\`, expected a whole number from 0`)
    )
  }
  const counters = (rules === undefined ? [...setIdCounts] : Object.entries(rules)).map(([name, resets]) => {
    const {address, segment, many, filtered} = parsePath(`${name}-${field}`)
    if (!address || many || filtered || segment?.name !== name || !Array.isArray(resets)) {
      throw withCode(
        'invalid-option',
        new RangeError(`Unexpected rule for \`${name}-${field}\`, expected one such as \`OBX: ['OBR']\``)
      )
    }
    checkBodySegment(name)
    for (const reset of resets) if (reset !== '*') checkSegmentName(reset)
    return {name, resets, address}
  })
  const changes: [SegmentHandle, string][] = []
  for (const part of scope.type === 'root' ? messagesOf(scope) : [scope]) {
    const dialect = dialectOf(part)
    const segments = segmentsOf(part)
    for (const {name, resets, address} of counters) {
      let next = start
      for (const segment of segments) {
        if (segment.name === name) {
          const handle = handleOf(segment, dialect)
          changes.push([handle, writeElement(handle.text, dialect.delimiters, address, String(next++))])
        } else if (resets.includes(segment.name) || resets.includes('*')) {
          next = start
        }
      }
    }
  }
  for (const [handle, text] of changes) handle.replace(text)
}
