import type { Span } from '../chr/span.js';
import { DiagnosticError } from './diagnostic.js';

/** What the readers accept. Each is far above real use, and low enough that no later walk overflows the stack. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Of terms, formulas and proofs. The length of a list or of a conjunction does not count. */
  nesting: 1000,
  headsPerRule: 32,
  digitsPerNumber: 10_000,
  /** Files that one program includes or loads. */
  filesPerProgram: 1000,
  /** After this many errors, the rest of a file is not read. */
  errorsPerFile: 20,
} as const;

export const limitExceeded = (message: string, span: Span): DiagnosticError =>
  new DiagnosticError({ code: 'limit-exceeded', message, span });

export const nestedTooDeeply = (span: Span): DiagnosticError =>
  limitExceeded(`this is nested more than ${LIMITS.nesting} levels deep`, span);
