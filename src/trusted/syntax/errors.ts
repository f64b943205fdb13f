import type { Span } from '../chr/span.js';
import { DiagnosticError } from './diagnostic.js';
import type { Code, Diagnostic } from './diagnostic.js';
import { printVisibly } from './names.js';

export function refusal(code: Code, message: string, span: Span, help?: string): DiagnosticError {
  const notes = help === undefined ? {} : { notes: [{ title: 'help', text: help }] };
  return new DiagnosticError({ code, message: printVisibly(message), span, ...notes });
}

export const syntaxError = (message: string, span: Span, help?: string): DiagnosticError =>
  refusal('syntax-error', message, span, help);

/** The diagnostic of a caught error. Any other error is a bug, and is thrown on. */
export function diagnosticOf(error: unknown): Diagnostic {
  if (error instanceof DiagnosticError) return error.diagnostic;
  throw error;
}
