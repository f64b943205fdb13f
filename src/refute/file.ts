// The search for a counterexample to a file's statement, as a result like any other.

import { showCounterexample } from '../check/concrete/counterexample.js';
import type { ShownLoop } from '../check/concrete/loop.js';
import { outsideModel } from '../check/exclusion.js';
import { resultOf } from '../check/failure.js';
import { findingsOf } from '../check/findings.js';
import { listingOf } from '../check/listing.js';
import type { FileResult } from '../check/result.js';
import { wholeFile } from '../disk/files.js';
import { load } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import { conclude } from '../trusted/verdict.js';
import { DEFAULT_BUDGET, refute } from './index.js';
import type { RefuteOptions } from './index.js';
import { showEndless } from './loops.js';

export interface RefuteResult extends FileResult {
  /** A query that does not end. */
  readonly loop?: ShownLoop;
}

export function refuteFile(
  path: string,
  files: Files,
  options: Pick<RefuteOptions, 'budget' | 'onProgress'> = {},
): RefuteResult {
  const { budget = DEFAULT_BUDGET, onProgress } = options;
  const input = load(path, files);
  const { loaded, diagnostics } = input;
  const { entries, ...listing } = listingOf(path, input);
  if (listing.verdict || !loaded) return listing;
  const failing = (errors: readonly Diagnostic[]): FileResult => ({
    ...listing,
    ...resultOf(path, [...diagnostics, ...errors]),
    corners: listing.corners,
    assumptions: listing.assumptions,
  });
  if (loaded.library)
    return failing([{ code: 'usage', message: 'this file has no program to refute', span: wholeFile(path) }]);
  const outside = outsideModel(loaded);
  if (outside.length > 0) return failing(outside);

  const { statement, dialect, tree, examples } = loaded;
  const queries = examples.map(({ query }) => query);
  const { counterexample, endless, covered } = refute(statement, { budget, onProgress, examples: queries });
  const span = itemsOf(tree, 'program')[0]?.span ?? wholeFile(path);
  const { loop, diagnostic } = endless ? showEndless(endless, dialect, span) : {};
  const loops = diagnostic ? [diagnostic] : [];
  if (counterexample) {
    return {
      ...listing,
      ...findingsOf(conclude(loaded, counterexample)),
      diagnostics: [...listing.diagnostics, ...loops],
      witness: showCounterexample(counterexample, dialect),
      loop,
    };
  }
  const result = failing([
    ...loops,
    {
      code: 'nothing-found',
      message: `found no counterexample: ${covered}`,
      span,
      notes: [
        { title: 'help', text: `this proves nothing: write a proof, or look further with --budget ${budget * 10}` },
      ],
    },
  ]);
  return { ...result, loop };
}
