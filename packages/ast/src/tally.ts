import type {Delimiters} from '@rehl7/syntax'
import type {PartName} from '@rehl7/syntax/internal'

/** What came before a place in a file, which is all that one part needs to know of the others. */
export interface Tally {
  readonly messages: number
  /** Batches since the last FHS. */
  readonly batches: number
  /** Messages in the current batch. */
  readonly batchMessages: number
  /** An FHS has no FTS yet. */
  readonly inFile: boolean
  /** A BHS has no BTS yet. */
  readonly inBatch: boolean
  /** Those of the last FHS or BHS. */
  readonly delimiters?: Delimiters
}

export const emptyTally: Tally = {messages: 0, batches: 0, batchMessages: 0, inFile: false, inBatch: false}

/** The tally after one more header or trailer. */
export function countPart(tally: Tally, name: PartName): Tally {
  // BHS and BTS are optional, so a message outside any batch starts one.
  const batches = tally.batches + (tally.inBatch || tally.batchMessages > 0 ? 0 : 1)
  switch (name) {
    case 'MSH': {
      // Spelled out, since it runs for every message and a spread takes ten times as long.
      const {messages, batchMessages, inFile, inBatch, delimiters} = tally
      return {messages: messages + 1, batches, batchMessages: batchMessages + 1, inFile, inBatch, delimiters}
    }
    case 'BHS':
      return {...tally, batches: tally.batches + 1, batchMessages: 0, inBatch: true}
    case 'BTS':
      return {...tally, batches, batchMessages: 0, inBatch: false}
    default:
      return {...tally, batches: 0, batchMessages: 0, inFile: name === 'FHS', inBatch: false}
  }
}
