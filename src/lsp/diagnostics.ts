// A check's diagnostics, each with the file in which the editor is to show it.

import { DiagnosticSeverity, Range } from 'vscode-languageserver';
import type { Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import type { FileResult } from '../check/result.js';
import { capped, findingsIn } from '../report/cap.js';
import { messageWithNotes, placeOf } from '../report/diagnostic.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { rangeOf } from './positions.js';
import type { Workspace } from './workspace.js';

export type Placed = readonly [path: string, diagnostic: EditorDiagnostic];

/** An editor lists more than a terminal can, but thousands would stall it. */
const MAX_ALIKE_IN_EDITOR = 100;

export const onFirstLine = (message: string): EditorDiagnostic => ({
  range: Range.create(0, 0, 1, 0),
  severity: DiagnosticSeverity.Error,
  source: 'cproof',
  message,
});

function convert(diagnostic: Diagnostic, workspace: Workspace): EditorDiagnostic {
  return {
    range: rangeOf(diagnostic.span),
    severity: severityOf(diagnostic) === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: diagnostic.code,
    source: 'cproof',
    message: messageWithNotes(diagnostic),
    relatedInformation: diagnostic.related?.map(({ span, message }) => ({
      location: workspace.locationOf(span),
      message,
    })),
  };
}

/** A file that fails never looks clean: an error in another file is also noted on its first line. */
export function placedDiagnostics(workspace: Workspace, result: FileResult): Placed[] {
  const placed = capped(findingsIn(result), MAX_ALIKE_IN_EDITOR).map(({ diagnostic }): Placed => [
    workspace.openAs(diagnostic.span.source.path),
    convert(diagnostic, workspace),
  ]);
  const { path, diagnostics } = result;
  const outside = diagnostics.find((each) => severityOf(each) === 'error' && each.span.source.path !== path);
  if (!outside) return placed;
  const { code, message, span } = outside;
  const relatedInformation = [{ location: workspace.locationOf(span), message }];
  return [...placed, [path, { ...onFirstLine(`${placeOf(span)}: ${message}`), code, relatedInformation }]];
}
