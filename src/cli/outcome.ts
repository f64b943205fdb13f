// What the commands share in ending: the exit code, and the printing of results.

import type { FileResult, Verdict } from '../check/result.js';
import { renderDiagnostics } from '../report/diagnostic.js';
import { hasErrors } from '../check/failure.js';
import { printJson } from '../report/json.js';
import type { FileReport } from '../report/json.js';
import { printable } from '../print/text.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { diagnosticOf } from '../trusted/syntax/errors.js';
import { rewriteFile } from '../disk/write-file.js';
import { EXIT } from './command.js';
import type { Context, Stream } from './command.js';

const EXITS: Readonly<Record<Verdict, number>> = {
  confluent: EXIT.ok,
  'locally-confluent': EXIT.ok,
  'not-confluent': EXIT.failed,
  unproved: EXIT.failed,
  unsupported: EXIT.refused,
  invalid: EXIT.refused,
};

/** An error fails the command, whatever the verdict. */
export const exitOf = (result: FileResult): number =>
  Math.max(result.verdict ? EXITS[result.verdict] : EXIT.ok, hasErrors(result) ? EXIT.failed : EXIT.ok);

/** The same for a file's own claim: a counterexample that it claims, and that replays, is a success. */
export const exitOfClaim = (result: FileResult): number =>
  result.verdict === 'not-confluent' && !hasErrors(result) ? EXIT.ok : exitOf(result);

export const highest = (codes: readonly number[]): number => codes.reduce((a, b) => Math.max(a, b), EXIT.ok);

/** Prints a file's text: as it is into a pipe, and with its control characters spelt out on a terminal. */
export function printDocument(stream: Stream, text: string): void {
  stream.write(stream.isTerminal ? printable(text) : text);
}

/** Prints the reports if `--json` is on. If not, it prints the diagnostics on standard error and calls `printText`. */
export function present(
  { flag, out, err }: Context,
  results: readonly FileResult[],
  reports: () => readonly FileReport[],
  printText: () => void,
): void {
  if (flag('json')) return out.write(printJson({ files: reports() }));
  err.write(renderDiagnostics(results, err.palette));
  printText();
}

/** Writes a file whole or not at all, and gives the reason if it cannot. */
export function save(path: string, text: string): Diagnostic[] {
  try {
    rewriteFile(path, text);
    return [];
  } catch (error) {
    return [diagnosticOf(error)];
  }
}
