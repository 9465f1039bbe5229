// The rows that `get` prints and `count` counts, with what both say of values that a row leaves out.

import type {RootContent, Segment} from '@rehl7/ast'
import {checkGroupNames} from '@rehl7/edit/internal'
import {type Path, parsePath} from '@rehl7/query'
import {isEnvelopeName} from '@rehl7/syntax/internal'
import type {Exit} from '../commands.js'
import type {Input} from '../inputs.js'
import {printable, tell} from '../output.js'
import {type ReadOptions, TreeReader} from '../read.js'
import {definitionOptions, type Flags, Settings} from '../settings.js'
import {watchSegments} from '../unknown-segments.js'
import {cutsIn} from './cut-values.js'
import {headersAfter} from './headers.js'
import {Omissions} from './omissions.js'
import {Pairings} from './pairings.js'
import {onlyStep} from './paths.js'
import {renamedGroupsIn} from './renamed-groups.js'
import {type Row, rowOf, rowsOfEach} from './rows.js'
import type {TableFlags} from './tables.js'

export interface RowFlags extends Flags, TableFlags {
  readonly iso?: boolean
}

interface RowSource {
  /** Throws for a bad configuration of this input. */
  check(name: string | undefined): Promise<void>
  /** `rowsOf` takes the nodes of the input in their order. */
  open(input: Input): Promise<{options: ReadOptions; reader: TreeReader; rowsOf(node: RootContent): Row[]}>
  /** `done` says what became of the values. */
  end(done: 'printed' | 'counted'): void
}

/** Only the main thread sees the envelope. */
export function needsEnvelope(paths: readonly Path[]): boolean {
  return paths.some(({segment}) => isEnvelopeName(segment?.name))
}

interface Layout {
  /** There is a row for each segment that the paths name, and none for a message. */
  readonly onlyEnvelope?: boolean
  /** The values of a path with `[*]` stay in a list of their own, and are not laid beside those of another. */
  readonly keepsLists?: boolean
}

export async function createRowSource(
  paths: readonly Path[],
  flags: RowFlags,
  exit: Exit,
  {onlyEnvelope, keepsLists}: Layout = {}
): Promise<RowSource> {
  const {each} = flags
  const step = each === undefined ? undefined : onlyStep(each)
  const settings = new Settings(flags)
  const omissions = new Omissions(paths, step?.name)
  const pairings = new Pairings(keepsLists ? [] : paths)
  const given = [...paths, ...(each === undefined ? [] : [parsePath(each)])]
  const named = given.filter(({groups}) => groups.length > 0)
  const segments = watchSegments(given)
  const times = flags.iso ? new (await import('./iso-times.js')).IsoTimes(paths) : undefined
  return {
    check: async (name) => void definitionOptions(await settings.linterFor(name)),
    async open(input) {
      const {name} = input
      const definitions = definitionOptions(await settings.linterFor(name))
      const rowTest = step && (await flags.where?.rowTestFor(step.name, name, definitions))
      const options = await (step ? settings.readingAll : settings.reading)(input)
      const reader = new TreeReader(name, options, exit, rowTest && ((message) => rowTest(message).size > 0))
      let headers: Segment[] = []
      const rowsOf = (node: RootContent): Row[] => {
        headers = headersAfter(node, headers)
        const message = node.type === 'message' ? node : undefined
        const id = node.type === 'segment' ? node.name : ''
        if (onlyEnvelope ? !paths.some(({segment}) => segment?.name === id) : !message) return []
        const only = message && rowTest?.(message)
        if (only?.size === 0) return []
        const above = onlyEnvelope ? [] : headers
        if (message) {
          for (const path of named) checkGroupNames(message, path, definitions)
          if (!step) for (const each of renamedGroupsIn(message, named, definitions)) reader.warnings.add(each)
          segments.see(message, definitions)
          if (paths.length > 0) for (const cut of cutsIn(message, paths)) reader.warnings.add(cut)
        }
        const read = times?.readerFor(node, name, definitions)
        const rows = omissions.watch(node, (wanted) =>
          step && message
            ? rowsOfEach(step, message, above, wanted, definitions, read, only)
            : [rowOf(node, above, wanted, definitions, read)]
        )
        for (const row of rows) pairings.see(row)
        if (node.decoding?.lossy && rows.flat(2).some((value) => value?.includes('\ufffd'))) exit(1)
        return rows
      }
      return {options, reader, rowsOf}
    },
    end(done) {
      const {notice} = omissions
      if (notice) tell(printable(notice.replace('printed', done)))
      if (pairings.notice) tell(printable(pairings.notice))
      for (const line of times?.notices ?? []) tell(printable(line))
      segments.tell()
    }
  }
}
