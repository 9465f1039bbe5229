// The messages that a search finds, and the dead letters.
import type {Label, MessageRow, SearchResult} from '@rehl7/channel/internal'
import {type Content, element, note} from '../page/dom.js'
import {call, type Fields} from './calls.js'
import {badge, button, localTime, type Slot, warning} from './parts.js'
import {table} from './table.js'

type Open = (id: string) => void

export function outcomesOf({outcome, routes, mixed}: Pick<MessageRow, 'outcome' | 'routes' | 'mixed'>): HTMLElement[] {
  const all = Object.entries(routes).flatMap(([route, word]) => {
    if (word !== 'mixed') return [badge(word, route)]
    const counts = Object.entries(mixed[route] ?? {})
    const total = counts.reduce((sum, [, count]) => sum + count, 0)
    return counts.map(([each, count]) => badge(each, route, ` ${count} of ${total}`))
  })
  return outcome === 'stored' && all.length > 0 ? all : [badge(outcome), ...all]
}

function patientOf({patient, patients}: Pick<Label, 'patient' | 'patients'>): Content {
  if (patients.length < 2) return patient
  return element('span', {title: patients.join(', ')}, `${patient} (+${patients.length - 1})`)
}

function opener(at: string, id: string, open: Open): HTMLElement {
  const node = button(localTime(at), () => {
    for (const other of node.closest('table')?.querySelectorAll('[aria-current]') ?? []) other.ariaCurrent = null
    node.ariaCurrent = 'true'
    open(id)
  })
  node.className = 'opener'
  return node
}

/** "Not found" must not be read as "never came". */
function limitsOf({keptSince, gaps, warnings}: SearchResult): Content[] {
  return [
    ...warnings.map((text) => warning(text)),
    ...gaps.map(({from, to}) =>
      warning(`Records may be missing from ${localTime(from)} ${to ? `to ${localTime(to)}` : 'on'}.`)
    ),
    keptSince && note(`The history knows nothing before ${localTime(keptSince)}.`)
  ]
}

function turnPage(text: string, list: HTMLElement, show: () => Promise<void>): HTMLElement {
  const press = (): Promise<void> => {
    list.focus()
    return show()
  }
  return element('p', {class: 'actions'}, button(text, press))
}

export function listMessages(slot: Slot, search: Fields, open: Open): Promise<void> {
  return slot.load(async () => {
    const result = await call('search', search)
    const {next} = result
    const rows = result.rows.map((row) => [
      opener(row.receivedAt, row.id, open),
      row.controlId,
      row.type,
      patientOf(row),
      [...outcomesOf(row), row.resendOf && badge('resend'), row.correctionOf && badge('correction')]
    ])
    return [
      rows.length > 0
        ? table('Messages', ['Received', 'Control id', 'Type', 'Patient', 'Outcome'], rows)
        : note('No message was found.'),
      next && turnPage('Older messages', slot.root, () => listMessages(slot, {...search, before: next}, open)),
      ...limitsOf(result)
    ]
  })
}

export function listLetters(slot: Slot, fields: Fields, open: Open): Promise<void> {
  return slot.load(async () => {
    const {rows: letters, next} = await call('letters', fields)
    if (letters.length === 0) return [note('There are no dead letters.')]
    const rows = letters.map(({id, failedAt, controlId, type, patient, patients, cause, route}) => [
      opener(failedAt, id, open),
      controlId,
      type,
      patientOf({patient, patients}),
      badge(cause, route)
    ])
    return [
      table('Dead letters', ['Failed', 'Control id', 'Type', 'Patient', 'Cause'], rows),
      next && turnPage('Later dead letters', slot.root, () => listLetters(slot, {...fields, after: next}, open))
    ]
  })
}
