// The changes that the server offers to make to a proof.

import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, Range, TextEdit, WorkspaceEdit } from 'vscode-languageserver';
import { withinLimits } from '../check/failure.js';
import type { FileResult } from '../check/result.js';
import { formatFile } from '../print/format/format-file.js';
import { counted } from '../print/text.js';
import { proveFile } from '../prove/index.js';
import { isOpen } from '../report/verdict.js';
import type { Source } from '../trusted/chr/span.js';
import { editsTo, rangeOf } from './positions.js';
import type { Cursor } from './positions.js';
import type { Workspace } from './workspace.js';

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

/** Where the entries stand that are not proved, in the order of the file. */
export function openEntries({ corners }: FileResult): Range[] {
  const open = corners.flatMap(({ status, span }) => (isOpen(status) && span ? span : []));
  const entries = new Map(open.sort((a, b) => a.start - b.start).map((span) => [span.start, span]));
  return [...entries.values()].map(rangeOf);
}

export function addingMissing(workspace: Workspace, { path, missingEntries = [] }: FileResult): CodeAction | undefined {
  if (missingEntries.length === 0 || !workspace.buffers.has(path)) return undefined;
  const source = workspace.files.read(path);
  const text = [source.text, ...missingEntries].map((part) => `${part.trimEnd()}\n`).join('\n');
  const title = `Add ${counted(missingEntries.length, 'missing corner')}`;
  return { title, kind: CodeActionKind.QuickFix, edit: changeTo(workspace, source, text) };
}
