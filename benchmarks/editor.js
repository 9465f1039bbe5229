// How long the language server takes to give diagnostics: for a file that is opened, and after an edit in it.
import {spawn} from 'node:child_process'
import {fileURLToPath} from 'node:url'
import {createMessageConnection} from 'vscode-jsonrpc/node.js'
import {report} from './messages.js'
import {figure, median, printTable} from './timing.js'

const bin = fileURLToPath(new URL('../packages/cli/dist/bin.js', import.meta.url))
const count = 1000
const linesOfMessage = report(0).split('\r').length - 1

/** Times on the clock, from sending to receiving, in a new server process. */
async function measure(faultEvery) {
  const server = spawn(process.execPath, [bin, 'lsp', '--stdio'], {stdio: ['pipe', 'pipe', 'inherit']})
  const connection = createMessageConnection(server.stdout, server.stdin)
  let receive
  connection.onNotification('textDocument/publishDiagnostics', ({diagnostics}) => receive(diagnostics.length))
  connection.listen()
  await connection.sendRequest('initialize', {processId: process.pid, capabilities: {}})
  const time = async (method, params, expected) => {
    const start = performance.now()
    const found = await new Promise((resolve) => {
      receive = resolve
      connection.sendNotification(`textDocument/${method}`, params)
    })
    if (found !== expected) throw new Error(`Unexpected ${found} diagnostics, expected ${expected}`)
    return performance.now() - start
  }
  const open = (uri, text, expected) =>
    time('didOpen', {textDocument: {uri, languageId: 'hl7', version: 0, text}}, expected)

  // Loading the definitions is no part of the first pass.
  await open('untitled:warm-up', report(0), 0)
  const uri = 'untitled:long'
  const messages = Array.from({length: count}, (_, id) =>
    id % faultEvery === 0 ? report(id).replace('19800203', '19800231') : report(id)
  )
  const faults = count / faultEvery
  const first = await open(uri, messages.join(''), faults)
  const edits = []
  for (let version = 1; version <= 41; version++) {
    // Each edit spoils PID-1 of another message.
    const position = {line: version * 23 * linesOfMessage + 1, character: 4}
    const contentChanges = [{range: {start: position, end: position}, text: 'x'}]
    edits.push(await time('didChange', {textDocument: {uri, version}, contentChanges}, faults + version))
  }
  connection.dispose()
  server.kill()
  return {first, edit: median(edits)}
}

const rows = []
for (const faultEvery of [100, 1]) {
  const runs = []
  for (let round = 0; round < 5; round++) runs.push(await measure(faultEvery))
  const [first, edit] = ['first', 'edit'].map((key) => median(runs.map((run) => run[key])))
  rows.push([figure(count / faultEvery), figure(first), figure(edit), `${figure((100 * edit) / first)}%`])
}
printTable(['Messages with a fault', 'First pass, ms', 'After an edit, ms', 'Share'], rows)
