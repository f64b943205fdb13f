// What `rules in order` means: the earlier rules that keep a rule from applying. SWI-Prolog tries the rules in order
// for one active constraint at a time, so this is far less than a priority. docs/soundness.md has the argument.

import { BUILTINS } from './builtins.js';
import { addTo, memoized } from './maps.js';
import { callsOf, headsOf, isPropagation } from './program.js';
import type { Head, Rule } from './program.js';
import { storedBuiltins } from './statement.js';
import type { Statement } from './statement.js';
import { indicatorOf } from './term.js';

/** An earlier rule that removes something, on some of a later rule's constraints. */
export interface Override {
  readonly earlier: Rule;
  /** For each head of the earlier rule, the head of the later one whose constraint fills it. */
  readonly positions: readonly number[];
}

/** For each pair of rules. Leaving one out only gives the model more runs. */
const MAX_PLACEMENTS = 64;

/** Each way to fill the earlier rule's heads with distinct heads of the later rule that have the same predicates. */
function placements(earlier: Rule, later: Rule): number[][] {
  const extend = (chosen: number[][], { term }: Head): number[][] =>
    chosen
      .flatMap((positions) =>
        later.heads.flatMap((head, position) =>
          indicatorOf(head.term) === indicatorOf(term) && !positions.includes(position)
            ? [[...positions, position]]
            : [],
        ),
      )
      .slice(0, MAX_PLACEMENTS);
  return earlier.heads.reduce(extend, [[]]);
}

const overridesByRule = memoized((statement: Statement): ReadonlyMap<Rule, readonly Override[]> => {
  const overrides = new Map<Rule, Override[]>();
  const { rules, notModelled } = statement.program;
  // What is not modelled, such as a passive head, may keep SWI-Prolog from trying a rule.
  if (!statement.rulesInOrder || notModelled.length > 0) return overrides;
  const mayAwaitWaking = storedBuiltins(statement).some((indicator) => BUILTINS.get(indicator)!.unifies);
  /** The predicates of constraints that may still be active while the body of a rule so far runs. */
  const interrupted = new Set<string>();
  /** The removing rules so far, by the predicate of their first head. A settled one has been tried on any partners. */
  const removers = new Map<string, { earlier: Rule; isSettled: boolean }[]>();
  for (const rule of rules) {
    const predicates = headsOf(rule).map(indicatorOf);
    for (const { earlier, isSettled } of [...new Set(predicates)].flatMap((key) => removers.get(key) ?? [])) {
      // With as many heads, the earlier rule has the active constraint among them, and that has been through it.
      if (!isSettled && earlier.heads.length < rule.heads.length) continue;
      for (const positions of placements(earlier, rule)) addTo(overrides, rule, { earlier, positions });
    }
    for (const { term, removed } of rule.heads)
      if (!removed && callsOf(rule.body).length > 0) interrupted.add(indicatorOf(term));
    const isSettled = !mayAwaitWaking && !predicates.some((key) => interrupted.has(key));
    if (!isPropagation(rule)) addTo(removers, predicates[0]!, { earlier: rule, isSettled });
  }
  return overrides;
});

/** The rule does not apply where one of these matches and has a guard that succeeds. */
export const overridesOf = (rule: Rule, statement: Statement): readonly Override[] =>
  overridesByRule(statement).get(rule) ?? [];
