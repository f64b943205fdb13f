// What the invariant says of constraints in view, for hints and searches. No verdict rests on it.

import type { Formula } from '../chr/formula.js';
import type { ForallClause } from '../chr/statement.js';
import { forgettingExists, holdsOf } from '../kernel/clauses.js';
import { tuplesFor } from '../kernel/items.js';
import type { Item } from '../kernel/items.js';
import type { Scene } from '../kernel/scene.js';

/** The clause on each tuple of the items, with every `exists` taken as true. */
export function factsOfClause(clause: ForallClause, scene: Scene, items: readonly Item[] = scene.items): Formula[] {
  const patterns = clause.heads.map(({ pattern }) => pattern);
  const reading = forgettingExists(scene.history);
  return [...tuplesFor(patterns, items)].map((tuple) => holdsOf(clause, tuple, reading));
}
