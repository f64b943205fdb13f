// Rules with a goal that the model lacks, which the invariant has to keep them from reaching.

import { PROPOSERS } from '../proposers/index.js';
import { memoized } from '../trusted/chr/maps.js';
import { isModelled } from '../trusted/chr/program.js';
import type { Rule } from '../trusted/chr/program.js';
import { Refusal, Theory, attempt } from '../trusted/kernel/index.js';
import type { Corner, Goal } from '../trusted/kernel/index.js';
import type { Loaded } from '../trusted/statement/load.js';
import { itemsOf } from '../trusted/statement/nodes.js';
import { diagnosticsOf } from '../trusted/statement/unmodelled.js';
import type { Diagnostic } from '../trusted/syntax/diagnostic.js';

/** The unmodelled rules that the kernel does not show to be safe by itself, and that have no `safe` entry to try. */
function notExcluded({ statement, tree, unmodelled }: Loaded): Loaded['unmodelled'] {
  const theory = attempt(() => new Theory(statement, PROPOSERS, () => false));
  if (theory instanceof Refusal) return unmodelled;
  const entries = itemsOf(tree, 'obligation').filter(({ sort }) => sort === 'safe');
  const safety = new Map<Rule, Goal>();
  for (const { obligation, goal } of theory.obligations) {
    const move = obligation.effect?.move;
    if (obligation.sort === 'safe' && move?.kind === 'rule') safety.set(move.rule, goal);
  }
  return unmodelled.filter(
    ({ rule }) =>
      !entries.some(({ step }) => step.name.text === rule.name) &&
      attempt(() => safety.get(rule)?.holds()) instanceof Refusal,
  );
}

/**
 * Why the file is outside the model, if it is. This only words a refusal: a theorem needs `safe` in any case, and the
 * replay of a counterexample stops at a goal that the model lacks.
 */
export const outsideModel = memoized((loaded: Loaded): readonly Diagnostic[] =>
  loaded.unsupported.length > 0 || loaded.unmodelled.length === 0 || itemsOf(loaded.tree, 'notConfluent').length > 0
    ? loaded.unsupported
    : diagnosticsOf(notExcluded(loaded)),
);

/** Proves a corner of an unmodelled rule, if the invariant rules it out. Such a corner needs no entry. */
export function dismisses({ left, right }: Corner, goalOf: () => Goal): boolean {
  const isConcerned = [left, right].some((wing) => wing.kind === 'rule' && !isModelled(wing.rule));
  return isConcerned && !(attempt(() => goalOf().inconsistent()) instanceof Refusal);
}
