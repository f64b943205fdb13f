// One slip can bring thousands of errors of one kind. A reader is shown the first few, and told how many remain.

import { severityOf } from '../trusted/syntax/diagnostic.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';
import { addTo } from '../trusted/chr/maps.js';
import { counted } from '../print/text.js';

/** Of one code, in one file. */
const MAX_ALIKE = 10;
/** Of all files together. */
const MAX_SHOWN = 1_000;

/** A diagnostic of the check of `path`. */
export interface Finding {
  readonly path: string;
  readonly diagnostic: Diagnostic;
  /** Set if the diagnostic only counts others, and stands where the first of those does. */
  readonly isCount?: true;
}

export const findingsIn = ({ path, diagnostics }: { path: string; diagnostics: readonly Diagnostic[] }): Finding[] =>
  diagnostics.map((diagnostic) => ({ path, diagnostic }));

const isError = ({ diagnostic }: Finding): boolean => severityOf(diagnostic) === 'error';

function countOf({ path, diagnostic: { code, span } }: Finding, what: string): Finding {
  return { path, diagnostic: { code, span, message: `and ${what}, which --json lists` }, isCount: true };
}

function fewOfEachKind(findings: readonly Finding[], most: number): Finding[] {
  const kinds = new Map<string, Finding[]>();
  const kindOf = ({ path, diagnostic }: Finding): string => `${diagnostic.code} ${path}`;
  for (const finding of findings) addTo(kinds, kindOf(finding), finding);
  const shown = new Set([...kinds.values()].flatMap((alike) => alike.slice(0, most)));
  return findings.flatMap((finding) => {
    const alike = kinds.get(kindOf(finding))!;
    // A count of one would take the place that the diagnostic itself can have.
    if (shown.has(finding) || alike.length === most + 1) return finding;
    return finding === alike[most]
      ? countOf(finding, `${alike.length - most} more of this kind in ${finding.path}`)
      : [];
  });
}

/** The findings to show, in their order. If there are too many in all, errors come before warnings. */
export function capped(findings: readonly Finding[], mostAlike = MAX_ALIKE): Finding[] {
  const few = fewOfEachKind(findings, mostAlike);
  if (few.length <= MAX_SHOWN) return few;
  const ranked = [...few.filter(isError), ...few.filter((finding) => !isError(finding))];
  const shown = ranked.filter(({ isCount }) => !isCount).slice(0, MAX_SHOWN);
  const next = ranked.find((finding) => !shown.includes(finding))!;
  return [...shown, countOf(next, counted(findings.length - shown.length, 'more diagnostic'))];
}
