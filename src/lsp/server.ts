// The language server: the protocol's messages, each handed to the module that answers it.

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
  ClientCapabilities,
  CodeAction,
  Connection,
  Position,
  ServerCapabilities,
  TextDocumentIdentifier,
} from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { Watcher } from '../disk/watch.js';
import { codeActions, formatting, proofEdit, wantsQuickFixes } from './actions.js';
import type { EntryToProve } from './actions.js';
import { completion } from './completion.js';
import { diagnosticsByFile } from './diagnostics.js';
import { definition, hover } from './navigation.js';
import { cursorAt } from './positions.js';
import type { Cursor } from './positions.js';
import { Workspace } from './workspace.js';

/** Keystrokes that queued up during a check share the next one. */
const SETTLE_MS = 2;
/** An error is shown at once. The search for a concrete instance of it waits for a pause in the typing. */
const PAUSE_MS = 200;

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
  const workspace = new Workspace();
  const documents = new TextDocuments(TextDocument);
  const watcher = new Watcher((path) => update(() => workspace.invalidate(path)));
  let markdown = false;
  let resolvesEdits = false;
  let offered: ServerCapabilities = {};
  let timer: NodeJS.Timeout | undefined;
  let published: readonly string[] = [];

  function publish(): void {
    const found = diagnosticsByFile(workspace);
    for (const path of new Set([...published, ...found.keys()])) {
      const uri = workspace.uriOf(path);
      void connection.sendDiagnostics({
        uri,
        version: documents.get(uri)?.version,
        diagnostics: found.get(path) ?? [],
      });
    }
    published = [...found.keys()];
  }

  function update(change: () => void): void {
    change();
    clearTimeout(timer);
    timer = setTimeout(() => {
      watcher.follow([...workspace.refresh().values()].flatMap(({ reads }) => reads));
      publish();
      timer = setTimeout(() => workspace.addInstances() && publish(), PAUSE_MS);
    }, SETTLE_MS);
  }

  /** Answers a request about an open proof, and has no answer about any other document. */
  function at<Answer>(
    { uri }: TextDocumentIdentifier,
    position: Position,
    answer: (cursor: Cursor) => Answer,
  ): Answer | null {
    const path = pathOf(uri);
    return path !== undefined && workspace.isOpenProof(path)
      ? answer(cursorAt(workspace.files.read(path), position))
      : null;
  }

  function withEdit(action: CodeAction): CodeAction {
    const entry = action.data as EntryToProve | undefined;
    if (!entry) return action;
    return { ...action, edit: at(entry, entry.position, (cursor) => proofEdit(workspace, cursor)) ?? undefined };
  }

  /** The user waits for this action, and so is told if it comes to nothing. */
  function chosen(action: CodeAction): CodeAction {
    const resolved = withEdit(action);
    const message = 'cproof found no proof of this corner. `cproof refute` may show that there is none.';
    if (!resolved.edit)
      void connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Info, message });
    return resolved;
  }

  documents.onDidChangeContent(({ document }) => {
    const path = pathOf(document.uri);
    if (path !== undefined) update(() => workspace.edit(path, document.uri, document.getText()));
  });
  documents.onDidClose(({ document }) => {
    const path = pathOf(document.uri);
    if (path !== undefined) update(() => workspace.close(path));
  });
  connection.onInitialize(({ capabilities }) => {
    markdown = capabilities.textDocument?.hover?.contentFormat?.includes('markdown') ?? false;
    resolvesEdits = capabilities.textDocument?.codeAction?.resolveSupport?.properties.includes('edit') ?? false;
    offered = actionCapabilities(capabilities);
    return { capabilities: { ...CAPABILITIES, ...offered }, serverInfo: { name: 'cproof', version } };
  });
  connection.onHover(({ textDocument, position }) =>
    at(textDocument, position, (cursor) => hover(workspace, cursor, markdown)),
  );
  connection.onDefinition(({ textDocument, position }) =>
    at(textDocument, position, (cursor) => definition(workspace, cursor)),
  );
  connection.onCompletion(({ textDocument, position }) =>
    at(textDocument, position, (cursor) => completion(workspace, cursor)),
  );
  connection.onCodeAction(({ textDocument, range, context }) => {
    if (!offered.codeActionProvider || !wantsQuickFixes(context.only)) return [];
    const actions =
      at(textDocument, range.start, ({ source, offset }) =>
        codeActions(workspace, { source, start: offset, end: cursorAt(source, range.end).offset }),
      ) ?? [];
    if (offered.executeCommandProvider)
      return actions.map((action) => Command.create(action.title, APPLY_ACTION, action));
    return resolvesEdits ? actions : actions.map(withEdit).filter(({ edit }) => edit);
  });
  connection.onCodeActionResolve(chosen);
  connection.onExecuteCommand(async ({ command, arguments: [action] = [] }) => {
    const edit = command === APPLY_ACTION && action && chosen(action).edit;
    if (edit) await connection.workspace.applyEdit(edit);
  });
  connection.onDocumentFormatting(({ textDocument }) =>
    at(textDocument, { line: 0, character: 0 }, ({ source }) => formatting(workspace, source)),
  );
  connection.onShutdown(() => {
    clearTimeout(timer);
    watcher.close();
  });
  documents.listen(connection);
  connection.listen();
}
