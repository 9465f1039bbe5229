import type {InitializationOptions} from '@rehl7/language-server'
import {commands, type ExtensionContext, workspace} from 'vscode'
import {LanguageClient, TransportKind} from 'vscode-languageclient/node.js'
import {goToField} from './go-to-field.js'
import {showPathAtCursor} from './status.js'

let client: LanguageClient | undefined

export async function activate(context: ExtensionContext): Promise<void> {
  const started = new LanguageClient(
    'rehl7',
    'rehl7',
    {module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.stdio},
    {
      documentSelector: [{language: 'hl7'}],
      synchronize: {configurationSection: 'rehl7'},
      initializationOptions: (): InitializationOptions => ({
        trusted: workspace.isTrusted,
        profile: workspace.getConfiguration('rehl7').get<string>('profile'),
        normalizesLineEnds: true
      })
    }
  )
  client = started
  // The server takes its trust once, at the start.
  context.subscriptions.push(
    workspace.onDidGrantWorkspaceTrust(() => started.restart()),
    commands.registerCommand('rehl7.goToField', () => goToField(started))
  )
  await started.start()
  context.subscriptions.push(...showPathAtCursor(started))
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop()
}
