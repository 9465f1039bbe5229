import type {ElementPath} from '@rehl7/profile'
import {required} from '../attributes.js'
import {fail, type XmlElement} from '../xml.js'

/** Reads `3[1].2[*]`, or `.` for the context itself. */
export function parseSteps(text: string): ElementPath | undefined {
  if (text.trim() === '.') return []
  const steps = text.split('.').map((step) => /^\s*([1-9]\d*)(?:\[([1-9]\d*|\*)\])?\s*$/.exec(step))
  if (!steps.every((step) => step !== null)) return undefined
  return steps.map(([, position, instance = '1']) => ({
    position: Number(position),
    instance: instance === '*' ? instance : Number(instance)
  }))
}

export function pathOf(element: XmlElement, name = 'Path'): ElementPath {
  const text = required(element, name)
  return (
    parseSteps(text) ?? fail(element, `Unexpected path \`${text}\` in \`${name}\`, expected one such as \`3[1].2[*]\``)
  )
}

export function step(position: number, instance: number | '*' = 1): ElementPath {
  return [{position, instance}]
}
