// The VS Code extension: it starts the language server that is packed with it.

import { workspace } from 'vscode';
import type { ExtensionContext, TextDocument } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { isChrProgram } from '../lsp/programs.js';

/** Programs go by their endings too, since another extension may give them a language of its own. */
const DOCUMENTS = [
  { scheme: 'file', pattern: '**/*.{cproof,chr,pl}' },
  { scheme: 'file', language: 'prolog' },
];

let client: LanguageClient | undefined;

const needsServer = (document: TextDocument): boolean =>
  document.languageId === 'cproof' ||
  (['chr', 'prolog', 'perl'].includes(document.languageId) && isChrProgram(document.fileName, document.getText()));

/** VS Code takes a .pl file for Perl, so the extension wakes for Perl too. The server waits for a file of ours. */
export function activate(context: ExtensionContext): void {
  function startFor(document: TextDocument): void {
    if (client || !needsServer(document)) return;
    const module = context.asAbsolutePath('dist/cli/launch.cjs');
    const server = { module, args: ['lsp'], transport: TransportKind.stdio };
    client = new LanguageClient('cproof', server, { documentSelector: DOCUMENTS });
    void client.start();
  }
  context.subscriptions.push(workspace.onDidOpenTextDocument(startFor), workspace.onDidSaveTextDocument(startFor));
  workspace.textDocuments.forEach(startFor);
}

export const deactivate = (): Promise<void> | undefined => client?.stop();
