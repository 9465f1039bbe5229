// The report for a sender: one page that loads nothing and runs nothing.
import type {RuleDefinition, Severity} from '@rehl7/lint'
import {builtInRules} from 'rehl7/internal'
import {byWeight} from '../summary.js'
import type {Digest, Example, Kind, Sender} from './digest.js'
import {html, type Markup} from './markup.js'
import {style} from './style.js'
import {titleOf} from './wording.js'

const mostBars = 20
const mostKinds = 100
const mostRows = 10

const labels = {error: 'Error', warning: 'Warning', info: 'Note'}

interface Run {
  readonly totals: Readonly<Record<Severity, number>>
  readonly messages: number
  /** What could not be checked. */
  readonly failures: readonly string[]
  readonly own: ReadonlyMap<string, RuleDefinition>
  readonly demands: ReadonlyMap<string, string | undefined>
  /** The paths of `--by`, if any. */
  readonly by: readonly string[]
  /** Leave out all that could tell of a patient. */
  readonly summary: boolean
  readonly baseline: boolean
}

export function pageOf(digest: Digest, run: Run): string {
  const kinds = [...digest.kinds.values()].sort(byWeight)
  const rest = kinds.slice(mostKinds)
  const against = [...digest.checkedAgainst].sort().join(', ')
  const notice = run.summary
    ? 'Of the messages, this report shows only fields of the header, such as senders and control ids.'
    : 'This report quotes messages, so it may hold patient data.'
  const findings = html`<h2>Findings by kind</h2>
${chart(kinds)}
${senders(digest, run)}
<h2>Each kind</h2>
${kinds.slice(0, mostKinds).map((kind, at) => section(kind, at + 1, run))}
${rest.length > 0 && html`<p id="rest">Left out: ${counted(rest.length, 'more kind')}, with ${counted(sum(rest, 'count'), 'finding')}.</p>`}`
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>HL7 message report</title>
${style}
</head>
<body>
<main>
<h1>HL7 message report</h1>
<p class="quiet">${against && `Checked against ${against}. `}${notice}</p>
${verdict(digest, kinds, run)}
${kinds.length > 0 ? findings : senders(digest, run)}
</main>
</body>
</html>
`.source
}

function verdict(
  {failed}: Digest,
  kinds: readonly Kind[],
  {totals, messages, failures, summary, baseline}: Run
): Markup {
  const {error, warning, info} = totals
  const all = counted(messages, 'message')
  const [tone, heading] =
    failed > 0
      ? ['error', `Failed: ${number(failed)} of ${all} ${failed === 1 ? 'has' : 'have'} errors`]
      : error > 0
        ? ['error', 'Failed: the input has errors']
        : failures.length > 0 || messages === 0
          ? ['warning', `Incomplete: ${all} checked, without errors`]
          : ['passed', `Passed: no errors in ${all}`]
  return html`<section id="verdict" class="${tone}">
<h2>${heading}</h2>
<p>${counted(error, 'error')}, ${counted(warning, 'warning')} and ${counted(info, 'note')}.${kinds.length > 0 && ' Errors must be mended, warnings deserve a look, and notes are for information.'}</p>
${kinds.some(({rule}) => rule === 'not-checked') && html`<p>Some rules of the guide could not be run, so the messages may have other faults.</p>`}
${baseline && html`<p>Kinds of finding that were recorded as known are left out.</p>`}
${failures.length > 0 && html`<p>${counted(failures.length, 'input')} could not be checked.</p>`}
${!summary && failures.slice(0, mostRows).map((failure) => html`<p class="quiet">${cut(failure, 400)}</p>`)}
</section>`
}

function chart(kinds: readonly Kind[]): Markup {
  const shown = kinds.slice(0, mostBars)
  const most = Math.max(...shown.map(({count}) => count))
  const bars = shown.map(
    (kind, at) => html`<tr class="${kind.severity}"><td class="severity">${labels[kind.severity]}</td>
<td><a href="#kind-${at + 1}">${titleOf(kind)}${kind.statement && ` [${kind.statement}]`}</a></td><td class="number">${number(kind.count)}</td>
<td class="track" aria-hidden="true"><div class="bar" style="width: ${((kind.count / most) * 100).toFixed(1)}%"></div></td></tr>
`
  )
  return html`<table id="chart">
<thead><tr><th>Severity</th><th>Kind</th><th class="number">Findings</th><td aria-hidden="true"></td></tr></thead>
<tbody>${bars}</tbody>
</table>
${kinds.length > mostBars && html`<p class="quiet">The chart shows the first ${mostBars} of ${number(kinds.length)} kinds.</p>`}`
}

function senders(digest: Digest, run: Run): Markup {
  const rows = [...digest.senders.values()]
    .sort((a, b) => b.failed - a.failed || b.messages - a.messages)
    .map((sender) => ({sender, first: sender.messages, second: sender.failed}))
  return html`${rows.length > 0 && html`<section id="senders"><h2>Messages by ${run.by.join(', ') || 'sender'}</h2>${tableBySender(rows, ['Messages', 'With errors'], run)}</section>`}`
}

function section(kind: Kind, nth: number, run: Run): Markup {
  const {rule, severity, count, messages, statement} = kind
  const demand = statement && run.demands.get(statement)
  const meaning = demand ? cut(demand, 600) : (run.own.get(rule) ?? builtInRules.find(({id}) => id === rule))?.summary
  const rows = [...kind.senders]
    .map(([sender, share]) => ({sender, first: share.count, second: share.messages}))
    .sort((a, b) => b.first - a.first)
  return html`<section class="kind ${severity}" id="kind-${nth}">
<h3>${titleOf(kind)}</h3>
<p><span class="severity">${labels[severity]}</span>, found ${counted(count, 'time')}${messages > 0 && ` in ${number(messages)} of ${counted(run.messages, 'message')}`}.</p>
<p class="quiet">Rule <code>${rule}</code>${statement && html`, statement <code>${statement}</code>,`}${meaning ? ` expects this: ${meaning}` : ''}</p>
${rows.length > 0 && tableBySender(rows, ['Findings', 'Messages'], run)}
<ul class="examples">${kind.examples.map((one) => example(one, run))}</ul>
</section>
`
}

function tableBySender(
  rows: readonly {sender: Sender; first: number; second: number}[],
  headings: readonly string[],
  {by}: Run
): Markup {
  const shown = rows.filter(({sender}) => sender.values).slice(0, mostRows)
  const rest = rows.filter((row) => !shown.includes(row))
  const line = (label: string, ...counts: number[]): Markup =>
    html`<tr><td>${label}</td>${counts.map((count) => html`<td class="number">${number(count)}</td>`)}</tr>`
  return html`<table>
<thead><tr><th>${by.join(' / ') || 'Sender (application / facility)'}</th>${headings.map((heading) => html`<th class="number">${heading}</th>`)}</tr></thead>
<tbody>${shown.map(({sender, first, second}) => line(labelOf(sender), first, second))}${rest.length > 0 && line('All others', sum(rest, 'first'), sum(rest, 'second'))}</tbody>
</table>`
}

function example({record, excerpt, sender}: Example, {summary}: Run): Markup {
  const {controlId, file, line, reason} = record
  const which = controlId ? html`Control id <code>${cut(controlId, 200)}</code>` : sender && 'No control id'
  const place = summary ? `line ${line}` : `${cut(file, 200)}, line ${line}`
  const head = html`<p class="quiet">${which}${sender?.values && `, ${labelOf(sender)}`}${which ? `, ${place}` : `At ${place}`}</p>`
  if (summary) return html`<li>${head}</li>`
  return html`<li>${head}<p>${withCode(cut(reason, 600))}</p>${excerpt && html`<pre>${excerpt.before}<mark>${excerpt.marked}</mark>${excerpt.after}</pre>`}</li>`
}

/** A reason quotes in backticks. When a value has one too, they stay as they are. */
function withCode(reason: string): Markup {
  const parts = reason.split('`')
  return html`${parts.length % 2 === 0 ? reason : parts.map((part, at) => (at % 2 ? html`<code>${part}</code>` : part))}`
}

function labelOf({values = []}: Sender): string {
  return values.map((value) => cut(value ?? '(absent)', 100)).join(' / ')
}

function cut(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most)}…` : text
}

function sum<Key extends string>(items: readonly Record<Key, number>[], key: Key): number {
  return items.reduce((total, item) => total + item[key], 0)
}

function number(count: number): string {
  return count.toLocaleString('en')
}

function counted(count: number, noun: string): string {
  return `${number(count)} ${noun}${count === 1 ? '' : 's'}`
}
