// One message or dead letter, and what can be done with it.
import type {Label} from '@rehl7/channel/internal'
import {byId, type Content, element, note} from '../page/dom.js'
import {connectTabs, markTab} from '../page/tabs.js'
import {type Body, call, type Letter, type Trace} from './calls.js'
import {confirmAction} from './confirmation.js'
import {differencesOf, fieldsOf, textOf} from './content.js'
import {outcomesOf} from './lists.js'
import {announce, badge, button, fault, localTime, Slot, warning} from './parts.js'
import type {State} from './state.js'
import {reasonsOf, wayOf} from './way.js'

type Views = Record<string, () => HTMLElement>

export class MessagePanel {
  private readonly slot = new Slot(byId('message'))

  /** `changed` hears of each action that was done. */
  constructor(
    private readonly state: State,
    private readonly changed: () => void
  ) {}

  clear(): void {
    this.slot.set(note('Choose a message to see its whole way. Each view goes to the audit log.'))
  }

  showMessage(id: string): Promise<void> {
    const {channel, routes} = this.state
    return this.load(async () => {
      const trace = await call('show', {channel, id})
      const {received} = trace
      const targets = routes.length > 1 ? [...routes, undefined] : routes
      const resends = targets.map((route) =>
        button(`Resend to ${route ?? 'all routes'}`, () => this.resend(channel, trace, route))
      )
      const letters = trace.deadLetters.map((letter) =>
        button(`Dead letter of ${letter.route}`, () => this.showLetter(letter.id))
      )
      const refresh = button('Refresh', () => this.showMessage(id))
      return [
        headOf(trace, outcomesOf(trace), [...(received ? resends : []), ...letters, refresh]),
        !received && warning('The history does not hold this message as it was received.'),
        tabsOf({
          Way: () => wayOf(trace, (other) => this.showMessage(other)),
          ...(received && bodyViews(received, 'Received')),
          ...sentViews(trace)
        })
      ]
    })
  }

  showLetter(id: string): Promise<void> {
    const {channel} = this.state
    return this.load(async () => {
      const letter = await call('letter', {channel, id})
      const {entry, attempts, failedAt} = letter
      const actions = [
        button('Replay', () => this.settle(channel, letter, 'replay')),
        button('Discard', () => this.settle(channel, letter, 'discard')),
        button('Whole way', () => this.showMessage(entry.id))
      ]
      const summary = element('p', {class: 'quiet'}, `Given up at ${localTime(failedAt)}, on attempt ${attempts}.`)
      return [
        headOf(letter, [badge(letter.cause, letter.route)], actions),
        tabsOf({
          Reasons: () => element('div', {class: 'padded'}, summary, ...reasonsOf(letter.reasons)),
          ...bodyViews(entry, 'Text')
        })
      ]
    })
  }

  private async load(make: () => Promise<Content[]>): Promise<void> {
    this.slot.root.focus({preventScroll: true})
    await this.slot.load(make)
    this.slot.root.scrollIntoView({block: 'nearest'})
  }

  private async resend(channel: string, trace: Trace, route: string | undefined): Promise<void> {
    let target = route ?? 'all routes'
    const done = await confirmAction({
      title: `Resend to ${target}?`,
      text: `${nameOf(trace)} goes through the steps of ${channel} again. A destination that has it already gets it twice, and after any later message about the same patient.`,
      verb: 'Resend',
      act: async () => {
        target = (await call('resend', {channel, id: trace.id, route})).route ?? target
      }
    })
    if (!done) return
    announce(`Queued the message again for ${target}.`)
    this.changed()
    await this.showMessage(trace.id)
  }

  private async settle(channel: string, letter: Letter, action: 'replay' | 'discard'): Promise<void> {
    const [verb, fate, outcome] =
      action === 'replay'
        ? ['Replay', `goes to the end of ${letter.route}, and is tried again`, 'Queued the dead letter again.']
        : [
            'Discard',
            `is deleted from ${letter.route} undelivered. This cannot be undone`,
            'Discarded the dead letter.'
          ]
    const done = await confirmAction({
      title: `${verb} this dead letter?`,
      text: `${nameOf(letter)} ${fate}.`,
      verb,
      act: () => call(action, {channel, id: letter.id})
    })
    if (!done) return
    announce(outcome)
    this.clear()
    this.changed()
    byId('list').focus()
  }
}

function nameOf({type, controlId, patients}: Label): string {
  return [type ?? 'The message', controlId, patients.length > 0 && `of patient ${patients.join(', ')}`]
    .filter(Boolean)
    .join(' ')
}

function headOf(message: Label & {readonly id: string}, outcomes: Content[], actions: Content[]): HTMLElement {
  const {type, controlId, patients, id} = message
  return element(
    'div',
    {class: 'padded'},
    element('h3', {}, [type ?? 'Message', controlId].filter(Boolean).join(' · '), ' ', ...outcomes),
    element('p', {class: 'quiet'}, patients.length > 0 && `Patient ${patients.join(', ')} · `, element('code', {}, id)),
    element('p', {class: 'actions'}, ...actions)
  )
}

function wholeText(body: Body): HTMLElement {
  const notice =
    body.cut && warning('This is only the start of the message. The command rehl7 messages show prints all of it.')
  return element('div', {}, notice, textOf(body))
}

function bodyViews(body: Body, name: string): Views {
  return {...(body.format === 'hl7' && !body.cut && {Fields: () => fieldsOf(body)}), [name]: () => wholeText(body)}
}

/** What each route last sent, of each part. */
function sentViews({id, received, attempts}: Trace): Views {
  const last = new Map<string, Body>()
  for (const {route, part, sent} of attempts) if (sent) last.set(part === id ? route : `${route}, part ${part}`, sent)
  if (last.size === 0) return {}
  const each = (show: (sent: Body) => HTMLElement) => (): HTMLElement =>
    element('div', {}, ...[...last].flatMap(([name, sent]) => [element('h4', {}, `To ${name}`), show(sent)]))
  return {Sent: each(wholeText), ...(received && {Changes: each((sent) => differencesOf(received, sent))})}
}

function tabsOf(views: Views): HTMLElement {
  const panel = element('div', {id: 'view', role: 'tabpanel', tabindex: '0'})
  const tabs = Object.keys(views).map((name) =>
    element('button', {type: 'button', role: 'tab', id: `tab-${name}`, 'aria-controls': 'view'}, name)
  )
  const open = (tab: HTMLElement): void => {
    markTab(tabs, tab)
    panel.setAttribute('aria-labelledby', tab.id)
    try {
      panel.replaceChildren(views[tab.textContent ?? '']?.() ?? '')
    } catch (error) {
      panel.replaceChildren(fault(error))
    }
  }
  connectTabs(tabs, open)
  open(tabs[0] as HTMLElement)
  return element('div', {}, element('div', {class: 'bar', role: 'tablist', 'aria-label': 'Views'}, ...tabs), panel)
}
