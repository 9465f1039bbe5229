// Which elements of each segment a kind of report accounts for. The others are its `unread`.
import type {Codec, Layout, Reading} from './codec-model.js'
import type {Owner} from './family.js'
import {msh, nte, obr, obrSpecimen, obx, orc, pid, pv1, spm} from './layouts.js'
import type {Data} from './place.js'
import {code, text} from './primitives.js'
import {decline, leave, leaveInFields, partsOf} from './unread.js'
import {leaveInValue, valueKeys} from './values.js'

/** By the name of the segment. */
export type Coverage = Readonly<Record<string, Layout | undefined>>

/** A segment that has been read. */
export interface ReadSegment {
  readonly name: string
  readonly path: string
  readonly text: string
  readonly fields: readonly string[]
  /** What an ORC or OBX gave. */
  values?: Data
  /** That of an ORC or OBR. */
  order?: Owner
}

/** For an element that a report does not hold, but stands for when it has these parts. */
export function implied(...parts: string[]): Codec {
  return {
    ...text,
    leave(encoded, reading, depth, path) {
      for (const [index, part] of partsOf(encoded, reading, depth).entries()) {
        if (part.trim() !== parts[index]) leave(part, reading, `${path}.${index + 1}`)
      }
    }
  }
}

/** The delimiters and the character set have been used to read the rest. */
export const coverage = {
  MSH: {
    ...msh,
    separator: [1, text],
    delimiters: [2, text],
    type: [9, implied('ORU', 'R01', 'ORU_R01')],
    characterSet: [18, text]
  },
  PID: pid,
  PV1: pv1,
  ORC: orc,
  OBR: {...obr, ...obrSpecimen},
  SPM: spm,
  OBX: {...obx, type: [2, code], value: [5, text]},
  NTE: nte
} as const satisfies Coverage

export function leaveInSegment(segment: ReadSegment, kept: Coverage, reading: Reading): void {
  const {name, path, fields, values = {}} = segment
  const layout = kept[name]
  if (!layout) {
    reading.unread.push({hl7Path: path, found: segment.text})
    return
  }
  for (const position of displaced(segment)) decline(reading, path, position)
  leaveInFields(layout, fields, reading, path)
  if (name === 'OBX') leaveInValue(values, fields[4] ?? '', reading, `${path}-5`)
}

/** The fields whose key holds the value of another segment, or that describe a value that is not there. */
function displaced({name, values = {}, order}: ReadSegment): number[] {
  if (name === 'OBX') return valueKeys.some((key) => values[key] !== undefined) ? [] : [2]
  if (name === 'OBR' && order?.members.length) return Object.values(obrSpecimen).map(([position]) => position)
  if (name !== 'ORC') return []
  return Object.entries(orc).flatMap(([key, [position]]) =>
    key in values && JSON.stringify(values[key]) !== JSON.stringify(order?.values[key]) ? position : []
  )
}
