// An ORU as a clinician would read it.
import {type Coded, type Note, type Observation, type Order, type Patient, readReport, valueText} from '@rehl7/oru'
import {get, type Root} from 'rehl7'
import {type Content, element, note, reasonNodes} from './dom.js'

// A deleted or preliminary result must not pass for a final one.
const statuses = new Map([
  ['F', 'Final'],
  ['P', 'Preliminary'],
  ['C', 'Corrected'],
  ['D', 'Deleted'],
  ['W', 'Wrong'],
  ['X', 'No result'],
  ['I', 'Pending'],
  ['R', 'Not verified']
])

export function resultsOf(tree: Root): HTMLElement {
  if (get(tree, 'MSH-9.1')?.trim() !== 'ORU')
    return note('Results are shown for ORU messages. Try the sample “Lab result”.')
  const {patients, notes, problems = []} = readReport(tree)
  const unread = problems.map(({hl7Path, found, expected}) =>
    element(
      'p',
      {class: 'unread'},
      'Could not read ',
      element('code', {}, found.slice(0, 200)),
      ...reasonNodes(` at ${hl7Path}, expected ${expected}.`)
    )
  )
  const body = patients.length > 0 ? patients.flatMap(patientNodes) : [note('This message has no results.')]
  return element('div', {class: 'report'}, ...unread, ...noteNodes(notes), ...body)
}

function nameOf(coded: Coded | null | undefined): string {
  return coded?.text ?? coded?.originalText ?? coded?.alternateText ?? coded?.code ?? coded?.alternateCode ?? ''
}

function statusOf(code: string | null | undefined): string {
  return statuses.get(code ?? '') ?? code ?? ''
}

function details(...items: (string | null | undefined)[]): HTMLElement {
  return element('p', {class: 'quiet'}, items.filter(Boolean).join(' · '))
}

function noteNodes(notes: readonly Note[] = []): HTMLElement[] {
  return notes.map(({text}) => element('p', {class: 'comment'}, text ?? ''))
}

function patientNodes({names, identifiers, birthDate, sex, notes, observations, orders = []}: Patient): Content[] {
  const {given, middle, family} = names?.[0] ?? {}
  return [
    element('h3', {}, [given, middle, family].filter(Boolean).join(' ') || 'Unnamed patient'),
    details(
      birthDate && `Born ${birthDate}`,
      sex && `Sex ${sex}`,
      ...(identifiers ?? []).map((one) => one?.id && `ID ${one.id}`)
    ),
    ...noteNodes(notes),
    table(observations),
    ...orders.flatMap(orderNodes)
  ]
}

function orderNodes({service, observedAt, status, notes, observations, specimens = []}: Order): Content[] {
  return [
    element('h4', {}, nameOf(service) || 'Unnamed order'),
    details(observedAt && `Observed ${observedAt.replace('T', ' ')}`, statusOf(status)),
    ...noteNodes(notes),
    table(observations),
    ...specimens.flatMap((specimen) => [
      details('Specimen', nameOf(specimen.type)),
      ...noteNodes(specimen.notes),
      table(specimen.observations)
    ])
  ]
}

function table(observations: readonly Observation[] = []): Content {
  if (observations.length === 0) return undefined
  const heads = ['Test', 'Result', 'Flag', 'Range', 'Status'].map((text) => element('th', {scope: 'col'}, text))
  const body = element('tbody', {}, ...observations.flatMap((observation) => rows(observation, 0)))
  return element('table', {}, element('thead', {}, element('tr', {}, ...heads)), body)
}

function rows(observation: Observation, level: number): HTMLElement[] {
  const {code, units, range, flags, status, raw, notes, modifiers = []} = observation
  const flagged = flags?.some((flag) => flag && flag !== 'N')
  const withdrawn = status === 'D' || status === 'W'
  const value = element(withdrawn ? 's' : 'span', {}, valueText(observation))
  return [
    element(
      'tr',
      {class: flagged ? 'flagged' : undefined},
      element('th', {scope: 'row', style: `--level: ${level}`}, nameOf(code)),
      element(
        'td',
        {class: 'result'},
        value,
        element('span', {class: 'quiet'}, ` ${units?.code ?? nameOf(units)}`),
        raw?.malformed && element('span', {class: 'quiet'}, ' (malformed)')
      ),
      element('td', {class: 'flag'}, flags?.filter(Boolean).join(', ')),
      element('td', {class: 'range'}, typeof range === 'string' && range),
      element('td', {}, statusOf(status))
    ),
    ...noteNodes(notes).map((comment) => element('tr', {class: 'noted'}, element('td', {colspan: '5'}, comment))),
    ...modifiers.flatMap((modifier) => rows(modifier, level + 1))
  ]
}
