// What was seen in SWI-Prolog, and when to suggest a look there.

import type { FileResult, ObservedRun, ShownWitness } from '../check/result.js';
import { printable, printableLine } from '../print/text.js';
import type { Code } from '../trusted/syntax/diagnostic.js';
import type { Palette } from './palette.js';

const MOST_OUTPUT_LINES = 20;

/** The refusals of a program that SWI-Prolog may well run. */
const BEYOND_THE_MODEL: readonly Code[] = ['unsupported-feature', 'missing-contract', 'constraint-in-guard'];

/** A program's output, with its last line ended, and without characters that a terminal would obey. */
export const renderOutput = (output: string): string => printable(output.replace(/(?<=[^\n])$/, '\n'));

function renderRun({ query, output, reply }: ObservedRun, { cyan, dim }: Palette): string {
  const printed = renderOutput(output).split('\n').slice(0, -1);
  const omitted = printed.length - MOST_OUTPUT_LINES;
  return [
    cyan(`?- ${printableLine(query)}.`),
    ...printed.slice(0, MOST_OUTPUT_LINES),
    ...(omitted > 0 ? [dim(`% and ${omitted} more`)] : []),
    ...printable(reply).split('\n'),
  ]
    .map((line) => `  ${line}\n`)
    .join('');
}

export function renderObservation([first, second]: NonNullable<ShownWitness['runs']>, palette: Palette): string {
  const { bold } = palette;
  return [
    `${bold('In SWI-Prolog:')}\n${renderRun(first, palette)}`,
    `${bold(`With ${printableLine(second.change ?? 'the goals in another order')}:`)}\n${renderRun(second, palette)}`,
  ].join('\n');
}

export const shellWord = (word: string): string =>
  /^[\w./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

/** A line that points to `--prolog`, after a refusal or a counterexample of the model. `query` is one that was given. */
export function prologPointer({ path, witness, diagnostics }: FileResult, query?: string): string {
  const isRefused = diagnostics.some(({ code }) => BEYOND_THE_MODEL.includes(code));
  if (!isRefused && (!witness || witness.observed)) return '';
  const words = query === undefined ? ['refute', '--prolog', path] : ['run', '--prolog', path, query];
  const purpose = isRefused ? 'to run the program in SWI-Prolog instead' : 'to see whether order matters in SWI-Prolog';
  return `${printableLine(`help: ${purpose}: cproof ${words.map(shellWord).join(' ')}`)}\n`;
}
