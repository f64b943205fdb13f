// The changes that the server offers to make to a proof.

import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, Position, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import type { Source, Span } from '../trusted/chr/span.js';
import { withinLimits } from '../check/failure.js';
import { counted } from '../print/text.js';
import { isOpen } from '../report/verdict.js';
import { proveFile } from '../prove/index.js';
import { formatFile } from '../print/format/format-file.js';
import { editsTo, rangeOf, touches } from './positions.js';
import type { Cursor } from './positions.js';
import type { Workspace } from './workspace.js';

/** The entry that an action is to prove. Editors ask for actions at every move, so the search waits for a choice. */
export interface EntryToProve {
  readonly uri: string;
  readonly position: Position;
}

/** Nothing for a file that does not parse: its diagnostics say why. */
export function formatting(workspace: Workspace, source: Source): TextEdit[] {
  return editsTo(source, formatFile(source.path, workspace.files).text ?? source.text);
}

const changeTo = (workspace: Workspace, source: Source, text: string): WorkspaceEdit => ({
  changes: { [workspace.uriOf(source.path)]: editsTo(source, text) },
});

/** The edit that proves the entry at the cursor, if the search finds one. */
export function proofEdit(workspace: Workspace, { source, offset }: Cursor): WorkspaceEdit | undefined {
  const proved = withinLimits(source.path, () => proveFile(source.path, workspace.files, { only: offset }));
  return 'changed' in proved && proved.changed ? changeTo(workspace, source, proved.text!) : undefined;
}

/** Whether a request for just these kinds of action wants ours, which are all quick fixes. */
export const wantsQuickFixes = (only?: readonly string[]): boolean =>
  only?.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty) ?? true;

export function codeActions(workspace: Workspace, selection: Span): CodeAction[] {
  const { source } = selection;
  const result = workspace.refresh().get(source.path)?.result;
  if (!result || result instanceof Error) return [];
  const actions: CodeAction[] = [];
  const kind = CodeActionKind.QuickFix;
  const open = result.corners.flatMap(({ status, span }) =>
    isOpen(status) && span && touches(span, selection) ? span : [],
  );
  const entries = new Map(open.sort((a, b) => a.start - b.start).map((span) => [span.start, span]));
  for (const entry of entries.values()) {
    const data: EntryToProve = { uri: workspace.uriOf(source.path), position: rangeOf(entry).start };
    const title = entries.size === 1 ? 'Prove this corner' : `Prove the corner on line ${data.position.line + 1}`;
    actions.push({ title, kind, data });
  }
  const { missingEntries = [] } = result;
  if (missingEntries.length > 0) {
    const text = [source.text, ...missingEntries].map((part) => `${part.trimEnd()}\n`).join('\n');
    const title = `Add ${counted(missingEntries.length, 'missing corner')}`;
    actions.push({ title, kind, edit: changeTo(workspace, source, text) });
  }
  return actions;
}
