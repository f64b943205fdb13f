// The changes that the server offers to make to a proof.

import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, TextEdit } from 'vscode-languageserver';
import type { Source } from '../chr/span.js';
import { counted } from '../report/text.js';
import { formatFile } from '../syntax/format-file.js';
import { editsTo } from './positions.js';
import type { Cursor } from './positions.js';
import type { Workspace } from './workspace.js';

/** Nothing for a file that does not parse: its diagnostics say why. */
export function formatting(workspace: Workspace, source: Source): TextEdit[] {
  return editsTo(source, formatFile(source.path, workspace.files).text ?? source.text);
}

export function codeActions(workspace: Workspace, { source }: Cursor): CodeAction[] {
  const result = workspace.refresh().get(source.path)?.result;
  const entries = result && 'corners' in result ? (result.missingEntries ?? []) : [];
  if (entries.length === 0) return [];
  const text = [source.text, ...entries].map((part) => `${part.trimEnd()}\n`).join('\n');
  const edit = { changes: { [workspace.uriOf(source.path)]: editsTo(source, text) } };
  return [{ title: `Add ${counted(entries.length, 'missing corner')}`, kind: CodeActionKind.QuickFix, edit }];
}
