import type { Span } from '../chr/span.js';
import { DiagnosticError } from './diagnostic.js';
import type { Code, Diagnostic } from './diagnostic.js';

export const refusal = (code: Code, message: string, span: Span, help?: string): DiagnosticError =>
  new DiagnosticError({ code, message, span, ...(help !== undefined && { notes: [{ title: 'help', text: help }] }) });

export const syntaxError = (message: string, span: Span, help?: string): DiagnosticError =>
  refusal('syntax-error', message, span, help);

/** The diagnostic of a caught error. Any other error is a bug, and is thrown on. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  throw error;
}
