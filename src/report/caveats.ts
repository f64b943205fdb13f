// A verdict's caveats: one line for all, or the details of each.

import type { FileResult } from '../check/result.js';
import { describeCaveat, placeOfCaveat, remedyFor } from '../print/caveats.js';
import { counted, printableLine } from '../print/text.js';

/** Nothing if there is no caveat. */
export function caveatSummary({ conclusion }: FileResult): string[] {
  const caveats = conclusion?.caveats ?? [];
  const kinds = [...new Set(caveats.map(({ kind }) => kind))].join(', ');
  const line = `${counted(caveats.length, 'caveat')} for SWI-Prolog: ${kinds} (\`check -v\` explains)`;
  return caveats.length > 0 ? [line] : [];
}

/** Two lines for each caveat. */
export const caveatDetails = ({ conclusion }: FileResult): string[] =>
  (conclusion?.caveats ?? [])
    .flatMap((caveat) => [
      `caveat ${caveat.kind} at ${placeOfCaveat(caveat)}: ${describeCaveat(caveat)}`,
      `  ruled out by ${remedyFor(caveat)}`,
    ])
    .map(printableLine);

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
