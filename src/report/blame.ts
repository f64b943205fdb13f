// A pull request shows a finding only on a line that it changed. So what a new rule leaves unproved is put on that rule.

import type { FileResult } from '../check/result.js';
import type { Span } from '../trusted/chr/span.js';
import type { Code, Diagnostic } from '../trusted/syntax/diagnostic.js';
import { findingsIn } from './cap.js';
import type { Finding } from './cap.js';

/** These have the rules that they are about as their related places. */
const ABOUT_RULES: readonly Code[] = ['missing-corner', 'invariant-not-preserved', 'measure-not-decreasing'];

function tally(rules: readonly Span[]): (rule: Span) => number {
  const counts = new Map<Span, number>();
  for (const rule of rules) counts.set(rule, (counts.get(rule) ?? 0) + 1);
  return (rule) => counts.get(rule) ?? 0;
}

/** The findings of a file. One about a rule that no entry deals with is moved from the proof to the rule. */
export function findingsOnRules({ path, corners, diagnostics }: FileResult): Finding[] {
  const withoutEntry = new Map(corners.filter(({ span }) => !span).map(({ name, rules }) => [name, rules]));
  function rulesOf({ code, related = [], notes = [] }: Diagnostic): readonly Span[] {
    // A corner that `remaining` fails on is named in a note.
    const corner = notes.find(({ title }) => title === 'corner');
    if (corner) return withoutEntry.get(corner.text) ?? [];
    return ABOUT_RULES.includes(code) ? related.map(({ span }) => span) : [];
  }
  const faults = tally(diagnostics.flatMap(rulesOf));
  const entries = tally(corners.flatMap(({ span, rules = [] }) => (span ? rules : [])));

  // Of two rules, the new one has a part in more faults, or else in fewer entries, or else stands later.
  const newerFirst = (a: Span, b: Span): number =>
    faults(b) - faults(a) || entries(a) - entries(b) || b.start - a.start;
  function moved(diagnostic: Diagnostic): Diagnostic {
    const [rule] = rulesOf(diagnostic).toSorted(newerFirst);
    if (!rule) return diagnostic;
    const others = (diagnostic.related ?? []).filter(({ span }) => span !== rule);
    return { ...diagnostic, span: rule, related: [{ span: diagnostic.span, message: 'the proof' }, ...others] };
  }
  return findingsIn({ path, diagnostics: diagnostics.map(moved) });
}
