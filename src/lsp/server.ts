// The language server's main thread: it speaks the protocol, and hands all reading and checking to the pool.

import { fileURLToPath } from 'node:url';
import {
  CodeActionKind,
  Command,
  MessageType,
  ShowMessageNotification,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver';
import type {
  CancellationToken,
  ClientCapabilities,
  CodeAction,
  Connection,
  ServerCapabilities,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { isProofPath } from '../disk/library.js';
import { uriOf } from './buffers.js';
import type { OpenFile } from './buffers.js';
import { Checks } from './checks.js';
import type { AnswerOf, ArgumentsOf, JobName } from './jobs.js';
import { codeActions, wantsQuickFixes } from './offers.js';
import type { EntryToProve } from './offers.js';
import { Pool } from './pool.js';
import { Requests } from './requests.js';

const CAPABILITIES: ServerCapabilities = {
  textDocumentSync: TextDocumentSyncKind.Incremental,
  hoverProvider: true,
  definitionProvider: true,
  completionProvider: { triggerCharacters: [':', ','] },
  documentFormattingProvider: true,
};

/** Its argument is a code action. */
const APPLY_ACTION = 'cproof.applyAction';

/** A client that knows no code-action literals gets commands, provided that it lets a server make edits. */
function actionCapabilities({ textDocument, workspace }: ClientCapabilities): ServerCapabilities {
  if (textDocument?.codeAction?.codeActionLiteralSupport)
    return { codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix], resolveProvider: true } };
  return workspace?.applyEdit ? { codeActionProvider: true, executeCommandProvider: { commands: [APPLY_ACTION] } } : {};
}

/** A document that is no file has no program beside it, and is left alone. */
function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri);
  } catch {
    return undefined;
  }
}

export function serve(connection: Connection, version: string): void {
  const documents = new TextDocuments(TextDocument);
  const buffers = new Map<string, OpenFile>();
  const pool = new Pool();
  const checks = new Checks(pool, buffers, publish);
  const requests = new Requests();
  let markdown = false;
  let resolvesEdits = false;
  let offered: ServerCapabilities = {};
  /** The URI under which each file last had diagnostics, by which they are cleared once it is closed. */
  const published = new Map<string, string>();

  /** A file keeps its diagnostics until its own check has ended. */
  function publish(): void {
    const found = checks.diagnostics();
    for (const path of new Set([...published.keys(), ...found.keys()])) {
      if (checks.isPending(path)) continue;
      const uri = buffers.get(path)?.uri ?? published.get(path) ?? uriOf(buffers, path);
      const diagnostics = found.get(path) ?? [];
      void connection.sendDiagnostics({ uri, version: documents.get(uri)?.version, diagnostics });
      if (found.has(path)) published.set(path, uri);
      else published.delete(path);
    }
  }

  function openProof(uri: string): string | undefined {
    const path = pathOf(uri);
    return path !== undefined && buffers.has(path) && isProofPath(path) ? path : undefined;
  }

  /** Answers a request about an open proof, and has no answer about any other document. */
  async function ask<Name extends JobName>(
    name: Name,
    { uri }: { uri: string },
    token: CancellationToken,
    ...args: ArgumentsOf<Name>
  ): Promise<AnswerOf<Name> | null> {
    const path = openProof(uri);
    if (path === undefined) return null;
    const job = { name, path, args, buffers: new Map(buffers) };
    // An editor filters completions by what was typed while it waited.
    return requests.answer({ path, survivesEdits: name === 'completion' }, token, (signal) => pool.run(job, signal));
  }

  async function withEdit(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    const entry = action.data as EntryToProve | undefined;
    return entry ? { ...action, edit: (await ask('prove', entry, token, entry.position)) ?? undefined } : action;
  }

  /** The user waits for this action, and so is told if it comes to nothing. */
  async function chosen(action: CodeAction, token: CancellationToken): Promise<CodeAction> {
    const resolved = await withEdit(action, token);
    const message = 'cproof found no proof of this corner. `cproof refute` may show that there is none.';
    if (!resolved.edit)
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return resolved;
  }

  documents.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    if (path === undefined) return;
    buffers.set(path, { uri: document.uri, text: document.getText() });
    requests.edited(path);
    checks.changed(path);
  });
  documents.onDidClose(({ document }) => {
    const path = pathOf(document.uri);
    if (path === undefined) return;
    buffers.delete(path);
    requests.closed(path);
    checks.changed(path);
  });
  connection.onInitialize(({ capabilities }) => {
    markdown = capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
    resolvesEdits = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false;
    offered = actionCapabilities(capabilities);
    return { capabilities: { ...CAPABILITIES, ...offered }, serverInfo: { name: 'cproof', version } };
  });
  connection.onHover(({ textDocument, position }, token) => ask('hover', textDocument, token, position, markdown));
  connection.onDefinition(({ textDocument, position }, token) => ask('definition', textDocument, token, position));
  connection.onCompletion(({ textDocument, position }, token) => ask('completion', textDocument, token, position));
  connection.onDocumentFormatting(({ textDocument }, token) => ask('format', textDocument, token));
  connection.onCodeAction(async ({ textDocument: { uri }, range, context }, token) => {
    const path = openProof(uri);
    if (path === undefined || !offered.codeActionProvider || !wantsQuickFixes(context.only)) return [];
    const checked = await requests.answer({ path, survivesEdits: false }, token, () => checks.resultOf(path));
    const actions = checked ? codeActions(checked, uri, range) : [];
    if (offered.executeCommandProvider)
      return actions.map((action) => Command.create(action.title, APPLY_ACTION, action));
    if (resolvesEdits) return actions;
    const resolved = await Promise.all(actions.map((action) => withEdit(action, token)));
    return resolved.filter(({ edit }) => edit);
  });
  connection.onCodeActionResolve(chosen);
  connection.onExecuteCommand(async ({ command, arguments: [action] = [] }, token) => {
    const edit = command === APPLY_ACTION && action && (await chosen(action, token)).edit;
    if (edit) await connection.workspace.applyEdit(edit);
  });
  connection.onShutdown(() => checks.close());
  documents.listen(connection);
  connection.listen();
}
