// An editor, as far as the server can tell: the protocol's own client library on the built binary's stdio.

import { spawn } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { join } from 'node:path';
import type { TestContext } from 'node:test';
import { pathToFileURL } from 'node:url';
import {
  CancellationToken,
  StreamMessageReader,
  StreamMessageWriter,
  createProtocolConnection,
} from 'vscode-languageserver-protocol/node.js';
import type { ClientCapabilities, Diagnostic, TextEdit } from 'vscode-languageserver-protocol/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { BINARY, folderWith } from '../cli/support.js';

export const LITERALS = { codeActionLiteralSupport: { codeActionKind: { valueSet: ['quickfix'] } } };

/** With `null` for its capabilities, the editor does not initialize the server. */
export async function startEditor(
  t: TestContext,
  files: Record<string, string>,
  capabilities: ClientCapabilities | null = { textDocument: { codeAction: LITERALS } },
  binary = BINARY,
) {
  const folder = folderWith(files);
  const server = spawn(process.execPath, [binary, 'lsp', '--stdio'], { stdio: ['pipe', 'pipe', 'inherit'] });
  const reader = new StreamMessageReader(server.stdout);
  // Its timer would wait for ever for the rest of a message from a server that the test has ended.
  reader.partialMessageTimeout = 0;
  const connection = createProtocolConnection(reader, new StreamMessageWriter(server.stdin));
  t.after(() => (connection.dispose(), server.kill()));
  const documents = new Map<string, TextDocument>();
  const published = new Map<string, Diagnostic[]>();
  const news = new EventEmitter();
  const uriOf = (name: string) => pathToFileURL(join(folder, name)).href;
  connection.onNotification('textDocument/publishDiagnostics', ({ uri, version, diagnostics }) => {
    if (version === documents.get(uri)?.version) published.set(uri, diagnostics);
    news.emit(uri, diagnostics);
    news.emit('diagnostics');
  });
  connection.listen();
  if (capabilities) {
    await connection.sendRequest('initialize', { processId: null, rootUri: null, capabilities });
    await connection.sendNotification('initialized', {});
  }

  const documentOf = (name: string) => documents.get(uriOf(name))!;

  async function apply(name: string, edits: TextEdit[]) {
    const { uri, version } = documentOf(name);
    const contentChanges = edits.map(({ range, newText }) => ({ range, text: newText }));
    TextDocument.update(documentOf(name), contentChanges, version + 1);
    published.delete(uri);
    await connection.sendNotification('textDocument/didChange', {
      textDocument: { uri, version: version + 1 },
      contentChanges,
    });
  }

  /** The range of the first `text` in an open document. */
  function find(name: string, text: string) {
    const document = documentOf(name);
    const start = document.getText().indexOf(text);
    if (start < 0) throw new Error(`${name} lacks ${text}`);
    return { start: document.positionAt(start), end: document.positionAt(start + text.length) };
  }

  return {
    folder,
    server,
    connection,
    uriOf,
    apply,
    find,
    textOf: (name: string) => documentOf(name).getText(),
    replace: (name: string, old: string, newText: string) => apply(name, [{ range: find(name, old), newText }]),

    async open(name: string, text = files[name]!) {
      const uri = uriOf(name);
      documents.set(uri, TextDocument.create(uri, '', 1, text));
      await connection.sendNotification('textDocument/didOpen', {
        textDocument: { uri, languageId: '', version: 1, text },
      });
    },

    async close(name: string) {
      documents.delete(uriOf(name));
      await connection.sendNotification('textDocument/didClose', { textDocument: { uri: uriOf(name) } });
    },

    onDiagnostics: (name: string, listener: (diagnostics: Diagnostic[]) => void) => news.on(uriOf(name), listener),
    nextPublication: () => once(news, 'diagnostics'),

    /** Waits until the file's diagnostics have just these codes. */
    async until(name: string, ...codes: string[]) {
      while (
        published
          .get(uriOf(name))
          ?.map(({ code }) => code)
          .join() !== codes.join()
      )
        await once(news, 'diagnostics');
      return published.get(uriOf(name))!;
    },

    /** A request at the `^` in a piece of the document. */
    ask<Answer>(method: string, name: string, place: string, token = CancellationToken.None) {
      const document = documentOf(name);
      const position = document.positionAt(
        document.offsetAt(find(name, place.replace('^', '')).start) + place.indexOf('^'),
      );
      const range = { start: position, end: position };
      const parameters = { textDocument: { uri: document.uri }, position, range, context: { diagnostics: [] } };
      return connection.sendRequest<Answer>(`textDocument/${method}`, parameters, token);
    },
  };
}
