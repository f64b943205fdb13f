// Verdicts, derivations and counterexamples in words.

import { KIND_NAMES } from '../check/result.js';
import type { FileResult, ShownStep, ShownWitness } from '../check/result.js';
import { counted, padded, printable, printableLine, widest } from '../print/text.js';
import { severityOf } from '../trusted/syntax/diagnostic.js';
import { caveatLines } from './caveats.js';
import type { Paint, Palette } from './palette.js';
import { renderObservation } from './prolog.js';

export const isOpen = (status: string): boolean => ['todo', 'failed', 'missing', 'open'].includes(status);

export const verdictWord = (result: FileResult): string => result.verdict ?? 'library';

export function verdictPaint({ verdict }: FileResult, palette: Palette): Paint {
  const passes = verdict === undefined || verdict === 'confluent' || verdict === 'locally-confluent';
  const colour = passes ? palette.green : verdict === 'not-confluent' ? palette.yellow : palette.red;
  return (text) => palette.bold(colour(text));
}

/** How many of each there are, in the order of the words: `2 α1, 1 β1`. */
export function tally(words: readonly string[]): string {
  const counts = new Map<string, number>();
  words.forEach((word) => counts.set(word, (counts.get(word) ?? 0) + 1));
  return [...counts.keys()]
    .sort()
    .map((word) => `${counts.get(word)} ${word}`)
    .join(', ');
}

export function cornerTally({ rules = 0, corners }: FileResult): string {
  const kinds = tally(corners.map(({ kind }) => KIND_NAMES[kind]));
  return `${counted(rules, 'rule')}, ${counted(corners.length, 'corner')}${kinds && `: ${kinds}`}`;
}

/** `2 rules, 5 corners, 1 open, 1 error`, less whatever does not apply. */
export function statistics({ rules, corners, diagnostics }: FileResult): string {
  const open = corners.filter(({ status }) => isOpen(status)).length;
  const errors = diagnostics.filter((diagnostic) => severityOf(diagnostic) === 'error').length;
  const parts = [
    rules !== undefined && counted(rules, 'rule'),
    corners.length > 0 && counted(corners.length, 'corner'),
    errors > 0 && open > 0 && `${open} open`,
    errors > 0 && counted(errors, 'error'),
    diagnostics.length > errors && counted(diagnostics.length - errors, 'warning'),
  ];
  return parts.filter(Boolean).join(', ');
}

/** What must be said wherever the verdict is. */
export function qualifications({ assumptions, semantics, mayNotTerminate, witness }: FileResult): string[] {
  if (witness?.observed) return ['observed in SWI-Prolog, and not replayed by the kernel'];
  return [
    ...(mayNotTerminate ? ['runs may not end: those that do, agree'] : []),
    ...(semantics ? [`semantics: ${semantics.join(', ')}`] : []),
    ...assumptions.map((assumption) => `assumes: ${printableLine(assumption)}`),
  ];
}

/** A row for the start and for each step, with the states in a column. */
export function renderDerivation(start: string, steps: readonly ShownStep[], { cyan }: Palette): string {
  const rows = [{ step: '', state: start }, ...steps].map(({ step, state }) => ({
    step: printableLine(step),
    state: printableLine(state),
  }));
  const width = widest(rows.map(({ step }) => step));
  const arrow = (index: number): string => (index === 0 ? '   ' : '-->');
  return rows.map(({ step, state }, index) => `  ${cyan(padded(step, width))} ${arrow(index)} ${state}\n`).join('');
}

export function renderWitness(
  { query, equivalentQuery, left, right, claim, runs }: ShownWitness,
  palette: Palette,
): string {
  if (runs) return renderObservation(runs, palette);
  const { bold } = palette;
  return [
    `${bold('query:')} ${printableLine(query)}\n`,
    `${bold('One derivation:')}\n${renderDerivation(query, left, palette)}`,
    bold(equivalentQuery === undefined ? 'Another:' : 'One from an equivalent query:') +
      `\n${renderDerivation(equivalentQuery ?? query, right, palette)}`,
    `Both end in final states, and these are not equivalent. To keep this in a proof file:\n`,
    `${printable(claim).trimEnd()}\n`,
  ].join('\n');
}

export function renderVerdict(result: FileResult, palette: Palette, verbose = false): string {
  const figures = statistics(result);
  const verdict = verdictPaint(result, palette)(verdictWord(result));
  const heading = `${printableLine(result.path)}: ${verdict}${figures && palette.dim(` (${figures})`)}`;
  const below = [...qualifications(result), ...caveatLines(result, verbose)];
  return [heading, ...below.map((line) => `  ${line}`)].map((line) => `${line}\n`).join('');
}
