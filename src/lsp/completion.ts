// Completes a step with those that apply in the state where the cursor is.

import { CompletionItemKind } from 'vscode-languageserver';
import type { CompletionItem } from 'vscode-languageserver';
import { withOverlay } from '../disk/files.js';
import { rangeOf, wordAt } from './positions.js';
import type { Cursor } from './positions.js';
import { traceFile } from './workspace.js';
import type { Workspace } from './workspace.js';

/** What a proof that is still being typed may lack after the step, if it is to parse. */
const CLOSINGS = ['', '.', ',', ';', '. }', '. } }'];

/** A step that names no rule, put at the cursor. The check stops at it, and so reports the state there. */
const PLACEHOLDER = 'step_being_typed';

export function completion(workspace: Workspace, cursor: Cursor): CompletionItem[] {
  const { path, text } = cursor.source;
  const word = wordAt(cursor);
  const { start } = word;
  const end = word.end + (/^\([\w', ]*\)/.exec(text.slice(word.end))?.[0].length ?? 0);
  const range = rangeOf({ ...word, end });
  for (const closing of CLOSINGS) {
    const patched = text.slice(0, start) + PLACEHOLDER + closing + text.slice(end);
    const { points = [], diagnostics } = traceFile(path, withOverlay(workspace.files, new Map([[path, patched]])));
    if (diagnostics.some(({ code }) => code === 'syntax-error')) continue;
    const here = points.filter(({ span }) => span.source.path === path && span.start === start);
    const steps = new Set(here.flatMap((point) => point.nextSteps()));
    return [...steps].map((step) => ({
      label: step,
      kind: CompletionItemKind.Function,
      textEdit: { range, newText: step },
    }));
  }
  return [];
}
