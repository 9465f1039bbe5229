import type {Usage} from '@rehl7/profile'
import {type Correction, forVersion, misapplied} from './corrections.js'
import type {Composites, DraftComposite, DraftElement} from './draft.js'

/** Corrects segments and their fields (`OBX`, `OBX-2`), or datatypes and their components (`TS`, `TS.1`). */
export function correctElements(composites: Composites, corrections: readonly Correction[], version: string): void {
  for (const correction of forVersion(corrections, version)) {
    const [id = '', first, last = first] = correction.subject.split(/\.\.|[-.]/)
    const composite = composites.get(id)
    if (first === undefined) {
      correctComposite(composites, correction, version)
    } else if (!composite || Number(first) > composite.elements.length + 1) {
      throw misapplied(correction, version, 'no such element')
    } else {
      for (let position = Number(first); position <= Number(last); position++) {
        correctElement(composite, position, correction, version)
      }
    }
  }
}

function correctComposite(composites: Composites, correction: Correction, version: string): void {
  const {subject, text} = correction
  const description = /^"(.+)"$/.exec(text)?.[1]
  if (!description) throw misapplied(correction, version, 'expected a "title"')
  composites.set(subject, {elements: [], ...composites.get(subject), description})
}

function correctElement(composite: DraftComposite, position: number, correction: Correction, version: string): void {
  const element = composite.elements[position - 1] ?? {name: '', datatype: '', usage: 'O', max: 1}
  for (const word of correction.text.match(/"[^"]*"|\S+/g) ?? []) {
    const change = readAttribute(word)
    if (!change) throw misapplied(correction, version, `unexpected \`${word}\``)
    Object.assign(element, change)
  }
  if (!element.name || !element.datatype) throw misapplied(correction, version, 'expected a "name" and a datatype')
  composite.elements[position - 1] = element
}

function readAttribute(word: string): Partial<DraftElement> | undefined {
  const [key, value] = word.split('=')
  if (word.startsWith('"')) return {name: word.slice(1, -1)}
  if (/^[ROCBWX]$/.test(word)) return {usage: word as Usage}
  if (/^(?:[A-Z]\w+|varies)$/.test(word)) return {datatype: word}
  if (key === 'max') return {max: value === '*' ? Infinity : Number(value)}
  if (key === 'length') return {maxLength: value === 'none' ? undefined : Number(value)}
  if (key === 'table' || key === 'item') return {[key]: value === 'none' ? undefined : value}
  return undefined
}
