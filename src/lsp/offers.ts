// Which actions to offer at a selection. Editors ask at every move, so the answer comes from the latest check.

import { CodeActionKind } from 'vscode-languageserver';
import type { CodeAction, Position, Range } from 'vscode-languageserver';
import type { Checked } from './jobs.js';

/** The entry that an action is to prove. The search waits until the action is chosen. */
export interface EntryToProve {
  readonly uri: string;
  readonly position: Position;
}

/** Whether a request for just these kinds of action wants ours, which are all quick fixes. */
export const wantsQuickFixes = (only?: readonly string[]): boolean =>
  only?.some((kind) => kind === CodeActionKind.QuickFix || kind === CodeActionKind.Empty) ?? true;

const isAfter = (a: Position, b: Position): boolean => (a.line - b.line || a.character - b.character) > 0;

export function codeActions({ openEntries, addMissing }: Checked, uri: string, selection: Range): CodeAction[] {
  const entries = openEntries.filter(
    ({ start, end }) => !isAfter(start, selection.end) && !isAfter(selection.start, end),
  );
  const proofs = entries.map(({ start }): CodeAction => {
    const title = entries.length === 1 ? 'Prove this corner' : `Prove the corner on line ${start.line + 1}`;
    return { title, kind: CodeActionKind.QuickFix, data: { uri, position: start } satisfies EntryToProve };
  });
  return addMissing ? [...proofs, addMissing] : proofs;
}
