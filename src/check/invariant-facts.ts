// What the invariant says of constraints in view, for hints and searches. No verdict rests on it.

import { countClausesOf, hasFewCounts } from '../proposers/counts.js';
import type { Formula } from '../trusted/chr/formula.js';
import type { ForallClause, InvariantClause } from '../trusted/chr/statement.js';
import { clausesOn, forgettingExists, holdsOf, ownClauses, tuplesFor } from '../trusted/kernel/index.js';
import type { Item, Scene } from '../trusted/kernel/index.js';

/** The clause on each tuple of the items, with every `exists` taken as true. */
export function factsOfClause(clause: ForallClause, scene: Scene, items: readonly Item[] = scene.items): Formula[] {
  const patterns = clause.heads.map(({ pattern }) => pattern);
  const reading = forgettingExists(scene.history);
  return [...tuplesFor(patterns, items)].map((tuple) => holdsOf(clause, tuple, reading));
}

/** The same for every `forall` clause. */
export function forallFacts(scene: Scene, items: readonly Item[] = scene.items): Formula[] {
  return clausesOn(scene.setting.statement.invariant, items).flatMap((clause) =>
    clause.kind === 'forall' ? factsOfClause(clause, scene, items) : [],
  );
}

/** The clauses that speak of a visible constraint, and the other comparisons of counts unless those are many. */
export function nearbyClauses({ setting, items }: Scene): readonly InvariantClause[] {
  const { invariant } = setting.statement;
  const comparisons = hasFewCounts(invariant) ? countClausesOf(invariant) : [];
  return ownClauses(invariant, [...clausesOn(invariant, items), ...comparisons]);
}
