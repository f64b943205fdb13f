// Results for work that ends before there is anything to check.

import { wholeFile } from '../disk/files.js';
import { withSlipHelp } from '../print/slips.js';
import { startOf } from '../trusted/chr/span.js';
import type { Source } from '../trusted/chr/span.js';
import type { Refusal } from '../trusted/kernel/index.js';
import { CODES, DiagnosticError, severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { FileResult } from './result.js';

export const hasErrors = ({ diagnostics }: Pick<FileResult, 'diagnostics'>): boolean =>
  diagnostics.some((diagnostic) => severityOf(diagnostic) === 'error');

/** A result that holds just these diagnostics, with the worst verdict that they bring, if any. */
export function resultOf(path: string, diagnostics: readonly Diagnostic[]): FileResult {
  const verdicts = ['invalid', 'unsupported', 'unproved'] as const;
  const verdict = verdicts.find((candidate) => diagnostics.some(({ code }) => CODES[code] === candidate));
  return { path, verdict, assumptions: [], corners: [], diagnostics: diagnostics.map(withSlipHelp) };
}

export const refusalAsDiagnostic = ({ code, reason, details }: Refusal, source: Source): Diagnostic => ({
  code,
  message: reason,
  span: details.span ?? startOf(source),
});

export const tooLarge = (path: string, reason: string): FileResult =>
  resultOf(path, [{ code: 'limit-exceeded', message: `the input is too large: ${reason}`, span: wholeFile(path) }]);

export const isStackOverflow = (error: unknown): boolean =>
  error instanceof RangeError && error.message.includes('call stack');

/** V8's limits on sizes. Any other RangeError, such as a division by zero, is a bug. */
const isSizeLimit = (error: unknown): boolean =>
  error instanceof RangeError && /maximum .*size|invalid string length|allocation failed/i.test(error.message);

/** Gives a result in place of an exhausted stack or size. A caller that `canGrowStack` gets the overflow itself. */
export function withinLimits<Result>(path: string, work: () => Result, canGrowStack = false): Result | FileResult {
  try {
    return work();
  } catch (error) {
    if (error instanceof DiagnosticError) return resultOf(path, [error.diagnostic]);
    if (isStackOverflow(error)) {
      if (!canGrowStack) return tooLarge(path, 'it nests too deeply for the stack');
    } else if (isSizeLimit(error)) return tooLarge(path, 'a number, term or table outgrew what Node can hold');
    throw error;
  }
}
