// A visit is written as an ordinary report. When that refuses a value, the error must name the visit's own key.
import type {Place} from '../place.js'

export class Origins {
  private readonly sources = new Map<string, {path: string; whole: boolean}>()

  /** What is written at a path of the ordinary report comes from this place, with the same keys below it. */
  add(written: string, {path}: Place): void {
    this.sources.set(written, {path, whole: false})
  }

  /** The same, for a single value that is written as an object. */
  addValue(written: string, {path}: Place): void {
    this.sources.set(written, {path, whole: true})
  }

  /** The path in the visit, by the longest start of this one that is known. */
  readonly of = (written: string): string => {
    for (const {index} of [...written.matchAll(/[.[]|$/g)].reverse()) {
      const source = this.sources.get(written.slice(0, index))
      if (source) return source.whole ? source.path : source.path + written.slice(index)
    }
    return written
  }
}
