import {autocompletion, type CompletionSource} from '@codemirror/autocomplete'
import {defaultKeymap, history, historyKeymap} from '@codemirror/commands'
import {nextDiagnostic, setDiagnostics} from '@codemirror/lint'
import {EditorState, type Text} from '@codemirror/state'
import {
  Decoration,
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  lineNumbers,
  placeholder,
  ViewPlugin
} from '@codemirror/view'
import {completionsAt, type EditorDocument, type Hover, hoverAt, type Problem, type Span, tokensIn} from '@rehl7/editor'
import {element, reasonNodes} from './dom.js'

export interface EditorOptions {
  readonly parent: HTMLElement
  /** Brought up to this text. */
  documentOf(text: Text): EditorDocument
  changed(what: 'text' | 'cursor'): void
}

export function createEditor({parent, documentOf, changed}: EditorOptions): EditorView {
  const colour = (view: EditorView) =>
    Decoration.set(
      tokensIn(documentOf(view.state.doc), view.viewport).map(({kind, from, to}) =>
        Decoration.mark({class: `token-${kind}`}).range(from, to)
      )
    )
  const colours = ViewPlugin.define(
    (view) => ({
      marks: colour(view),
      update({docChanged, viewportChanged}) {
        if (docChanged || viewportChanged) this.marks = colour(view)
      }
    }),
    {decorations: ({marks}) => marks}
  )

  const hover = hoverTooltip((view, offset, side) => {
    const found = hoverAt(documentOf(view.state.doc), side < 0 ? Math.max(offset - 1, 0) : offset)
    return found ? {pos: found.from, end: found.to, create: () => ({dom: hoverCard(found)})} : null
  })

  const complete: CompletionSource = ({state, pos, explicit}) => {
    const found = completionsAt(documentOf(state.doc), pos)
    if (!found || (!explicit && found.from === pos)) return null
    const options = found.items.map(({label, detail, text}, index) => ({
      label,
      detail,
      sortText: String(index).padStart(6, '0'),
      apply: (view: EditorView) =>
        view.dispatch({
          changes: {from: found.from, to: found.to, insert: text},
          selection: {anchor: found.from + text.length},
          userEvent: 'input.complete'
        })
    }))
    return {from: found.from, options}
  }

  const extensions = [
    lineNumbers(),
    history(),
    drawSelection(),
    highlightActiveLine(),
    highlightSpecialChars(),
    EditorView.lineWrapping,
    placeholder('Paste a message, or drop a file here'),
    EditorView.contentAttributes.of({'aria-label': 'HL7 message'}),
    // The page takes dropped files, and decodes them by their own character set.
    EditorView.domEventHandlers({drop: (event) => Boolean(event.dataTransfer?.files.length)}),
    keymap.of([...defaultKeymap, ...historyKeymap, {key: 'F8', run: nextDiagnostic}]),
    // Enter ends a segment. It must not swap the code that was typed for one that merely looks like it.
    autocompletion({override: [complete], icons: false, selectOnOpen: false}),
    colours,
    hover,
    EditorView.updateListener.of(({docChanged, selectionSet}) => {
      if (docChanged || selectionSet) changed(docChanged ? 'text' : 'cursor')
    })
  ]
  return new EditorView({parent, state: EditorState.create({extensions})})
}

function hoverCard({path, names, facts, value, meaning}: Hover): HTMLElement {
  const rows = [['Value', value], ['Meaning', meaning], ...facts].filter(([, text]) => text)
  return element(
    'div',
    {class: 'card'},
    element('p', {}, element('b', {}, path), ` ${names.join(' › ')}`),
    element('dl', {}, ...rows.flatMap(([label, text]) => [element('dt', {}, label), element('dd', {}, text)]))
  )
}

export function underline(view: EditorView, problems: readonly Problem[]): void {
  const diagnostics = problems.map(({from, to, severity, reason}) => ({
    from,
    to,
    severity,
    message: reason,
    renderMessage: () => element('span', {}, ...reasonNodes(reason))
  }))
  view.dispatch(setDiagnostics(view.state, diagnostics))
}

/** The cursor goes to the start, which is what the tree and the path follow. */
export function selectSpan(view: EditorView, {from, to}: Span): void {
  view.dispatch({selection: {anchor: to, head: from}, scrollIntoView: true})
}

export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: {from: 0, to: view.state.doc.length, insert: text},
    selection: {anchor: 0},
    scrollIntoView: true
  })
}
