// How the statement's readers refuse their input.

import type { Span } from '../chr/span.js';
import { DiagnosticError } from '../syntax/diagnostic.js';
import type { Code, Diagnostic } from '../syntax/diagnostic.js';
import { diagnosticOf } from '../syntax/errors.js';

export function problem(code: Code, message: string, span: Span, help?: string): Diagnostic {
  return { code, message, span, ...(help !== undefined && { notes: [{ title: 'help', text: help }] }) };
}

export function refuse(code: Code, message: string, span: Span, help?: string): never {
  throw new DiagnosticError(problem(code, message, span, help));
}

export function malformed(message: string, span: Span, help?: string): never {
  refuse('malformed-statement', message, span, help);
}

export function repeated(code: Code, message: string, span: Span, first: Span): never {
  throw new DiagnosticError({ code, message, span, related: [{ span: first, message: 'the first is here' }] });
}

/** Runs one piece of work and keeps its refusal, so that one run reports every faulty item. */
export function attempt<T>(diagnostics: Diagnostic[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    diagnostics.push(diagnosticOf(error));
    return undefined;
  }
}

/** The results for those inputs that are not refused. */
export function attemptEach<T, R>(
  diagnostics: Diagnostic[],
  inputs: readonly T[],
  work: (input: T, index: number) => R,
): R[] {
  return inputs.flatMap((input, index) => attempt(diagnostics, () => [work(input, index)]) ?? []);
}
