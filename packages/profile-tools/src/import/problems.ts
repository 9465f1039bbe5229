export interface Place {
  readonly file?: string | undefined
  readonly line: number
}

export interface ImportProblem {
  readonly file?: string | undefined
  readonly line: number
  /** An error is a row that is missing from the profile. A warning is something left out that needs your judgement. */
  readonly severity: 'error' | 'warning'
  readonly reason: string
}

/** Thrown for a cell that cannot be read. */
export class RowError extends Error {}

export class Problems {
  readonly list: ImportProblem[] = []

  error(place: Place, reason: string): void {
    this.add(place, 'error', reason)
  }

  warn(place: Place, reason: string): void {
    this.add(place, 'warning', reason)
  }

  private add({file, line}: Place, severity: ImportProblem['severity'], reason: string): void {
    this.list.push({...(file !== undefined && {file}), line, severity, reason})
  }

  /** Reads each row, and reports those that cannot be read. */
  each<Row extends Place>(rows: readonly Row[], read: (row: Row) => void): void {
    for (const row of rows) {
      try {
        read(row)
      } catch (error) {
        if (!(error instanceof RowError)) throw error
        this.error(row, error.message)
      }
    }
  }
}
