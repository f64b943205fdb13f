import type { Source, Span } from '../chr/span.js';
import type { Adviser } from './adviser.js';

export interface Paths {
  /** The path of a file that a source names. */
  relativeTo(source: Source, path: string): string;
  absolute(path: string): string;
  /** The file that `use NAME.` means. Throws a `DiagnosticError` if there is none. */
  ofLibrary(name: string, from: Span): string;
}

/** All that the readers get from the world outside. */
export interface Files {
  readonly paths: Paths;
  readonly adviser: Adviser;
  /** Throws a `DiagnosticError` located at `from`, the place that names the file, or else at the file itself. */
  read(path: string, from?: Span): Source;
}

export const isProofPath = (path: string): boolean => path.toLowerCase().endsWith('.cproof');
