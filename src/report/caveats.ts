// A verdict's caveats: one line for all, or the details of each.

import type { FileResult } from '../check/result.js';
import { describeCaveat, placeOfCaveat, remedyFor } from '../print/caveats.js';
import { counted, fill, printableLine } from '../print/text.js';

const WIDTH = 76;

/** Nothing if there is no caveat. */
function caveatSummary({ conclusion }: FileResult): string[] {
  const caveats = conclusion?.caveats ?? [];
  const kinds = [...new Set(caveats.map(({ kind }) => kind))].join(', ');
  const line = `${counted(caveats.length, 'caveat')} for SWI-Prolog: ${kinds} (\`check -v\` explains)`;
  return caveats.length > 0 ? [line] : [];
}

const wrapped = (sentence: string): string[] =>
  fill(printableLine(sentence).split(' '), WIDTH).map((line) => `  ${line}`);

const caveatDetails = ({ conclusion }: FileResult): string[] =>
  (conclusion?.caveats ?? []).flatMap((caveat) => [
    printableLine(`caveat ${caveat.kind} at ${placeOfCaveat(caveat)}`),
    ...wrapped(`${describeCaveat(caveat)}.`),
    ...wrapped(`Ruled out by ${remedyFor(caveat)}.`),
  ]);

export const caveatLines = (result: FileResult, verbose: boolean): string[] =>
  verbose ? caveatDetails(result) : caveatSummary(result);

/** One line for files that have no line of their own. */
export function caveatTally(results: readonly FileResult[]): string[] {
  const affected = results.filter((result) => caveatSummary(result).length > 0);
  const line = `${counted(affected.length, 'file')} with caveats for SWI-Prolog (\`check -v\` explains)`;
  return affected.length > 0 ? [line] : [];
}

/** The paragraphs of an audit. Nothing unless confluence or local confluence is proved. */
export function caveatParagraphs({ conclusion }: FileResult): string[] {
  const caveats = conclusion?.caveats;
  if (!caveats) return [];
  if (caveats.length === 0) return ['None: no known difference from SWI-Prolog can arise under this invariant.'];
  return [
    'The theorem says nothing of a run of SWI-Prolog in which one of these shows:',
    ...caveats.map(
      (caveat) =>
        `${placeOfCaveat(caveat)} (${caveat.kind}): ${describeCaveat(caveat)}. It is ruled out by ${remedyFor(caveat)}.`,
    ),
  ];
}
