// What `rules in order` means: the earlier rules that keep a rule from applying. SWI-Prolog tries the rules in order
// for one active constraint at a time, so this is far less than a priority. docs/soundness.md has the argument.

import { addTo, memoized } from './maps.js';
import { callsOf, hasChoice, headsOf, isPropagation } from './program.js';
import type { Head, Rule } from './program.js';
import { mayHoldBinding, storedBuiltins } from './statement.js';
import type { Statement } from './statement.js';
import { indicatorOf, variablesOf } from './term.js';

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

/** SWI-Prolog looks for a partner among the constraints that it has noted on such a variable. */
const sharesVariable = (rule: Rule): boolean =>
  headsOf(rule).flatMap((term) => variablesOf([term])).length > variablesOf(headsOf(rule)).length;

/** The predicates of the constraints that may still be active while the rule's body runs. */
const interruptedBy = ({ heads, body }: Rule): string[] =>
  callsOf(body).length > 0 ? heads.filter(({ removed }) => !removed).map(({ term }) => indicatorOf(term)) : [];

/** The guard may have two solutions that differ in a variable of its own. */
function choosesValues(rule: Rule): boolean {
  const [heads, goals] = [headsOf(rule), callsOf(rule.guard).map(({ term }) => term)];
  return hasChoice(rule.guard) && variablesOf([...heads, ...goals]).length > variablesOf(heads).length;
}

/**
 * SWI-Prolog merges the clauses of rules that start alike, and so tries both on one choice before it makes the next.
 * The earlier rule is sure to come first only if the later one's choices are also its own. They need not be if both
 * guards choose, or if an active head that both remove leaves two heads of the later rule for one partner.
 * Example: `a, p(2), p(1) <=> ...` fires before the earlier `a, p(1) <=> ...` if `a` finds `p(2)` first.
 */
function mayBeOvertaken({ earlier, positions }: Override, later: Rule): boolean {
  const predicates = headsOf(later).map(indicatorOf);
  const hasRival = (partner: number, active: number): boolean =>
    partner !== active && predicates.some((key, at) => at !== active && at !== partner && key === predicates[partner]);
  const searchesAlike = (active: number, index: number): boolean =>
    earlier.heads[index]!.removed &&
    later.heads[active]!.removed &&
    positions.some((partner) => hasRival(partner, active));
  return positions.some(searchesAlike) || (choosesValues(earlier) && choosesValues(later));
}

interface Remover {
  readonly earlier: Rule;
  readonly place: number;
  /** It has been tried on any constraints that a later rule finds, whichever is active. */
  readonly isSettled: boolean;
}

const overridesByRule = memoized((statement: Statement): ReadonlyMap<Rule, readonly Override[]> => {
  const overrides = new Map<Rule, Override[]>();
  const { rules, notModelled } = statement.program;
  // What is not modelled, such as a passive head, may keep SWI-Prolog from trying a rule.
  if (!statement.rulesInOrder || notModelled.length > 0) return overrides;
  const builtins = storedBuiltins(statement);
  const mayAwaitWaking = mayHoldBinding(statement);
  /** For each predicate, the place of the last rule so far that may interrupt it. */
  const lastInterruption = new Map<string, number>();
  /** The removing rules so far, by the predicate of their first head. */
  const removers = new Map<string, Remover[]>();
  for (const [place, rule] of rules.entries()) {
    const predicates = headsOf(rule).map(indicatorOf);
    const isUninterruptedSince = (start: number): boolean =>
      predicates.every((key) => (lastInterruption.get(key) ?? -1) < start) &&
      // With several heads the rule fires again, on other partners, after its own body has run.
      (rule.heads.length === 1 || interruptedBy(rule).length === 0);
    const wasTried = ({ earlier, place: start, isSettled }: Remover): boolean => {
      // With as many heads, the earlier rule has the active constraint among them, and that has been through it.
      if (earlier.heads.length < rule.heads.length) return isSettled;
      // After `f(X, Y) = f(g(W), g(W))` the constraints on `X` wake before those on `Y` are noted on `W`. Until then
      // these are not found through `W`, and binding `W` does not wake them.
      return !builtins.includes('=/2') || (!sharesVariable(earlier) && isUninterruptedSince(start));
    };
    const candidates = [...new Set(predicates)].flatMap((key) => removers.get(key) ?? []);
    for (const { earlier } of candidates.filter(wasTried))
      for (const positions of placements(earlier, rule))
        if (!mayBeOvertaken({ earlier, positions }, rule)) addTo(overrides, rule, { earlier, positions });
    for (const key of interruptedBy(rule)) lastInterruption.set(key, place);
    const isSettled = !mayAwaitWaking && !predicates.some((key) => lastInterruption.has(key));
    if (!isPropagation(rule)) addTo(removers, predicates[0]!, { earlier: rule, place, isSettled });
  }
  return overrides;
});

/** The rule does not apply where one of these matches and has a guard that succeeds. */
export const overridesOf = (rule: Rule, statement: Statement): readonly Override[] =>
  overridesByRule(statement).get(rule) ?? [];
