// A layout as lists, made once. `readFields` and `writeParts` took a tenth of a report's time while each made its own.
import type {Codec, Layout} from './codec-model.js'

export interface Entry {
  readonly key: string
  readonly position: number
  readonly codec: Codec
}

export interface LayoutIndex {
  readonly entries: readonly Entry[]
  /** Each at its position less one. */
  readonly codecs: readonly (Codec | undefined)[]
}

const indexes = new WeakMap<Layout, LayoutIndex>()

export function indexOf(layout: Layout): LayoutIndex {
  let index = indexes.get(layout)
  if (!index) {
    const entries = Object.entries(layout).map(([key, [position, codec]]) => ({key, position, codec}))
    const codecs: Codec[] = []
    for (const {position, codec} of entries) codecs[position - 1] = codec
    index = {entries, codecs}
    indexes.set(layout, index)
  }
  return index
}
