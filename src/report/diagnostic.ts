// A diagnostic for a terminal: its code and message, the source that it is about, and its notes.

import type { FileResult } from '../check/result.js';
import type { Span } from '../trusted/chr/span.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { positionOf } from '../print/position.js';
import { wholeFile } from '../disk/files.js';
import { capped, findingsIn } from './cap.js';
import type { Finding } from './cap.js';
import type { Palette } from './palette.js';
import { snippet } from './snippet.js';
import { printable, printableLine, wrapTerms } from '../print/text.js';

const NOTE_WIDTH = 100;

/** `path:line:column`, or the path alone where there is no text to point into. */
export function placeOf({ source, start }: Span): string {
  if (source.text === '') return printableLine(source.path);
  const { line, column } = positionOf(source, start);
  return `${printableLine(source.path)}:${line}:${column}`;
}

/** The message and the notes as plain text, for a tool that shows the places itself. */
export function messageWithNotes({ message, notes = [] }: Diagnostic): string {
  const paragraphs = notes.map(({ title, text }) => `${title}:${text.includes('\n') ? '\n' : ' '}${text.trimEnd()}`);
  return printable([message, ...paragraphs].join('\n'));
}

export function renderDiagnostic(diagnostic: Diagnostic, palette: Palette): string {
  const { code, message, span, related = [], notes = [] } = diagnostic;
  const severity = severityOf(diagnostic);
  const accent = (text: string): string => palette.bold((severity === 'error' ? palette.red : palette.yellow)(text));
  const frame = (text: string): string => palette.bold(palette.blue(text));

  const marked = [
    { span, arrow: '-->', mark: '^', label: '', paint: accent },
    ...related.map((other) => ({ span: other.span, arrow: ':::', mark: '-', label: other.message, paint: frame })),
  ];
  const blocks = marked
    .filter((block) => block.span.source.path !== '')
    .map(({ span: at, arrow, mark, label, paint }) => ({
      heading: `${frame(arrow)} ${placeOf(at)}`,
      rows: at.source.text === '' ? [] : snippet(at, mark, printableLine(label), paint),
    }));
  const digits = (line: unknown): number => (typeof line === 'number' ? String(line).length : 1);
  const width = blocks.flatMap(({ rows }) => rows).reduce((most, { line }) => Math.max(most, digits(line)), 1);
  const margin = ' '.repeat(width);
  const rail = `${margin} ${frame('|')}`;

  const lines = [`${accent(`${severity}[${code}]`)}${palette.bold(`: ${printableLine(message)}`)}`];
  blocks.forEach(({ heading, rows }, index) => {
    lines.push(margin + heading);
    if (rows.length === 0) return;
    lines.push(rail);
    for (const { line, text } of rows) {
      const gutter = line === '...' ? frame('...'.padEnd(width + 2)) : frame(`${String(line ?? '').padStart(width)} |`);
      lines.push(`${gutter} ${text}`.trimEnd());
    }
    if (index < blocks.length - 1 || notes.length > 0) lines.push(rail);
  });
  for (const { title, text } of notes) {
    const indent = ' '.repeat(width + title.length + 5);
    const written = printable(text).trimEnd().split('\n');
    // Help, and a note of several lines, may be meant for pasting.
    const keepsLines = title === 'help' || written.length > 1;
    const [first, ...rest] = keepsLines ? written : wrapTerms(written[0]!, NOTE_WIDTH);
    lines.push(`${margin} ${frame('=')} ${palette.bold(`${printableLine(title)}:`)} ${first}`);
    for (const line of rest) lines.push((indent + line).trimEnd());
  }
  return `${lines.join('\n')}\n`;
}

/** A count has no place of its own to show. */
export const renderFinding = ({ diagnostic, isCount }: Finding, palette: Palette): string =>
  renderDiagnostic(isCount ? { ...diagnostic, span: wholeFile('') } : diagnostic, palette);

/** The diagnostics, a blank line after each. One that several files share, as from an import, is shown once. */
export function renderDiagnostics(
  results: readonly Pick<FileResult, 'path' | 'diagnostics'>[],
  palette: Palette,
): string {
  const shown = capped(results.flatMap(findingsIn)).map((finding) => `${renderFinding(finding, palette)}\n`);
  return [...new Set(shown)].join('');
}
