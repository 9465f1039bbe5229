// A path without `[n]` gives the first segment and repetition. This notices when there were more.

import type {RootContent} from '@rehl7/ast'
import {findSegment} from '@rehl7/ast/internal'
import type {Path} from '@rehl7/query'
import {segmentPathOf} from '@rehl7/query/internal'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import {leaveToMainThread} from '../threads/trial.js'
import {eachAdvice, spansSegments} from './pairings.js'
import {withAllRepetitions, withAllSegments} from './paths.js'
import type {Row} from './rows.js'

/** A wider path that is read beside a column, until it has once given more than the column. */
interface Probe {
  readonly column: number
  readonly path: Path
  readonly widens: 'segment' | 'repetition'
}

export class Omissions {
  private open: readonly Probe[]
  private readonly found: Probe[] = []

  /** With `each`, the row's own segment is the only one that a path of that name can mean. */
  constructor(
    private readonly columns: readonly Path[],
    private readonly each: string | undefined
  ) {
    this.open = columns.flatMap((path, column) => {
      const isOnly = path.groups.length === 0 && [each, 'MSH'].includes(path.segment?.name)
      const segments = isOnly ? undefined : withAllSegments(path)
      const repetitions = withAllRepetitions(path)
      return [
        ...(segments ? [{column, path: segments, widens: 'segment'} as const] : []),
        ...(repetitions ? [{column, path: repetitions, widens: 'repetition'} as const] : [])
      ]
    })
  }

  /** The rows that `read` gives for the columns, from this node. */
  watch(node: RootContent, read: (paths: readonly Path[]) => Row[]): Row[] {
    const {columns} = this
    const probes = this.open.filter((probe) => mayGiveMore(probe, node))
    if (probes.length === 0) return read(columns)
    const rows = read([...columns, ...probes.map(({path}) => path)])
    const found = probes.filter(({column}, index) =>
      rows.some((row) => countOf(row[columns.length + index]) > countOf(row[column]))
    )
    if (found.length > 0) {
      leaveToMainThread()
      this.found.push(...found)
      this.open = this.open.filter((probe) => !found.includes(probe))
    }
    return rows.map((row) => row.slice(0, columns.length))
  }

  /** One line for the whole run, if anything was left out. */
  get notice(): string | undefined {
    const found = this.found.toSorted((a, b) => a.column - b.column)
    const widened = (column: number): Path | undefined =>
      found.find((probe) => probe.column === column && probe.widens === 'segment')?.path
    const spanning = this.columns.map((path, column) => widened(column) ?? path).filter(spansSegments)
    // `[*]` on each of them would pair a result with another patient.
    const needsEach = this.each === undefined && new Set(spanning.map(segmentPathOf)).size > 1
    const remedies = found.map(({path, widens}) =>
      needsEach && widens === 'segment' ? eachAdvice(spanning) : `\`${path.text}\` gives every ${widens}`
    )
    if (remedies.length === 0) return undefined
    return `Only the first of several values was printed: ${[...new Set(remedies)].join(', ')}`
  }
}

/** A path with `[*]` makes a node of every segment, which was a third of the time of `get`. */
function mayGiveMore({path: {groups, segment}, widens}: Probe, node: RootContent): boolean {
  if (node.type !== 'message' || !segment || groups.length > 0 || isEnvelopeName(segment.name)) return true
  return widens === 'repetition' || findSegment(node, segment.name, 2) !== undefined
}

function countOf(values: Row[number] = []): number {
  return values.reduce((count, value) => (value === undefined ? count : count + 1), 0)
}
