import { lstatSync } from 'node:fs';
import { resultOf } from '../../check/failure.js';
import { diskFiles, wholeFile } from '../../disk/files.js';
import { printableLine } from '../../print/text.js';
import { outline } from '../../prove/outline.js';
import { reportOf } from '../../report/json.js';
import { problem } from '../../trusted/statement/problems.js';
import type { Diagnostic } from '../../trusted/syntax/diagnostic.js';
import type { Context } from '../command.js';
import { exitOf, present, save } from '../outcome.js';

function create(path: string, text: string): Diagnostic[] {
  if (!lstatSync(path, { throwIfNoEntry: false })) return save(path, text);
  const help = `to add the entries that it lacks: cproof prove ${path} --write`;
  return [problem('usage', 'this file exists, and `init` never overwrites one', wholeFile(path), help)];
}

export function command(context: Context): number {
  const path = context.operands[0]!;
  const draft = context.attempt(path, () => outline(path, diskFiles));
  const { text, proofPath = path } = 'proofPath' in draft ? draft : {};
  const result = resultOf(path, [...draft.diagnostics, ...(text === undefined ? [] : create(proofPath, text))]);
  const written = result.verdict === undefined;
  present(
    context,
    [result],
    () => [reportOf(result, { proofPath, written })],
    () => written && context.out.write(`wrote ${printableLine(proofPath)}\n`),
  );
  return exitOf(result);
}
