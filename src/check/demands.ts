// Reports the demands of a build that a verdict does not meet.

import { wholeFile } from '../disk/files.js';
import { describeCaveat, remedyFor } from '../print/caveats.js';
import type { Span } from '../trusted/chr/span.js';
import { load } from '../trusted/statement/load.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import type { Files } from '../trusted/syntax/files.js';
import type { ItemNode } from '../trusted/syntax/tree.js';
import { unmetDemands } from '../trusted/verdict.js';
import type { Demands } from '../trusted/verdict.js';
import { hasErrors } from './failure.js';
import type { FileResult } from './result.js';

export const isAssumption = (item: ItemNode): boolean =>
  ['assumeTerminates', 'assumeSilent', 'contract'].includes(item.kind) || (item.kind === 'lemma' && !item.proof);

/** Fails a result that passes but falls short of a demand. A replayed counterexample keeps its verdict. */
export function withDemands(result: FileResult, demands: Demands, files: Files): FileResult {
  if (!result.conclusion || hasErrors(result)) return result;
  const { confluence: lacksConfluence, noAssumptions: assumes, noCaveats } = unmetDemands(result.conclusion, demands);
  if (!lacksConfluence && !assumes && !noCaveats) return result;

  const items = load(result.path, files).loaded?.tree.items ?? [];
  const placeOf = (fits: (item: ItemNode) => boolean): Span =>
    (items.find(fits) ?? items.find(({ kind }) => kind === 'program'))?.span ?? wholeFile(result.path);
  const refuted = result.verdict === 'not-confluent';
  const unmet: Diagnostic[] = [];
  if (lacksConfluence) {
    unmet.push({
      code: 'demand-not-met',
      message: `--require-confluence is on, and this file proves ${refuted ? 'the opposite' : 'only local confluence'}`,
      span: placeOf(({ kind }) => kind === 'notConfluent'),
      notes: refuted ? [] : [{ title: 'help', text: 'add a termination argument: `terminates by ...`' }],
    });
  }
  if (assumes) {
    unmet.push({
      code: 'demand-not-met',
      message: '--no-assumptions is on, and this verdict rests on assumptions',
      span: placeOf(isAssumption),
      notes: result.assumptions.map((text) => ({ title: 'assumes', text })),
    });
  }
  for (const caveat of noCaveats ? result.conclusion.caveats! : []) {
    unmet.push({
      code: 'demand-not-met',
      message: `--no-caveats is on, and this verdict has the caveat ${caveat.kind}`,
      span: caveat.span,
      notes: [
        { title: 'caveat', text: describeCaveat(caveat) },
        { title: 'ruled out by', text: remedyFor(caveat) },
      ],
    });
  }
  return { ...result, verdict: refuted ? result.verdict : 'unproved', diagnostics: [...result.diagnostics, ...unmet] };
}
