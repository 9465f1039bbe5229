// Columns with `[*]` are laid side by side by position, which says nothing of what belongs together.
import type {Path} from '@rehl7/query'
import {segmentPathOf} from '@rehl7/query/internal'
import {leaveToMainThread} from '../threads/trial.js'
import type {Row} from './rows.js'

/** Whether the path can lead to several segments, and not only to the repetitions in one. */
export function spansSegments({groups, segment}: Path): boolean {
  return [...groups, segment].some((step) => step?.index === '*')
}

/** The `--each` that keeps these columns together. People write what is shared first, and mostly want results. */
export function eachAdvice(paths: readonly Path[]): string {
  const names = paths.map(({segment}) => segment?.name)
  const name = names.includes('OBX') ? 'OBX' : (names.findLast((each) => each !== 'PID') ?? 'PID')
  return `\`--each ${name}\` gives a row for each ${name}, with the values that belong to it`
}

/** Notices the first row in which two such columns do not go in step. */
export class Pairings {
  private readonly pairs: (readonly [number, number])[]
  /** One line for the whole run. */
  notice: string | undefined

  constructor(private readonly columns: readonly Path[]) {
    const many = columns.flatMap(({many}, index) => (many ? index : []))
    this.pairs = many.flatMap((a) => many.filter((b) => b > a).map((b) => [a, b] as const))
  }

  see(row: Row): void {
    if (this.notice) return
    for (const pair of this.pairs) {
      const [a, b] = pair.map((index) => this.columns[index]) as [Path, Path]
      const [first, second] = pair.map((index) => row[index]?.length ?? 0) as [number, number]
      if (first === 0 || second === 0 || first + second === 2) continue
      // In the same segments, only a field that repeats puts them out of step.
      if (segmentPathOf(a) === segmentPathOf(b) && (first === second || !spansSegments(a))) continue
      leaveToMainThread()
      const spanning = this.columns.filter(spansSegments)
      const advice = eachAdvice(spanning.length > 0 ? spanning : [a, b])
      this.notice = `Values of \`${a.text}\` and \`${b.text}\` that stand side by side may not belong together: ${advice}`
      return
    }
  }
}
