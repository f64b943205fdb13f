// The checks' diagnostics, sorted by the file in which the editor is to show them.

import { DiagnosticSeverity, Range } from 'vscode-languageserver';
import type { Diagnostic as EditorDiagnostic } from 'vscode-languageserver';
import { messageWithNotes, placeOf } from '../report/diagnostic.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { rangeOf } from './positions.js';
import type { Workspace } from './workspace.js';

const FIRST_LINE = Range.create(0, 0, 1, 0);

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

/** By path. A proof that fails never looks clean: an error in another file is also noted on its first line. */
export function diagnosticsByFile(workspace: Workspace): Map<string, EditorDiagnostic[]> {
  const found = new Map<string, Map<string, EditorDiagnostic>>();
  function add(path: string, diagnostic: EditorDiagnostic): void {
    found.set(path, (found.get(path) ?? new Map()).set(JSON.stringify(diagnostic), diagnostic));
  }
  for (const [path, { result }] of workspace.refresh()) {
    found.set(path, found.get(path) ?? new Map());
    const onFirstLine = { range: FIRST_LINE, severity: DiagnosticSeverity.Error, source: 'cproof' };
    if (result instanceof Error) {
      add(path, { ...onFirstLine, message: `a bug in cproof ended the check: ${result.message}` });
      continue;
    }
    for (const diagnostic of result.diagnostics)
      add(workspace.openAs(diagnostic.span.source.path), convert(diagnostic, workspace));
    const outside = result.diagnostics.find((each) => severityOf(each) === 'error' && each.span.source.path !== path);
    if (outside) {
      const { code, message, span } = outside;
      const relatedInformation = [{ location: workspace.locationOf(span), message }];
      add(path, { ...onFirstLine, code, message: `${placeOf(span)}: ${message}`, relatedInformation });
    }
  }
  return new Map([...found].map(([path, diagnostics]) => [path, [...diagnostics.values()]]));
}
