// Diagnostics as GitHub Actions workflow commands, which show as annotations on a pull request.

import { relative, sep } from 'node:path';
import type { FileResult } from '../check/result.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { findingsOnRules } from './blame.js';
import { capped } from './cap.js';
import { messageWithNotes, placeOf } from './diagnostic.js';
import { locationOf } from './json.js';
import { printable } from '../print/text.js';

const escapeData = (text: string): string => printable(text).replace(/[%\n]/g, encodeURIComponent);

const escapeProperty = (text: string): string => escapeData(text).replace(/[:,]/g, encodeURIComponent);

function annotation(diagnostic: Diagnostic, root: string): string {
  const { file, line, column, endLine, endColumn } = locationOf(diagnostic.span);
  const properties = {
    file: relative(root, file).replaceAll(sep, '/') || '.',
    line,
    endLine,
    // GitHub takes columns only within one line.
    ...(line === endLine && { col: column, endColumn }),
    title: `cproof ${diagnostic.code}`,
  };
  const written = Object.entries(properties).map(([key, value]) => `${key}=${escapeProperty(String(value))}`);
  const related = (diagnostic.related ?? []).map(({ span, message }) => `\n${placeOf(span)}: ${message}`);
  return `::${severityOf(diagnostic)} ${written.join(',')}::${escapeData(messageWithNotes(diagnostic) + related.join(''))}\n`;
}

/** The annotations, with paths relative to `root`, and then the `log`, with workflow commands switched off. */
export function renderAnnotations(results: readonly FileResult[], log: string, root: string): string {
  const findings = capped(results.flatMap(findingsOnRules));
  const annotations = new Set(findings.map(({ diagnostic }) => annotation(diagnostic, root)));
  let token = 'cproof-log';
  while (log.toLowerCase().includes(token)) token += `-${token.length}`;
  return `${[...annotations].join('')}::stop-commands::${token}\n${log}::${token}::\n`;
}
