import { dirname, isAbsolute, join } from 'node:path';
import { startOf } from '../chr/span.js';
import type { Source, Span } from '../chr/span.js';

export interface Files {
  /** Throws a `DiagnosticError` located at `from`, the place that names the file, or else at the file itself. */
  read(path: string, from?: Span): Source;
}

/** To SWI-Prolog a carriage return ends no comment, so it ends a line only in a file that has no other line ends. */
export const sourceOf = (path: string, text: string): Source => ({
  path,
  text: text.replace(/^\ufeff/, '').replaceAll(text.includes('\n') ? '\r\n' : '\r', '\n'),
});

/** Where to report a fault of a file that has no text to point at. */
export const wholeFile = (path: string): Span => startOf({ path, text: '' });

/** The path of a file that a source names. */
export const relativeTo = (source: Source, path: string): string =>
  isAbsolute(path) ? path : join(dirname(source.path), path);
