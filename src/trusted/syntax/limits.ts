import type { Span } from '../chr/span.js';
import { DiagnosticError } from './diagnostic.js';

/** What the readers accept. Each is far above real use, and low enough that no later walk overflows the stack. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Of terms. The length of a list or of a conjunction does not count. */
  nesting: 1000,
  /** Of the formulas and proofs in one item. */
  proofNesting: 250,
  argumentsPerConstraint: 1024,
  headsPerRule: 32,
  digitsPerNumber: 10_000,
  /** Files that one program includes or loads. */
  filesPerProgram: 200,
  /** After this many errors, the rest of a file is not read. */
  errorsPerFile: 20,
} as const;

export const limitExceeded = (message: string, span: Span): DiagnosticError =>
  new DiagnosticError({ code: 'limit-exceeded', message, span });

export const nestedTooDeeply = (span: Span, limit: number = LIMITS.nesting): DiagnosticError =>
  limitExceeded(`this is nested more than ${limit} levels deep`, span);

export function demandFileSize(size: number, what: string, span: Span): void {
  if (size > LIMITS.fileBytes) throw limitExceeded(`${what} is larger than ${LIMITS.fileBytes >> 20} MiB`, span);
}
