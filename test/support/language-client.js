import {spawn} from 'node:child_process'
import {join} from 'node:path'
import {pathToFileURL} from 'node:url'
import {onTestFinished} from 'vitest'
import {createMessageConnection} from 'vscode-jsonrpc/node.js'
import {TextDocument} from 'vscode-languageserver-textdocument'
import {bin} from './command.js'

const capabilities = {
  textDocument: {hover: {contentFormat: ['markdown']}, documentSymbol: {hierarchicalDocumentSymbolSupport: true}}
}

export const range = (line, from, to = from) => ({start: {line, character: from}, end: {line, character: to}})

/** Starts a real server process for a workspace folder. It is stopped after the test. */
export async function startClient(folder, {args = [bin, 'lsp', '--stdio'], ...params} = {}) {
  const server = spawn(process.execPath, args, {cwd: folder, stdio: ['pipe', 'pipe', 'ignore']})
  const connection = createMessageConnection(server.stdout, server.stdin)
  onTestFinished(() => {
    connection.dispose()
    server.kill()
  })
  const listeners = new Map()
  connection.onNotification('textDocument/publishDiagnostics', ({uri, diagnostics}) =>
    listeners.get(uri)?.(diagnostics)
  )
  connection.listen()
  const rootUri = pathToFileURL(folder).href
  await connection.sendRequest('initialize', {processId: process.pid, rootUri, capabilities, ...params})
  await connection.sendNotification('initialized', {})

  async function open(text, name = 'message.hl7') {
    const uri = pathToFileURL(join(folder, name)).href
    const textDocument = {uri}
    let version = 1
    /** Does something, and gives the next diagnostics that `accept` takes. */
    const after = (act, accept = () => true) =>
      new Promise((resolve) => {
        listeners.set(uri, (diagnostics) => accept(diagnostics) && resolve(diagnostics))
        act()
      })
    const notify = (method, params) => after(() => connection.sendNotification(`textDocument/${method}`, params))
    const request = (method, params) =>
      connection.sendRequest(method.startsWith('rehl7/') ? method : `textDocument/${method}`, {textDocument, ...params})
    return {
      diagnostics: await notify('didOpen', {textDocument: {uri, languageId: 'hl7', version, text}}),
      after,
      request,
      at: (method, line, character, more) => request(method, {position: {line, character}, ...more}),
      edit: (range, text) =>
        notify('didChange', {textDocument: {uri, version: ++version}, contentChanges: [{range, text}]}),
      close: () => notify('didClose', {textDocument}),
      applied: ({edit}) => TextDocument.applyEdits(TextDocument.create(uri, 'hl7', 1, text), edit.changes[uri])
    }
  }
  return {server, connection, open}
}
